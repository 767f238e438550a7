"""`espalier export`, against readers of its formats that are as plain as can be."""

import json
import math
import random
import re
from collections import defaultdict

from harness import ProgramTest
from textbook import fixed_point, is_word, random_rules, useful

JOINER = "\u2060"


def as_cfg(rules):
    return "%start S\n" + "".join(f"{head} -> {' '.join(body)}\n" for head, body in rules)


def sentences(rules, longest, start="S"):
    """All up to that many terminals, as tuples."""
    known = defaultdict(lambda: [set() for _ in range(longest + 1)])  # By symbol and length.
    for length in range(longest + 1):
        grew = True
        while grew:
            grew = False
            for head, body in rules:
                found = {()}
                for symbol in body:
                    parts = [{(symbol[1:-1],)}] if is_word(symbol) else known[symbol][:length + 1]
                    found = {a + b for a in found for n, some in enumerate(parts)
                             if len(a) + n <= length for b in some}
                found = {each for each in found if len(each) == length} - known[head][length]
                known[head][length] |= found
                grew = grew or bool(found)
    return set().union(*known[start])


def embeds_itself(rules):
    heard = fixed_point(lambda known: (
        head for head, body in rules if any(is_word(s) or s in known for s in body)))

    def has_words(symbols):
        return any(is_word(s) or s in heard for s in symbols)
    steps = {(head, s, has_words(body[:i]), has_words(body[i + 1:]))
             for head, body in rules for i, s in enumerate(body) if not is_word(s)}
    paths = fixed_point(lambda known: steps | {
        (a, d, l1 or l2, r1 or r2) for a, b, l1, r1 in known for c, d, l2, r2 in steps if b == c})
    return any(a == b and left and right for a, b, left, right in paths)


def fsg_sentences(text, longest):
    """Each sentence with the probability of its best path."""
    lines = [line.split() for line in text.splitlines()]
    head = {line[0]: line[1:] for line in lines if line[0] != "TRANSITION"}
    arcs = defaultdict(list)
    for _, source, target, chance, *word in (line for line in lines if line[0] == "TRANSITION"):
        assert max(int(source), int(target)) < int(head["NUM_STATES"][0]) and 0 < float(chance) <= 1
        arcs[source].append((target, float(chance), tuple(word)))
    best, pending = {}, [(head["START_STATE"][0], (), 1)]
    while pending:
        state, words, chance = pending.pop()
        if len(words) <= longest and chance > best.get((state, words), 0):
            best[state, words] = chance
            pending += [(to, words + word, chance * more) for to, more, word in arcs[state]]
    return {words: p for (state, words), p in best.items() if [state] == head["FINAL_STATE"]}


def gbnf_rules(text):
    """For the part of GBNF that is written, less the closing mark."""
    rules = []
    for line in text.replace(" [.?!]?", "").replace("|\n", "|").splitlines():
        head, bodies = re.fullmatch(r"([a-zA-Z0-9-]+) ::=(.*)", line).groups()
        for body in bodies.split("|"):
            items = re.findall(r'" ([^"]+)"|([a-zA-Z0-9-]+\??)|""', body)
            rules.append((head, [name or f"'{word}'" for word, name in items if word or name]))
    optional = {name for _, body in rules for name in body if name.endswith("?")}
    return rules + [(name, body) for name in optional for body in ([], [name[:-1]])]


def recurses_left(rules):
    empty = fixed_point(lambda known: (head for head, body in rules if set(body) <= known))
    steps = {(head, s) for head, body in rules
             for i, s in enumerate(body) if set(body[:i]) <= empty}
    paths = fixed_point(lambda known: steps | {
        (a, d) for a, b in known for c, d in steps if b == c})
    return any(a == b for a, b in paths)


def sparse_rules(seed):
    """Mostly linear rules, so that many grammars recurse and yet do not embed themselves."""
    dice = random.Random(seed)
    heads = "SABCDE"
    rules = [(head, (dice.choice(["'a'", "'b'"]),) * dice.randint(0, 1)) for head in heads]
    for i, head in enumerate(heads):
        for _ in range(dice.randint(1, 2)):
            body = dice.choices(["'a'", "'b'", *heads[i // 2 * 2 + 2:]], k=dice.randint(0, 2))
            body.insert(0 if (seed >> i // 2) % 2 else len(body), heads[i ^ dice.randint(0, 1)])
            rules.append((head, tuple(body)))
    return useful(list(dict.fromkeys(rules)))


class ExportTest(ProgramTest):
    def export(self, grammar, to, *flags):
        """The text and the notes."""
        done = self.espalier("export", self.write("g", grammar), "--to", to, *flags)
        return done.stdout, "".join(re.findall("note: .*", done.stderr))

    def test_fsg_and_gbnf_have_the_sentences_of_random_grammars(self):
        exact = 0
        grammars = [random_rules(seed) for seed in range(50) if seed % 5 != 4]
        for rules in grammars + [sparse_rules(seed) for seed in range(40)]:
            with self.subTest(as_cfg(rules)):
                wanted = sentences(rules, 4)
                text, notes = self.export(as_cfg(rules), "fsg")
                self.assertEqual("approximates" in notes, embeds_itself(rules))
                found = set(fsg_sentences(text, 4))
                self.assertEqual(wanted, found & wanted if notes else found)
                exact += not notes

                text, notes = self.export(as_cfg(rules), "gbnf")
                self.assertEqual((sentences(gbnf_rules(text), 4, "root"), notes), (wanted, ""))
                self.assertFalse(recurses_left(gbnf_rules(text)))
        self.assertTrue(40 < exact < 75, exact)

    def test_affixes_are_joined_wherever_their_stems_are(self):
        pieces = ["'a'", "'b'", f"'{JOINER}s'", f"'u{JOINER}'", f"'{JOINER}-{JOINER}'"]
        for seed in range(25):
            dice = random.Random(seed)
            rules = [("S", ("'x'", "A", "B", "'y'"))] + [
                (head, tuple(dice.choices(pieces + list("ABCD"[i + 1:]), k=dice.randint(0, 2))))
                for i, head in enumerate("ABCD") for _ in range(2)]
            wanted = {tuple(re.sub(f"{JOINER} ?{JOINER}?| {JOINER}", "", " ".join(each)).split())
                      for each in sentences(rules, 26)}
            with self.subTest(as_cfg(rules)):
                text, _ = self.export(as_cfg(rules), "fsg")
                self.assertEqual(set(fsg_sentences(text, 26)), wanted)
                self.assertEqual(self.export(as_cfg(rules), "words")[0].split(),
                                 sorted({word for each in wanted for word in each}))

    def test_endless_words_are_left_in_pieces(self):
        text, notes = self.export(f"S -> 'ha' | S '{JOINER}ho'", "words")
        self.assertEqual(text, "ha\nho\n")
        self.assertIn("each is a word of its own", notes)

    def test_weights_reach_the_fsg(self):
        text, _ = self.export("public <s> = (/3/ tea | /1/ <m>) {x}; <m> = /1/ oat | /4/ cow;",
                              "fsg")
        self.assertEqual({words[0]: round(p, 6) for words, p in fsg_sentences(text, 1).items()},
                         {"tea": 0.75, "oat": 0.05, "cow": 0.2})

    def test_an_fsg_past_its_limit_says_so(self):
        grammar = "S -> A A 'x' A\nA -> B B | 'y' B\nB -> 'a' | 'b' | 'c' 'd' | 'e' | 'f' | 'g'"
        exact, notes = self.export(grammar, "fsg", "--exact")
        self.assertEqual(notes, "")
        loose, notes = self.export(grammar, "fsg", "--max-transitions", 40)
        self.assertIn("to keep within 40 transitions", notes)
        self.assertLessEqual(loose.count("TRANSITION"), 40)
        self.assertLess(set(fsg_sentences(exact, 5)), set(fsg_sentences(loose, 5)))
        self.assertGreater(fsg_sentences(loose, 7).get(tuple("yaybxye"), 0), 0)
        self.assert_refused("would not be exact", "export", "g", "--to", "fsg", "--exact",
                            "--max-transitions", 40)
        self.assert_refused("more than 3 transitions", "export", "g", "--to", "fsg",
                            "--max-transitions", 3)

    def test_a_long_left_linear_chain_stays_linear(self):
        grammar = "public <s> = " + "(" * 60 + "go" + " (a | b) | c)" * 60 + ";"
        self.assertLess(self.export(grammar, "fsg", "--exact")[0].count("\n"), 400)
        self.assertLess(len(self.export(grammar, "gbnf", "--exact")[0]), 6000)

    def test_rules_and_word_lists_are_those_of_parse(self):
        grammar = "public <ring> = ring <name> | ring home; public <stop> = stop;"
        text, notes = self.export(grammar, "words")
        self.assertEqual(text, "home\nring\nstop\n")
        self.assertIn("no word list fills 'name'", notes)
        flags = "--rule", "ring", "--words", "name=" + self.write("names", 'Al "Bo"\nAl\n')
        self.assertEqual(json.loads(self.export(grammar, "words", "--json", *flags)[0]),
                         ['"Bo"', "Al", "home", "ring", "[unk]"])
        self.assertEqual(set(fsg_sentences(self.export(grammar, "fsg", *flags)[0], 3)),
                         {("ring", "home"), ("ring", "Al"), ("ring", "Al", '"Bo"')})
        self.assertIn(r'" \"Bo\""', self.export(grammar, "gbnf", *flags)[0])
        self.assertEqual(self.export(grammar, "prompt", *flags)[0], 'ring, home, Al, "Bo".\n')
        self.assert_refused("until a word list fills 'X'", "export", self.write("g", "S -> X"),
                            "--to", "gbnf")

    def test_wildcards(self):
        grammar = "#ABNF 1.0;\nlanguage en; root $s; $s = note $<grammar:dictation>;"
        self.assertIn('" " [^ ]+', self.export(grammar, "gbnf", "--exact")[0])
        self.assertIn("note <unk>", self.export(grammar, "arpa")[0])
        text, notes = self.export(grammar, "fsg")
        self.assertEqual(set(fsg_sentences(text, 2)), {("note", "note")})
        self.assertIn("approximates the wildcard", notes)

    def test_a_prompt_keeps_the_longest_words_that_surely_fit(self):
        words = ["zq" * 3 + "x" * i + "j" for i in range(30)] + ["to", "123" * 20]
        text, notes = self.export("S -> " + " | ".join(f"'{word}'" for word in words), "prompt")
        self.assertTrue(text.endswith(f"{words[28]}, {words[29]}.\n"), text)
        self.assertNotIn("123", text)
        # None of these letters is sure to merge with another, and a space joins the first.
        self.assertTrue(190 < len(text.strip().replace(" ", "")) <= 223, text)
        self.assertIn("of the 32 words", notes)
        self.assertEqual(self.export("S -> 'Oslo' \"Oslo's\" 'ferries' 'to' '9'", "prompt")[0],
                         "to, ferries, Oslo.\n")
        # At worst " banana" is " ", "ba", "n", "an", "a", and then comes the full stop.
        self.assertEqual([self.export("S -> 'banana'", "prompt", "--max-tokens", most)[0]
                          for most in (5, 6)], ["\n", "banana.\n"])

    def test_the_model_is_normalised_and_knows_the_order(self):
        text, _ = self.export("S -> 'open' T [0.8] | 'shut' T 'now' [0.2]\nT -> 'it' | 'a' 'door'",
                              "arpa")
        grams = {tuple(row[1].split()): [float(row[0]), *map(float, row[2:]), 0]
                 for row in (line.split("\t") for line in text.splitlines()) if len(row) > 1}

        def chance(*gram):
            if gram in grams:
                return 10 ** grams[gram][0]
            return 10 ** grams.get(gram[:-1], (0, 0))[1] * chance(*gram[1:])
        words = [gram[0] for gram in grams if len(gram) == 1]
        for history in [()] + [gram for gram in grams if len(gram) < 3]:
            self.assertAlmostEqual(sum(chance(*history, word) for word in words), 1, places=3)
        self.assertAlmostEqual(chance("<s>", "open"), 0.8, delta=0.03)
        self.assertLess(chance("open", "it", "now"), 0.01)
        [result] = self.objects("lattice", "-", "--lm", self.write("lm", text), stdin="open it\n")
        self.assertAlmostEqual(result["score"], math.log(0.4), delta=0.1)

    def test_a_grammar_of_intents(self):
        grammar = json.dumps({
            "language": "en", "skip_words": ["kindly"], "lists": {"room": {"values": ["shed"]}},
            "intents": {"Lock": {"data": [{"sentences": ["[un]lock the ({room}[s] | {name})"]}]}}})
        text, notes = self.export(grammar, "words")
        self.assertLessEqual({"kindly", "lock", "shed", "sheds", "unlock"}, set(text.split()))
        self.assertIn("no word list fills 'name', so", notes)
        names = "name=" + self.write("names", "gate\n")
        self.assertNotIn("no word list", self.export(grammar, "words", "--words", names)[1])
        for flags in ((), ("--words", names)):
            words = self.espalier("generate", "g", "-n", 2000, *flags).stdout.split()
            self.assertTrue(10 < words.count("kindly") < 200, words.count("kindly"))
            self.assertEqual("gate" in words, bool(flags))
