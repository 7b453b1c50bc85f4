"""Lists the licences of what a bundle holds, and copies their texts into it."""

import re
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Iterable
from importlib.metadata import Distribution, distributions
from pathlib import Path

_TEXT = re.compile(r"licen[cs]e|copying|notice|\.cdx\.json$", re.IGNORECASE)
_NOTE = """\
hullcad is bundled with the following. Each folder here holds the texts that its package came with.
The libraries under the LGPL are separate files in _internal, which you may replace.

Open CASCADE Technology, inside cadquery-ocp-novtk, is under the LGPL 2.1 with Open CASCADE's exception. The image
library that comes with it, FreeImage, is used under the FreeImage Public License. Qt is used under the LGPL 3.
GCC's run-time libraries are under the GPL with the GCC Runtime Library Exception. Of PyInstaller, only the
starter and its hooks are here, which its licence lets any program carry.
"""


def licence_of(package: Distribution) -> str:
    about = package.metadata
    classes = [each.rpartition(" :: ")[2] for each in about.get_all("Classifier", []) if each.startswith("License ::")]
    stated = (about.get("License") or "").strip()
    stated = "" if "\n" in stated else stated  # Some give the whole text here.
    return about.get("License-Expression") or " OR ".join(classes) or stated or "see its folder"


def write_licences(sources: Iterable[str], folder: Path) -> None:
    """`sources` are the files that went into the bundle."""
    paths, lines = {Path(each).resolve() for each in sources if each}, [f"Python {sys.version.split()[0]}: PSF-2.0"]
    _copy(Path(sysconfig.get_path("stdlib")).glob("LICENSE*"), folder / "Python")
    for package in sorted(distributions(), key=lambda each: each.name.lower()):
        own = {Path(file.locate()).resolve() for file in package.files or ()}
        if own & paths:
            lines.append(f"{package.name} {package.version}: {licence_of(package)}")
            _copy(
                (path for path in own if _TEXT.search(path.name) and path.suffix not in (".py", ".pyc")),
                folder / package.name,
            )
        paths -= own
    for name in _debian_packages(paths):
        lines.append(f"{name}, from the system: see its folder")
        _copy(Path("/usr/share/doc", name).glob("copyright"), folder / name)
    _copy(Path("/usr/share/common-licenses").glob("*GPL-[23]*"), folder / "common")
    (folder / "README.txt").write_text("\n".join([_NOTE, *lines, ""]), "utf-8")


def _copy(paths: Iterable[Path], folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for number, path in enumerate(sorted(paths)):
        shutil.copyfile(path, folder / (f"{number}-{path.name}" if (folder / path.name).exists() else path.name))


def _debian_packages(paths: set[Path]) -> list[str]:
    # A package may know its library as under /lib, which is a link to /usr/lib.
    names = [f"*{str(path).removeprefix('/usr')}" for path in paths if path.is_relative_to("/usr/lib")]
    if not (names and shutil.which("dpkg-query")):
        return []
    found = subprocess.run(["dpkg-query", "--search", *names], capture_output=True, text=True).stdout
    return sorted({line.partition(":")[0] for line in found.splitlines()})
