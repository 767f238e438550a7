import gzip
import math
import random
import re

from harness import ProgramTest, outside_path

MODEL = "\\data\\\nngram 1=3\n\\1-grams:\n-1 </s>\n-2 {}\n-3 {}\n\\end\\\n"


def read_arpa(path):
    """The probability and back-off weight of each n-gram."""
    raw = path.read_bytes()
    lines = (gzip.decompress(raw) if path.suffix == ".gz" else raw).decode().splitlines()
    ngrams, order = {}, 0
    for line in lines[lines.index("\\data\\"):]:
        if heading := re.fullmatch(r"\\(\d)-grams:\s*", line):
            order = int(heading[1])
        elif order and len(fields := line.split()) > order:
            ngrams[tuple(fields[1:order + 1])] = float(fields[0]), float((*fields, 0)[order + 1])
    return ngrams


def log10_of(ngrams, order, words):
    def score(history, word):
        if (*history, word) in ngrams:
            return ngrams[(*history, word)][0]
        return ngrams.get(history, (0, 0))[1] + score(history[1:], word)

    marked = ("<s>", *words, "</s>")
    return sum(score(marked[max(i - order + 1, 0):i], marked[i]) for i in range(1, len(marked)))


class Models(ProgramTest):
    def log10_scores(self, model, sentences, *flags):
        results = self.objects("lattice", "-", "--format", "text", "--lm", model, *flags,
                               stdin="".join(sentence + "\n" for sentence in sentences))
        return [round(result["score"] / math.log(10), 4) for result in results]

    def test_only_spaces_and_tabs_part_a_line(self):
        model = "\\data\\\nngram 1=3\n\f\n\\1-grams:\n-1\t</s>\n-1\tgo\n-5\tgo\v\n\\end\\\n"
        (best,) = self.objects("lattice", "-", "--lm", self.write("m", model), stdin="go\n")
        self.assertAlmostEqual(best["score"], -4.605, places=2)

    def test_case_matters_only_where_the_model_tells_words_apart(self):
        self.assertEqual(self.log10_scores(self.write("m", MODEL.format("ÉTÉ", "b")), ["été", "B"]),
                         [-3, -4])
        self.assertEqual(self.log10_scores(self.write("m", MODEL.format("us", "US")), ["US", "us"]),
                         [-4, -3])

    def test_the_message_about_an_encoding_names_the_flag_for_models(self):
        model = self.write("m", MODEL.format("свет", "b").encode("cp1251"))
        self.assert_refused("(--lm-encoding)", "lattice", "-", "--lm", model)
        self.assertEqual(self.log10_scores(model, ["свет"], "--lm-encoding", "cp1251"), [-3])

    def test_the_models_of_every_toolkit_follow_the_back_off_formula(self):
        rng = random.Random(1)
        paths = [*outside_path("formats/arpa").iterdir(), outside_path("corpus/atis/trigram.arpa")]
        for path in paths:
            ngrams = read_arpa(path)
            ngrams.setdefault(("</s>",), (0, 0))
            order = max(map(len, ngrams))
            pieces = [[word for word in ngram if not re.match(r"[<\[+!]|SIL$", word)]
                      for ngram in ngrams]
            sentences = [sum(rng.choices(pieces, k=rng.randrange(4)), []) for _ in range(300)]
            scores = self.log10_scores(path, map(" ".join, sentences))
            self.assertEqual(len(scores), len(sentences))
            for words, score in zip(sentences, scores):
                self.assertAlmostEqual(score, log10_of(ngrams, order, words), 3, (path, words))
