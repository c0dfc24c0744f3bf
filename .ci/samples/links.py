"""Finds the links of a page that lead to no file or no heading. Addresses on the web are not followed."""

import re
from collections.abc import Iterator
from pathlib import Path

from markdown_page import Fault, read_page

LINK = re.compile(r'(?:\]\(|src=")(?!\w+:)(?P<file>[^)"#]*)(?:#(?P<anchor>[^)"]*))?[)"]')


def broken_links(path: Path) -> Iterator[Fault]:
    """Give a fault for each broken link."""
    for number, line in read_page(path).prose.items():
        for link in LINK.finditer(re.sub(r"`[^`]*`", "", line)):
            target = path.parent / link["file"] if link["file"] else path
            if not target.exists():
                yield Fault(number, f"there is no file {link['file']}")
            elif link["anchor"] and link["anchor"] not in anchors(target):
                yield Fault(number, f"{target.name} has no heading #{link['anchor']}")


def anchors(path: Path) -> set[str]:
    """Name a page's headings as GitHub does."""
    headings = (line.lstrip("#").strip() for line in read_page(path).prose.values() if re.match(r"#+ ", line))
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}
