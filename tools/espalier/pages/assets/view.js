// The page around the picture: the verdict, the controls, the failure and the alternatives.

const FIRST_LANES = 10;
const REASONS = {
  "changed": "Other words were heard.",
  "added": "Nothing was heard here.",
  "dropped": "Words that were heard are left out.",
  "unsure": "The recogniser doubted these words, or preferred others.",
  "ambiguous": "Another meaning fits about as well.",
  "no-speech": "Perhaps nobody spoke.",
  "number": "A number would be changed, made up or lost.",
  "negation": "A negation or an exception would be made up or lost.",
  "opposite": "A word would become its opposite.",
  "not-a-command": "A question or a statement would become a command.",
  "skip-word": "Repair would write a skip word.",
  "wildcard": "A word would be made up in a sentence with a wildcard.",
  "protected": "These words must be heard as they stand.",
};
const isOfMatrix = data.lattice === null;
const lattice = new Lattice(data.lattice ??
  latticeOfSentences(data.alternatives.length > 0 ? data.alternatives : [data.best].filter(Boolean)));
// The first alternative is the result itself, and has its place in that lattice.
if (isOfMatrix) data.best = data.alternatives[0] ?? data.best;
const scene = {
  ours: data.best ?? data.failure, guess: data.guess, failed: !data.best && data.failure !== null,
  zoom: 1, lanes: FIRST_LANES, merge: true, find: "", onHover,
};
const scroller = html("div", {id: "scroller"});
const shown = html("span", {id: "shown"});
const more = html("button", {id: "more", click: () => update({lanes: scene.lanes * 2})}, "More");
const fewer = html("button", {click: () => update({lanes: FIRST_LANES})}, "Fewer");
const tip = html("div", {id: "tip", hidden: ""});
let chart;

const fixed = (number, digits = 2) => number?.toFixed(digits).replace("-", "−") ?? "";

function update(changes) {
  Object.assign(scene, changes, {width: scroller.clientWidth});
  chart = new Chart(lattice, scene);
  scroller.replaceChildren(chart.element);
  const total = lattice.spoken.length;
  const share = chart.shownLinks < total ? `${grouped(chart.shownLinks)} of` : "All";
  shown.textContent = `${share} ${counted(total, "word link")}` +
    (chart.shownFamilies < chart.shownLinks ? `, merged into ${grouped(chart.shownFamilies)}` : "");
  more.hidden = chart.shownLinks === total;
  fewer.hidden = scene.lanes === FIRST_LANES;
}

function onHover(subject, event) {
  tip.hidden = !subject;
  chart.trace(subject?.family?.best);
  if (!subject) return;
  const {link, word, family} = subject;
  const facts = [
    lattice.hasTimes && `${fixed(link.start)} to ${fixed(link.end)} s`,
    family && counted(family.size, "link"),
    word?.skipped && "skipped",
    typeof word?.confidence === "number" && `confidence ${fixed(word.confidence)}`,
  ];
  tip.replaceChildren(html("strong", {}, link.word), note(facts.filter(Boolean).join(" · ")));
  if (family) {
    tip.append(note(`Best path through it, ${fixed(family.best.loss)} behind by the lattice's scores:`),
      lattice.bestPathThrough(family.best).map(step => step.word).join(" "));
  }
  tip.style.left = `${Math.max(0, Math.min(event.clientX + 14, innerWidth - 440))}px`;
  const below = event.clientY + 18;
  const fits = below + tip.offsetHeight < innerHeight;
  tip.style.top = `${fits ? below : event.clientY - 18 - tip.offsetHeight}px`;
}

/** The words, with those marked that `other` does not have. */
function spelt(sentence, other) {
  if (sentence.words.length === 0) return html("span", {class: "note"}, "no words");
  const differs = differing(sentence.words, (other ?? sentence).words);
  return sentence.words.map((word, i) =>
    [i > 0 && " ", html(word.skipped ? "s" : differs[i] ? "mark" : "bdi", {}, word.text)]);
}

function verdictCard() {
  const line = (title, tone, sentence, other) => sentence && [
    html("dt", {class: tone}, title),
    html("dd", {id: tone, class: `sentence ${tone}`}, spelt(sentence, other)),
    html("dd", {class: "note number"}, `score ${fixed(sentence.score)}`),
  ];
  if (!data.guess && !data.best) {
    return card("verdict", null, isOfMatrix ? "No sentence was found." : "The lattice has no path.");
  }
  return card("verdict", null, html("dl", {},
    line("Recogniser", "guess", data.guess, data.best), line("Espalier", "ours", data.best, data.guess)));
}

const stretch = text => text === "" ? html("em", {}, "nothing") : html("bdi", {}, text);

function doubtsCard({reliability, doubts}) {
  // A rival of the same words differs only in its tree or in a list's value.
  const rivalOf = ({text, rival}) => rival === text ? html("em", {}, "another meaning of it") : stretch(rival);
  const row = doubt => html("tr", {},
    html("td", {}, html("code", {}, doubt.reason)), html("td", {}, stretch(doubt.heard)),
    html("td", {}, stretch(doubt.text), doubt.reason === "ambiguous" && [html("em", {}, " or "), rivalOf(doubt)]),
    html("td", {class: "note"}, REASONS[doubt.reason]));
  return card("doubts", `Why the reliability is ${fixed(reliability)}`, html("table", {},
    html("thead", {}, html("tr", {}, ["doubt", "heard", "taken as", ""].map(title => html("th", {}, title)))),
    html("tbody", {}, doubts.map(row))));
}

function repairsCard(repairs) {
  const cell = text => html("td", {}, stretch(text));
  return card("repairs", "Repairs", html("table", {},
    html("thead", {}, html("tr", {}, html("th", {}, "heard"), html("th", {}, "taken as"))),
    html("tbody", {}, repairs.map(({heard, text}) => html("tr", {}, cell(heard), cell(text))))));
}

function failureCard({words, heard, heardEnd, expected, expectedEnd, unknown}) {
  const line = (id, title, texts, orEnd) => (texts.length > 0 || orEnd) && [
    html("dt", {}, title),
    html("dd", {id}, texts.map(text => [html("span", {class: "chip"}, text), " "]),
      orEnd && html("em", {}, "the end")),
  ];
  return card("failure", "Why there is no parse", html("dl", {},
    html("dt", {}, "Got as far as"), html("dd", {id: "prefix"}, spelt({words})),
    line("heard", "Heard next", heard, heardEnd),
    line("expected", "Expected", expected, expectedEnd),
    line("unknown", "Not in the grammar", unknown, false)));
}

function alternativesCard(sentences) {
  const columns = ["reliability", "confidence", "score", "acoustic", "language", "grammar"]
    .filter(key => key === "score" || sentences.some(sentence => sentence[key]));
  const choose = index => {
    rows.forEach((row, i) => row.setAttribute("aria-selected", i === index));
    update({ours: sentences[index]});
  };
  const rows = sentences.map((sentence, i) => html("tr", {
    class: "ours", tabindex: 0, "aria-selected": i === 0, click: () => choose(i),
    keydown: event => event.key === "Enter" && choose(i),
  }, html("td", {class: "note"}, `${i + 1}`), html("td", {}, spelt(sentence, sentences[0])),
  columns.map(key => html("td", {class: "number"}, fixed(sentence[key])))));
  return card("alternatives", "Alternatives", html("table", {},
    html("thead", {}, html("tr", {}, html("th"), html("th", {}, "choose one to draw it"),
      columns.map(key => html("th", {class: "number"}, key)))),
    html("tbody", {}, rows)));
}

function controls() {
  const input = (attributes, changes) =>
    html("input", {...attributes, input: event => update(changes(event.target))});
  return html("div", {class: "controls note"}, shown, more, fewer,
    html("label", {}, input({id: "merge", type: "checkbox", checked: ""},
      box => ({merge: box.checked})), "Merge"),
    html("label", {}, "Zoom", input({type: "range", min: 0, max: 3, step: 0.25, value: 0},
      slider => ({zoom: 2 ** slider.value}))),
    input({id: "find", type: "search", placeholder: "Find a word", "aria-label": "Find a word"},
      field => ({find: field.value.trim().toLowerCase()})));
}

function facts() {
  return [
    data.limit && `the ${data.limit} budget ran out`,
    ["parsed", "repaired"].includes(data.status) && (data.exact ? "proven best" : "not proven best"),
    typeof data.best?.reliability === "number" && `reliability ${fixed(data.best.reliability)}`,
    typeof data.best?.confidence === "number" && `confidence ${fixed(data.best.confidence)}`,
    !isOfMatrix && counted(lattice.nodeCount, "node"),
    !isOfMatrix && counted(lattice.links.length, "link"),
  ].filter(Boolean).join(" · ");
}

document.title = `${data.id} · Espalier`;
filled(document.body, {}, [
  html("header", {}, html("h1", {}, data.id),
    html("span", {id: "status", class: `status ${data.status}`}, data.status),
    html("span", {class: "note"}, facts())),
  verdictCard(),
  data.best?.doubts.length > 0 && doubtsCard(data.best),
  data.failure && failureCard(data.failure),
  data.best?.repairs.length > 0 && repairsCard(data.best.repairs),
  card("picture", null, scroller, controls()),
  data.alternatives.length > 1 && alternativesCard(data.alternatives),
  tip,
]);
update({});
// The width changes with the window, and when the page grows a scroll bar.
new ResizeObserver(() => scroller.clientWidth !== scene.width && requestAnimationFrame(() => update({})))
  .observe(scroller);
