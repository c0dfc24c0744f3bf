"""Gathers the licences and notices of the packages that the solver was published with."""

import json
import re
import shutil
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

_NOTICE_FILE = re.compile("licen[cs]e|notice|copying", re.IGNORECASE)
_FIELDS = ["authors", "copyright", "license", "licenseUrl", "projectUrl"]


def write_notices(solver: Path, artifacts: Path) -> None:
    """Write the folder `licenses` beside the solver: a list of all packages, and the notices that came with them."""
    folder = solver / "licenses"
    folder.mkdir()
    sections = [Path(__file__).with_name("notice.txt").read_text(encoding="utf-8")]
    for package in _packages(solver, artifacts):
        sections.append(_describe(package))
        for file in package.iterdir():
            if file.is_file() and _NOTICE_FILE.search(file.name):
                shutil.copyfile(file, folder / f"{package.parent.name}-{file.name}")
    (folder / "NOTICE.txt").write_text("\n".join(sections), encoding="utf-8")


def _packages(solver: Path, artifacts: Path) -> Iterator[Path]:
    """Find the folder of each NuGet package that has files in the solver."""
    caches = json.loads((artifacts / "obj/Cli/project.assets.json").read_bytes())["packageFolders"]
    libraries = json.loads((solver / "hgis.deps.json").read_bytes())["libraries"]
    for name, library in libraries.items():
        if library["type"] in ("package", "runtimepack"):
            folders = [Path(cache, name.removeprefix("runtimepack.").lower()) for cache in caches]
            yield next(folder for folder in folders if folder.is_dir())


def _describe(package: Path) -> str:
    manifest = ElementTree.parse(next(package.glob("*.nuspec")))
    fields = {element.tag.rpartition("}")[2]: element.text for element in manifest.iterfind("{*}metadata/*")}
    lines = [f"{fields['id']} {fields['version']}"]
    lines += [f"  {name}: {fields[name]}" for name in _FIELDS if name in fields]
    return "\n".join(lines) + "\n"
