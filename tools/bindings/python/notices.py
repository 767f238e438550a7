"""Gathers the licence notices of the libraries that the wheel bundles or has compiled in."""

import argparse
import re
from pathlib import Path

# Debian's packages, as patterns. Boost's notices are in the package of one version.
PACKAGES = {
    "Boost": "libboost[0-9]*-dev",
    "CLI11": "libcli11-dev",
    "Duktape": "duktape-dev",
    "fast_float": "libfast-float-dev",
    "fmt": "libfmt-dev",
    "ICU": "libicu-dev",
    "LibYAML": "libyaml-dev",
    "nlohmann-json": "nlohmann-json3-dev",
    "pugixml": "libpugixml-dev",
    "pybind11": "pybind11-dev",
    "utf8proc": "libutf8proc-dev",
    "xxHash": "libxxhash-dev",
    "zlib": "zlib1g-dev",
}


def notice_of(package: str, share: Path) -> str:
    """Its copyright file, and the common licences that this refers to. Empty if it has none."""
    text = "".join(path.read_text("utf-8", "replace")
                   for path in sorted(share.glob(f"doc/{package}/copyright")))
    for name in sorted(set(re.findall(r"/usr/share/common-licenses/([\w.+-]*\w)", text))):
        if (path := share / "common-licenses" / name).is_file():
            text += f"\n\n== {name} ==\n\n{path.read_text('utf-8', 'replace')}"
    return text


def write_notices(folder: Path, share: Path) -> list[str]:
    """Returns the libraries that have none, which MISSING.txt lists too."""
    folder.mkdir(parents=True, exist_ok=True)
    for stale in folder.glob("*.txt"):
        stale.unlink()
    missing = []
    for library, package in PACKAGES.items():
        if text := notice_of(package, share):
            (folder / f"{library}.txt").write_text(text, "utf-8")
        else:
            missing.append(library)
    if missing:
        (folder / "MISSING.txt").write_text(
            f"The system that built this wheel had no notice for: {', '.join(missing)}.\n"
            "If you pass the wheel on, pass on the notices of those that it was built with.\n")
    return missing


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--share", type=Path, default=Path("/usr/share"),
                        help="the folder that holds doc/ and common-licenses/")
    options = parser.parse_args()
    for library in write_notices(options.folder, options.share):
        print(f"warning: there is no licence notice for {library} under {options.share / 'doc'}")


if __name__ == "__main__":
    main()
