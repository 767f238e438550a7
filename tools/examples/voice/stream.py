"""Streams a CTC model's frames through a grammar: stream.py WAV

The model is the phoneme model of the `hama` package. For your own, change `posteriors`; if its
tokens are letters or word pieces, it needs no lexicon.
"""

import sys
from pathlib import Path
from typing import Any

import espalier
import hama.asr
import numpy

HERE = Path(__file__).parent


def posteriors(recording: str) -> tuple[Any, list[str]]:
    """Log probabilities, a row for each 20 ms, and the names of their columns."""
    model = hama.asr.ASRModel()
    samples, rate = hama.asr.read_wav_mono(recording)
    if rate != model.model_sample_rate:
        sys.exit(f"{recording}: resample it from {rate} Hz to {model.model_sample_rate} Hz")
    feeds = {"waveform": samples[None], "waveform_lengths": numpy.array([len(samples)])}
    frames, lengths = model.session.run(["log_probs", "out_lengths"], feeds)
    return frames[0, :lengths[0]], model.decoder_tokens


def main(recording: str) -> None:
    frames, names = posteriors(recording)
    stream = espalier.CtcStream(espalier.compile_file(HERE / "home.gram"), espalier.Tokens(names),
                                lexicon=espalier.Lexicon.load(HERE / "home.dict"),
                                blank_penalty=2, meaning=True, min_reliability=0.5)
    for start in range(0, len(frames), 25):
        stream.push(frames[start:start + 25])
        progress = stream.progress()
        print(f"{progress.point * 0.02:.1f} s:", *progress.prefix)
    result = stream.finish()
    print(result.status, result.meaning)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
