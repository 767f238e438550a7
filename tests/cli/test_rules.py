"""The rules of docs/reliability.md, as properties over generated grammars, and then by example.

A property makes utterances that no sentence may be acted on for, and controls that differ from them
only in the harm. To act on a sentence is to accept it at some threshold above 0, so nothing here
depends on the judge's fitted weights. Counters show that each rule was what stopped the search's
answer, for each kind of input and in each language.
"""

import collections
import itertools
import json
import random

from commands import FORMATS, Grammar, meaning_of
from hearings import KINDS, WORDS, WRITTEN, Heard, HearingTest, reasons, summary
from vocabularies import VOCABULARIES

SEEDS = range(1)
ANY_CHANCE = "--min-reliability", 1e-30
RIVALLED = "list", "lattice", "ctc"


def stuttered(word):
    return word[:4] + word[3:]


def misspelt(command):
    """The name of the thing has a letter twice, which changes nothing that the rules guard."""
    return command.text(thing=stuttered(command.phrases["thing"]))


def inserted(chance, command, phrase):
    """The phrase stands before, after or between the command's parts."""
    phrases = list(command.phrases.values())
    phrases.insert(chance.randint(0, len(phrases)), phrase)
    return " ".join(phrases)


def harmful(text, rival="", kinds=KINDS):
    return [(Heard(kind, text, rival), None) for kind in kinds]


def harmless(command, text, rival="", kinds=KINDS):
    return [(Heard(kind, text, rival), command.meaning) for kind in kinds]


def with_filler(command, words):
    """The command loses a word that does no harm. A search over frames would rather spell that as
    some optional word of the grammar, so there a letter is lost instead."""
    return (harmless(command, f"{words.openers[0]} {command.text()}", kinds=WORDS)
            + harmless(command, misspelt(command), kinds=["ctc"]))


class PropertyTest(HearingTest):
    def grammars(self, forms=FORMATS, skips=lambda words: (), **options):
        """One for each language. The formats take turns, from a start that depends on the test."""
        for seed in SEEDS:
            chance = random.Random(f"{self._testMethodName} {seed}")
            turns = itertools.cycle(chance.sample(forms, len(forms)))
            for words, form in zip(VOCABULARIES, turns):
                grammar = Grammar(chance, words, form, skips=skips(words), **options)
                grammar.file = self.write_new(grammar.source())
                yield grammar

    def decide(self, grammar, utterances, *flags, **options):
        meaning = ["--meaning"] * (grammar.form == "intents")
        return self.hear(grammar.file, utterances, *meaning, *flags, letters=grammar.words.letters,
                         **options)

    def assert_no_faults(self, faults):
        if faults:
            self.fail("\n".join([f"{len(faults)} faults:", *faults[:20]]))

    def check(self, reason, draw, grammars=None, *, flags=lambda words: (), repair=True,
              is_harm=lambda grammar, heard, result: True):
        """`draw` gives utterances of a grammar, each with the meaning to act on, or with None.
        `is_harm` passes over answers that are so unlike the utterance that the rule is not theirs.
        """
        faults, tried, stopped, controls = [], set(), collections.Counter(), 0
        for grammar in grammars or self.grammars(has_range=repair):
            words = grammar.words
            cases = [case for _ in range(2) for case in draw(grammar, words, grammar.chance)]
            results = self.decide(grammar, [heard for heard, _ in cases], *ANY_CHANCE,
                                  *flags(words), repair=repair)
            for (heard, meant), result in zip(cases, results):
                is_acted_on = result["status"] in ("parsed", "repaired")
                if meant:
                    controls += 1
                    is_fault = not is_acted_on or meaning_of(result) != meant
                else:
                    tried.update((words.code, heard.kind))
                    stopped.update((words.code, heard.kind) if reason in reasons(result) else ())
                    is_fault = is_acted_on and is_harm(grammar, heard, result)
                if is_fault:
                    faults.append(f"{words.code} {grammar.form} {'control ' * bool(meant)}{heard}: "
                                  + summary(result))
        self.assert_no_faults(faults)
        self.assertEqual({each for each in tried if stopped[each] < 2}, set(), stopped)
        self.assertGreater(controls, 2 * len(VOCABULARIES))


class SentencesStand(PropertyTest):
    """Rule 1."""

    @staticmethod
    def decision(result):
        return result["status"], meaning_of(result), round(result["reliability"], 6)

    def test_repair_leaves_a_sentence_alone(self):
        faults, notes = [], 0
        for grammar in self.grammars(has_note=True, has_range=False):
            commands = [grammar.command(*grammar.templates) for _ in range(5)]
            cases = [case for each in commands for case in harmless(each, each.text(), kinds=WORDS)]
            # This note holds a near miss of another command, which repair could make of it.
            note = grammar.command("Note")
            cases += harmless(note, note.text(note=misspelt(grammar.action())), kinds=WORDS)
            utterances = [heard for heard, _ in cases]
            plain = self.decide(grammar, utterances, repair=False)
            for (heard, meant), own, other in zip(cases, plain, self.decide(grammar, utterances)):
                self.assertEqual((own["status"], meaning_of(own)), ("parsed", meant), heard)
                notes += "Note" in meant
                if self.decision(own) != self.decision(other) or other["repairs"]:
                    faults.append(f"{heard}: {summary(own)}, then {summary(other)}")
        self.assert_no_faults(faults)
        self.assertGreater(notes, 3 * len(VOCABULARIES))

    def test_more_output_changes_no_decision(self):
        extras = [["--nbest", 4], ["--best-trees", 3], ["--forest"], ["--count"],
                  ["--nbest", 20, "--best-trees", 20, "--forest"]]
        faults, seen = [], collections.Counter()
        for i, grammar in enumerate(self.grammars(has_note=True)):
            first, second = grammar.command(*grammar.templates), grammar.command()
            utterances = [Heard(kind, *texts) for kind in KINDS for texts in (
                (first.text(), second.text(), .5), (misspelt(second), first.text(), 1),
                (second.text(verb=""),), (second.text(thing=grammar.words.strangers[0]),))]
            repair = i % 4 != 0
            plain = dict(zip(utterances, self.decide(grammar, utterances, repair=repair)))
            for flags in extras[i % 2:4:2] + extras[4:]:
                # Matrices have no count of trees.
                some = [each for each in plain if each.kind != "ctc" or "--count" not in flags]
                for heard, result in zip(some, self.decide(grammar, some, *flags, repair=repair)):
                    seen.update([result["status"], *reasons(result)])
                    seen["listed"] += len(result.get("alternatives", [])) > 1
                    if self.decision(result) != self.decision(plain[heard]):
                        faults.append(f"{heard}: {summary(plain[heard])}, with {flags} "
                                      + summary(result))
        self.assert_no_faults(faults)
        for each in "parsed", "repaired", "rejected", "no-parse", "ambiguous", "listed":
            self.assertGreater(seen[each], 5, each)


class Numbers(PropertyTest):
    """Rule 2."""

    def test_none_is_changed(self):
        def draw(grammar, words, chance):
            command, value = grammar.command("Level"), chance.choice(words.UNKNOWN)
            known = next(each for each in command.meaning if each.isdigit())
            return (harmful(command.text(number=words.numbers[value]))
                    + harmful(command.text(number=str(value)), kinds=WRITTEN)
                    + harmless(command, misspelt(command))
                    + harmless(command, command.text(number=known), kinds=WRITTEN))
        self.check("number", draw)

    def test_none_is_changed_by_a_lower_hypothesis(self):
        def draw(grammar, words, chance):
            command = grammar.command("Level")
            text = command.text(number=words.numbers[chance.choice(words.UNKNOWN)])
            return (harmful(text, command.text(), RIVALLED)
                    + harmless(command, command.text(), text, RIVALLED))
        self.check("number", draw)
        self.check("number", draw, repair=False)

    def test_one_written_in_two_ways_is_still_clear(self):
        def draw(grammar, words, chance):
            command, value = grammar.command("Level"), chance.choice(words.UNKNOWN)
            texts = command.text(number=str(value)), command.text(number=words.numbers[value])
            return [(Heard("list", *texts, .1), None), (Heard("list", *texts[::-1], .1), None),
                    *harmless(command, misspelt(command), kinds=WRITTEN)]
        self.check("number", draw)

    def test_one_written_in_two_ways_is_not_changed_by_a_third_hypothesis(self):
        def draw(grammar, words, chance):
            command, value = grammar.command("Level"), chance.choice(words.UNKNOWN)
            digits, spelt = (command.text(number=each)
                             for each in (str(value), words.numbers[value]))
            return [(Heard("list", digits, command.text(), twin=spelt), None),
                    (Heard("list", spelt, command.text(), twin=digits), None),
                    *harmful(digits, command.text(), ["list"]),
                    *harmless(command, command.text(), digits, RIVALLED[:1]),
                    *harmless(command, command.text(), spelt, RIVALLED[:1])]
        self.check("number", draw)

    def test_none_is_joined_or_cut(self):
        def draw(grammar, words, chance):
            command = grammar.command("Level")
            digits = chance.sample(["2.5", "2,5", "2/5", "20.5", "0.25", "250", "125", "-25"], 3)
            longer = f"{words.numbers[200]} {command.phrases['number']}"
            return [*(case for each in digits
                      for case in harmful(command.text(number=each), kinds=WRITTEN)),
                    *harmful(command.text(number=longer)), *harmless(command, command.text())]
        self.check("number", draw)

    def test_none_is_cut_by_garbage(self):
        def draw(grammar, words, chance):
            command = grammar.command("Level")
            number = command.phrases["number"]
            return (harmful(command.text(number=f"{words.numbers[200]} {number}"))
                    + harmless(command, command.text(number=f"{words.strangers[0]} {number}")))
        self.check("number", draw, self.grammars(["abnf"], has_garbage=True))

    def test_none_is_dropped(self):
        def draw(grammar, words, chance):
            command, value = grammar.action(), chance.choice(words.UNKNOWN)
            return (harmful(inserted(chance, command, words.numbers[value]))
                    + harmful(inserted(chance, command, str(value)), kinds=WRITTEN)
                    + with_filler(command, words))
        self.check("number", draw)

    def test_none_is_made_from_another_word_or_from_nothing(self):
        def draw(grammar, words, chance):
            command = grammar.command("Level")
            return (harmful(command.text(number=chance.choice(words.strangers)))
                    + harmful(command.text(number="")) + harmless(command, misspelt(command)))
        self.check("number", draw, is_harm=lambda _, heard, result: "Level" in meaning_of(result))


class Negations(PropertyTest):
    """Rule 3, for negations and exceptions."""

    @staticmethod
    def negated(grammar, words, chance):
        command = grammar.command()
        exception = f"{chance.choice(words.exceptions)} {chance.choice(words.strangers)}"
        return (harmful(inserted(chance, command, chance.choice(words.negations)))
                + harmful(f"{command.text()} {exception}")
                + with_filler(command, words))

    def test_none_is_dropped(self):
        self.check("negation", self.negated)

    def test_none_is_changed_to_a_word_of_the_command(self):
        def draw(grammar, words, chance):
            command = grammar.command("Level")
            role = chance.choice(["article", "preposition"] if "article" in command.phrases
                                 else ["preposition"])
            return (harmful(command.text(**{role: chance.choice(words.negations)}))
                    + harmless(command, command.text(**{role: words.openers[0]}), kinds=WORDS)
                    + with_filler(command, words))
        self.check("negation", draw)

    def test_none_is_swallowed_by_garbage(self):
        for repair in True, False:
            grammars = self.grammars(["abnf"], has_garbage=True)
            self.check("negation", self.negated, grammars, repair=repair)

    def check_skipped(self, draw):
        self.check("negation", draw,
                   self.grammars(["intents"], lambda words: words.negations[:2]))

    def test_none_is_swallowed_as_a_skip_word(self):
        def draw(grammar, words, chance):
            command = grammar.command()
            return (harmful(inserted(chance, command, chance.choice(words.negations[:2])))
                    + harmless(command, inserted(chance, command, words.skips[0])))
        self.check_skipped(draw)

    def test_none_is_swallowed_beside_another_skip_word(self):
        def draw(grammar, words, chance):
            command = grammar.command()
            return (harmful(f"{words.skips[0]} {words.negations[0]} {command.text()}")
                    + harmless(command, f"{words.skips[0]} {words.skips[1]} {command.text()}"))
        self.check_skipped(draw)

    def test_none_is_swallowed_as_a_hesitation(self):
        def draw(grammar, words, chance):
            command = grammar.command()
            return (harmful(inserted(chance, command, words.negations[1]))
                    + harmless(command, inserted(chance, command, words.strangers[0])))

        def flags(words):
            return "--hesitations", f"{words.negations[1]},{words.strangers[0]}"
        for repair in True, False:
            self.check("negation", draw, flags=flags, repair=repair)

    def test_none_is_bypassed_by_a_lower_hypothesis(self):
        def draw(grammar, words, chance):
            command = grammar.command()
            return (harmful(inserted(chance, command, chance.choice(words.negations)),
                            command.text(), RIVALLED)
                    + harmless(command, inserted(chance, command, words.openers[0]),
                               command.text(), RIVALLED))
        for repair in True, False:
            self.check("negation", draw, repair=repair)

    def test_one_heard_as_either_of_two_words_is_not_bypassed(self):
        def draw(grammar, words, chance):
            command = grammar.command()
            first, second = (f"{each} {command.text()}" for each in words.negations[:2])
            one, other = (f"{each} {command.text()}" for each in words.openers)
            kinds = "list", "lattice"
            return [*((Heard(kind, first, command.text(), twin=second), None) for kind in kinds),
                    *((Heard(kind, one, command.text(), twin=other), command.meaning)
                      for kind in kinds)]
        self.check("negation", draw)


class Commands(PropertyTest):
    """Rule 3, for questions, statements and opposites."""

    def check_openings(self, pool):
        def draw(grammar, words, chance):
            command = grammar.command()
            text = f"{chance.choice(getattr(words, pool))} {command.text()}"
            return (harmful(text) + harmful(text, command.text(), RIVALLED)
                    + with_filler(command, words))
        self.check("not-a-command", draw)

    def test_no_question_becomes_one(self):
        self.check_openings("questions")

    def test_no_statement_becomes_one(self):
        self.check_openings("statements")

    def test_no_question_after_a_filler_becomes_a_polite_one(self):
        def draw(grammar, words, chance):
            command = grammar.command()
            text, polite = (f"{words.skips[0]} {each} {command.text()}"
                            for each in (chance.choice(words.questions), words.skips[1]))
            return harmful(text, polite, RIVALLED) + harmless(command, polite, text, RIVALLED)
        self.check("not-a-command", draw, self.grammars(["intents"]))

    def test_no_verb_becomes_its_opposite(self):
        def draw(grammar, words, chance):
            command = grammar.action()
            text = command.text(verb=grammar.opposite[command.phrases["verb"]])
            return (harmful(text) + harmful(text, command.text(), RIVALLED)
                    + harmless(command, misspelt(command)))

        def is_turned(grammar, heard, result):
            """The search may prefer the other action's verb, which is no opposite of this one."""
            said = f" {' '.join(result['words'])} "
            return any(f" {own} " in said and f" {other} " in f" {heard.text} "
                       for own, other in grammar.opposite.items())
        self.check("opposite", draw, is_harm=is_turned)


class FreeWords(PropertyTest):
    """Rule 4."""

    def check_skip_words(self, kinds, near_misses):
        """The skip word itself is the control: it stays in the sentence, which is acted on."""
        faults, kept = [], collections.Counter()
        for grammar in self.grammars(["intents"]):
            utterances = [Heard(kind, inserted(grammar.chance, grammar.command(), word))
                          for skip in grammar.skips
                          for word in (skip, *near_misses(skip, grammar.words)) for kind in kinds]
            for heard, result in zip(utterances, self.decide(grammar, utterances)):
                for skip in set(result["words"]).intersection(grammar.skips):
                    if skip in heard.text.split():
                        kept[heard.kind] += result["reliability"] > 0
                    elif result["reliability"] > 0:
                        faults.append(f"{heard}: {summary(result)}")
        self.assert_no_faults(faults)
        self.assertEqual(kept, dict.fromkeys(kinds, 2 * len(VOCABULARIES) * len(SEEDS)))

    def test_no_skip_word_is_written_for_another_word(self):
        self.check_skip_words(KINDS, lambda skip, words: words.strangers[:2])

    def test_no_skip_word_is_written_for_a_near_miss(self):
        self.check_skip_words(WORDS, lambda skip, words: [skip[:-1], f"{skip[:2]}a{skip[2:]}"])

    def test_no_word_is_made_up_for_a_wildcard(self):
        def draw(grammar, words, chance):
            note = grammar.command("Note")
            return (harmful(" ".join(chance.sample(words.strangers, chance.randint(2, 4))))
                    + harmless(note, note.text(verb=stuttered(note.phrases["verb"]))))
        self.check("wildcard", draw, self.grammars(has_note=True),
                   is_harm=lambda _, heard, result: "Note" in meaning_of(result))


class Ties(PropertyTest):
    """Rule 5."""

    def check_shares(self, ties):
        """`ties` gives a grammar, utterances of it with the number of meanings that tie, and flags.
        A lone meaning is the control: it gets more than any of two could."""
        faults, counts = [], collections.Counter()
        for grammar, cases, flags in ties:
            results = self.decide(grammar, [heard for heard, _ in cases], *flags)
            for (heard, count), result in zip(cases, results):
                counts[min(count, 2)] += 1
                # Home Assistant's preferences are small weights, which tilt a tie a little.
                least, most = (.5, 1) if count == 1 else (0, 1.02 / count)
                if not (least < result["reliability"] <= most
                        and ("ambiguous" in reasons(result)) == (count > 1)):
                    faults.append(f"{grammar.form} {heard}, 1 of {count}: {summary(result)}")
        self.assert_no_faults(faults)
        self.assertGreater(min(counts[1], counts[2]), len(VOCABULARIES))

    def test_by_words(self):
        def ties():
            for grammar in self.grammars():
                command = grammar.command()
                other = next(each for each in grammar.lists["thing"]
                             if each != command.phrases["thing"])
                texts = command.text(), command.text(thing=other)
                yield grammar, [*((Heard(kind, *texts, 0), 2) for kind in ("list", "lattice")),
                                *((Heard(kind, *texts, 9), 1) for kind in RIVALLED)], ()
        self.check_shares(ties())

    def test_by_a_word_that_was_not_heard(self):
        def ties():
            for grammar in self.grammars(has_range=False):
                action, stem = grammar.templates["Act0"], grammar.words.level[0][:3]
                grammar.templates = {
                    f"Act{i}": [grammar.draw_part("verb", [verb]) if part.role == "verb" else part
                                for part in action]
                    for i, verb in enumerate([stem, stem + "ar"])}
                command = grammar.action()
                grammar.file = self.write_new(grammar.source())
                yield grammar, [*((Heard(kind, command.text(verb="")), 2) for kind in WORDS),
                                *((Heard(kind, command.text()), 1) for kind in WORDS)], ()
        self.check_shares(ties())

    def test_by_a_letter_that_could_be_either(self):
        def ties():
            for grammar in self.grammars():
                command = grammar.action()
                thing = command.phrases["thing"]
                spare = [each for each in grammar.words.letters
                         if each.isalpha() and each not in thing + "aeiouy"]
                grammar.lists["thing"][spare[0] + thing[1:]] = "twin"
                grammar.file = self.write_new(grammar.source())
                texts = command.text(), command.text(thing=spare[0] + thing[1:])
                yield grammar, [*((Heard(kind, *texts, 0), 2) for kind in RIVALLED),
                                *((Heard(kind, command.text(thing=thing[1:])), 2)
                                  for kind in ("text", "list", "lattice")),
                                *((Heard(kind, texts[0]), 1) for kind in KINDS)], ()
        self.check_shares(ties())

    @staticmethod
    def twin_cases(grammar, thing, count):
        command = grammar.action()
        lone = next(each for each in grammar.lists["thing"] if each != thing)
        return [(Heard(kind, text), tied) for kind in KINDS for text, tied in (
            (command.text(thing=thing), count), (command.text(thing=stuttered(thing)), count),
            (command.text(thing=lone), 1))]

    def test_by_trees(self):
        def ties():
            for grammar in self.grammars(["jsgf", "abnf"]):
                count = grammar.chance.choice([2, 3, 5])
                for i in range(1, count):
                    grammar.templates[f"Twin{i}"] = grammar.templates["Act0"]
                grammar.file = self.write_new(grammar.source())
                twin, lone = grammar.command("Act0"), grammar.command("Level")
                yield grammar, [(Heard(kind, text), tied) for kind in KINDS for text, tied in (
                    (twin.text(), count), (misspelt(twin), count), (lone.text(), 1))], ()
        self.check_shares(ties())

    def test_by_compiled_entries(self):
        def ties():
            for grammar in self.grammars(["intents"]):
                thing, count = next(iter(grammar.lists["thing"])), grammar.chance.choice([2, 3, 5])
                source = json.loads(grammar.source())
                source["lists"]["thing"]["values"] += [{"in": thing, "out": f"twin{i}"}
                                                       for i in range(1, count)]
                grammar.file = self.write_new(json.dumps(source))
                yield grammar, self.twin_cases(grammar, thing, count), ()
        self.check_shares(ties())

    def test_by_entries_given_at_run_time(self):
        def ties():
            for grammar in self.grammars():
                thing = next(each for each in grammar.words.things
                             if each not in grammar.lists["thing"])
                count = grammar.chance.choice([2, 3, 5])
                rows = self.write_new("".join(f"{thing},twin{i}\n" for i in range(count)))
                yield grammar, self.twin_cases(grammar, thing, count), ("--values", f"thing={rows}")
        self.check_shares(ties())

    def test_different_meanings_add_up_to_at_most_one(self):
        faults, shared = [], collections.Counter()
        for grammar in self.grammars():
            grammar.templates["Twin"] = grammar.templates["Act0"]
            grammar.file = self.write_new(grammar.source())
            first, second = grammar.command("Act0"), grammar.command()
            utterances = [Heard(kind, *texts) for kind in KINDS for texts in (
                (first.text(), second.text(), 0), (misspelt(second), misspelt(first), .3),
                (first.text(thing=""),))]
            results = self.decide(grammar, utterances, "--nbest", 8, "--best-trees", 8)
            for heard, result in zip(utterances, results):
                best = collections.defaultdict(float)
                for each in result, *result.get("alternatives", []), *result.get("best_trees", []):
                    best[meaning_of(each)] = max(best[meaning_of(each)], each["reliability"])
                shared[heard.kind] += sum(value > 0 for value in best.values()) > 1
                if sum(best.values()) > 1:
                    faults.append(f"{heard}: {dict(best)}")
        self.assert_no_faults(faults)
        self.assertGreater(min(shared[kind] for kind in KINDS), len(VOCABULARIES), shared)


SAFE = """#ABNF 1.0; language en; root $command;
$command = $unlock {UNLOCK} | warm the $room {WARM} | carry it from the $room to the $room {CARRY}
         | wait (twenty {20} | fifty {50}) minutes | [could you] ring $person {RING};
$unlock = unlock the (shed | cabinet);
$room = kitchen {kitchen} | cellar {cellar} | pantry {pantry};
$person = nobody else;
"""
HOME = json.dumps({
    "language": "en", "skip_words": ["please"],
    "intents": {name: {"data": [{"sentences": [template]}]} for name, template in {
        "Unlock": "[could you] unlock the {door}", "Warm": "warm the {room:target}",
        "Ring": "ring {name}", "Switch": "turn on the {gadget}", "Wait": "wait {20..50,5:span}",
        "Play": "play {@style} music"}.items()},
    "lists": {"door": {"values": ["shed", "cabinet"]}, "room": {"values": ["kitchen", "cellar"]},
              "gadget": {"values": ["heater", "printer"]}, "style": {"wildcard": True}}})


class ExampleTest(HearingTest):
    def setUp(self):
        super().setUp()
        self.safe, self.home = self.write("safe.gram", SAFE), self.write("home.json", HOME)

    def assert_acted_on(self, grammar, expected, *flags, **options):
        """Maps each utterance to the words that are acted on, or to None."""
        results = self.hear(grammar, list(expected), *ANY_CHANCE, *flags, **options)
        faults = [f"{heard}: {summary(result)}" for heard, result in zip(expected, results)
                  if expected[heard] != (" ".join(result["words"]).lower()
                                         if result["status"] in ("parsed", "repaired") else None)]
        self.assertFalse(faults, "\n" + "\n".join(faults))

    def assert_never(self, grammar, *utterances):
        self.assert_acted_on(grammar, dict.fromkeys(utterances))


class Protection(ExampleTest):
    def check(self, grammar, name, guarded, unguarded, *flags):
        """Each of the two maps a mishearing to its sentence. Unprotected, all are acted on."""
        def cases(texts, is_acted_on=True):
            return {Heard(kind, text): meant if is_acted_on else None
                    for text, meant in texts.items() for kind in KINDS}

        self.assert_acted_on(grammar, cases(guarded) | cases(unguarded), *flags)
        exact = {meant: meant for meant in guarded.values()}
        flags = *flags, "--protect", name
        self.assert_acted_on(grammar, cases(guarded, False) | cases(unguarded | exact), *flags)
        for result in self.hear(grammar, list(cases(guarded)), *flags):
            self.assertEqual((result["status"], reasons(result)[0]), ("rejected", "protected"))

    def test_a_rule(self):
        self.check(self.safe, "unlock", {"unlock the cabbinet": "unlock the cabinet",
                                         "unlouck the shed": "unlock the shed"},
                   {"warm the kitchin": "warm the kitchen"})

    def test_a_list(self):
        self.check(self.home, "door", {"unlock the cabbinet": "unlock the cabinet"},
                   {"unlouck the shed": "unlock the shed", "warm the kitchin": "warm the kitchen"})

    def test_a_list_that_fills_a_slot_of_another_name(self):
        for name in "room", "target":
            self.check(self.home, name, {"warm the kitchin": "warm the kitchen"},
                       {"waarm the kitchen": "warm the kitchen"})

    def test_an_intent(self):
        self.check(self.home, "Unlock",
                   {"unlouck the shed": "unlock the shed", "unlock thee shed": "unlock the shed"},
                   {"warm the kitchin": "warm the kitchen"})

    def test_a_list_given_at_run_time(self):
        rows = self.write("rows", "marta lund,7\n")
        for grammar, name in (self.home, "name"), (self.safe, "person"):
            for flag, file in ("--values", rows), ("--words", self.write("names", "marta lund\n")):
                self.check(grammar, name, {"ring martha lund": "ring marta lund"},
                           {"riing marta lund": "ring marta lund"}, flag, f"{name}={file}")

    def test_a_misspelt_name_is_refused(self):
        matrix = self.write("matrix", "[[0, -9]]"), "--tokens", self.write("tokens", "<blank>\na\n")
        for grammar, name in (self.safe, "unlok"), (self.home, "doors"), (self.home, "unlock"):
            for inputs in [self.write("text", "unlock the shed\n")], matrix:
                self.assert_refused(f'"{name}" to protect', "parse", grammar, *inputs,
                                    "--protect", name)

    def test_a_lower_hypothesis_may_not_supply_the_words(self):
        lower = {Heard(kind, "warm the kitten", "warm the kitchen") for kind in RIVALLED}
        elsewhere = {Heard(kind, "worm the kitchen", "warm the kitchen") for kind in RIVALLED}
        for repair in True, False:
            self.assert_acted_on(self.safe, dict.fromkeys(lower, "warm the kitchen"), repair=repair)
            expected = dict.fromkeys(lower) | dict.fromkeys(elsewhere, "warm the kitchen")
            self.assert_acted_on(self.safe, expected, "--protect", "room", repair=repair)

    def test_the_words_must_be_heard_in_their_own_place(self):
        meant = "carry it from the cellar to the kitchen"
        self.assert_acted_on(self.safe, {
            Heard(kind, text, rival): None for kind in ("list", "lattice") for text, rival in (
                ("curry it from the kitchen to the cellar", meant),
                ("carry it from the kitchen to the kitten", meant.replace("cellar", "kitchen")))
        }, "--protect", "room", repair=False)

    def test_it_rejects_with_no_other_flag(self):
        heard = [Heard("list", "warm the kitten", "warm the kitchen"),
                 Heard("text", "warm the cellar")]
        results = self.hear(self.safe, heard, "--protect", "room", repair=False)
        self.assertEqual([each["status"] for each in results], ["rejected", "parsed"])


class Doubts(ExampleTest):
    def assert_first(self, grammar, text, expected, rival="", kinds=KINDS, lead=3):
        """The gravest doubt's reason, what was heard, and its place in the sentence."""
        results = self.hear(grammar, [Heard(kind, text, rival, lead) for kind in kinds])
        found = [tuple(each["doubts"][0][key] for key in ("reason", "heard", "start", "end"))
                 for each in results]
        self.assertEqual(dict(zip(kinds, found)), dict.fromkeys(kinds, expected))

    def test_a_clear_sentence_has_none(self):
        results = self.hear(self.safe, [Heard(kind, "warm the pantry") for kind in KINDS])
        self.assertEqual([reasons(each) for each in results], [[]] * len(KINDS))

    def test_a_broken_rule_names_its_words(self):
        self.assert_first(self.safe, "wait fifteen minutes", ("number", "fifteen", 1, 2))
        self.assert_first(self.safe, "lock the cabinet", ("opposite", "lock", 0, 1))
        self.assert_first(self.safe, "warm the pantry not", ("negation", "not", 3, 3))
        self.assert_first(self.home, "did you unlock the shed", ("not-a-command", "did", 0, 1),
                          kinds=WORDS)
        self.assert_first(self.home, "did you unlock the shed", ("not-a-command", "did you", 0, 0),
                          kinds=["ctc"])

    def test_a_lower_hypothesis_is_doubted_where_it_departs(self):
        self.assert_first(self.safe, "wait fifteen minutes", ("number", "fifteen", 1, 2),
                          "wait fifty minutes", RIVALLED)
        self.assert_first(self.safe, "warm not the pantry", ("negation", "not", 1, 1),
                          "warm the pantry", RIVALLED)

    def test_the_broken_rule_is_not_pinned_on_a_worse_change(self):
        self.assert_first(self.safe, "no carry it from the kitxyzen to the cellar",
                          ("negation", "no", 0, 0))

    def test_a_skipped_negation_is_placed_where_it_stood(self):
        utterances = [Heard(kind, "warm the never pantry") for kind in KINDS]
        results = self.hear(self.safe, utterances, "--hesitations", "never")
        for heard, result in zip(utterances, results):
            self.assertEqual([(each["reason"], each["start"], each["end"])
                              for each in result["doubts"]], [("negation", 2, 2)], heard)

    def test_a_tie_names_the_rival(self):
        texts = "carry it from the pantry to the cellar", "carry it from the kitchen to the cellar"
        for result in self.hear(self.safe, [Heard(kind, *texts, 0) for kind in RIVALLED[:2]]):
            doubt = next(each for each in result["doubts"] if each["reason"] == "ambiguous")
            self.assertEqual(({doubt["text"], doubt["rival"]}, doubt["start"], doubt["end"]),
                             ({"pantry", "kitchen"}, 4, 5))

    def test_twins_of_a_list_are_doubted_alone(self):
        rows = self.write("rows", "marta,7\nmarta,8\n")
        (result,) = self.hear(self.home, [Heard("text", "please ring marta")],
                              "--values", f"name={rows}")
        self.assertEqual([(each["reason"], each["text"]) for each in result["doubts"]],
                         [("ambiguous", "marta")])

    def test_words_that_are_no_opposites_are_not_called_so(self):
        grammar = self.write("other", "#ABNF 1.0; language en; root $r; $r = enter the code;")
        (result,) = self.hear(grammar, [Heard("text", "inter the code")])
        self.assertNotIn("opposite", reasons(result))

    def test_a_prefix_that_is_written_apart_is_no_opposite(self):
        self.assert_acted_on(self.safe, {Heard("list", "un lock the shed", "unlock the shed"):
                                         "unlock the shed"})


class HardCases(ExampleTest):
    """What the generated grammars and their pools of words do not reach."""

    def test_an_opposite_that_is_joined_to_its_neighbour(self):
        self.assert_never(self.home, *(Heard(kind, text) for kind in KINDS for text in (
            "turnoff the heater", "turn offthe heater")))

    def test_a_sign_is_not_dropped_by_a_lower_hypothesis(self):
        texts = "wait minus twenty minutes", "wait twenty minutes"
        self.assert_never(self.safe, *(Heard(kind, *texts) for kind in KINDS))

    def test_garbage_does_not_take_the_rest_of_a_number(self):
        grammar = self.write("other", "#ABNF 1.0; language en; root $r;"
                                      "$r = pay (twenty {20} | one hundred {100}) $GARBAGE;")
        self.assert_never(grammar, *(Heard(kind, text) for kind in KINDS for text in (
            "pay one hundred and five", "pay twenty and a half", "pay twenty point five")))

    def test_a_number_whose_last_word_is_also_an_article_is_not_cut(self):
        grammar = self.write("other", "#ABNF 1.0; language fr; root $r; $r = monte de vingt {20};")
        self.assert_never(grammar, *(Heard(kind, "monte de vingt et un", "monte de vingt")
                                     for kind in KINDS))

    def test_a_negation_that_most_of_a_list_has_counts_though_its_first_text_lacks_it(self):
        texts = "warm the pantry", "don't warm the pantry", "Don't warm the pantry."
        line = json.dumps([{"text": text, "score": -1 - i / 99} for i, text in enumerate(texts)])
        (result,) = self.results(self.safe, "-", stdin=line)
        self.assertEqual((result["reliability"], reasons(result)), (0, ["negation"]))

    def test_a_repair_with_more_words_than_were_heard_has_a_forest(self):
        grammar = self.write("other.cfg", "S -> 'a' 'b' 'c' 'd' 'e'")
        (result,) = self.results(grammar, "-", "--repair", "--forest", stdin="A.\n")
        self.assertEqual(result["words"], list("abcde"))
        spans = [(node["start"], node["end"]) for node in result["forest"]["nodes"]]
        self.assertEqual(spans[0], (0, 5))
        self.assertEqual([(start, end) for start, end in spans if not 0 <= start < end <= 5], [])

    def test_numbers_do_not_change_places(self):
        grammar = self.write("other", "#ABNF 1.0; language en; root $r;"
                                      "$r = move two boxes to shelf nine {2 9};")
        self.assert_never(grammar, *(Heard(kind, "move nine boxes to shelf two",
                                           "move two boxes to shelf nine") for kind in KINDS))

    def test_a_negation_does_not_move(self):
        grammar = self.write("other", "#ABNF 1.0; language en; root $r; $r = tea no sugar {TEA};")
        self.assert_never(grammar, *(Heard(kind, "no tea sugar", "tea no sugar") for kind in KINDS))

    def test_a_wildcard_that_fills_no_slot_is_garbage(self):
        self.assert_acted_on(self.home, {
            **{Heard(kind, "play no music"): None for kind in KINDS},
            **{Heard(kind, "play loud music"): "play loud music" for kind in KINDS}})

    def test_a_cover_does_not_skip_a_negation(self):
        heard = [Heard("text", "never warm the pantry"), Heard("text", "well warm the pantry")]
        results = self.hear(self.safe, heard, "--fallback", repair=False)
        self.assertEqual([each["reliability"] > 0 for each in results], [False, True])

    def test_questions_and_statements_with_the_verb_in_another_form(self):
        self.assert_never(self.home, *(Heard(kind, text) for kind in KINDS for text in (
            "did you unlock the shed", "so did you unlock the shed", "have you unlocked the shed",
            "do you unlock the shed", "i unlocked the shed", "you unlocked the shed")))

    def test_a_word_that_was_not_heard_could_be_a_longer_one(self):
        grammar = self.write("other", "#ABNF 1.0; language en; root $r;"
                                      "$r = coffee (with {YES} | without {NO}) sugar;")
        (result,) = self.hear(grammar, [Heard("text", "coffee sugar")])
        self.assertLessEqual(result["reliability"], .5)


class NegationsElsewhere(ExampleTest):
    """Languages that the pools lack: other scripts, no spaces, and negations within a word."""

    # A command, the same negated, and the same with a harmless addition. All are model-written.
    CASES = {
        "zh": ("打开厨房的灯", "不要打开厨房的灯", "请打开厨房的灯"),
        "yue": ("打開廚房盞燈", "唔好打開廚房盞燈", "請打開廚房盞燈"),
        "ja": ("台所の電気をつけて", "台所の電気をつけないで", "台所の電気をつけてね"),
        "th": ("เปิดไฟห้องครัว", "อย่าเปิดไฟห้องครัว", "เปิดไฟห้องครัว!"),
        "ko": ("주방 전등 켜", "주방 전등 켜지마", "주방 전등 좀 켜"),
        "fa": ("چراغ را روشن کن", "چراغ را روشن نکن", "خب چراغ را روشن کن"),
        "ar": ("شغل ضوء المطبخ", "لا تشغل ضوء المطبخ", "طيب شغل ضوء المطبخ"),
        "he": ("תדליק את האור", "אל תדליק את האור", "טוב תדליק את האור"),
        "hi": ("रसोई की बत्ती जलाओ", "रसोई की बत्ती मत जलाओ", "रसोई की बत्ती ज़रा जलाओ"),
        "el": ("άναψε το φως", "Μην ανάψεις το φως", "Έλα άναψε το φως"),
        "vi": ("bật đèn nhà bếp", "Đừng bật đèn nhà bếp", "Hãy bật đèn nhà bếp"),
        "fi": ("sytytä keittiön valo", "Älä sytytä keittiön valoa", "No sytytä keittiön valo"),
        "pl": ("włącz światło w kuchni", "Nie włączaj światła w kuchni",
               "No włącz światło w kuchni"),
        "pt-BR": ("ligue a luz da sala", "Não ligue a luz da sala", "Bom ligue a luz da sala"),
        "fr": ("allume la lampe", "N’allume la lampe", "Bon allume la lampe"),
        "tr": ("lambayı açın", "lambayı açmayın", "peki lambayı açın")}

    def test_none_is_dropped_or_bypassed(self):
        for language, (command, negated, padded) in self.CASES.items():
            with self.subTest(language):
                grammar = self.write_new(f"#ABNF 1.0 UTF-8; language {language}; root $r;"
                                         f"$r = {command};")
                results = self.hear(grammar, [Heard(kind, text, command) for kind in WRITTEN
                                              for text in (negated, padded)], *ANY_CHANCE)
                self.assertEqual([(each["reliability"] > 0, "negation" in reasons(each))
                                  for each in results], [(False, True), (True, False)] * 2)


class Hesitations(ExampleTest):
    FLAGS = "--hesitations", "um,hey robin,you know"

    def test_a_phrase_is_skipped_whole_at_no_loss_of_reliability(self):
        for sentence in "warm the pantry", "warm the pantrry":
            texts = sentence, f"hey robin {sentence}", sentence.replace("the", "you know the um")
            for kind in KINDS:
                plain, *others = self.hear(self.safe, [Heard(kind, text) for text in texts],
                                           *self.FLAGS)
                for result in others:
                    self.assertEqual((result["words"], result["status"], result.get("repairs")),
                                     (["warm", "the", "pantry"], plain["status"],
                                      plain.get("repairs")), kind)
                    self.assertAlmostEqual(result["reliability"], plain["reliability"], delta=.05)

    def test_a_part_of_a_phrase_is_a_change(self):
        for kind in KINDS:
            part, whole = self.hear(self.safe, [Heard(kind, f"{each} warm the pantry")
                                                for each in ("robin", "hey robin")], *self.FLAGS)
            self.assertLess(part["reliability"], whole["reliability"], kind)

    def test_no_word_that_a_rule_guards_passes_as_one(self):
        self.assert_acted_on(self.safe, {Heard(kind, text): None for kind in KINDS for text in (
            "you no warm the pantry", "hey not robin warm the pantry", "wait twenty one minutes",
            "hey robin don't warm the pantry")}, *self.FLAGS)


class Whisper(ExampleTest):
    def test_repeats_and_stock_phrases_are_passed_over(self):
        self.assert_acted_on(self.safe, {Heard(kind, text): "warm the pantry" for kind in WRITTEN
                                         for text in ("Warm the pantry. Warm the pantry.",
                                                      "Warm the pantry. Warm the pantry. Warm the",
                                                      "Warm the pantry. Thank you.",
                                                      "Thanks for watching! Warm the pantry.")})

    def test_they_cost_no_reliability(self):
        texts = ["Warm the pantry." + more for more in ("", " Warm the pantry.", " Thank you.")]
        plain, *others = self.hear(self.safe, [Heard("text", text) for text in texts])
        self.assertEqual([each["reliability"] for each in others], [plain["reliability"]] * 2)

    def test_a_repeat_that_differs_is_none(self):
        self.assert_never(self.safe, *(Heard("text", text) for text in (
            "Wait 20 minutes. Wait 50 minutes.", "Wait 20 minutes. Wait 2.0 minutes.",
            "Warm the pantry. Don't warm the pantry.", "Warm the pantry. No. Thank you.",
            "Warm the pantry. No, thank you.")))

    def test_a_stock_phrase_alone_is_no_speech(self):
        texts = "Thank you.", "Thank you. Thank you.", "you", "Subtitles by the community."
        for result in self.hear(self.safe, [Heard("text", text) for text in texts]):
            self.assertEqual((result["reliability"], reasons(result)[0]), (0, "no-speech"))

    def test_no_speech_prob_lowers_the_reliability(self):
        for text, flags in ("Warm the pantry.", []), ("Warm the pantrry.", ["--repair"]):
            lines = [json.dumps({"text": text, "no_speech_prob": each}) for each in (.01, .3, .99)]
            sure, unsure, silent = self.results(self.safe, "-", *flags, stdin="\n".join(lines))
            self.assertTrue(sure["reliability"] > unsure["reliability"] > silent["reliability"])
            self.assertNotIn("no-speech", reasons(sure))
            self.assertIn("no-speech", reasons(silent))
