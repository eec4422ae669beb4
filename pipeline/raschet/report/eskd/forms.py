"""The ruled forms of ГОСТ 2.104-2006 and ГОСТ Р 2.104-2023, as data. Millimetres from the top left of an A4 sheet.

A cell's text is a format string over the fields that `plates` supplies.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import accumulate
from typing import Literal

from raschet.record.record import TitleData

THICK, THIN = 0.5, 0.2
LEFT, TOP, RIGHT, BOTTOM = 20, 5, 205, 292
ROLE_NAMES = {
    "developed": "Разработал",
    "checked": "Проверил",
    "norm_control": "Нормоконтролер",
    "approved": "Утвердил",
}

_ROLE_ROWS = {
    "developed": (267, "Разраб."),
    "checked": (272, "Пров."),
    "norm_control": (282, "Н. контр."),
    "approved": (287, "Утв."),
}


@dataclass(frozen=True)
class Line:
    x1: float
    y1: float
    x2: float
    y2: float
    width: float = THICK


@dataclass(frozen=True)
class Cell:
    x: float
    y: float
    width: float
    height: float
    text: str = ""  # '\n' parts paragraphs
    size: float = 8  # the largest, in points
    align: Literal["left", "center"] = "center"
    upward: bool = False
    bold: bool = False
    counter: Literal["page", "pages"] | None = None  # filled in once the sheets are laid out

    @property
    def room(self) -> tuple[float, float]:
        """Along its text, and across."""
        return (self.height, self.width) if self.upward else (self.width, self.height)

    def paragraphs(self, fields: Mapping[str, str] | None) -> list[str]:
        """At least one. Without `fields` the text is taken as it stands."""
        text = self.text if fields is None else self.text.format_map(fields)
        return [paragraph for paragraph in text.split("\n") if paragraph] or [""]


@dataclass(frozen=True)
class Form:
    lines: tuple[Line, ...] = ()
    cells: tuple[Cell, ...] = ()

    def __add__(self, other: "Form") -> "Form":
        return Form(self.lines + other.lines, self.cells + other.cells)


def across(y: float, x1: float = LEFT, x2: float = RIGHT, width: float = THICK) -> Line:
    return Line(x1, y, x2, y, width)


def down(x: float, y1: float, y2: float = BOTTOM, width: float = THICK) -> Line:
    return Line(x, y1, x, y2, width)


def _side_strip(top: float, *boxes: tuple[float, str, str]) -> Form:
    """Boxes from top to bottom: height, label, value."""
    edges = list(accumulate((height for height, _, _ in boxes), initial=top))
    cells: list[Cell] = []
    for y, (height, label, value) in zip(edges, boxes, strict=False):
        cells += Cell(8, y, 5, height, label, 9, upward=True), Cell(13, y, 7, height, value, 10, upward=True)
    lines = *(across(y, 8, LEFT) for y in edges), down(8, top, edges[-1]), down(13, top, edges[-1])
    return Form(lines, tuple(cells))


def _change_rows(top: float) -> Form:
    columns = (
        (20, 7, "Изм.", "{change_number}"),
        (27, 10, "Лист", "{change_kind}"),
        (37, 23, "№ докум.", "{change_notice}"),
        (60, 15, "Подп.", ""),
        (75, 10, "Дата", "{change_date}"),
    )
    cells = [Cell(x, top + 5, width, 5, value) for x, width, _, value in columns]
    cells += [Cell(x, top + 10, width, 5, label) for x, width, label, _ in columns]
    lines = (
        across(top), across(top + 5, LEFT, 85, THIN), across(top + 10, LEFT, 85),
        down(27, top, top + 15), *(down(x, top) for x in (37, 60, 75, 85)),
    )  # fmt: skip
    return Form(lines, tuple(cells))


def signature_place(role: str, document: TitleData) -> tuple[int, tuple[float, ...]]:
    """The sheet, and the «Подп.» cell as a PDF has it: left, bottom, right and top, in points from the bottom left."""
    is_on_title_sheet = role == "approved" and document.is_approved_on_title_sheet
    sheet, x, y = (1, 133.5, 69.5) if is_on_title_sheet else (2, 60, _ROLE_ROWS[role][0])
    height = 297 - y
    return sheet, tuple(round(mm * 72 / 25.4, 2) for mm in (x, height - 5, x + 15, height))


def _signature_cells(blank_role: str) -> Iterator[Cell]:
    for role, (y, label) in _ROLE_ROWS.items():
        yield Cell(20, y, 17, 5, label, align="left")
        yield Cell(37, y, 23, 5, f"{{{role}_name}}" * (role != blank_role), align="left")
        yield Cell(75, y, 10, 5, f"{{{role}_date}}" * (role != blank_role))


FRAME = Form((across(TOP), across(BOTTOM), down(LEFT, TOP), down(RIGHT, TOP))) + _side_strip(
    147,
    (35, "Подп. и дата", ""),
    (25, "Инв. № дубл.", "{duplicate_inventory_number}"),
    (25, "Взам. инв. №", "{replaced_inventory_number}"),
    (35, "Подп. и дата", ""),
    (25, "Инв. № подл.", "{inventory_number}"),
)
_UNDER_FRAME = Form(cells=(Cell(85, 292, 40, 4.5, "Копировал"), Cell(165, 292, 40, 4.5, "Формат А4")))

_FORM_2 = (
    FRAME
    + _side_strip(5, (60, "Перв. примен.", "{first_use}"), (60, "Справ. №", "{reference_number}"))
    + _change_rows(252)
    + Form(
        (
            across(267), *(across(y, LEFT, 85, THIN) for y in (272, 277, 282, 287)),
            across(272, 155), across(277, 155), down(155, 267), down(170, 267, 277), down(185, 267, 277),
            down(160, 272, 277, THIN), down(165, 272, 277, THIN),
        ),
        (
            Cell(85, 267, 70, 25, "{product}\n{title}", 12),
            Cell(155, 267, 15, 5, "Лит."), Cell(170, 267, 15, 5, "Лист"), Cell(185, 267, 20, 5, "Листов"),
            *(Cell(155 + 5 * index, 272, 5, 5, f"{{litera_{index}}}", 9) for index in range(3)),
            Cell(170, 272, 15, 5, size=9, counter="page"), Cell(185, 272, 20, 5, size=9, counter="pages"),
            Cell(155, 277, 50, 15, "{organization}", 11),
        ),
    )
)  # fmt: skip

_APPROVAL = Form(
    (across(75, 125, 157, THIN),),
    (
        Cell(124, 46, 74, 7, "УТВЕРЖДАЮ", 12, "left"),
        Cell(124, 53, 74, 13, "{approved_position}", 12, "left"),
        Cell(158, 70, 40, 6, "{approved_name}", 12, "left"),
        Cell(124, 78, 74, 7, "{approved_long_date}", 12, "left"),
    ),
)
_ORGANIZATION = Form(cells=(Cell(30, 14, 165, 20, "{organization}", 14),))
_NAMES = Form(
    cells=(
        Cell(30, 104, 165, 42, "{product_in_capitals}", 18, bold=True),
        Cell(30, 146, 165, 14, "{title}", 16),
        Cell(30, 160, 165, 12, "{designation}", 16),
        Cell(30, 268, 165, 14, "{city}\n{year}", 14),
    ),
)


def _designation(top: float, right: float, *, has_version: bool) -> Form:
    if not has_version:
        return Form(cells=(Cell(85, top, right - 85, 15, "{designation}", 18),))
    left = right - 10
    return _designation(top, left, has_version=False) + Form(
        (down(left, top, top + 15), across(top + 5, left, right)),
        (Cell(left, top, 10, 5, "Вер."), Cell(left, top + 5, 10, 10, "{version}", 11)),
    )


def title_form(document: TitleData) -> Form:
    """Without its frame."""
    has_approval = document.forms != 2023 or document.is_approved_on_title_sheet
    return _ORGANIZATION + (_APPROVAL if has_approval else Form()) + _NAMES


def form_2(document: TitleData) -> Form:
    signatures = Form(cells=tuple(_signature_cells("approved" * document.is_approved_on_title_sheet)))
    return _FORM_2 + signatures + _designation(252, RIGHT, has_version=document.forms == 2023) + _UNDER_FRAME


def form_2a(document: TitleData) -> Form:
    caption = 5 if document.forms == 2023 else 7
    sheet = Form(
        (down(195, 277), across(277 + caption, 195)),
        (Cell(195, 277, 10, caption, "Лист"), Cell(195, 277 + caption, 10, 15 - caption, size=11, counter="page")),
    )
    return FRAME + _change_rows(277) + _designation(277, 195, has_version=document.forms == 2023) + sheet + _UNDER_FRAME


STAMP = Form(cells=(Cell(0, 0, 15, 5, "ЭП {date}\n{signer}", 5),))

CERTIFYING = FRAME + Form(
    (across(277), across(284, 175), down(80, 277), down(175, 277), down(190, 277)),
    (
        Cell(20, 277, 60, 15, "Информационно-\nудостоверяющий лист", 11),
        Cell(80, 277, 95, 15, "{designation}", 16),
        Cell(175, 277, 15, 7, "Лист"), Cell(190, 277, 15, 7, "Листов"),
        Cell(175, 284, 15, 8, size=11, counter="page"), Cell(190, 284, 15, 8, size=11, counter="pages"),
    ),
)  # fmt: skip
