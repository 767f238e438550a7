#!/usr/bin/python3 -B
"""Fits the weights of the judge of reliability, and writes runtime/src/meaning/judge/weights.inc.

A reliability is a share times a product of logistic functions. The program prints their inputs
under --evidence, and these do not depend on the weights, so any build will do. The fit maximises
the likelihood of which answers were right (L-BFGS), under a Gaussian prior. Build again after it.
"""

import argparse
import tempfile
import zlib
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize
from scipy.special import expit, log_expit

from examples import Example, all_sets
from programs import ROOT
from report import replace

Vector = NDArray[np.float64]
Sets = dict[str, list[Example]]

TABLE = ROOT / "runtime/src/meaning/judge/weights.inc"
FOLDS = 5

# How many examples each set counts as: those in the grammar, and those outside it. Several sets
# come from the same recordings, and every recording gives several missing examples. The sets that
# are not listed are held out.
COUNTS = {
    "orders, 5 best": (300, 45), "orders, bare text": (300, 100),
    "orders, 5 best, by letters": (100, 35), "orders, bare text, by letters": (100, 35),
    "orders, CTC": (280, 70),
    "orders, lattices": (150, 20), "orders, lattices, repaired": (150, 20),
    "home, 5 best": (300, 80), "home, bare text": (200, 50),
    "home, bare text, by letters": (100, 35),
    "home, Whisper's JSON": (250, 200), "home, CTC": (160, 80),
    "five languages, 5 best": (250, 45), "five languages, bare text": (250, 100),
    "digits, 5 best": (110, 120), "calls, 10 best": (600, 0), "typed requests": (0, 800),
    "near misses, English": (78, 130), "near misses, German": (28, 64),
    "ATIS, lattices": (140, 0), "CommandTalk, lattices": (100, 0)}

# The mean and the precision of each weight's prior. The data says little of the firm ones: it has
# no clean text that is wrong, no command that was made of silence or heard with great doubt, and
# few lists whose texts are far apart.
USUAL_PRIOR = 0.0, 0.7
PRIORS = {"hearing": (4.6, 1e4), "edit": (3.0, 0.07), "frames": (5.0, 0.07),
          "path": (4.0, 10.0), "path.improbability": (-0.8, 100.0),
          "path.distance": (-0.7, 100.0), "list.contrary_words": (-10.0, 3.0),
          "hearing.no_speech": (-8.0, 7.0), "hearing.great_surprise": (-3.0, 30.0),
          "article": (3.0, 30.0), "edit.statement_verb": (-2.0, 7.0)}


class Model:
    """The examples as arrays: a row of features for each factor, and the example that owns it."""

    def __init__(self, sets: Sets) -> None:
        self.examples = [example for some in sets.values() for example in some]
        evidence = [e.result.get("evidence", [{"share": 0}]) for e in self.examples]
        factors = [(i, row) for i, rows in enumerate(evidence) for row in rows[1:]]
        self.names = sorted({name for _, row in factors for name in row} | PRIORS.keys())
        self.features = np.array([[row.get(name, 0.0) for name in self.names]
                                  for _, row in factors])
        self.owners = np.array([i for i, _ in factors])
        self.shares = np.array([rows[0]["share"] for rows in evidence])
        self.is_right = np.array([example.is_right for example in self.examples])
        self.folds = np.array([zlib.crc32(e.utterance.encode()) % FOLDS for e in self.examples])
        counts: list[float] = []
        for name, some in sets.items():
            sizes = [sum(e.is_missing == side for e in some) for side in (False, True)]
            counts += (COUNTS.get(name, (0, 0))[e.is_missing] / sizes[e.is_missing] for e in some)
        self.counts = np.array(counts)

    def log_chances(self, weights: Vector) -> Vector:
        factors = np.bincount(self.owners, log_expit(self.features @ weights), len(self.shares))
        chances: Vector = np.log(np.maximum(self.shares, 1e-300)) + factors
        return chances

    def fit(self, left_out: int | None = None) -> Vector:
        """An example that broke a rule has a share of 0, and no weight can change that."""
        counts = self.counts * (self.shares > 0) * (self.folds != left_out)
        means, precisions = np.array([PRIORS.get(name, USUAL_PRIOR) for name in self.names]).T

        def loss(weights: Vector) -> tuple[float, Vector]:
            logs = self.log_chances(weights)
            chances = np.minimum(np.exp(logs), 1 - 1e-9)
            likelihood = counts @ np.where(self.is_right, logs, np.log1p(-chances))
            slopes = counts * np.where(self.is_right, -1, chances / (1 - chances))
            gradient = self.features.T @ (slopes[self.owners] * expit(-self.features @ weights))
            away = weights - means
            return precisions @ away**2 / 2 - likelihood, gradient + precisions * away

        weights: Vector = minimize(loss, means, jac=True, method="L-BFGS-B").x
        return weights

    def unseen_reliabilities(self) -> Vector:
        """Each from weights that were fitted without any example of its utterance."""
        chances = np.zeros(len(self.examples))
        for fold in range(FOLDS):
            own = self.folds == fold
            chances[own] = np.exp(self.log_chances(self.fit(fold)))[own]
        return chances


def add_folders(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("data", type=Path, help="laid out as docs/data.md says")
    parser.add_argument("recorded", type=Path, help="what record.py wrote")


def gather(data: Path, recorded: Path) -> Sets:
    def make(name: str) -> list[Example]:
        with tempfile.TemporaryDirectory() as scratch:
            return list(all_sets(data, recorded, Path(scratch))[name]())

    names = list(all_sets(data, recorded, Path()))
    with ThreadPoolExecutor() as pool:
        return dict(zip(names, pool.map(make, names)))


def table_of(model: Model) -> str:
    rows = (f'{{"{name}", {weight:.2f}}},\n' for name, weight in zip(model.names, model.fit()))
    return "// Written by tools/bench/fit.py. features.cpp defines each name.\n" + "".join(rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add_folders(parser)
    parser.add_argument("-o", "--output", type=Path, default=TABLE)
    options = parser.parse_args()
    replace(options.output, table_of(Model(gather(options.data, options.recorded))).encode())
    inside, outside = map(sum, zip(*COUNTS.values()))
    print(f"{options.output}: assumes {outside / (inside + outside):.0%} outside the grammar")


if __name__ == "__main__":
    main()
