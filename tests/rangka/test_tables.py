"""Tables in a terminal of any width."""

import pytest

from rangka.cli.tables import lay_out

HEADINGS = ("Group", "Section", ">RAB, Rp million", "~Governing check", ">Piles")
ROWS = (
    ("K1", "K 588x300x12x20", "3,930,019", "column under overstrength or capacity forces", "420"),
    ("BA", "WF 198x99x4.5x7", "", "flexure", "6"),
)


def lines(width):
    return [line for line, _ in lay_out(HEADINGS, ROWS, width)]


def test_with_room_each_row_takes_one_line():
    assert lines(120) == [
        "Group  Section          RAB, Rp million  Governing check                               Piles",
        "─" * 92,
        "K1     K 588x300x12x20        3,930,019  column under overstrength or capacity forces    420",
        "BA     WF 198x99x4.5x7                   flexure                                           6",
    ]


@pytest.mark.parametrize("width", range(27, 93, 5))
def test_names_and_numbers_stay_whole_within_the_width(width):
    shown = lines(width)
    assert max(map(len, shown)) <= width
    for whole in ("K 588x300x12x20", "WF 198x99x4.5x7", "3,930,019", "overstrength", "420"):
        assert any(whole in line for line in shown)


def test_columns_that_do_not_fit_follow_with_their_labels():
    assert [line.split() for line in lines(58)[-4:] if "─" not in line] == [
        ["Group", "Piles"],
        ["K1", "420"],
        ["BA", "6"],
    ]
