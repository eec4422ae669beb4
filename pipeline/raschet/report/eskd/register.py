"""The ruled sheets of the «Лист регистрации изменений»."""

from collections.abc import Iterator, Sequence
from itertools import accumulate

from raschet.record.record import Change
from raschet.report.eskd.forms import LEFT, THIN, Cell, Form, across, down

_WIDTHS = (8, 20, 20, 20, 20, 20, 25, 25, 15, 12)
_TITLES = (
    "Изм.", "измененных", "замененных", "новых", "аннулиро-\nванных", "Всего листов (страниц) в\u00a0докум.",
    "№\u00a0докум.", "Входящий № сопроводитель-\nного докум. и\u00a0дата", "Подп.", "Дата",
)  # fmt: skip
_EDGES = tuple(accumulate(_WIDTHS, initial=LEFT))
_HEAD, _SUBHEAD, _BODY = 17, 24, 45
_ROW_HEIGHT = 8
_ROWS = 29  # down to the title block
_UNDER_SHEETS = range(1, 5)


def register_forms(changes: Sequence[Change], rows: int = _ROWS) -> Iterator[Form]:
    """One form for each sheet of the register. Its cells hold final text, not format strings."""
    for start in range(0, max(len(changes), 1), rows):
        listed = enumerate(changes[start : start + rows])
        cells = (cell for row, change in listed for cell in _row(row, change, change is changes[-1]))
        yield _blank(rows) + Form(cells=tuple(cells))


def register_box(rows: int) -> tuple[float, float, float, float]:
    """Left, top, right and bottom."""
    return LEFT, _HEAD, _EDGES[-1], _BODY + rows * _ROW_HEIGHT


def _blank(rows: int) -> Form:
    end = register_box(rows)[-1]
    tops = [_SUBHEAD if column in _UNDER_SHEETS else _HEAD for column in range(len(_WIDTHS))]
    lines = (
        across(_HEAD), across(_SUBHEAD, _EDGES[1], _EDGES[5]), across(_BODY),
        *(down(_EDGES[column], min(tops[column - 1 : column + 1]), end) for column in range(1, len(_WIDTHS))),
        *(across(_BODY + row * _ROW_HEIGHT, width=THIN) for row in range(1, rows)),
    )  # fmt: skip
    cells = (
        Cell(_EDGES[1], _HEAD, _EDGES[5] - _EDGES[1], _SUBHEAD - _HEAD, "Номера листов (страниц)", 9),
        *(
            Cell(x, top, width, _BODY - top, title, 9)
            for x, top, width, title in zip(_EDGES, tops, _WIDTHS, _TITLES, strict=False)
        ),
    )
    return Form(lines, cells)


def _row(row: int, change: Change, is_current: bool) -> Iterator[Cell]:
    texts = (str(change.number), "–", "Все", "–", "–", "–", change.notice, "", "", f"{change.date:%d.%m.%y}")
    for column, text in enumerate(texts):
        # The length of an earlier issue is not known.
        counts_sheets = is_current and column == 5
        y = _BODY + row * _ROW_HEIGHT
        yield Cell(
            _EDGES[column], y, _WIDTHS[column], _ROW_HEIGHT, "" if counts_sheets else text, 9,
            counter="pages" if counts_sheets else None,
        )  # fmt: skip
