"""Divides a page of the manual into its prose and its code blocks."""

import re
import textwrap
from dataclasses import dataclass
from pathlib import Path

FENCE = re.compile(r"[ >]*(?P<fence>```+|~~~+)\s*(?P<kind>[^`]*)")
MARKER = re.compile(r"<!-- (.*) -->")


class Fault(Exception):
    """Something on a page that is not as the page says."""

    def __init__(self, line: int, message: str) -> None:
        super().__init__(f"{line}: {message}")


@dataclass(frozen=True)
class Block:
    """A fenced code block."""

    line: int  # Of the opening fence, from 1.
    kind: str
    marker: str  # The comment on the line before the fence, or "".
    text: str
    adjoins: bool  # No prose stands between it and the block before.


@dataclass(frozen=True)
class Page:
    """A page's blocks, and its other lines by their numbers."""

    blocks: list[Block]
    prose: dict[int, str]


def read_page(path: Path) -> Page:
    """Read a Markdown file."""
    page = Page([], {})
    lines = enumerate(path.read_text(encoding="utf-8").splitlines(), start=1)
    adjoins = False
    for number, line in lines:
        if opening := FENCE.fullmatch(line):
            body = ""
            for _, inside in lines:
                if inside.strip() == opening["fence"]:
                    break
                body += inside + "\n"
            else:
                raise Fault(number, "the block is never closed")
            marker = MARKER.fullmatch(page.prose.get(number - 1, "").strip())
            kind = opening["kind"].strip()
            page.blocks.append(Block(number, kind, marker[1] if marker else "", textwrap.dedent(body), adjoins))
            adjoins = True
        else:
            page.prose[number] = line
            if line.strip() and not MARKER.fullmatch(line.strip()):
                adjoins = False
    return page
