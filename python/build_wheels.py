"""Builds the wheels of hybridgis, for any platform on any machine. It needs the .NET 10 SDK and Hatchling."""

import argparse
from pathlib import Path

from wheel_builder import build_wheels
from wheel_builder.platforms import PLATFORMS


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--platform", nargs="+", choices=PLATFORMS, default=list(PLATFORMS), help="default: all")
    parser.add_argument("--output", type=Path, default="artifacts", help="the wheels' folder; default: artifacts")
    arguments = parser.parse_args()
    for wheel in build_wheels(arguments.platform, arguments.output):
        print(wheel)


if __name__ == "__main__":
    main()
