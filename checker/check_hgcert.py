#!/usr/bin/env python3
"""Check an hgcert certificate, version 1, in exact arithmetic.

    python3 check_hgcert.py INSTANCE.json CERTIFICATE [--require TEXT]... [--json]

INSTANCE is node-link JSON, as `hgis convert` writes it. CERTIFICATE is plain, or compressed with gzip.
The exit code is 0 if it is valid, 1 if it is not, 2 if a file cannot be read, and 3 if the memory ran out.

This file needs Python 3.10 and nothing else. It is written from the specification, docs/hgcert.md, and uses its words.
Vertices and rows are numbered from 1, as there, so lists by vertex have an unused entry 0.
"""

from __future__ import annotations

import argparse
import gzip
import json
import re
import sys
import zlib
from array import array
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from itertools import accumulate, combinations, compress, pairwise
from math import gcd, inf, lcm
from operator import add, mul
from typing import Any, NamedTuple


class Invalid(Exception):
    """The certificate is wrong, or is about another instance."""


class Unreadable(Exception):
    """The input has no one reading, so there is no verdict."""


def must(holds: object, fault: str) -> None:
    if not holds:
        raise Invalid(fault)


def expect(holds: object, fault: str) -> None:
    if not holds:
        raise Unreadable(fault)


class Row(NamedTuple):
    """The amounts of the chosen vertices sum to at most the limit."""

    vertices: tuple[int, ...]
    amounts: tuple[int, ...]
    limit: int

    @staticmethod
    def of(vertices: Iterable[int], amounts: list[int], limit: int) -> Row:
        """Make a row without the terms of 0."""
        return Row(tuple(compress(vertices, amounts)), tuple(filter(None, amounts)), limit)

    def terms(self) -> Iterator[tuple[int, int]]:
        return zip(self.vertices, self.amounts, strict=True)

    def slack(self) -> int:
        return self.limit - sum(amount for amount in self.amounts if amount < 0)

    def negated(self, limit: int) -> Row:
        return Row(self.vertices, tuple(-amount for amount in self.amounts), limit)


# ---- The instance ----

DECIMAL = re.compile(r"[+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?([0-9]+))?")
NAME = r"""'(?:[^']|'')*'|"(?:[^"]|"")*"|[^<>=!≤≥'"\s][^<>=!≤≥]*?"""
LIMIT = re.compile(rf"({NAME})\s*(<=|>=|==?|≤|≥)\s*(\S+)(?:\s+per\s+(.+))?", re.IGNORECASE)
WITHIN = re.compile(rf"({NAME})\s+(within)\s+([^\s%]+)\s*%\s*per\s+({NAME})", re.IGNORECASE)
NOT_FIELDS = {"id", "profit", "source", "target", "geometry", "properties", "hgisFields"}

Terms = dict[int, Fraction]


class Numeral(str):
    """A number in JSON, as it was typed."""


def decimal(text: object, what: str) -> Fraction:
    """Read a number, unless hgis might round it."""
    fault = f"{what} is no number of up to 28 digits"
    match = DECIMAL.fullmatch(text) if isinstance(text, str) and len(text) <= 100 else None
    if not match or len(match[1] or "") > 2:
        raise Unreadable(fault)
    number = Fraction(match[0])
    expect(10**28 % number.denominator == 0 and abs(number) * 10 ** places(number.denominator) < 2**96, fault)
    return number


def places(denominator: int) -> int:
    """Count the decimals that a fraction needs."""
    return next(count for count in range(29) if 10**count % denominator == 0)


def json_object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    members = dict(pairs)
    expect(len(members) == len(pairs), "an object has a key twice")
    return members


def member(parent: dict[str, Any], key: str, kind: type, default: Any = None) -> Any:
    value = parent.get(key, default)
    expect(isinstance(value, kind), f"'{key}' is missing, or is not as 'hgis convert' writes it")
    return value


def items(parent: dict[str, Any], key: str, kind: type, default: Any = None) -> Any:
    values = member(parent, key, list, default)
    expect(all(type(value) is kind for value in values), f"'{key}' is not as 'hgis convert' writes it")
    return values


def unquoted(name: str) -> str:
    name = name.strip()
    is_quoted = len(name) > 1 and name[0] == name[-1] and name[0] in "'\""
    return name[1:-1].replace(name[0] * 2, name[0]) if is_quoted else name


class Instance:
    """Node-link JSON. hgis reads many dialects; this refuses whatever is not plainly its own."""

    def __init__(self, text: bytes, further: Sequence[str] = ()) -> None:
        file = json.loads(text, parse_int=Numeral, parse_float=Numeral, object_pairs_hook=json_object)
        expect(isinstance(file, dict), "it is no JSON object")
        expect(file.keys() <= {"directed", "multigraph", "graph", "nodes", "edges"}, "it has an unknown key")
        expect(file.get("multigraph", False) is False, "it is a multigraph")
        graph = member(file, "graph", dict, {})
        own_keys = {"hgisFormat", "requirements", "constant", "sparseFields", "periods", "coordinates", "crs"}
        expect(graph.keys() <= own_keys, "'graph' has an unknown key")
        expect(graph.get("hgisFormat", "1") in ("1", "2", "3"), "its 'hgisFormat' is not 1, 2 or 3")
        nodes = items(file, "nodes", dict)
        self.constant = decimal(member(graph, "constant", Numeral, Numeral(0)), "the constant")
        self.profits = [decimal(member(node, "profit", Numeral), "a profit") for node in nodes]
        self.permanent: list[tuple[int, int]] = []
        self.removable: list[tuple[int, int, Fraction]] = []
        self.read_edges(nodes, items(file, "edges", dict))
        weights = self.profits + [penalty for _, _, penalty in self.removable]
        unit = 10 ** places(lcm(*{weight.denominator for weight in weights}))
        expect(sum(map(abs, weights)) * unit <= 2**53, "its weights have so many digits that hgis would round them")
        self.sparse: list[str] = items(graph, "sparseFields", str, [])
        self.fields: dict[str, dict[int, object]] = defaultdict(dict, {name: {} for name in self.sparse})
        self.read_fields(nodes, is_map="coordinates" in graph)
        requirements = [*items(graph, "requirements", str, []), *further]
        self.rows = {row for requirement in requirements for row in self.rows_of(requirement)}

    def read_edges(self, nodes: list[dict[str, Any]], edges: list[dict[str, Any]]) -> None:
        vertices = {member(node, "id", str): vertex for vertex, node in enumerate(nodes, 1)}
        expect(len(vertices) == len(nodes), "two nodes have the same id")
        is_plain = all(type(label) is str or re.fullmatch("0|-?[1-9][0-9]*", label) for label in vertices)
        expect(is_plain, "an id is neither text nor a whole number")
        seen = set()
        for edge in edges:
            expect(edge.keys() <= {"source", "target", "penalty"}, "an edge has an unknown key")
            u, v = sorted(vertices.get(member(edge, end, str), 0) for end in ("source", "target"))
            expect(0 < u < v and (u, v) not in seen, "an edge is a loop, is repeated, or names no node")
            seen.add((u, v))
            if "penalty" not in edge:
                self.permanent.append((u, v))
            elif penalty := decimal(member(edge, "penalty", Numeral), "a penalty"):
                self.removable.append((u, v, penalty))
        self.permanent.sort()
        self.removable.sort()

    def read_fields(self, nodes: list[dict[str, Any]], is_map: bool) -> None:
        properties: dict[str, dict[int, object]] = defaultdict(dict)
        for vertex, node in enumerate(nodes, 1):
            own = {key: cell for key, cell in node.items() if key not in NOT_FIELDS}
            inner = member(node, "hgisFields", dict, {})
            expect(not any(isinstance(cell, dict) for cell in own.values()), "a node has an unknown inner object")
            expect(not own.keys() & inner.keys(), "a node has a field twice")
            for name, cell in (own | inner).items():
                self.fields[name][vertex] = cell
            if is_map and node.get("properties") is not None:
                for name, cell in member(node, "properties", dict).items():
                    properties[name][vertex] = cell
        self.fields = properties | self.fields

    def cells(self, field: str) -> dict[int, object]:
        """Give a field's cell for each vertex. A sparse field may lack some."""
        alike = [field] if field in self.fields else [name for name in self.fields if name.upper() == field.upper()]
        expect(len(alike) == 1, f"the nodes have no one field {field!r}")
        cells = {vertex: cell for vertex, cell in self.fields[alike[0]].items() if cell is not None}
        expect(alike[0] in self.sparse or len(cells) == len(self.profits), f"a node lacks the field {field!r}")
        return cells

    def terms(self, field: str) -> Terms:
        if field.strip().lower() == "count":
            return {vertex: Fraction(1) for vertex in range(1, len(self.profits) + 1)}
        if field.strip().lower() == "profit":
            return dict(enumerate(self.profits, 1))
        return {vertex: decimal(cell, f"a value of {field!r}") for vertex, cell in self.cells(field).items()}

    def groups(self, terms: Terms, field: str) -> dict[str, Terms]:
        """Split the terms into groups, in the order of their first vertices."""
        cells = self.cells(field)
        groups: dict[str, Terms] = defaultdict(dict)
        for vertex in range(1, len(self.profits) + 1):
            name = cells.get(vertex, "0")
            if not isinstance(name, str) or not name or name != name.strip():
                raise Unreadable(f"a value of {field!r} is no plain name of a group")
            name = name[:-2] if re.fullmatch(r"[0-9]{1,9}\.0", name) else name
            groups[name][vertex] = terms.get(vertex, Fraction(0))
        expect(not any(name + ".0" in groups for name in groups), f"two groups of {field!r} differ only by '.0'")
        return groups

    def rows_of(self, requirement: str) -> Iterator[Row]:
        match = WITHIN.fullmatch(requirement.strip()) or LIMIT.fullmatch(requirement.strip())
        if not match:
            raise Unreadable(f"the requirement {requirement!r} is not like 'cost <= 7' or 'a within 5% per b'")
        field, comparison, number, per = match.groups()
        terms, limit = self.terms(unquoted(field)), decimal(number, f"the limit of {requirement!r}")
        groups = self.groups(terms, unquoted(per)) if per else {"": terms}
        if match.re is WITHIN:
            expect(limit >= 0, f"the requirement {requirement!r} has a negative percentage")
            yield from within_rows(groups, limit / 100)
            return
        for group in groups.values():
            if comparison not in (">=", "≥"):
                yield from whole_row(group, limit)
            if comparison not in ("<=", "≤"):
                yield from whole_row(times(-1, group), -limit)


def times(factor: Fraction | int, terms: Terms) -> Terms:
    return {vertex: factor * amount for vertex, amount in terms.items()}


def within_rows(groups: dict[str, Terms], share: Fraction) -> Iterator[Row]:
    numbered = {decimal(name, "a group") if DECIMAL.fullmatch(name) else inf: group for name, group in groups.items()}
    is_numeric = len(numbered) == len(groups) and inf not in numbered
    for before, group in pairwise([numbered[number] for number in sorted(numbered)] if is_numeric else groups.values()):
        p = share if any(amount > 0 for amount in before.values()) else -share
        yield from whole_row(group | times(-1 - p, before), Fraction(0))
        yield from whole_row(times(1 - p, before) | times(-1, group), Fraction(0))


def whole_row(terms: Terms, limit: Fraction) -> Iterator[Row]:
    """Give the row with whole and coprime amounts, unless it says nothing."""
    if any(terms.values()):
        numerators, denominators = zip(*(amount.as_integer_ratio() for amount in terms.values()), strict=True)
        unit = Fraction(gcd(*numerators), lcm(*denominators))
        yield Row.of(sorted(terms), [terms[vertex] // unit for vertex in sorted(terms)], limit // unit)
    elif limit < 0:
        yield Row((), (), -1)


# ---- Words ----

BLANKS = bytes(32 if byte < 32 and byte != 10 else byte for byte in range(256))
COMMENT = re.compile(rb"(?<![^ \n])%[^\n]*")
NUMBER = re.compile(rb"-?[0-9]{1,100}")
NUMBERS = re.compile(rb"(?:-?[0-9]{1,100} )*")


class Words:
    """The words of a certificate, read a block at a time."""

    def __init__(self, read: Callable[[int], bytes]) -> None:
        self.read = read
        self.block = b""  # Whole words, without comments.
        self.unfinished = b""  # The start of the word or the comment that follows the block.
        self.words: list[bytes] = []
        self.place = 0
        self.first_line = 1

    def peek(self) -> bytes:
        """Give the next word, which is empty at the end of the file."""
        while self.place == len(self.words):
            must(len(self.unfinished) <= 1000, "a word has more than 1,000 bytes")
            try:
                more = self.read(1 << 16)
            except EOFError:  # A gzip file that is cut short holds a text that may be.
                more = b""
            if not more and not self.unfinished:
                return b""
            self.first_line += self.block.count(b"\n")
            text = self.unfinished + (more or b"\n").translate(BLANKS)
            if b"%" in text:
                text = COMMENT.sub(b"%", text)  # The last one may go on in the next block.
            end = max(text.rfind(b" "), text.rfind(b"\n")) + 1
            self.block, self.unfinished = text[:end], text[end:]
            if b"%" in self.block:
                self.block = COMMENT.sub(b"", self.block)
            self.words, self.place = self.block.split(), 0
        return self.words[self.place]

    def line(self) -> int:
        """Find the line of the last word that was read."""
        counts = accumulate(len(line.split()) for line in self.block.split(b"\n"))
        return self.first_line + sum(count < self.place for count in counts)

    def word(self) -> bytes:
        if self.place == len(self.words):
            must(self.peek(), "the file is cut short")
        self.place += 1
        return self.words[self.place - 1]

    def keyword(self, *allowed: str) -> str:
        word = self.word().decode("latin-1")
        if word not in allowed:
            raise Invalid(f"{word[:30]!a} stands where {' or '.join(map(repr, allowed))} must")
        return word

    def number(self, what: str, least: float = -inf, most: float = inf) -> int:
        word = self.word()
        if not NUMBER.fullmatch(word):
            raise Invalid(f"{what} is {word[:30].decode('latin-1')!a}, which is no number of up to 100 digits")
        number = int(word)
        if not least <= number <= most:
            raise Invalid(f"{what} is {number}, but must be from {least} to {most}")
        return number

    def numbers(self, count: int, what: str, least: float = -inf, most: float = inf) -> list[int]:
        words = self.words[self.place : self.place + count]
        if len(words) == count and NUMBERS.fullmatch(b" ".join(words) + b" "):
            numbers = list(map(int, words))
            if least <= min(numbers) and max(numbers) <= most:
                self.place += count
                return numbers
        # The list crosses into the next block, or has a fault to name.
        return [self.number(what, least, most) for _ in range(count)]

    def ascending(self, what: str, most: int) -> list[int]:
        """Read a count, and that many ascending numbers from 1 to the most."""
        numbers = self.numbers(self.number("a count", 0, most), what, 1, most)
        must(all(a < b for a, b in pairwise(numbers)), f"{what} does not ascend")
        return numbers

    def row(self, size: int) -> Row:
        numbers = self.numbers(2 * self.number("a row's count", 0, size), "a row's term")
        row = Row(tuple(numbers[::2]), tuple(numbers[1::2]), self.number("a row's limit"))
        must(all(u < v for u, v in pairwise((0, *row.vertices, size + 1))), "a row's vertices must exist and ascend")
        must(all(row.amounts), "a row has an amount of 0")
        return row


# ---- Nodes ----

CANDIDATE, TAKEN, DROPPED = 0, 1, 2


class Graph:
    def __init__(
        self, profits: list[int], permanent: Iterable[tuple[int, int]], removable: Iterable[tuple[int, int, int]]
    ) -> None:
        self.size = len(profits)
        self.profits = [0, *profits]
        self.permanent: list[set[int]] = [set() for _ in self.profits]
        self.penalties: list[dict[int, int]] = [{} for _ in self.profits]
        self.lowest = sum(profit for profit in profits if profit < 0)
        total = sum(map(abs, profits))
        for u, v in permanent:
            self.permanent[u].add(v)
            self.permanent[v].add(u)
        for u, v, penalty in removable:
            must(v not in self.permanent[u], "an edge is both permanent and removable")
            self.penalties[u][v] = self.penalties[v][u] = penalty
            self.lowest -= max(penalty, 0)
            total += abs(penalty)
        must(total <= 2**56, "the sizes of a graph's profits and penalties sum to more than 2^56")


@dataclass
class Node:
    graph: Graph
    rows: list[Row]  # Copies share the list, and Checker.proof takes back the rows that one has added.
    room: int
    state: bytearray
    row_size: int  # The rows and their terms, counted together.
    closed: bool = False

    @staticmethod
    def first(graph: Graph, rows: list[Row], claim: int) -> Node:
        state = bytearray([DROPPED] + [CANDIDATE] * graph.size)
        return Node(graph, rows, claim, state, sum(1 + len(row.vertices) for row in rows))

    def copy(self) -> Node:
        return replace(self, state=self.state.copy())

    def candidates(self) -> list[int]:
        return [v for v, state in enumerate(self.state) if state == CANDIDATE]

    def is_candidate(self, v: int) -> bool:
        return 1 <= v <= self.graph.size and self.state[v] == CANDIDATE

    def penalties(self, v: int, state: int = CANDIDATE) -> dict[int, int]:
        return {u: penalty for u, penalty in self.graph.penalties[v].items() if self.state[u] == state}

    def gain(self, v: int) -> int:
        return self.graph.profits[v] - sum(self.penalties(v, TAKEN).values())

    def potential(self, v: int) -> int:
        return self.gain(v) - sum(penalty for penalty in self.penalties(v).values() if penalty < 0)

    def row(self, number: int) -> Row:
        """Give a row in the node."""
        row = self.rows[number - 1]
        limit = row.limit - sum(amount for v, amount in row.terms() if self.state[v] == TAKEN)
        return Row.of(row.vertices, [amount if self.state[v] == CANDIDATE else 0 for v, amount in row.terms()], limit)

    def apply(self, decision: int) -> None:
        v, wanted = abs(decision), TAKEN if decision > 0 else DROPPED
        if self.state[v] != CANDIDATE:
            self.closed |= self.state[v] != wanted
            return
        self.state[v] = wanted
        if wanted == TAKEN:
            self.room -= self.gain(v)
            for u in self.graph.permanent[v]:
                self.state[u] = DROPPED


class Checker:
    """The steps of a proof, and the limits that span them."""

    def __init__(self, words: Words, capacity: int) -> None:
        self.words = words
        self.capacity = capacity
        # What the current word stands in.
        self.proofs = self.lemmas = self.branches = self.order_squares = 0

    def proof(self, node: Node, added: Row | None = None) -> None:
        self.proofs += 1
        must(self.proofs <= 100, "more than 100 proofs are inside one another")
        row_count = len(node.rows)
        if added is not None:
            self.add_row(node, added)
        while (step := self.words.keyword(*STEPS, "done")) != "done":
            STEPS[step](self, node)
        must(node.closed, "the proof is done, but its node is still open")
        del node.rows[row_count:]
        self.proofs -= 1

    def decision(self, node: Node) -> int:
        decision = self.words.number("a decision", -node.graph.size, node.graph.size)
        must(decision, "a decision is 0")
        return decision

    def row_number(self, node: Node) -> int:
        return self.words.number("a row", 1, len(node.rows))

    def add_row(self, node: Node, row: Row) -> None:
        node.row_size += 1 + len(row.vertices)
        must(node.row_size <= self.capacity, "the node's rows and their terms exceed the capacity")
        node.rows.append(row)

    def branch(self, node: Node) -> None:
        decision, copy = self.decision(node), node.copy()
        copy.apply(decision)
        self.proof(copy)
        node.apply(-decision)

    def either(self, node: Node) -> None:
        row = self.words.row(node.graph.size)
        self.proof(node.copy(), row)
        self.add_row(node, row.negated(-row.limit - 1))

    def round(self, node: Node) -> None:
        row = node.rows[self.row_number(node) - 1]
        divisor = self.words.number("a divisor", 1)
        self.add_row(node, Row.of(row.vertices, [amount // divisor for amount in row.amounts], row.limit // divisor))

    def force(self, node: Node) -> None:
        row = node.row(self.row_number(node))
        slack = row.slack()
        if slack < 0:
            node.closed = True
            return
        for v, amount in row.terms():
            if abs(amount) > slack:
                node.apply(-v if amount > 0 else v)

    def useless(self, node: Node) -> None:
        must(not node.rows, "'useless' needs a node without rows")
        for v in self.words.numbers(self.words.number("a count", 0, node.graph.size), "a vertex"):
            must(node.is_candidate(v) and node.potential(v) <= 0, f"{v} is no candidate with a potential of at most 0")
            node.apply(-v)

    def mirror(self, node: Node) -> None:
        dropped = self.words.number("a vertex")
        must(not node.rows and node.is_candidate(dropped), "'mirror' needs a candidate, and a node without rows")
        for v in node.candidates():
            must(not any(map(node.is_candidate, node.graph.permanent[v])), "'mirror' meets a permanent edge")
            must(sum(node.penalties(v).values()) == 2 * node.gain(v), f"the penalties of {v} are not twice its gain")
        node.apply(-dropped)

    def eliminate(self, node: Node) -> None:
        order = self.words.numbers(self.words.number("a count", 0, node.graph.size), "a vertex")
        must(sorted(order) == node.candidates(), "'eliminate' must list each candidate once")
        must(most_added(node, order) <= node.room, "the candidates can add more than the room")
        node.closed = True


STEPS: dict[str, Callable[[Checker, Node], None]] = {
    "branch": Checker.branch,
    "either": Checker.either,
    "round": Checker.round,
    "force": Checker.force,
    "useless": Checker.useless,
    "mirror": Checker.mirror,
    "eliminate": Checker.eliminate,
    "sum": lambda checker, node: Sum(checker, node).check(),
    "cliques": lambda checker, node: CliqueSearch(checker, node).check(),
}


# ---- Sums ----


def dot(first: Iterable[int], second: Iterable[int]) -> int:
    """Multiply two vectors, of which the shorter ends in zeros."""
    return sum(map(mul, first, second))


class Sum:
    """A polynomial. Settling makes halves, so the constant and the variables' coefficients are kept doubled."""

    def __init__(self, checker: Checker, node: Node) -> None:
        self.checker, self.words, self.node = checker, checker.words, node
        self.size = node.graph.size
        self.width = self.size + len(node.rows) + 1
        self.constant = 0
        self.linear = [0] * self.width
        self.table: dict[int, int] = {}  # The pair i < j has the key i * width + j.
        self.equated: set[int] = set()
        # The last square.
        self.has_square = False
        self.variables: list[int] = []
        self.factor: list[array[int]] = [array("i")]

    def check(self) -> None:
        goal = self.begin(self.words.number("a scale", 1))
        terms = {"row": self.row, "cut": self.cut, "lemma": self.lemma, "square": self.square}
        while (word := self.words.keyword(*terms, "fix", "end")) in terms:
            terms[word]()
            must(len(self.table) <= self.checker.capacity + 250_000, "a sum has too many pairs")
        for key, coefficient in self.table.items():
            self.settle(*divmod(key, self.width), coefficient)
        top = self.constant + sum(coefficient for coefficient in self.linear if coefficient > 0)
        decisions: list[int] = []
        while word == "fix":
            must(len(decisions) < self.size, "a sum has more fixings than its node has vertices")
            decisions.append(self.checker.decision(self.node))
            must(self.top_against(decisions[-1], top) < goal, "the top of a fixing does not suffice")
            word = self.words.keyword("fix", "end")
        self.node.closed |= top < goal
        for decision in decisions:
            self.node.apply(decision)

    def begin(self, scale: int) -> int:
        """Add the objective, and give twice the least top that does not suffice."""
        divisor = 0
        for v in self.node.candidates():
            gain, penalties = self.node.gain(v), self.node.penalties(v)
            divisor = gcd(divisor, gain, *penalties.values())
            self.linear[v] = 2 * scale * gain
            self.table.update({v * self.width + u: -scale * penalty for u, penalty in penalties.items() if v < u})
        divisor = divisor or 1
        return 2 * scale * divisor * (self.node.room // divisor + 1)

    def is_permanent(self, i: int, j: int) -> bool:
        return i <= self.size and j in self.node.graph.permanent[i]

    def key(self, i: int, j: int) -> int:
        return i * self.width + j if i < j else j * self.width + i

    def add_pair(self, i: int, j: int, coefficient: int) -> None:
        if not self.is_permanent(i, j):
            key = self.key(i, j)
            self.table[key] = self.table.get(key, 0) + coefficient

    def settle(self, i: int, j: int, coefficient: int) -> None:
        if coefficient > 0:
            self.linear[i] += coefficient
            self.linear[j] += coefficient

    def row(self) -> None:
        multiplier = self.words.number("a multiplier", 0)
        row = self.node.row(self.checker.row_number(self.node))
        self.constant += 2 * multiplier * row.limit
        for v, amount in row.terms():
            self.linear[v] -= 2 * multiplier * amount

    def cut(self) -> None:
        multiplier, offset = self.words.number("a multiplier", 0), self.words.number("an offset", -1000, 1000)
        count = self.words.number("a cut's count", 0, 100)
        listed = self.words.numbers(count, "a cut's variable", 1 - self.width, self.width - 1)
        signs = {abs(signed): 1 if signed > 0 else -1 for signed in listed}
        must(len(signs) == count and 0 not in signs, "a cut has a variable twice, or a 0")
        for v in [v for v in signs if v <= self.size and self.node.state[v] != CANDIDATE]:
            offset -= signs.pop(v) * (self.node.state[v] == TAKEN)
        self.constant += multiplier * offset * (offset + 1)
        for i, sign in signs.items():
            self.linear[i] += 2 * multiplier * (-offset if sign > 0 else offset + 1)
        for i, j in combinations(signs, 2):
            self.add_pair(i, j, multiplier if signs[i] == signs[j] else -multiplier)

    def lemma(self) -> None:
        must(not self.has_square, "a lemma follows a square")
        self.checker.lemmas += 1
        must(self.checker.lemmas <= 4, "more than 4 lemmas are inside one another")
        bound = self.words.number("a lemma's bound", -(2**60), 2**60)
        vertices = self.words.ascending("a lemma's vertex", self.size)
        must(all(map(self.node.is_candidate, vertices)), "a lemma's vertex is no candidate")
        inner = {v: number for number, v in enumerate(vertices, 1)}
        profits = self.words.numbers(len(vertices), "a profit")
        self.constant += 2 * bound
        for v, profit in zip(vertices, profits, strict=True):
            self.linear[v] -= 2 * profit
        permanent = ((inner[v], inner[u]) for v in vertices for u in self.node.graph.permanent[v] if u in inner)
        graph = Graph(profits, permanent, self.lemma_edges(vertices))
        rows = [self.lemma_row(number, inner) for number in self.words.ascending("a lemma's row", len(self.node.rows))]
        self.checker.proof(Node.first(graph, rows, bound))
        self.node.closed |= bound < graph.lowest
        self.checker.lemmas -= 1

    def lemma_edges(self, vertices: list[int]) -> Iterator[tuple[int, int, int]]:
        """Read the removable edges, and add each to the polynomial."""
        last = (0, 0)
        for _ in range(self.words.number("a lemma's count of edges", 0, self.checker.capacity)):
            u, v, penalty = self.words.numbers(3, "a lemma's edge")
            must(1 <= u < v <= len(vertices) and (u, v) > last and penalty, "a lemma's edge is out of form or order")
            last = (u, v)
            self.add_pair(vertices[u - 1], vertices[v - 1], penalty)
            yield u, v, penalty

    def lemma_row(self, number: int, inner: dict[int, int]) -> Row:
        row = self.node.row(number)
        left_out = sum(amount for v, amount in row.terms() if amount < 0 and v not in inner)
        kept = {inner[v]: amount for v, amount in row.terms() if v in inner}
        return Row(tuple(kept), tuple(kept.values()), row.limit - left_out)

    def square(self) -> None:
        self.has_square = True
        count = self.words.number("a square's count", 0, 4096)
        self.variables = variables = self.words.numbers(count, "a square's variable", 1, self.width - 1)
        must(len(set(variables)) == count, "a square has a variable twice")
        must(all(i > self.size or self.node.is_candidate(i) for i in variables), "a square has a decided vertex")
        rank = self.words.number("a rank", 0, count)
        self.factor = []
        for length in range(1, count + 2):
            self.factor.append(array("i", self.words.numbers(min(length, rank), "an entry", 1 - 2**31, 2**31 - 1)))

        # For each entry of y, what the equations have there in their u and in their T.
        us: list[list[int]] = [[] for _ in self.factor]
        ts = [array("q") for _ in self.factor]
        equations = self.words.number("a count of equations", 0, 2**22 // (count + 1))
        for _ in range(equations):
            for entries, entry in zip(us, self.equation(), strict=True):
                entries.append(entry)
            for t, entry in zip(ts, self.words.numbers(count + 1, "a T", -(2**62), 2**62), strict=True):
                t.append(entry)

        def both_ways(line: list[int], a: int, b: int) -> int:
            """Give the coefficient of y[a] y[b] and y[b] y[a] together. The line is that of a."""
            squared = 2 * dot(line, self.factor[b])
            return squared + dot(us[a], ts[b]) + dot(us[b], ts[a]) if equations else squared

        self.constant += both_ways(self.factor[count].tolist(), count, count)
        for a, i in enumerate(variables):
            line = self.factor[a].tolist()
            own = both_ways(line, a, a)
            self.linear[i] += 2 * both_ways(line, a, count) + (own if i <= self.size else max(own, 0))
            for b, j in enumerate(variables[:a]):
                if not self.is_permanent(i, j):
                    self.settle(i, j, both_ways(line, a, b) + self.table.pop(self.key(i, j), 0))

    def equation(self) -> list[int]:
        """Read an equation up to its T, and give its u."""
        number = self.checker.row_number(self.node)
        opposite = self.words.number("an opposite row", 0, len(self.node.rows))
        reach = self.words.number("a range", 0)
        must(number not in self.equated, "a row has two equations in one sum")
        self.equated.add(number)
        row = self.node.row(number)
        if opposite:
            stated, other = self.node.rows[number - 1], self.node.rows[opposite - 1]
            must(stated.negated(other.limit) == other, "an equation's rows are not opposite")
            must(reach >= stated.limit + other.limit, "a range is less than the sum of the two limits")
        else:
            must(reach >= row.slack(), "a range is less than the row's slack")
        u = dict(row.terms()) | ({self.size + number: reach} if reach else {})
        must(u.keys() <= set(self.variables), "a square lacks a variable of an equation")
        return [u.get(i, 0) for i in self.variables] + [-row.limit]

    def top_against(self, decision: int, top: int) -> int:
        """Read a fixing's w, and give twice the top of its function when the decision is broken."""
        v = abs(decision)
        must(self.node.is_candidate(v), "a fixing's vertex is no candidate")
        count = self.words.number("a fixing's count", 0, len(self.factor[-1]))
        w = self.words.numbers(count, "a W", 1 - 2**31, 2**31 - 1)
        top += 2 * dot(w, w) - 4 * dot(w, self.factor[-1])
        changed = {i: self.linear[i] - 4 * dot(w, self.factor[a]) for a, i in enumerate(self.variables)}
        top += sum(max(coefficient, 0) - max(self.linear[i], 0) for i, coefficient in changed.items())
        own = changed.get(v, self.linear[v])
        return top - max(own, 0) + (own if decision < 0 else 0)


# ---- Elimination ----

FORBIDDEN = -(2**60)  # Below every value, also with all of a graph's weights added.


def most_added(node: Node, order: list[int]) -> int:
    """Eliminate the candidates. A scope lists its latest vertex first, which is the lowest bit of a table's index."""
    place = {v: number for number, v in enumerate(order)}
    waiting: dict[int, list[tuple[list[int], array[int]]]] = defaultdict(list)  # By the vertex that uses them up.
    entries = answer = 0
    for v in order:
        del place[v]
        used = waiting.pop(v, [])
        permanent, penalties = node.graph.permanent[v], node.graph.penalties[v]
        near = permanent.union(penalties, *(scope for scope, _ in used))
        scope = sorted((u for u in near if u in place), key=place.__getitem__, reverse=True)
        must(len(scope) <= 20, "a scope has more than 20 vertices")
        must(entries + 2 ** len(scope) <= 2**22, "the tables have more than 2^22 entries")
        taken = [node.gain(v)]
        for u in scope:
            if penalty := penalties.get(u):
                taken += [value - penalty for value in taken]
            else:
                taken += [FORBIDDEN] * len(taken) if u in permanent else taken
        dropped = [0] * len(taken)
        for own, table in used:
            half = len(table) // 2
            dropped = list(map(add, dropped, widened(table[:half], own, scope)))
            taken = list(map(add, taken, widened(table[half:], own, scope)))
            entries -= len(table)
        best = array("q", [a if a > b else b for a, b in zip(taken, dropped, strict=True)])
        if scope:
            waiting[scope[-1]].append((scope, best))
            entries += len(best)
        else:
            answer += best[0]
    return answer


def widened(table: array[int], own: list[int], scope: list[int]) -> array[int]:
    """Give a table an index bit for each vertex of the scope that is not its own, by doubling its blocks."""
    for bit, u in enumerate(scope):
        if u in own:
            continue
        block, wide = 1 << bit, table * 2
        # Both loops do the same. The shorter one is taken.
        if block * block > len(table):
            for start in range(0, len(table), block):
                wide[2 * start : 2 * (start + block)] = table[start : start + block] * 2
        else:
            for start in range(block):
                wide[start :: 2 * block] = wide[start + block :: 2 * block] = table[start::block]
        table = wide
    return table


# ---- Clique search ----

ByPlace = dict[int, int]  # A number for some places of an order, which count from 0 here.


def bits(places: Iterable[int]) -> int:
    return sum(1 << place for place in places)


class Order(NamedTuple):
    vertices: list[int]
    conflicts: list[int]  # For each place, the bits of those that it conflicts with.
    even: int

    def grow(self, among: int) -> list[int]:
        clique = []
        while among:
            first = (among & -among).bit_length() - 1
            clique.append(first)
            among &= self.conflicts[first]
        return clique

    def partition(self, places: Iterable[int]) -> list[list[int]]:
        cliques, left = [], bits(places)
        while left:
            cliques.append(self.grow(left))
            left ^= bits(cliques[-1])
        return cliques

    def cover(self, weights: ByPlace, allowance: float) -> tuple[list[int], int]:
        """Give the branches, and the sum of the amounts."""
        weights = {v: weight for v, weight in weights.items() if weight > 0}
        uncovered, branches, total = bits(weights), [], 0
        heaviest = inf  # No weight is above it.
        while weights:
            if heaviest > allowance:
                for v in [v for v, weight in weights.items() if weight > allowance]:
                    branches.append(v)
                    uncovered ^= 1 << v
                    del weights[v]
                heaviest = max(weights.values(), default=0)
                continue
            clique = self.grow(uncovered)
            own = [weights[v] for v in clique]
            least, greatest = min(own), max(own)
            amount = greatest if self.even and 4 * (greatest - least) <= least else least
            allowance -= amount
            total += amount
            for v in clique:
                weights[v] -= amount
                if weights[v] <= 0:
                    uncovered ^= 1 << v
                    del weights[v]
        return branches, total


class CliqueSearch:
    """A search's candidates are the keys of its gains."""

    def __init__(self, checker: Checker, node: Node) -> None:
        self.checker, self.words, self.node = checker, checker.words, node
        aim = self.words.number("an aim", 0, min(node.room, 2**56))
        self.scale = self.words.number("a scale")
        must(self.scale in (2, 4, 8, 16), "a scale must be 2, 4, 8 or 16")
        self.first_rest = (aim + 1) * self.scale - 1
        count = self.words.number("a count", 0, 2048)
        self.nest(count**2)
        listed = self.words.numbers(2 * count, "a vertex or a toll", 0, 2**50)
        vertices = listed[::2]
        must(sorted(vertices) == node.candidates(), "'cliques' must list each candidate once")
        self.tolls = dict(zip(vertices, listed[1::2], strict=True))
        self.place = {v: place for place, v in enumerate(vertices)}
        potential = {v: node.potential(v) for v in vertices}
        conflicts = []
        for v in vertices:
            heavy = (u for u, b in node.penalties(v).items() if b > 0 and b >= min(potential[u], potential[v]))
            conflicts.append(bits(self.place[u] for u in node.graph.permanent[v].union(heavy) if u in self.place))
        self.first = Order(vertices, conflicts, self.words.number("EVEN", 0, 1))
        self.has_rewards = any(penalty < 0 for v in vertices for penalty in node.penalties(v).values())
        self.taken: list[int] = []

    def check(self) -> None:
        gains = {place: self.scale * self.node.gain(v) for v, place in self.place.items()}
        self.search(self.first, gains, self.first_rest, 0)
        self.nest(-(len(self.place) ** 2))
        self.node.closed = True

    def nest(self, square: int) -> None:
        self.checker.order_squares += square
        must(self.checker.order_squares <= 2**24, "the squares of the orders' counts sum to more than 2^24")

    def search(self, order: Order, gains: ByPlace, rest: int, t: int) -> None:
        word = self.words.keyword("c", "d", "order", "t", "node")
        if word == "node":
            self.hand_over({order.vertices[v] for v in gains})
            return
        weights = self.weigh(order, gains)
        if len(weights) < len(gains):
            gains = {v: gains[v] for v in weights}
        if word == "t":
            gained = self.first_rest - rest
            must(gained + order.cover(weights, inf)[1] < (self.node.room + 1) * self.scale, "a 't' exceeds the room")
        elif word == "order":
            self.reorder(order, gains, rest, t)
        else:
            must(rest >= 0, "the rest of a search is negative")
            if word == "d":
                weights, t = self.discount(order, weights, rest, t)
            branches, _ = order.cover(weights, rest)
            del weights  # They would be held at every depth.
            for v in sorted(branches, reverse=True):
                self.branch(order, gains, v, rest - gains.pop(v), t - 1)

    def branch(self, order: Order, gains: ByPlace, v: int, rest: int, t: int) -> None:
        self.checker.branches += 1
        must(self.checker.branches <= 500, "more than 500 branches are taken")
        self.taken.append(order.vertices[v])
        conflicts, penalties = order.conflicts[v], self.node.graph.penalties[order.vertices[v]]
        left = (u for u in gains if not conflicts >> u & 1)
        self.search(order, {u: gains[u] - self.scale * penalties.get(order.vertices[u], 0) for u in left}, rest, t)
        self.taken.pop()
        self.checker.branches -= 1

    def reorder(self, order: Order, gains: ByPlace, rest: int, t: int) -> None:
        count = self.words.number("an order's count", len(gains), len(gains))
        self.nest(count**2)
        old = [place - 1 for place in self.words.numbers(count, "a place")]
        must(set(old) == gains.keys(), "'order' must list each candidate that is left once")
        conflicts = [bits(new for new, u in enumerate(old) if order.conflicts[v] >> u & 1) for v in old]
        order = Order([order.vertices[v] for v in old], conflicts, self.words.number("EVEN", 0, 1))
        must(self.words.peek() in (b"c", b"d"), "'c' or 'd' must follow an order")
        self.search(order, {new: gains[v] for new, v in enumerate(old)}, rest, t)
        self.nest(-(count**2))

    def hand_over(self, candidates: set[int]) -> None:
        must(not self.node.rows, "'node' needs a node without rows")
        copy = self.node.copy()
        for v in self.taken:
            copy.apply(v)
        for v in copy.candidates():
            if v not in candidates:
                copy.apply(-v)
        self.checker.proof(copy)

    def weigh(self, order: Order, gains: ByPlace) -> ByPlace:
        """Give the weights of the candidates that are not dropped."""
        if not self.has_rewards:
            return {v: gain for v, gain in gains.items() if gain > 0}
        clique_of = {order.vertices[v]: number for number, clique in enumerate(order.partition(gains)) for v in clique}
        weights = {}
        for v, gain in gains.items():
            lowest: dict[int, int] = {}
            for u, penalty in self.node.graph.penalties[order.vertices[v]].items():
                if penalty < 0 and u in clique_of and penalty < lowest.get(clique_of[u], 0):
                    lowest[clique_of[u]] = penalty
            reward = -self.scale * sum(lowest.values())
            if gain + reward > 0:
                weights[v] = gain + reward // 2
        return weights

    @cached_property
    def charges(self) -> dict[int, array[int]]:
        """For each member u, the charge of every vertex, by its place in the first order."""
        charges = {}
        for u, place in self.place.items():
            in_full, penalties = self.first.conflicts[place] | 1 << place, self.node.graph.penalties[u]
            charges[u] = array("q", self.tolls.values())
            for v, at in self.place.items():
                if not in_full >> at & 1:
                    charges[u][at] = min(max(self.scale * penalties.get(v, 0) - self.tolls[u], 0), self.tolls[v])
        return charges

    def discount(self, order: Order, weights: ByPlace, rest: int, t: int) -> tuple[ByPlace, int]:
        """Give the new weights, or none if the search is over, and the new t."""
        cliques = order.partition(weights)
        payers = [self.place[order.vertices[v]] for v in weights]
        paid = [0] * len(payers)
        for clique in cliques:
            charged = (map(self.charges[order.vertices[u]].__getitem__, payers) for u in clique)
            paid = list(map(add, paid, map(min, zip(*charged, strict=True))))
        t = max(t, 1)
        while t <= len(cliques):
            spared = len(cliques) - t + 1
            lower = {
                v: weight - max(0, own - spared * self.tolls[order.vertices[v]])
                for (v, weight), own in zip(weights.items(), paid, strict=True)
            }
            heaviest = sorted((max(0, *map(lower.__getitem__, clique)) for clique in cliques), reverse=True)
            if sum(heaviest) <= rest:
                break
            fewest = 1 + sum(total <= rest for total in accumulate(heaviest))
            if fewest <= t:
                return lower, t
            t = fewest
        return {}, t


# ---- The file ----


class Verdict(NamedTuple):
    fault: str | None = None
    value: Fraction | None = None
    bound: Fraction | None = None
    infeasible: bool = False


def read_graph(words: Words, instance: Instance) -> tuple[Graph, int]:
    """Read the words that state the instance's graph. Give it, and 10^D."""

    def same(what: str, *wanted: int | Fraction) -> None:
        must(words.numbers(len(wanted), what) == list(wanted), f"{what} is not the instance's")

    words.keyword("vertices")
    same("the count of vertices", len(instance.profits))
    words.keyword("decimals")
    unit = 10 ** words.number("D", 0, 28)
    words.keyword("constant")
    constant = Fraction(words.number("C"), 10 ** words.number("E", 0, 28))
    must(constant == instance.constant, "the constant is not the instance's")
    words.keyword("profits")
    for profit in instance.profits:
        same("a profit", profit * unit)
    words.keyword("permanent")
    same("the count of permanent edges", len(instance.permanent))
    for edge in instance.permanent:
        same("a permanent edge", *edge)
    words.keyword("removable")
    same("the count of removable edges", len(instance.removable))
    for u, v, penalty in instance.removable:
        same("a removable edge", u, v, penalty * unit)
    removable = ((u, v, int(penalty * unit)) for u, v, penalty in instance.removable)
    return Graph([int(profit * unit) for profit in instance.profits], instance.permanent, removable), unit


def read_rows(words: Words, instance: Instance) -> list[Row]:
    words.keyword("rows")
    must(words.number("a count") == len(instance.rows), "the count of rows is not that of the requirements")
    rows, missing = [], set(instance.rows)
    while missing:
        rows.append(words.row(len(instance.profits)))
        must(rows[-1] in missing, "a row is repeated, or is not of the requirements")
        missing.remove(rows[-1])
    return rows


def read_set(words: Words, graph: Graph, rows: list[Row]) -> int | None:
    """Give the value of the set, if there is one."""
    if words.keyword("set", "no") == "no":
        words.keyword("set")
        return None
    chosen = set(words.ascending("a vertex of the set", graph.size))
    must(all(chosen.isdisjoint(graph.permanent[v]) for v in chosen), "the set holds a permanent edge")
    for row in rows:
        must(sum(amount for v, amount in row.terms() if v in chosen) <= row.limit, "the set breaks a row")
    penalties = (penalty for v in chosen for u, penalty in graph.penalties[v].items() if u < v and u in chosen)
    return sum(graph.profits[v] for v in chosen) - sum(penalties)


def check(instance: Instance, read: Callable[[int], bytes]) -> Verdict:
    """Judge a certificate, whose plain text comes from calls of read."""
    sys.setrecursionlimit(max(sys.getrecursionlimit(), 5000))  # 500 branches take 4 calls each, and 100 proofs 7.
    words = Words(read)
    try:
        words.keyword("hgcert")
        words.keyword("1")
        graph, unit = read_graph(words, instance)
        rows = read_rows(words, instance)
        value = read_set(words, graph, rows)
        words.keyword("bound")
        bound = words.number("the bound", -(2**60), 2**60)
        must(value is None or value <= bound, "the set's value is above the bound")
        stated = graph.size + len(instance.permanent) + len(instance.removable) + sum(len(row.vertices) for row in rows)
        Checker(words, 20_000 + 10 * stated).proof(Node.first(graph, rows, bound))
        must(not words.peek(), "words follow the proof")
    except Invalid as fault:
        return Verdict(f"line {words.line()}: {fault}")
    if value is None and bound < graph.lowest:
        return Verdict(infeasible=True)
    shown_value = None if value is None else Fraction(value, unit) + instance.constant
    return Verdict(None, shown_value, Fraction(bound, unit) + instance.constant)


# ---- The command ----


def shown(number: Fraction | None) -> str:
    if number is None:
        return "null"
    decimals = places(number.denominator)
    whole, part = divmod(int(abs(number) * 10**decimals), 10**decimals)
    return "-" * (number < 0) + str(whole) + (f".{part:0{decimals}}" if decimals else "")


def as_json(verdict: Verdict) -> str:
    return (
        f'{{"schema":1,"valid":{json.dumps(not verdict.fault)},"value":{shown(verdict.value)},'
        f'"bound":{shown(verdict.bound)},"infeasible":{json.dumps(verdict.infeasible)},'
        f'"fault":{json.dumps(verdict.fault)}}}'
    )


def as_text(verdict: Verdict) -> str:
    if verdict.fault:
        return f"status    invalid\nfault     {verdict.fault}"
    if verdict.infeasible:
        return "status    valid (it proves that no set meets the requirements)"
    if verdict.value is None:
        return f"status    valid (it has a bound, and no set)\nbound     {shown(verdict.bound)}"
    meaning = "it proves the optimum" if verdict.value == verdict.bound else "it leaves a gap"
    return f"status    valid ({meaning})\nvalue     {shown(verdict.value)}\nbound     {shown(verdict.bound)}"


def main() -> int:
    parser = argparse.ArgumentParser(description="Check that a certificate is right, and is about this instance.")
    parser.add_argument("instance", metavar="INSTANCE.json", help="node-link JSON, as 'hgis convert' writes it")
    parser.add_argument("certificate", metavar="CERTIFICATE", help="an hgcert file, plain or with gzip")
    parser.add_argument("--require", metavar="TEXT", action="append", default=[], help="a further requirement")
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    arguments = parser.parse_args()
    path = arguments.instance
    try:
        with open(path, "rb") as file:
            instance = Instance(file.read(), arguments.require)
        path = arguments.certificate
        with open(path, "rb") as file:
            is_packed = file.peek(2).startswith(b"\x1f\x8b")
            verdict = check(instance, gzip.GzipFile(fileobj=file).read1 if is_packed else file.read)
    except (Unreadable, OSError, zlib.error, ValueError, RecursionError) as error:
        print(f"error: cannot read {path}: {error}", file=sys.stderr)
        return 2
    except MemoryError:
        print("error: the memory ran out, so there is no verdict", file=sys.stderr)
        return 3
    except KeyboardInterrupt:
        return 130
    print(as_json(verdict) if arguments.json else as_text(verdict))
    return 1 if verdict.fault else 0


if __name__ == "__main__":
    sys.exit(main())
