"""The step of the wheel's build that gathers licence notices."""

import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from installed import ROOT


class NoticesTest(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.share = Path(scratch.name)

    def gather(self, files):
        for name, text in files.items():
            (self.share / name).parent.mkdir(parents=True, exist_ok=True)
            (self.share / name).write_text(text)
        subprocess.run([sys.executable, "-B", ROOT / "tools/bindings/python/notices.py",
                        self.share / "out", "--share", self.share], check=True, capture_output=True)
        return {path.stem: path.read_text() for path in (self.share / "out").iterdir()}

    def test_a_notice_has_the_licences_that_it_refers_to(self):
        notices = self.gather({"doc/libfmt-dev/copyright": "See /usr/share/common-licenses/X-1.0.",
                               "common-licenses/X-1.0": "The terms."})
        self.assertRegex(notices["fmt"], r"(?s)^See .*The terms\.$")
        self.assertIn("pugixml", notices["MISSING"])
        self.assertNotIn("fmt", notices["MISSING"])

    def test_every_library_of_the_build_has_one(self):
        listing = (ROOT / "tools/packages.txt").read_text()
        packages = set(re.findall(r"^\S+-dev$", listing[:listing.index("\n[test]")], re.M))
        # The wheel has no OpenFst module and no Python, and Boost's packages name a version's.
        packages -= {"libfst-dev", "python3-dev", "libboost-dev", "libboost-serialization-dev"}
        packages.add("libboost1.74-dev")
        notices = self.gather({f"doc/{name}/copyright": name for name in packages})
        self.assertEqual(set(notices.values()), packages)
