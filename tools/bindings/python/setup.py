"""Builds the extension and the program with the project's CMake files, in a whole checkout.

$CMAKE_ARGS adds options, and $ESPALIER_BUILD_DIR names the build folder in place of build-python.
"""

import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from importlib.util import find_spec
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

try:
    from setuptools.command.bdist_wheel import bdist_wheel
except ImportError:  # Before setuptools 70.1.
    from wheel.bdist_wheel import bdist_wheel

ROOT = Path(__file__).resolve().parents[3]


def version() -> str:
    text = (ROOT / "CMakeLists.txt").read_text()
    return str(re.findall(r"project\(Espalier VERSION (\S+)", text)[0])


def build_module(folder: Path, destination: Path) -> None:
    options = [f"-DPython3_EXECUTABLE={sys.executable}", "-DESPALIER_PYTHON_MODULE=ON",
               "-DBUILD_SHARED_LIBS=OFF"]
    if not (folder / "CMakeCache.txt").exists():
        options += ["-DESPALIER_TESTS=OFF", "-DESPALIER_OPENFST=OFF",
                    *(["-GNinja"] if shutil.which("ninja") else [])]
    options += shlex.split(os.environ.get("CMAKE_ARGS", ""))
    jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(len(os.sched_getaffinity(0)))
    for arguments in (
        ["-S", str(ROOT), "-B", str(folder), *options],
        ["--build", str(folder), "--target", "espalier_python", "espalier", "--parallel", jobs],
        ["--install", str(folder), "--component", "python", "--strip", "--prefix",
         str(destination)],
    ):
        subprocess.run(["cmake", *arguments], check=True)


class BuildWithCMake(build_ext):  # type: ignore[misc]
    def build_extension(self, extension: Extension) -> None:
        destination = Path(self.get_ext_fullpath(extension.name)).resolve().parent
        build_module(ROOT / os.environ.get("ESPALIER_BUILD_DIR", "build-python"), destination)
        # A program, since pip does not let this script import its neighbours.
        subprocess.run([sys.executable, Path(__file__).resolve().with_name("notices.py"),
                        destination / "licences"], check=True)


class SelfContainedWheel(bdist_wheel):  # type: ignore[misc]
    """Has auditwheel put the system's libraries into the wheel, and choose its manylinux tag."""

    def run(self) -> None:
        super().run()
        if find_spec("auditwheel") is None:
            self.warn("auditwheel is not installed, so the wheel needs this system's libraries")
            return
        kind, python, built = self.distribution.dist_files.pop()
        with tempfile.TemporaryDirectory() as scratch:
            subprocess.run([sys.executable, "-m", "auditwheel", "repair", "-w", scratch, built],
                           check=True)
            os.remove(built)
            repaired = shutil.move(next(Path(scratch).glob("*.whl")), self.dist_dir)
        self.distribution.dist_files.append((kind, python, str(repaired)))


setup(version=version(), ext_modules=[Extension("espalier._native", sources=[])],
      cmdclass={"build_ext": BuildWithCMake, "bdist_wheel": SelfContainedWheel})
