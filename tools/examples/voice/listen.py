"""From WAV files to actions: listen.py WHISPER_MODEL WAV...

The model is a name that faster-whisper knows, such as small.en, or a folder that holds one.
"""

import sys
from dataclasses import asdict
from pathlib import Path
from typing import Any

import espalier

ACT_FROM = 0.7
ASK_FROM = 0.3
REFUSALS = {
    "no-speech": "I heard no command.",
    "not-a-command": "I only take commands.",
    "negation": "You said '{heard}', so I did nothing.",
    "number": "I don't have that level.",
    "protected": "I must hear that command word for word.",
}

table = espalier.compile_file(Path(__file__).with_name("home.gram"))
parser = espalier.Parser(table, repair=True, meaning=True, min_reliability=ASK_FROM,
                         hesitations=["hey robin", "please"], protect=["unlock"])


def act(action: str, room: str = "", level: int = 100) -> str:
    if action == "unlock":
        return "front door: unlocked"
    return f"{room} light: {0 if action == 'off' else level}%"


def question(doubt: espalier.Doubt, sentence: str) -> str:
    if doubt.text and doubt.rival not in ("", doubt.text):
        return f"{doubt.text.capitalize()} or {doubt.rival}?"
    return f"Did you say {doubt.text or sentence}?"


def refusal(doubt: espalier.Doubt) -> str:
    otherwise = "I didn't understand '{heard}'." if doubt.heard else "Some words were missing."
    return REFUSALS.get(doubt.reason, otherwise).format(heard=doubt.heard)


def respond(heard: str | dict[str, Any]) -> str:
    result = parser.parse(heard)
    if result.status not in ("parsed", "repaired"):
        return refusal(result.doubts[0]) if result.doubts else REFUSALS["no-speech"]
    if (result.reliability or 0) < ACT_FROM:
        return question(result.doubts[0], " ".join(result.words))
    return act(**result.meaning)


def main(model_name: str, *recordings: str) -> None:
    from faster_whisper import WhisperModel

    model = WhisperModel(model_name, compute_type="int8")
    prompt = espalier.export_grammar(table, "prompt").text
    for recording in recordings:
        segments, _ = model.transcribe(recording, language="en", initial_prompt=prompt,
                                       word_timestamps=True)
        heard = {"segments": [asdict(segment) for segment in segments]}
        text = "".join(segment["text"] for segment in heard["segments"]).strip()
        print(f"{text} -> {respond(heard)}")


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])
