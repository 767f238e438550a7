"""Grammars with a rule or a tag for each of very many names."""

from harness import ProgramTest


class NamesTest(ProgramTest):
    def test_a_tag_and_an_option_for_each_name_keep_the_table_linear(self):
        count = 9000
        names = " | ".join(f"a{i} {{{i}}} b{i} [c{i}]" for i in range(count))
        table = self.compile(f"public <s> = ring <name> [now]; <name> = {names};", "names.gram")
        self.assertLess((self.folder / table).stat().st_size, 14e6)
        texts = [f"ring a{i} b{i} {rest}" for i in range(0, count, 97)
                 for rest in ("", f"c{i} now", f"c{i + 1}")]
        for flags in ((), ("--count",)):
            results = self.objects("parse", table, "-", "--verbatim", *flags,
                                   stdin="\n".join(texts) + "\n")
            self.assertEqual([each["tags"][0]["tag"] if each["tags"] else None for each in results],
                             [tag for i in range(0, count, 97) for tag in (str(i), str(i), None)])
