# Commands for a small house, in the layout of Home Assistant's custom sentences.
language: en

skip_words:
  - please
  - could you

expansion_rules:
  name: "[the] {name}"
  area: "in [the] {area}"
  lights: "(light|lamp)[s]"

lists:
  name:
    values:
      - {in: reading lamp, out: light.reading, context: {domain: light}}
      - {in: "porch (light|lantern)", out: light.porch, context: {domain: light}}
      - {in: "skylight[s]", out: cover.skylight, context: {domain: cover}}
  area:
    values: [Study, Cellar, Dining Room]
  level:
    range: {from: 0, to: 100, step: 5}
  errand:
    wildcard: true

intents:
  TurnOn:
    data:
      - sentences: ["switch (on;<name>)"]
        requires_context: {domain: light}
      - sentences: ["open <name>"]
        requires_context: {domain: cover}
      - sentences: ["switch (on;[the] <lights>) <area>"]
        slots: {domain: light}
      - sentences: ["switch (on;[the] <lights>)"]
        slots: {domain: light}
        requires_context:
          area: {slot: true}
  Dim:
    data:
      - sentences: ["dim <name> to {level:brightness}[%| percent]"]
        requires_context: {domain: light}
  Remind:
    data:
      - sentences: ["remind me to {errand}"]
