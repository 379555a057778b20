"""Fitting a table to a terminal without ever breaking a number or a section's name."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import zip_longest
from textwrap import wrap

GAP = "  "
NARROWEST_PROSE = 20

Line = tuple[str, int | None]  # its text, and the row that it belongs to


@dataclass(frozen=True)
class _Column:
    heading: str
    cells: Sequence[str]
    right: bool
    prose: bool

    @property
    def widest(self) -> int:
        return max(map(len, [self.heading, *self.cells]))

    @property
    def narrowest(self) -> int:
        longest = max(map(len, self.cells))
        cells = min(longest, NARROWEST_PROSE) if self.prose else longest
        return max([cells, 1, *map(len, self.heading.split())])


def lay_out(
    headings: Sequence[str], rows: Sequence[Sequence[str]], width: int, labels: int = 1
) -> Iterator[Line]:
    """A heading that starts with > is set to the right, and one with ~ has words that may wrap.

    Columns that do not fit go in another table underneath, which repeats the first `labels` columns.
    """
    columns = [
        _Column(heading.lstrip(">~"), cells, heading.startswith(">"), heading.startswith("~"))
        for heading, cells in zip(headings, zip(*rows, strict=True), strict=True)
    ]
    part = columns[: labels + 1]
    for column in columns[labels + 1 :]:
        if _across([each.narrowest for each in (*part, column)]) > width:
            yield from _lines(part, width)
            yield "", None
            part = columns[:labels]
        part.append(column)
    yield from _lines(part, width)


def _across(widths: Sequence[int]) -> int:
    return sum(widths) + len(GAP) * (len(widths) - 1)


def _widths(columns: Sequence[_Column], width: int) -> list[int]:
    """What is spare goes to the columns of words, and then to headings."""
    widths = [column.narrowest for column in columns]
    short = {place: column.widest for place, column in enumerate(columns) if column.prose}
    while (wanting := [p for p in short if widths[p] < short[p]]) and _across(widths) < width:
        widths[min(wanting, key=widths.__getitem__)] += 1
    for place, column in enumerate(columns):
        if _across(widths) + column.widest - widths[place] <= width:
            widths[place] = column.widest
    return widths


def _lines(columns: Sequence[_Column], width: int) -> Iterator[Line]:
    widths = _widths(columns, width)

    def wrapped(texts: Sequence[str]) -> list[list[str]]:
        return [wrap(text, room, break_on_hyphens=False) for text, room in zip(texts, widths, strict=True)]

    def joined(texts: Sequence[str]) -> str:
        return GAP.join(
            text.rjust(room) if column.right else text.ljust(room)
            for text, room, column in zip(texts, widths, columns, strict=True)
        ).rstrip()

    upwards = (lines[::-1] for lines in wrapped([column.heading for column in columns]))
    for texts in reversed(list(zip_longest(*upwards, fillvalue=""))):
        yield joined(texts), None
    yield "─" * _across(widths), None
    for row, cells in enumerate(zip(*(column.cells for column in columns), strict=True)):
        for texts in zip_longest(*wrapped(cells), fillvalue=""):
            yield joined(texts), row
