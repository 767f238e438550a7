// The picture, from the top: the tree, our words, the recogniser's words, the axis, the lattice.
// All share one horizontal scale. Labels never overlap: one that would is moved to another lane.

const GUTTER = 84;
const MARGIN = 30;
const LEVEL = 27;
const PILL = 26;
const LANE = 23;
const LONGEST_LABEL = 40;

const ruler = document.createElement("canvas").getContext("2d");
ruler.font = `12px ${getComputedStyle(document.body).fontFamily}`;
const textWidth = (text, size = 12) => ruler.measureText(text).width * size / 12;

function clipped(text) {
  const letters = [...text];
  return letters.length > LONGEST_LABEL ? letters.slice(0, LONGEST_LABEL - 1).join("") + "…" : text;
}

/** Rows of intervals that do not overlap, each row kept in order. */
class Lanes {
  rows = [];

  /** Takes room in the first lane from `lowest` up to `limit` that has it; -1 if none does. */
  take(left, right, lowest, limit) {
    for (let lane = lowest; lane < limit; lane++) {
      const row = (this.rows[lane] ??= []);
      let low = 0;
      for (let high = row.length; low < high;) {
        const middle = (low + high) >> 1;
        if (row[middle].right <= left) low = middle + 1;
        else high = middle;
      }
      if (low < row.length && row[low].left < right) continue;
      row.splice(low, 0, {left, right});
      return lane;
    }
    return -1;
  }
}

class Chart {
  /** `scene`: {ours, guess, failed, width, zoom, lanes, merge, find, onHover}. */
  constructor(lattice, scene) {
    Object.assign(this, {lattice, scene, y: 6});
    this.ourLinks = lattice.linksOf(scene.ours);
    this.ourPlaces = lattice.placesOf(scene.ours);
    this.guessLinks = lattice.linksOf(scene.guess);
    this.tone = scene.failed ? "fault" : "ours";
    this.scale = this.fittingScale() * scene.zoom;
    this.width = Math.floor(this.x(lattice.end) + MARGIN);
    this.element = svg("svg", {role: "img", "aria-label": "The tree, the paths and the lattice"});

    if (scene.ours?.tree?.length) this.drawTree();
    if (scene.failed) this.y += 18;
    if (scene.ours) this.drawWords("Espalier", this.tone, scene.ours, scene.guess);
    if (scene.guess) this.drawWords("Recogniser", "guess", scene.guess, scene.ours);
    const axis = this.y + 12;
    this.y += 22;
    this.drawLattice();
    this.drawAxis(axis);
    if (scene.failed) this.drawStop();
    filled(this.element, {width: this.width, height: this.y + 4}, []);
  }

  x(place) { return GUTTER + (place - this.lattice.start) * this.scale; }
  middle(link) { return this.x((link.start + link.end) / 2); }
  add(...children) { filled(this.element, {}, children); }

  /** Fills the window, or is wider if most words on the two paths would not fit their time. */
  fittingScale() {
    const needs = [...this.ourPlaces, ...this.guessLinks].filter(link => link.end > link.start)
      .map(link => (textWidth(clipped(link.word), 13) + 8) / (link.end - link.start))
      .sort((a, b) => a - b);
    const need = needs[Math.floor(needs.length * (this.lattice.hasTimes ? 0.75 : 0.95))] ?? 0;
    const fill = (this.scene.width - GUTTER - MARGIN) / (this.lattice.end - this.lattice.start);
    return Math.max(fill, Math.min(need, 1000));
  }

  heading(text, y, tone = "") {
    this.add(svg("text", {class: `heading ${tone}`, x: 0, y}, text));
  }

  /** Gives each node a label, an x and a level above its children's. Words are at level 0. */
  placeTree() {
    const nodes = this.scene.ours.tree.map(node => ({...node, children: []}));
    const links = this.ourPlaces;
    const lanes = new Lanes();
    for (let i = nodes.length - 1; i >= 0; i--) {
      const node = nodes[i];
      for (let j = i + 1; j < i + node.size; j += nodes[j].size) node.children.push(nodes[j]);
      const solid = node.children.filter(child => child.kind !== "tag" && child.end > child.start);
      if (solid.length > 0) node.x = (solid[0].x + solid[solid.length - 1].x) / 2;
      else if (node.end > node.start) node.x = this.middle(links[node.end - 1]);
      else node.x = this.x(links[node.start]?.start ?? links.at(-1)?.end ?? this.lattice.start);
      node.level = 0;
      if (node.kind === "word") continue;
      const label = clipped(node.label.trim());
      node.text = node.kind === "tag" ? `{${label}}` : label + (node.end > node.start ? "" : " ε");
      const half = textWidth(node.text) / 2 + 4;
      node.x = Math.max(half, Math.min(node.x, this.width - half));
      const lowest = greatest(node.children.map(child => child.level), 0) + 1;
      node.level = lanes.take(node.x - half, node.x + half, lowest, Infinity);
    }
    return nodes;
  }

  drawTree() {
    const nodes = this.placeTree();
    this.y += greatest(nodes.map(node => node.level), 0) * LEVEL;
    const top = node => this.y - node.level * LEVEL;
    const branch = (node, child) => {
      const [from, bend] = [top(node) + 15, top(node) + LEVEL];
      return svg("path", {class: `branch ${child.kind === "tag" ? "tag" : ""}`, d:
        `M${node.x},${from} C${node.x},${bend - 3} ${child.x},${from + 3} ${child.x},${bend} V${top(child)}`});
    };
    this.add(svg("g", {class: "tree"},
      nodes.map(node => node.children.map(child => branch(node, child))),
      nodes.filter(node => node.kind !== "word").map(node =>
        svg("text", {class: node.kind, x: node.x, y: top(node) + 11}, node.text))));
  }

  drawWords(title, tone, sentence, other) {
    const differs = differing(sentence.words, (other ?? sentence).words);
    this.heading(title, this.y + 17, tone);
    const places = this.lattice.placesOf(sentence);
    this.add(sentence.words.map((word, i) => {
      const link = places[i];
      const width = Math.max(4, (link.end - link.start) * this.scale - 2);
      const text = clipped(word.text);
      const label = svg("text", {x: this.middle(link), y: this.y + 17.5}, text);
      if (textWidth(text, 13) > width - 2) {
        filled(label, {textLength: width - 2, lengthAdjust: "spacingAndGlyphs"}, []);
      }
      const kind = `word ${tone} ${differs[i] ? "differs" : "same"} ${word.skipped ? "skipped" : ""}`;
      return svg("g", {class: kind, ...this.hover({link, word})},
        svg("rect", {x: this.middle(link) - width / 2, y: this.y, width, height: PILL, rx: 5}), label);
    }));
    this.y += PILL + 6;
  }

  hover(subject) {
    return {
      pointerenter: event => this.scene.onHover(subject, event),
      pointerleave: () => this.scene.onHover(null),
    };
  }

  /** The words of the two paths, and those searched for, are shown however few the lanes. */
  drawLattice() {
    const {find, merge, lanes: limit} = this.scene;
    const isFound = link => find !== "" && link.word.toLowerCase().startsWith(find);
    const first = [...this.ourLinks, ...this.guessLinks];
    const {families, familyOf} = this.lattice.families(first, merge);
    for (const link of this.guessLinks) familyOf.get(link).tone = "guess";
    for (const link of this.ourLinks) familyOf.get(link).tone = this.tone;

    const lanes = new Lanes();
    const place = family => {
      const {leader} = family;
      const half = Math.max(textWidth(clipped(leader.word)) + 6,
        (leader.end - leader.start) * this.scale - 1) / 2;
      [family.left, family.right] = [this.middle(leader) - half, this.middle(leader) + half];
      const lane = lanes.take(family.left, family.right, 0, family.tone ? Infinity : limit);
      if (lane >= 0) family.y = this.y + lane * LANE + 18;
      return lane >= 0;
    };
    const isUrgent = family => family.tone || isFound(family.leader);
    const shown = [...families.filter(isUrgent), ...families.filter(f => !isUrgent(f))].filter(place);
    this.familyOf = familyOf;
    this.shownLinks = shown.reduce((sum, family) => sum + family.size, 0);
    this.shownFamilies = shown.length;

    const worst = greatest(shown.map(family => family.best.loss), 1e-6);
    this.heading("Lattice", this.y + 14);
    this.add(this.route(this.guessLinks, "guess"), this.route(this.ourLinks, this.tone));
    this.add(shown.map(family => this.familyMark(family,
      isFound(family.leader) ? "marked" : family.tone ?? "",
      0.9 - 0.5 * Math.sqrt(family.best.loss / worst))));
    this.y = greatest(shown.map(family => family.y), this.y + 18) + 6;
  }

  ends({leader}) {
    const half = Math.max(1, (leader.end - leader.start) * this.scale / 2 - 4);
    return [this.middle(leader) - half, this.middle(leader) + half];
  }

  familyMark(family, tone, opacity) {
    const {leader, left, right, y} = family;
    const [x1, x2] = this.ends(family);
    return svg("g", {class: `link ${tone}`, opacity, ...this.hover({link: leader, family})},
      svg("rect", {x: left, y: y - 17, width: right - left, height: LANE - 2, rx: 4}),
      svg("line", {x1, x2, y1: y, y2: y}),
      svg("text", {x: this.middle(leader), y: y - 5}, clipped(leader.word)));
  }

  /** A line through those of the links that are in the picture. */
  route(links, tone) {
    const stops = links.map(link => this.familyOf.get(link)).filter(family => family.y !== undefined);
    const legs = stops.map((family, i) => {
      const [x1, x2] = this.ends(family);
      return `${i === 0 ? "M" : "L"}${x1},${family.y} H${x2}`;
    });
    return svg("path", {class: `route ${tone}`, d: legs.join(" ")});
  }

  trace(link) {
    this.traced?.remove();
    this.traced = link && this.route(this.lattice.bestPathThrough(link), "marked");
    this.add(this.traced);
  }

  drawAxis(y) {
    const {start, end, hasTimes} = this.lattice;
    const least = Math.max(70 / this.scale, (end - start) / 2000, hasTimes ? 0.001 : 1);
    const step = [1, 2, 5, 10].map(n => n * 10 ** Math.floor(Math.log10(least))).find(n => n >= least);
    const count = Math.floor((end - start) / step) + 1;
    const places = Array.from({length: count}, (_, i) => (Math.ceil(start / step) + i) * step);
    this.element.prepend(svg("g", {class: "axis"}, places.filter(place => place <= end).map(place => [
      svg("text", {x: this.x(place), y}, `${Number(place.toFixed(3))}${hasTimes ? " s" : ""}`),
      svg("line", {x1: this.x(place), x2: this.x(place), y1: y + 4, y2: this.y}),
    ])));
    if (!hasTimes) this.heading("Position", y);
  }

  drawStop() {
    const x = this.x(this.ourLinks.at(-1)?.end ?? this.lattice.start);
    this.add(svg("g", {class: "stop"}, svg("line", {x1: x, x2: x, y1: 19, y2: this.y}),
      svg("text", {x: Math.min(x, this.width - 64), y: 13}, "parsing stops here")));
  }
}
