"""The platforms that OR-Tools is built for, and the tags of their wheels."""

import re
import struct
from collections.abc import Iterator
from pathlib import Path

from packaging.tags import platform_tags

# .NET's name for a platform, and the system and processor as a wheel's tag names them.
PLATFORMS = {
    "linux-x64": ("manylinux", "x86_64"),
    "linux-arm64": ("manylinux", "aarch64"),
    "osx-x64": ("macosx", "x86_64"),
    "osx-arm64": ("macosx", "arm64"),
    "win-x64": ("win", "amd64"),
}

_ELF = b"\x7fELF"
_MACH_O = b"\xcf\xfa\xed\xfe"
_MACH_O_HEADER_SIZE = 32
# The load commands of Mach-O that name the oldest macOS, and where in the command they do so.
_MACOS_VERSION_OFFSETS = {0x24: 8, 0x32: 12}


def this_platform() -> str:
    """Name the platform whose wheel the running Python accepts."""
    for tag in platform_tags():
        for platform, (system, processor) in PLATFORMS.items():
            if tag.startswith(system) and tag.endswith(processor):
                return platform
    raise SystemExit(f"error: hybridgis cannot be built for this machine, only for {', '.join(PLATFORMS)}.")


def wheel_tag(platform: str, solver: Path) -> str:
    """Name the oldest system on which every binary in the solver's folder loads."""
    system, processor = PLATFORMS[platform]
    if system == "manylinux":
        minor = max(_glibc_needed(binary) for binary in _binaries(solver, _ELF))
        system += f"_2_{minor}"
    elif system == "macosx":
        major, minor = max(_macos_needed(binary) for binary in _binaries(solver, _MACH_O))
        # A tag names only whole releases, so a later update is rounded up.
        system += f"_{major + 1 if minor else major}_0"
    return f"py3-none-{system}_{processor}"


def _binaries(folder: Path, magic: bytes) -> Iterator[bytes]:
    contents = (file.read_bytes() for file in folder.iterdir() if file.is_file())
    return (content for content in contents if content.startswith(magic))


def _glibc_needed(binary: bytes) -> int:
    return max((int(minor) for minor in re.findall(rb"GLIBC_2\.(\d+)", binary)), default=0)


def _macos_needed(binary: bytes) -> tuple[int, int]:
    offset = _MACH_O_HEADER_SIZE
    while True:
        command, size = struct.unpack_from("<II", binary, offset)
        if command in _MACOS_VERSION_OFFSETS:
            _, minor, major = struct.unpack_from("<BBH", binary, offset + _MACOS_VERSION_OFFSETS[command])
            return major, minor
        offset += size
