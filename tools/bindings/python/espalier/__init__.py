"""Finds the best sentence that a grammar accepts in what a speech recogniser heard.

    parser = espalier.Parser(espalier.compile_file("commands.gram"), repair=True, meaning=True)
    result = parser.parse("Turn on the kitchen lice.")
    print(result.status, result.meaning)
"""

from . import _native
from ._compiler import compile_file, compile_string, load_or_compile
from ._errors import Error, GrammarWarning
from ._native import (Canceller, Doubt, Failure, LanguageModel, Lattice, LatticeBuilder,
                      LatticeReader, Lexicon, Progress, Repair, Result, Sentence, Span, Table,
                      Tokens, Word)
from ._options import Options
from ._parsers import (CtcStream, ExportedGrammar, IncrementalParser, Parser, export_grammar,
                       intent, meaning)
from ._tree import Tree
from ._word_list import WordList

__version__ = _native.version
__all__ = [
    "Canceller", "CtcStream", "Doubt", "Error", "ExportedGrammar", "Failure", "GrammarWarning",
    "IncrementalParser", "LanguageModel", "Lattice", "LatticeBuilder", "LatticeReader", "Lexicon",
    "Options", "Parser", "Progress", "Repair", "Result", "Sentence", "Span", "Table", "Tokens",
    "Tree", "Word", "WordList", "compile_file", "compile_string", "export_grammar", "intent",
    "load_or_compile", "meaning",
]
