"""What the package raises and warns of."""

from collections.abc import Sequence


class Error(Exception):
    """Bad input. `kind` is "io", "malformed", "unsupported", "too-large" or "usage".

    Lines and columns count from 1, and are 0 when unknown. `options` are those that may mend it,
    such as "encoding" or "format=text".
    """

    def __init__(self, message: str, kind: str = "usage", file: str = "", line: int = 0,
                 column: int = 0, options: Sequence[str] = ()) -> None:
        super().__init__(message)
        self.kind = kind
        self.file = file
        self.line = line
        self.column = column
        self.options = list(options)


class GrammarWarning(UserWarning):
    """Something in a grammar that is allowed, and probably not meant."""
