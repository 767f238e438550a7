language: en-GB
intents:
  SetLevel:
    data:
      - sentences: ["<set> {name} to {level}"]
        name_domains: [light, fan]
        inferred_domain: light
        expansion_rules: {set: "(set|put)"}
        lists:
          name: {values: [{in: lamp, out: lamp, context: {domain: light}}]}
          level: {range: {from: 0, to: 20, step: 5, digits: false}}
---
language: en
skip_words: [please]
