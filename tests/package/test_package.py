"""The installed files, used as a user would. The manual's snippets build the other examples."""

import gzip
import re
import shutil
import tempfile
import unittest
from pathlib import Path

from installed import BUILD, ROOT, Failure, install, run


class PackageTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.prefix = Path(scratch.name) / "a prefix"
        cls.environment = install(BUILD, cls.prefix)

    def setUp(self):
        scratch = tempfile.TemporaryDirectory(prefix="a user ")
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def call(self, *command):
        return run(command, self.folder, self.environment)

    def project(self, body):
        shutil.copytree(ROOT / "tools/examples/cmake-app", self.folder, dirs_exist_ok=True)
        (self.folder / "CMakeLists.txt").write_text(
            "cmake_minimum_required(VERSION 3.22)\nproject(User LANGUAGES CXX)\n"
            "find_package(Espalier REQUIRED)\n" + body)

    def commands(self):
        listed = self.call("espalier", "--help").split("Commands:\n")[1].split("\n\n")[0]
        return re.findall(r"^  (\w+)", listed, re.MULTILINE)

    def test_no_installed_text_names_the_checkout(self):
        for file in [*self.prefix.rglob("*.cmake"), *self.prefix.rglob("*.pc")]:
            self.assertNotIn(f"{ROOT}/", file.read_text(), file)

    def test_headers_need_only_each_other_and_the_standard_library(self):
        headers = list((self.prefix / "include/espalier").iterdir())
        self.assertGreater(len(headers), 10)
        for header in headers:
            for name in re.findall(r'#include [<"](.*/.*)[>"]', header.read_text()):
                self.assertIn(self.prefix / "include" / name, headers, header)

    def test_a_table_is_rebuilt_when_an_import_changes_and_only_then(self):
        self.project("espalier_add_grammar(commands commands.gram OUTPUT tables/c.table\n"
                     "  START command STRICT IMPORT_PATHS parts)\n")
        (self.folder / "parts").mkdir()
        numbers = (self.folder / "numbers.gram").rename(self.folder / "parts/numbers.gram")
        (self.folder / "said.txt").write_text("set the office to ten\n")
        original = numbers.read_text()
        for generator in ("Ninja", "Unix Makefiles"):
            with self.subTest(generator):
                parse = ("espalier", "parse", f"{generator}/tables/c.table", "said.txt")
                numbers.write_text(original)
                self.call("cmake", "-S", ".", "-B", generator, "-G", generator)
                self.assertIn("Compiling the grammar", self.call("cmake", "--build", generator))
                self.assertIn("1: no-parse", self.call(*parse))
                self.assertNotIn("Compiling the grammar", self.call("cmake", "--build", generator))
                numbers.write_text(original.replace("sixteen", "ten"))
                self.call("cmake", "--build", generator)
                self.assertIn("1: parsed", self.call(*parse))

    def test_a_cross_build_needs_a_host_compiler_and_a_bad_grammar_fails_it(self):
        self.project("espalier_add_grammar(commands commands.gram)\n")
        configure = ("cmake", "-S", ".", "-B", "build", "-GNinja", "-DCMAKE_SYSTEM_NAME=Linux",
                     f"-DEspalier_DIR={next(self.prefix.rglob('EspalierConfig.cmake')).parent}")
        with self.assertRaisesRegex(Failure, "ESPALIER_HOST_COMPILER=PATH"):
            self.call(*configure)
        host = self.folder / "host"
        host.write_text('#!/bin/sh\necho on the host\nexec espalier "$@"\n')
        host.chmod(0o755)
        self.call(*configure, f"-DESPALIER_HOST_COMPILER={host}")
        self.assertIn("on the host", self.call("cmake", "--build", "build"))
        (self.folder / "numbers.gram").write_text("#JSGF V1.0;\ngrammar numbers;\n<a> = (b;\n")
        with self.assertRaisesRegex(Failure, r"numbers\.gram:3:\d+: "):
            self.call("cmake", "--build", "build")

    def test_a_c_program_links_the_one_component(self):
        (self.folder / "CMakeLists.txt").write_text(
            "cmake_minimum_required(VERSION 3.22)\nproject(User LANGUAGES C CXX)\n"
            "find_package(Espalier 0.1 REQUIRED COMPONENTS c)\n"
            "add_executable(user main.c)\ntarget_link_libraries(user PRIVATE Espalier::c)\n")
        (self.folder / "main.c").write_text(
            "#include <espalier/compiler.h>\n#include <stdio.h>\n"
            "int main(void) { espalier_table* table; puts(espalier_version());\n"
            "  return espalier_compile_string(\"S -> 'a'\", NULL, &table) != NULL; }\n")
        self.call("cmake", "-S", ".", "-B", "build", "-GNinja")
        self.call("cmake", "--build", "build")
        self.assertEqual("espalier " + self.call("build/user"), self.call("espalier", "--version"))
        needed = re.findall(r"\[(libespalier.*)\]", self.call("readelf", "-d", "build/user"))
        is_shared = any(self.prefix.rglob("libespalier_c.so"))
        self.assertEqual(needed, ["libespalier_c.so.1"] if is_shared else [])

    def build_device(self, *options):
        shutil.copytree(ROOT / "tools/examples/device", self.folder, dirs_exist_ok=True)
        self.call("cmake", "-S", ".", "-B", "build", "-GNinja",
                  "-DCMAKE_DISABLE_FIND_PACKAGE_ZLIB=ON", *options)
        self.call("cmake", "--build", "build")

    def test_the_device_example_is_small_and_follows_its_grammar(self):
        self.build_device()
        self.assertIn("parsed: turn off the kitchen lights", self.call("build/device"))
        self.assertNotRegex(self.call("readelf", "-d", "build/device"), "libz|icu|fmt|espalier")
        if "CMAKE_BUILD_TYPE:STRING=Release" in (BUILD / "CMakeCache.txt").read_text():
            self.assertLess(int(self.call("size", "build/device").split()[6]), 800_000)
        grammar = self.folder / "lights.gram"
        grammar.write_text(grammar.read_text().replace("kitchen", "kitten"))
        self.call("cmake", "--build", "build")
        self.assertIn("room = kitten", self.call("build/device"))

    def test_the_device_example_links_statically_with_a_large_table(self):
        shutil.copytree(ROOT / "tools/examples/device", self.folder, dirs_exist_ok=True)
        self.call("cmake", "-S", ".", "-B", "build", "-GNinja")  # as if it had been dynamic before
        self.build_device("-DCMAKE_EXE_LINKER_FLAGS=-static",
                          f"-DGRAMMAR={ROOT}/grammars/travel.cfg")
        self.assertIn("no dynamic section", self.call("readelf", "-d", "build/device"))
        self.assertGreater((self.folder / "build/commands.table").stat().st_size, 200_000)
        self.assertLess(next(self.folder.rglob("commands.cpp")).stat().st_size, 2000)
        self.call("espalier", "lattice", ROOT / "grammars/demo/tampa.slf.gz", "--to", "fst",
                  "-o", "tampa.txt")
        self.assertRegex(self.call("build/device", "tampa.txt"), "^parsed: .* tampa")

    def test_the_core_needs_nothing_of_the_layers_above_it(self):
        symbols = self.call("nm", "-C", next(self.prefix.rglob("libespalier_core.a")))
        needed, defined = (set(re.findall(rf" [{kinds}] (espalier::.*)", symbols))
                           for kinds in ("U", "A-TV-Zu"))
        self.assertGreater(len(needed), 50)
        self.assertEqual(needed - defined, set())

    def test_a_linked_program_finds_the_icu_module_or_is_told(self):
        prefix = self.folder / "prefix"
        shutil.copytree(self.prefix, prefix, symlinks=True)
        module = next(prefix.rglob("libespalier_icu.so"), None)
        if not module:
            self.skipTest("built without ICU")
        self.project("espalier_add_grammar(commands heat.gram EMBED)\n"
                     "add_executable(user user.cpp)\ntarget_link_libraries(user commands)\n")
        (self.folder / "heat.gram").write_text(
            "#JSGF V1.0 UTF-8 de;\ngrammar g;\npublic <s> = heizung auf einundzwanzig grad;\n")
        (self.folder / "user.cpp").write_text("""
            #include <espalier/parser.hpp>
            #include <cstdio>
            #include "commands.hpp"
            int main(int, char** argv) {
              const auto result =
                  espalier::Parser(commands()).parse(espalier::Lattice::from_sentence(argv[1]));
              std::printf("%s %d", to_string(result.status).data(), result.exact);
              for (const auto& warning : result.warnings) std::printf(" %s", warning.name.c_str());
            }""")
        self.call("cmake", "-S", ".", "-B", "build", "-GNinja", f"-DCMAKE_PREFIX_PATH={prefix}")
        self.call("cmake", "--build", "build")

        def parse(text, **environment):
            return run(["build/user", text], self.folder, environment)

        self.assertEqual(parse("Heizung auf 21 Grad"), "parsed 1")
        module.rename(self.folder / module.name)
        self.assertEqual(parse("Heizung auf 21 Grad"), "no-parse 0 no-icu")
        self.assertEqual(parse("Heizung aus"), "no-parse 1")
        self.assertEqual(parse("Heizung auf 21 Grad", ESPALIER_MODULE_DIR=self.folder), "parsed 1")

    def test_the_man_page_and_the_completion_have_every_command_and_flag(self):
        page = self.prefix / "share/man/man1/espalier.1.gz"
        roff = gzip.decompress(page.read_bytes())
        (self.folder / "page").write_bytes(roff)
        self.assertEqual(self.call("groff", "-man", "-ww", "-z", "page"), "")
        sections = roff.decode().replace("\\-", "-").split(".SH ESPALIER ")[1:]

        self.assertEqual(self.complete(""), self.commands())
        self.assertIn("parse", self.commands())
        for command, section in zip(self.commands(), sections, strict=True):
            flags = re.findall(r"^  (?:-\w,)?(--[\w-]+)", self.call("espalier", command, "--help"),
                               re.MULTILINE)
            self.assertCountEqual(self.complete(command, "--"), flags)
            for flag in [*flags, "Example"]:
                self.assertIn(flag, section)
        self.assertEqual(self.complete("parse", "--lm-s"), ["--lm-scale"])
        self.assertEqual(self.complete("parse", "comm"), [])

    def complete(self, *words):
        script = ('source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1));'
                  '_espalier "$1" "${@: -1}"; echo "${COMPREPLY[@]}"')
        completion = self.prefix / "share/bash-completion/completions/espalier"
        return self.call("bash", "-c", script, completion, "espalier", *words).split()

    def test_shared_libraries_are_versioned_and_export_only_what_the_headers_declare(self):
        # The modules are no libraries: only the runtime loads them.
        libraries = [file for file in self.prefix.rglob("libespalier_*.so")
                     if file.stem not in ("libespalier_openfst", "libespalier_icu")]
        if not libraries:
            self.skipTest("the build is static")
        declared = set()
        for header in (self.prefix / "include/espalier").iterdir():
            declared.update(re.findall(r"\w+", header.read_text()))
        for library in libraries:
            self.assertRegex(self.call("readelf", "-d", library),
                             rf"SONAME.*\[{library.name}\.\d+(\.\d+)?\]")
            for symbol in self.call("nm", "-DCj", "--defined-only", library).splitlines():
                name = re.sub(r"^(typeinfo|typeinfo name|vtable) for |\[abi:\w+\]|\(.*", "", symbol)
                self.assertRegex(name, r"^espalier(_|::(?!detail))")
                self.assertLessEqual(set(re.findall(r"\w+", name)), declared, symbol)
