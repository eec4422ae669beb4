"""Forms filled in with a document's data, each text fitted to its cell."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass

from raschet.record.record import TitleData
from raschet.report.eskd.forms import Cell, Form, Line
from raschet.report.typeset.fitting import LINE_HEIGHT, fit
from raschet.report.typeset.fonts import BOLD, PT_PER_MM, REGULAR

_BELOW_MIDDLE = 0.3  # ems, from the middle of a line to its baseline
_MONTHS = (
    "января", "февраля", "марта", "апреля", "мая", "июня",
    "июля", "августа", "сентября", "октября", "ноября", "декабря",
)  # fmt: skip


@dataclass(frozen=True)
class Label:
    """A box of text in millimetres. One that reads upward is turned about its top left corner."""

    cell: Cell
    left: float
    top: float
    width: float
    size: float
    line_height: float
    lines: tuple[str, ...]

    @property
    def em(self) -> float:
        return self.size / PT_PER_MM

    @property
    def baselines(self) -> list[tuple[float, float, str]]:
        """Where each line starts, or has its middle, before the box is turned."""
        x = self.left + self.width / 2 * (self.cell.align == "center")
        first = self.top + self.line_height / 2 + _BELOW_MIDDLE * self.em
        return [(x, first + index * self.line_height, line) for index, line in enumerate(self.lines)]


@dataclass(frozen=True)
class Plate:
    lines: tuple[Line, ...]
    labels: tuple[Label, ...]


def fill(form: Form, fields: Mapping[str, str] | None = None) -> Plate:
    cells = ((cell, cell.paragraphs(fields)) for cell in form.cells)
    return Plate(
        form.lines, tuple(_label(cell, texts) for cell, texts in cells if "".join(texts).strip() or cell.counter)
    )


def _label(cell: Cell, paragraphs: list[str]) -> Label:
    along, across = cell.room
    margin = 0.45 if along <= 12 else 1
    size, lines = fit(paragraphs, along - 2 * margin, across - 0.8, cell.size, BOLD if cell.bold else REGULAR)
    line_height = size * LINE_HEIGHT / PT_PER_MM
    inset = (across - len(lines) * line_height) / 2
    left, top = (cell.x + inset, cell.y + along - margin) if cell.upward else (cell.x + margin, cell.y + inset)
    return Label(cell, left, top, along - 2 * margin, size, line_height, tuple(lines))


def title_fields(document: TitleData) -> Mapping[str, str]:
    """What the forms' format strings name. Whatever the document lacks is left blank, to fill by hand."""
    fields: dict[str, str] = defaultdict(str)
    fields.update((name, str(content)) for name, content in document if isinstance(content, str | int))
    fields["product_in_capitals"] = document.product.upper()
    fields.update((f"litera_{index}", text) for index, text in enumerate((document.litera or "").split()))
    fields["approved_long_date"] = "«____» ______________ 20____ г."
    for role, signer in document.signers.items():
        fields[f"{role}_name"], fields[f"{role}_position"] = signer.name, signer.position or ""
        if date := signer.date:
            fields[f"{role}_date"] = f"{date:%d.%m.%y}"
            fields[f"{role}_long_date"] = f"«{date:%d}» {_MONTHS[date.month - 1]} {date.year} г."
    if document.revisions:
        change = document.revisions[-1]
        fields.update(
            change_number=str(change.number),
            change_kind="Зам.",
            change_notice=change.notice,
            change_date=f"{change.date:%d.%m.%y}",
        )
    return fields
