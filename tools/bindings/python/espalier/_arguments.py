"""Takes what a caller plainly means, and refuses the rest in the package's own words."""

import json
from collections.abc import Iterable, Mapping
from os import PathLike
from typing import Any, TypeVar

from ._errors import Error
from ._native import Lattice, LatticeReader

T = TypeVar("T")


def refusal(name: str, wanted: str, given: object) -> TypeError:
    return TypeError(f"{name} takes {wanted}, and not {type(given).__name__} {given!r:.60}")


def checked(name: str, given: object, kind: type[T], wanted: str = "") -> T:
    if not isinstance(given, kind):
        raise refusal(name, wanted or f"an espalier.{kind.__name__}", given)
    return given


def strings(name: str, given: object, wanted: str = "a list of strings") -> list[str]:
    if isinstance(given, (str, bytes, Mapping)) or not isinstance(given, Iterable):
        raise refusal(name, wanted, given)
    return [checked(name, each, str, wanted) for each in given]


def names(name: str, given: object) -> list[str]:
    """One string is parted at its commas."""
    if isinstance(given, str):
        return [each.strip() for each in given.split(",") if each.strip()]
    return strings(name, given)


def loaded(name: str, given: object, kind: Any) -> Any:
    """An object of the kind, which a path is loaded into; or None."""
    if isinstance(given, (str, PathLike)):
        return kind.load(given)
    return given if given is None else checked(name, given, kind, f"a {kind.__name__} or a path")


def token_names(given: object) -> list[str]:
    """In the order of their columns, from a list or from a mapping between names and columns."""
    wanted = "a list of names or a mapping of names to columns (Tokens.load reads a file)"
    if not isinstance(given, Mapping):
        return strings("Tokens", given, wanted)
    by_column = {value: key for key, value in given.items() if isinstance(value, int)} or given
    # The blank's column is often passed over.
    columns = range(len(given) + (len(given) in by_column))
    if len(by_column) != len(given) or not all(column in columns for column in by_column):
        raise Error("each token needs a column of its own, counting from 0")
    return strings("Tokens", [by_column.get(column, "") for column in columns], wanted)


def lattice_of(heard: object) -> Lattice:
    if isinstance(heard, Lattice):
        return heard
    if isinstance(heard, Mapping):
        return _lattice_of_result(heard)
    wanted = "a text, a list of words, a recogniser's result as a dict, or a Lattice"
    return Lattice.from_sentence(heard if isinstance(heard, str)
                                 else " ".join(strings("parse", heard, wanted)))


def _lattice_of_result(result: Mapping[str, Any]) -> Lattice:
    # NumPy's numbers and arrays have `tolist`. Other objects can be in no field that is read.
    text = json.dumps(dict(result), default=lambda each: getattr(each, "tolist", lambda: None)())
    lattices = list(LatticeReader("<result>", format="json", data=text))
    if len(lattices) != 1:
        raise Error(f"the result holds {len(lattices)} final utterances, and parse takes one; "
                    "iterate over LatticeReader(name, data=json.dumps(result))")
    return lattices[0]
