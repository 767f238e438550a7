"""From WAV files to actions: listen.py WHISPER_MODEL WAV...

The model is a name that faster-whisper knows, such as small.en, or a folder that holds one.
"""

import sys
from pathlib import Path

import espalier

ACT_ABOVE = 0.8
ASK_ABOVE = 0.3

table = espalier.compile_file(Path(__file__).with_name("home.gram"))
parser = espalier.Parser(table, repair=True, meaning=True, min_reliability=ASK_ABOVE)


def act(action: str, room: str, level: int = 100) -> str:
    return f"{room} light: {0 if action == 'off' else level}%"


def respond(text: str) -> str:
    result = parser.parse(text)
    if result.status not in ("parsed", "repaired"):
        return "Sorry, I can't do that."
    if (result.reliability or 0) < ACT_ABOVE:
        return f"Did you say '{' '.join(result.words)}'?"
    return act(**result.meaning)


def main(model_name: str, *recordings: str) -> None:
    from faster_whisper import WhisperModel

    model = WhisperModel(model_name, compute_type="int8")
    prompt = espalier.export_grammar(table, "prompt").text
    for recording in recordings:
        segments, _ = model.transcribe(recording, language="en", initial_prompt=prompt)
        text = "".join(segment.text for segment in segments).strip()
        print(f"{text} -> {respond(text)}")


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])
