"""The tutorial's programs on flite's speech, with real models.

$ESPALIER_SPEECH_PYTHON names the Python of a virtual environment that has faster-whisper,
transformers and torch. Without it, or without flite, this exits as skipped. The models are
downloaded from Hugging Face.
"""

import os
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from installed import ROOT, run

PYTHON = os.environ.get("ESPALIER_SPEECH_PYTHON", "")
EXAMPLE = ROOT / "tools/examples/voice"


class TutorialTest(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def python(self, *arguments):
        return run([PYTHON, "-B", *arguments], self.folder, os.environ).splitlines()

    def say(self, text):
        file = self.folder / f"{text}.wav"
        subprocess.run(["flite", "-voice", "slt", "-t", text, "-o", file], check=True)
        return file

    def test_whisper_leads_to_actions_a_question_and_refusals(self):
        self.python("-m", "ctranslate2.converters.transformers", "--model", "openai/whisper-tiny",
                    "--output_dir", "whisper", "--copy_files", "tokenizer.json")
        wanted = {"hey robin, turn off the kitchen light": "kitchen light: 0%",
                  "dim the bedroom lights to fifty percent": "bedroom light: 50%",
                  "turn on the boardroom lights": "Bathroom or bedroom?",
                  "did you unlock the front door": "I only take commands.",
                  "do not turn on the kitchen light": "You said 'do not', so I did nothing."}
        lines = self.python(EXAMPLE / "listen.py", "whisper", *map(self.say, wanted))
        self.assertEqual([line.split(" -> ")[1] for line in lines if " -> " in line],
                         list(wanted.values()))

    def test_ctc(self):
        lines = self.python(EXAMPLE / "stream.py", "facebook/wav2vec2-base-960h",
                            self.say("turn off the kitchen lights"))
        self.assertEqual(lines[-1], "parsed {'action': 'off', 'room': 'kitchen'}")
        self.assertTrue(any(" s: turn off" in line for line in lines[:-2]), lines)


if __name__ == "__main__":
    if not (PYTHON and shutil.which("flite")):
        print("skipped: needs flite and $ESPALIER_SPEECH_PYTHON")
        sys.exit(77)
    unittest.main()
