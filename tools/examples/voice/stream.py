"""Streams a CTC model's frames through a grammar: stream.py CTC_MODEL WAV

The model is a name on Hugging Face, such as facebook/wav2vec2-base-960h, or a folder that holds
one. If its tokens are phones, give the stream a lexicon.
"""

import sys
import wave
from pathlib import Path
from typing import Any

import espalier
import numpy
from transformers import AutoModelForCTC, AutoProcessor

FRAME_SECONDS = 0.02
FRAMES_AT_ONCE = 25


def read_samples(recording: str, rate: int) -> Any:
    with wave.open(recording) as file:
        if (file.getnchannels(), file.getsampwidth(), file.getframerate()) != (1, 2, rate):
            sys.exit(f"{recording}: convert it to one channel of 16 bits at {rate} Hz")
        return numpy.frombuffer(file.readframes(file.getnframes()), "<i2") / 32768


def posteriors(model_name: str, recording: str) -> tuple[Any, espalier.Tokens]:
    """Log probabilities, a row for each frame, and the names of their columns."""
    processor = AutoProcessor.from_pretrained(model_name)
    rate = processor.feature_extractor.sampling_rate
    inputs = processor(audio=read_samples(recording, rate), sampling_rate=rate, return_tensors="pt")
    logits = AutoModelForCTC.from_pretrained(model_name)(**inputs).logits[0]
    return logits.log_softmax(-1).detach().numpy(), espalier.Tokens(processor.tokenizer.get_vocab())


def main(model_name: str, recording: str) -> None:
    frames, tokens = posteriors(model_name, recording)
    table = espalier.compile_file(Path(__file__).with_name("home.gram"))
    stream = espalier.CtcStream(table, tokens, meaning=True, min_reliability=0.7,
                                protect=["unlock"])
    for start in range(0, len(frames), FRAMES_AT_ONCE):
        stream.push(frames[start:start + FRAMES_AT_ONCE])
        progress = stream.progress()
        print(f"{progress.point * FRAME_SECONDS:.1f} s:", *progress.prefix)
    result = stream.finish()
    print(result.status, result.meaning)


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])
