"""Made-up output of a CTC model."""

import json
import math

LETTERS = ["<blank>", "|", *"abcdefghijklmnopqrstuvwxyz'"]


def spoken(text):
    """A frame for each letter, a boundary for each space, and a blank between equal letters."""
    frames = []
    for letter in text.replace(" ", "|"):
        frames += ["<blank>", letter] if frames[-1:] == [letter] else [letter]
    return frames


def probabilities(frames, tokens=LETTERS):
    """A frame is the token that it is sure of, or maps a few tokens to their probabilities."""
    rows = [[(frame if isinstance(frame, dict) else {frame: 1}).get(token, 1e-5)
             for token in tokens] for frame in frames]
    return [[value / sum(row) for value in row] for row in rows]


def matrix(frames, tokens=LETTERS, convert=math.log):
    return json.dumps([list(map(convert, row)) for row in probabilities(frames, tokens)])
