"""Phrases known only at run time, such as contacts or the names of devices."""

from __future__ import annotations

import json
from collections.abc import Iterable, Mapping
from typing import Any

from . import _native
from ._arguments import strings
from ._compiler import Path


class WordList:
    """Indexed once, however many parsers and threads use it.

    With a mapping, each phrase stands for its value: a text, or anything that JSON can hold.
    `context` gives some of the phrases what a grammar of intents may require, such as a "domain".
    """

    def __init__(self, phrases: Iterable[str] | Mapping[str, Any],
                 context: Mapping[str, Mapping[str, str]] | None = None) -> None:
        if isinstance(phrases, str):
            raise TypeError("a word list takes a list of phrases, and not one string")
        if not isinstance(phrases, Mapping) and context is None:
            self._list = _native.WordList(strings("a word list", phrases))
            return
        values = phrases if isinstance(phrases, Mapping) else {each: each for each in phrases}
        self._list = _native.WordList.with_values([
            (phrase, value if isinstance(value, str) else json.dumps(value, allow_nan=False),
             not isinstance(value, str), dict((context or {}).get(phrase, {})))
            for phrase, value in values.items()])

    @staticmethod
    def load(path: Path, *, encoding: str = "") -> WordList:
        """A phrase a line."""
        return _wrapped(_native.WordList.load(path, encoding))

    @staticmethod
    def load_values(path: Path, *, encoding: str = "", name: str = "") -> WordList:
        """Phrases with values, in CSV, TSV or JSON. `name` chooses among a file's lists."""
        return _wrapped(_native.WordList.load_values(path, encoding, name))

    def __len__(self) -> int:
        return len(self._list)


def _wrapped(native: _native.WordList) -> WordList:
    words = WordList.__new__(WordList)
    words._list = native
    return words
