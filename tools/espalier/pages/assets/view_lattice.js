// What the picture needs to know of the lattice: where its nodes lie, how good its links are, and
// which links are the same word heard at nearly the same time. Every arc leads to a higher node,
// and arcs are in the order of the nodes they leave.

class Lattice {
  constructor({nodes, times, words, arcs}) {
    this.nodeCount = nodes;
    this.links = arcs.map(([from, to, word, score]) => ({from, to, word: words[word], score}));
    this.spoken = this.links.filter(link => link.word !== "");
    this.hasTimes = times !== null && this.spoken.some(link => times[link.to] > times[link.from]);
    const places = this.hasTimes ? times : this.wordPositions();
    for (const link of this.links) {
      link.start = places[link.from];
      link.end = Math.max(link.start, places[link.to]);
    }
    this.start = places.reduce((a, b) => Math.min(a, b));
    this.end = greatest(places, this.start + (this.spoken.length > 0 ? 0 : 1));
    this.rank();
  }

  /** Stands in for time: the most words on any path to each node. */
  wordPositions() {
    const positions = new Array(this.nodeCount).fill(0);
    for (const {from, to, word} of this.links) {
      positions[to] = Math.max(positions[to], positions[from] + (word === "" ? 0 : 1));
    }
    return positions;
  }

  /** A link's `loss` is how much worse the best path through it is than the best of all. */
  rank() {
    const sweep = (links, origin, near, far) => {
      const best = new Array(this.nodeCount).fill(null);
      best[origin] = {score: 0, link: null};
      for (const link of links) {
        const score = best[link[near]].score + link.score;
        if (!best[link[far]] || score > best[link[far]].score) best[link[far]] = {score, link};
      }
      return best;
    };
    this.wayIn = sweep(this.links, 0, "from", "to");
    this.wayOut = sweep([...this.links].reverse(), this.nodeCount - 1, "to", "from");
    for (const link of this.links) {
      const through = this.wayIn[link.from].score + link.score + this.wayOut[link.to].score;
      link.loss = Math.max(0, this.wayOut[0].score - through);
    }
    this.spoken.sort((a, b) => a.loss - b.loss);
  }

  bestPathThrough(link) {
    const path = [];
    for (let step = link; step; step = this.wayIn[step.from].link) path.push(step);
    path.reverse();
    for (let step = this.wayOut[link.to].link; step; step = this.wayOut[step.to].link) path.push(step);
    return path.filter(step => step.word !== "");
  }

  linksOf(sentence) {
    return sentence ? sentence.words.map(word => this.links[word.arc]) : [];
  }

  /** Where each word is drawn. Neighbours on one link, as a repair's may be, share its time. */
  placesOf(sentence) {
    const words = sentence?.words ?? [];
    const places = [];
    for (let first = 0, last = 0; first < words.length; first = last) {
      while (words[last]?.arc === words[first].arc) last++;
      const {start, end} = this.links[words[first].arc];
      const step = (end - start) / (last - first);
      for (let i = 0; i < last - first; i++) {
        places.push({word: words[first + i].text, start: start + i * step, end: start + (i + 1) * step});
      }
    }
    return places;
  }

  /**
   * Sorts every link with a word into families, best first, those of `first` ahead of all. With
   * `merge`, a link joins the first family of its word whose leader it mostly overlaps.
   */
  families(first, merge) {
    const families = [];
    const byWord = new Map();
    const familyOf = new Map();
    for (const link of [...first, ...this.spoken]) {
      if (familyOf.has(link)) continue;
      if (!byWord.has(link.word)) byWord.set(link.word, []);
      let family = merge && byWord.get(link.word).find(({leader}) => mostlyOverlap(leader, link));
      if (!family) {
        family = {leader: link, best: link, size: 0};
        families.push(family);
        byWord.get(link.word).push(family);
      }
      family.size += 1;
      if (link.loss < family.best.loss) family.best = link;
      familyOf.set(link, family);
    }
    return {families, familyOf};
  }
}

/** For a matrix, which has no lattice: a path for each sentence. Sets each word's `arc`. */
function latticeOfSentences(sentences) {
  const starts = sentences.flatMap(sentence => sentence.words[0]?.time[0] ?? []);
  const [times, words, arcs, lastArcs] = [[starts.length > 0 ? Math.min(...starts) : 0], [""], [], []];
  for (const sentence of sentences) {
    let from = 0;
    const step = (time, word) => {
      const to = times.push(time) - 1;
      arcs.push([from, to, word, 0]);
      from = to;
    };
    for (const word of sentence.words) {
      step(word.time[0], 0);
      word.arc = arcs.length;
      step(word.time[1], words.push(word.text) - 1);
    }
    lastArcs.push([from, sentence.score]);
  }
  const end = times.push(greatest(times, 0)) - 1;
  for (const [from, score] of lastArcs) arcs.push([from, end, 0, score]);
  return {nodes: times.length, times, words, arcs};
}

function mostlyOverlap(a, b) {
  const shared = Math.min(a.end, b.end) - Math.max(a.start, b.start);
  return shared >= 0.4 * Math.max(a.end - a.start, b.end - b.start);
}

/** For each of `words`, whether it is outside a longest subsequence in common with `others`. */
function differing(words, others) {
  const [a, b] = [words, others].map(list => list.map(word => word.text.toLowerCase()));
  if (a.length * b.length > 4e6) return a.map((word, i) => word !== b[i]);
  const common = Array.from({length: a.length + 1}, () => new Uint32Array(b.length + 1));
  for (let i = a.length - 1; i >= 0; i--) {
    for (let j = b.length - 1; j >= 0; j--) {
      common[i][j] = a[i] === b[j] ? common[i + 1][j + 1] + 1
        : Math.max(common[i + 1][j], common[i][j + 1]);
    }
  }
  const differs = a.map(() => true);
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    if (a[i] === b[j]) [differs[i], i, j] = [false, i + 1, j + 1];
    else if (common[i + 1][j] >= common[i][j + 1]) i++;
    else j++;
  }
  return differs;
}
