"""Runs the blocks of one page in the current folder, and stops at the first that is not as the page says."""

import ast
import builtins
import contextlib
import io
import re
import subprocess
import sys
import tokenize
import traceback
import types
from collections import defaultdict
from pathlib import Path
from typing import Any

from markdown_page import Block, Fault, read_page

# .ci/check-packages compiles and runs the C# of these pages, and of no others.
PAGES_WITH_CSHARP = (("README.md",), ("docs", "library.md"))

NUMBER = r"\d+(?:\.\d+)?"


def run_page(path: Path) -> None:
    """Check each block by its marker, or else by its kind."""
    blocks = read_page(path).blocks
    python = Interpreter(path)
    printed: str | None = None  # By the block before, if it ran.
    for place, block in enumerate(blocks):
        before, printed = printed, None
        match block.kind, block.marker.split():
            case _, ["checked", "by", _, *_]:
                pass
            case _, ["file", name]:
                write_file(block, name, blocks[place + 1 :])
            case _, ["from", name]:
                compare(block, Path(name).read_text(encoding="utf-8-sig"))
            case "sh", []:
                printed = run_shell(block, exit_code=0)
            case "sh", ["exit", "code", code]:
                printed = run_shell(block, int(code))
            case "python", []:
                printed = python.run(block)
            case "text", [] | ["numbers", "vary"] if block.adjoins and before is not None:
                compare(block, before)
            case "text", []:
                pass
            case "csharp", [] if path.parts in PAGES_WITH_CSHARP:
                pass
            case _:
                raise Fault(block.line, f"nothing checks a block of kind '{block.kind}' with marker '{block.marker}'")


def write_file(block: Block, name: str, later: list[Block]) -> None:
    """Save a block for the samples below it."""
    if not any(name in other.text and other.kind in ("sh", "python") for other in later):
        raise Fault(block.line, f"no later sample reads {name}")
    Path(name).write_text(block.text, encoding="utf-8")


def compare(block: Block, actual: str) -> None:
    """Find each line of the block in the actual text, in order."""
    remaining = iter(actual.splitlines())
    for number, shown in enumerate(block.text.splitlines(), start=block.line + 1):
        if shown.strip() and not any(fits(shown, line, block.marker == "numbers vary") for line in remaining):
            raise Fault(number, f"the page shows '{shown}', but the sample gives:\n{actual}")


def fits(shown: str, actual: str, numbers_vary: bool = False) -> bool:
    """Compare two lines, apart from their spacing and their times. Three dots stand for any text."""
    varying = NUMBER if numbers_vary else rf"{NUMBER}(?= s\b)"

    def tidy(line: str) -> str:
        return " ".join(re.sub(varying, "0", line).split())

    return re.fullmatch(".*".join(map(re.escape, tidy(shown).split("..."))), tidy(actual)) is not None


def run_shell(block: Block, exit_code: int) -> str:
    """Run commands until one fails, and give what they print."""
    command = ["bash", "-euo", "pipefail", "-c", block.text]
    run = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8")
    if run.returncode != exit_code:
        raise Fault(block.line, f"the exit code is {run.returncode} and not {exit_code}:\n{run.stdout}")

    proved = iter(re.findall(r"^status +optimal.*\nvalue +(\S+)", run.stdout, re.MULTILINE))
    for value in re.findall(r"# optimal: (\S+)", block.text):
        if value not in proved:
            raise Fault(block.line, f"no command proves the optimum {value}:\n{run.stdout}")
    return run.stdout


class Interpreter:
    """Runs the Python blocks of a page as one script."""

    def __init__(self, path: Path) -> None:
        self.path = str(path)
        self.script = types.ModuleType("__main__")
        vars(self.script)["print"] = self.print
        self.printed_by_line: defaultdict[int, str] = defaultdict(str)

    def run(self, block: Block) -> str:
        """Run a block, hold it to its comments, and give what it prints."""
        source = "\n" * block.line + block.text  # So that its line numbers are the page's.
        sys.modules["__main__"] = self.script  # Where pickle looks for the functions of a sample.
        try:
            with contextlib.redirect_stdout(io.StringIO()) as output:
                exec(compile(source, self.path, "exec"), vars(self.script))
        except (Exception, SystemExit):
            raise Fault(block.line, f"the sample failed:\n{traceback.format_exc()}") from None

        for lines, shown in commented_prints(source):
            actual = "".join(self.printed_by_line[line] for line in lines)
            if not fits(shown, actual):
                raise Fault(lines[-1], f"the comment says '{shown}', but the line prints '{actual.strip()}'")
        return output.getvalue()

    def print(self, *values: object, **options: Any) -> None:
        """Print, and note the text under the caller's line."""
        text = io.StringIO()
        builtins.print(*values, **{**options, "file": text})
        self.printed_by_line[sys._getframe(1).f_lineno] += text.getvalue()
        builtins.print(*values, **options)


def commented_prints(source: str) -> list[tuple[range, str]]:
    """Give the lines of each call of print that ends beside a comment, with that comment."""
    tokens = tokenize.generate_tokens(io.StringIO(source).readline)
    comments = {token.start[0]: token.string[1:].strip() for token in tokens if token.type == tokenize.COMMENT}
    return [
        (range(node.lineno, node.end_lineno + 1), comments[node.end_lineno])
        for node in ast.walk(ast.parse(source))
        if isinstance(node, ast.Call) and ast.unparse(node.func) == "print" and node.end_lineno in comments
    ]


if __name__ == "__main__":
    try:
        run_page(Path(sys.argv[1]))
    except Fault as fault:
        sys.exit(f"{sys.argv[1]}:{fault}")
