language: en
skip_words: ["kind[ly]"]
expansion_rules: {it: "[the] {name}['s]"}
lists:
  name: {values: [{in: "lamp[s]", out: 1, context: {domain: light}}, Fan]}
  n: {range: {from: 0, to: 2, fractions: halves}}
  text: {wildcard: true}
intents:
  Set:
    data:
      - sentences: ["(set;<it>) to {n:level}[%]", "say {text}"]
        slots: &fixed {on: yes}
        requires_context: {area: {slot: true}}
      - sentences: ["stop <it> [{1..3:n}]"]
        slots: *fixed
        required_keywords: [stop]
        excludes_context: {domain: [light]}
