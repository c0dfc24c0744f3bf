"""Publishes `hgis` together with the .NET runtime."""

import shutil
import subprocess
from pathlib import Path

REPOSITORY = Path(__file__).resolve().parents[2]

# The runtime's aids for debuggers and tracers, and its other garbage collectors.
_NEVER_LOADED = ["createdump*", "*mscordaccore*", "*mscordbi*", "*coreclrtraceptprovider*", "*clrgc*"]

_PROPERTIES = [
    "DebugType=none",
    "GenerateDocumentationFile=false",
    # Style is checked elsewhere, and a warning from a newer SDK must not stop an installation.
    "EnforceCodeStyleInBuild=false",
    "RunAnalyzers=false",
    "TreatWarningsAsErrors=false",
]


def publish(platform: str, output: Path, artifacts: Path) -> None:
    """Precompile the solver into `output`. All else goes to `artifacts`, so that the checkout stays as it is."""
    command = [_find_sdk(), "publish", "src/Cli", "--configuration", "Release", "--disable-build-servers"]
    command += ["--runtime", platform, "--self-contained"]
    command += ["--output", str(output), "--artifacts-path", str(artifacts)]
    command += [f"-property:{setting}" for setting in _PROPERTIES]
    if subprocess.run(command, cwd=REPOSITORY).returncode != 0:
        raise SystemExit(f"error: The solver could not be built for {platform}. The SDK's messages are above.")

    for pattern in _NEVER_LOADED:
        for file in output.glob(pattern):
            file.unlink()


def _find_sdk() -> str:
    dotnet = shutil.which("dotnet")
    # This fails where there is only a runtime, or no SDK that global.json accepts.
    if dotnet and subprocess.run([dotnet, "--version"], cwd=REPOSITORY, capture_output=True).returncode == 0:
        return dotnet
    raise SystemExit(
        "error: Building hybridgis from source needs the .NET 10 SDK, with `dotnet` on the PATH. "
        "Get it from https://dot.net, or install a wheel of hybridgis, which needs no .NET."
    )
