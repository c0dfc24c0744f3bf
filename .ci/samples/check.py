"""Checks pages of the manual, each in a process and a scratch folder of its own. Run it from the repository's root."""

import shutil
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from links import broken_links
from markdown_page import Fault

FOLDERS_THAT_SAMPLES_READ = ("models", "checker")
PAGES_AT_ONCE = 2
SECONDS_FOR_A_PAGE = 300  # Only to end a sample that hangs.


def faults_of(root: Path, page: Path) -> list[str]:
    """Follow a page's links, and run its samples."""
    try:
        faults = [f"{page}:{fault}" for fault in broken_links(root / page)]
    except Fault as fault:
        return [f"{page}:{fault}"]

    with tempfile.TemporaryDirectory() as scratch:
        for folder in FOLDERS_THAT_SAMPLES_READ:
            shutil.copytree(root / folder, Path(scratch, folder))
        Path(scratch, page).parent.mkdir(exist_ok=True)
        shutil.copy(root / page, Path(scratch, page))

        # Unlike Python's own timeout, this one also ends the programs that a sample has started.
        runner = Path(__file__).resolve().with_name("run_page.py")
        command = ["timeout", "--verbose", str(SECONDS_FOR_A_PAGE), sys.executable, str(runner), str(page)]
        run = subprocess.run(command, cwd=scratch, stdin=subprocess.DEVNULL, capture_output=True, encoding="utf-8")
    if run.returncode != 0:
        faults.append(run.stderr.strip() or f"{page}: the samples ended with exit code {run.returncode}")
    return faults


def passes(page: Path) -> bool:
    """Check a page, and print the result."""
    start = time.monotonic()
    faults = faults_of(Path.cwd(), page)
    verdict = f"{'FAILED' if faults else 'ok':6} {time.monotonic() - start:5.1f} s  {page}"
    print("\n".join([verdict, *faults]) + "\n", end="", flush=True)
    return not faults


def main(names: list[str]) -> int:
    """Check the named pages, or all."""
    every_page = [Path("README.md"), *sorted(Path("docs").glob("*.md")), *sorted(Path("models").glob("*.md"))]
    with ThreadPoolExecutor(PAGES_AT_ONCE) as pool:
        verdicts = list(pool.map(passes, [Path(name) for name in names] or every_page))
    print(f"{sum(verdicts)} of {len(verdicts)} pages pass.")
    return 0 if all(verdicts) else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
