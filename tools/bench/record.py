"""Records what real recognisers make of flite's speech, to fit the model of reliability on.

The sentences are those of DATA/home/en.tests.jsonl.gz that DATA/home/en.whisper.jsonl lacks.
OUT/whisper.jsonl has Whisper's JSON for some of them, and then for noise alone. OUT/letters.jsonl
lists others, whose log posteriors from a letter CTC model are in OUT/letters/ID.npy.

Run it with the Python that "Speech models" in CONTRIBUTING.md sets up, after converting Whisper:

    python -m ctranslate2.converters.transformers --model openai/whisper-tiny \\
        --output_dir WHISPER --copy_files tokenizer.json
"""

import argparse
import gzip
import json
import random
import re
import subprocess
import tempfile
import wave
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import numpy
import torch
from faster_whisper import WhisperModel
from transformers import AutoModelForCTC, AutoProcessor

SEED = 1
WHISPER_SENTENCES = 300
NOISE_CLIPS = 40
LETTER_SENTENCES = 160
LETTER_MODEL = "facebook/wav2vec2-base-960h"

RATE = 16000
VOICES = ("slt", "rms", "awb", "kal16")  # Those of flite's voices that speak at this rate.
SPEECH_LEVEL = 0.05  # The root mean square, where full scale is 1.
# How many decibels the noise lies below SPEECH_LEVEL. At 100 it rounds to digital silence.
SIGNAL_TO_NOISE = (100, 50, 40, 35, 30, 25, 20, 10)
# The noise's power falls as the frequency to this exponent.
COLOURS = {"white": 0, "pink": 1}

# One line of a JSONL file.
Record = dict[str, Any]
Samples = Any


def unused_tests(home: Path) -> list[Record]:
    """The tests with no odd symbol that are not yet recorded, shuffled. An id is a line's index."""
    with open(home / "en.whisper.jsonl", encoding="utf-8") as lines:
        used = {json.loads(line)["text"] for line in lines}
    with gzip.open(home / "en.tests.jsonl.gz") as packed:
        tests = [{"id": f"t{index:04}", **json.loads(line)} for index, line in enumerate(packed)]
    unused = [test for test in tests
              if test["text"] not in used and re.fullmatch(r"[A-Za-z0-9 ',.?%]+", test["text"])]
    random.Random(SEED).shuffle(unused)
    return unused


def at_speech_level(samples: Samples) -> Samples:
    return samples * SPEECH_LEVEL / samples.std()


def speak(text: str, voice: str) -> Samples:
    with tempfile.NamedTemporaryFile(suffix=".wav") as file:
        subprocess.run(["flite", "-voice", voice, "-t", text, "-o", file.name], check=True)
        with wave.open(file.name) as audio:
            samples = numpy.frombuffer(audio.readframes(audio.getnframes()), "<i2")
    return numpy.pad(at_speech_level(samples), RATE // 5)


def noise(length: int, colour: str, seed: int) -> Samples:
    spectrum = numpy.fft.rfft(numpy.random.default_rng(seed).standard_normal(length))
    # The floor keeps inaudible rumble from taking most of the power.
    hertz = numpy.fft.rfftfreq(length, 1 / RATE).clip(min=50)
    return at_speech_level(numpy.fft.irfft(spectrum / hertz ** (COLOURS[colour] / 2), length))


def perform(test: Record) -> tuple[Samples, Record]:
    """The test's audio, and how it was made. A test with no text gives noise alone."""
    chance = random.Random(f"{SEED} {test['id']}")
    voice = chance.choice(VOICES) if test["text"] else None
    colour, decibels = chance.choice(list(COLOURS)), chance.choice(SIGNAL_TO_NOISE)
    clean = speak(test["text"], voice) if voice else numpy.zeros(chance.randint(RATE, 5 * RATE))
    mixed = clean + noise(len(clean), colour, chance.getrandbits(32)) * 10 ** (-decibels / 20)
    samples = (mixed * 32768).round().astype(numpy.float32) / 32768
    return samples, {"voice": voice, "noise": colour, "snr": decibels}


def openai_layout(segments: list[Any]) -> Record:
    """faster-whisper's segments as openai-whisper writes them."""
    def fields(item: Any, names: str) -> Record:
        return {name: getattr(item, name) for name in names.split()}

    return {
        "text": "".join(segment.text for segment in segments),
        "language": "en",
        "segments": [
            {**fields(segment, "start end text avg_logprob no_speech_prob"),
             "words": [fields(word, "word start end probability") for word in segment.words]}
            for segment in segments],
    }


def hear_words(tests: list[Record], whisper: Path) -> Iterator[Record]:
    model = WhisperModel(str(whisper), device="cpu", compute_type="int8", cpu_threads=1)
    for test in tests:
        samples, audio = perform(test)
        segments, _ = model.transcribe(samples, language="en", beam_size=1, temperature=0,
                                       word_timestamps=True, no_speech_threshold=None)
        yield {**test, "audio": audio, "result": openai_layout(list(segments))}


def hear_letters(tests: list[Record], folder: Path) -> Iterator[Record]:
    """Writes tokens.txt to the folder, and each test's matrix before it yields the test."""
    torch.set_num_threads(1)
    processor = AutoProcessor.from_pretrained(LETTER_MODEL)
    model = AutoModelForCTC.from_pretrained(LETTER_MODEL)
    tokens = processor.tokenizer.convert_ids_to_tokens(range(model.config.vocab_size))
    (folder / "tokens.txt").write_text("".join(f"{token}\n" for token in tokens))
    for test in tests:
        samples, audio = perform(test)
        with torch.inference_mode():
            inputs = processor(audio=samples, sampling_rate=RATE, return_tensors="pt")
            frames = model(**inputs).logits[0].log_softmax(-1)
        numpy.save(folder / f"{test['id']}.npy", frames.half().numpy())
        yield {**test, "audio": audio}


def write_lines(path: Path, records: Iterable[Record]) -> None:
    with open(path, "w", encoding="utf-8") as file:
        for record in records:
            print(json.dumps(record), file=file, flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path, metavar="DATA")
    parser.add_argument("out", type=Path, metavar="OUT")
    parser.add_argument("--whisper", type=Path, required=True, help="the converted model's folder")
    arguments = parser.parse_args()

    try:
        tests = unused_tests(arguments.data / "home")
    except FileNotFoundError as error:
        parser.error(f'{error.filename} is missing; see "Outside data" in CONTRIBUTING.md')
    if not (arguments.whisper / "model.bin").is_file():
        parser.error(f"{arguments.whisper} has no model.bin; --help says how to convert Whisper")
    for_whisper, rest = tests[:WHISPER_SENTENCES], tests[WHISPER_SENTENCES:]
    for_letters = [test for test in rest if not re.search(r"\d", test["text"])][:LETTER_SENTENCES]
    if len(for_letters) < LETTER_SENTENCES:
        parser.error(f"{arguments.data} has too few unused sentences: it needs {WHISPER_SENTENCES}"
                     f", and {LETTER_SENTENCES} more without digits")
    unspoken: list[Record] = [
        {"id": f"n{index:02}", "text": "", "area": None, "intent": None, "slots": {}}
        for index in range(NOISE_CLIPS)]

    out = arguments.out
    (out / "letters").mkdir(parents=True, exist_ok=True)
    write_lines(out / "whisper.jsonl", hear_words(for_whisper + unspoken, arguments.whisper))
    write_lines(out / "letters.jsonl", hear_letters(for_letters, out / "letters"))


if __name__ == "__main__":
    main()
