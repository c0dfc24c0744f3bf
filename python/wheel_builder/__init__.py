"""The build back end that pip calls: Hatchling's wheel, with the solver published into it."""

import tempfile
import zipfile
from collections.abc import Iterable
from pathlib import Path
from typing import Any, NoReturn

from hatchling.builders.wheel import WheelBuilder

from .notices import write_notices
from .platforms import this_platform, wheel_tag
from .solver import REPOSITORY, publish

SOLVER_FOLDER = "hybridgis/_solver"


def build_wheel(
    wheel_directory: str, config_settings: dict[str, str] | None = None, metadata_directory: str | None = None
) -> str:
    """Build the wheel for this machine, and return its file's name."""
    [wheel] = build_wheels([this_platform()], Path(wheel_directory))
    return wheel.name


def build_wheels(platforms: Iterable[str], output: Path) -> list[Path]:
    """Build a wheel for each platform. They share the compiled libraries."""
    wheels = []
    with tempfile.TemporaryDirectory(prefix="hybridgis-") as scratch:
        artifacts = Path(scratch, "artifacts")
        for platform in platforms:
            solver = Path(scratch, platform)
            publish(platform, solver, artifacts)
            write_notices(solver, artifacts)
            builder = _SolverWheelBuilder(solver, wheel_tag(platform, solver))
            [wheel] = map(Path, builder.build(directory=str(output.resolve()), versions=["standard"]))
            _mark_executable(wheel)
            wheels.append(wheel)
    return wheels


def build_sdist(sdist_directory: str, config_settings: dict[str, str] | None = None) -> NoReturn:
    """Refuse, because this folder alone does not hold the solver's source."""
    raise SystemExit("error: hybridgis has no source distribution. Build a wheel from the repository.")


class _SolverWheelBuilder(WheelBuilder):
    def __init__(self, solver: Path, tag: str) -> None:
        super().__init__(str(REPOSITORY / "python"))
        self._additions = {"force_include": {str(solver): SOLVER_FOLDER}, "pure_python": False, "tag": tag}

    def get_default_build_data(self) -> dict[str, Any]:
        return super().get_default_build_data() | self._additions


def _mark_executable(wheel: Path) -> None:
    """Set the program's mode in the archive, since a file that was built on Windows has none to copy."""
    with zipfile.ZipFile(wheel, "a") as archive:
        for member in archive.infolist():
            if member.filename == f"{SOLVER_FOLDER}/hgis":
                member.external_attr = 0o100755 << 16
        # Setting the comment makes the archive write its list of members again.
        archive.comment = b""
