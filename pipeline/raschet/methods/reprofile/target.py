"""What is changed in the valve. Each kind gives its new size from the old valve's equivalent lift."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass

from raschet.hydraulics.characteristics import TRAVEL
from raschet.hydraulics.throttling import AREA
from raschet.methods.common.input_tables import tabulate_inputs
from raschet.methods.common.outline import conclude, show_figure
from raschet.methods.reprofile.flows import LIFT, OLD_LIFT
from raschet.methods.reprofile.model import Areas, Needle, Window
from raschet.record.numbers import significant
from raschet.record.plots import Chart, Profile, Series
from raschet.sheet.expression import Symbol
from raschet.sheet.interpolation import Row, interpolate, rows_around
from raschet.sheet.ledger import Value
from raschet.sheet.text import equals, in_table, introduce
from raschet.sheet.writer import Sheet
from raschet.system.digits import russian

_SCALES = (100, 50, 40, 20, 10, 5, 4, 2.5, 2, 1, 0.5, 0.4, 0.25, 0.2, 0.1, 0.05, 0.04, 0.02, 0.01)
_PAPER = 140, 110  # mm, that a drawing may take


@dataclass(frozen=True)
class Node:
    travel: Value
    lift: Value
    share: Value
    flow: Value
    old_lift: Value
    sizes: dict[str, Value]  # by result key


class Target(ABC):
    title: str

    @abstractmethod
    def sizes_at(self, sheet: Sheet, old_lift: Value, travel: Value) -> dict[str, Value]: ...

    def made(self, old_lift: float) -> float:
        """The size that is made straight between two nodes. It grows with the old lift."""
        trial = Sheet.trial()
        return self.sizes_at(trial, trial.adopted(OLD_LIFT, old_lift), trial.adopted(TRAVEL, 0))["area"].number

    def finish(self, sheet: Sheet, nodes: Sequence[Node]) -> dict[str, list[Value | None]]:
        """Further columns, which need the neighbouring nodes."""
        return {}

    @abstractmethod
    def present(self, sheet: Sheet, nodes: Sequence[Node], more: dict[str, list[Value | None]]) -> None:
        """Draw it, and say how to make it."""

    def _show_areas(self, sheet: Sheet, nodes: Sequence[Node]) -> None:
        lifts = tuple(node.lift.number for node in nodes)
        fine = [lifts[-1] * step / 50 for step in range(51)]
        series = (
            Series(label="исходная", x=tuple(fine), y=tuple(Target.made(self, lift) for lift in fine), line="dashed"),
            Series(label="новая", x=lifts, y=tuple(node.sizes["area"].number for node in nodes), marker="dot"),
        )
        chart = Chart(x_title="Ход затвора, мм", y_title="Площадь сечения, см²", series=series)
        show_figure(sheet, "areas", "Конструктивные характеристики показаны ", "Конструктивные характеристики", chart)


class NewAreas(Target):
    title = "Новая конструктивная характеристика"

    def __init__(self, sheet: Sheet, given: Areas) -> None:
        self._rows = enter_rows(sheet, given, AREA, "area", "Исходная конструктивная характеристика")

    def sizes_at(self, sheet: Sheet, old_lift: Value, travel: Value) -> dict[str, Value]:
        return {"area": read_old(sheet, self._rows, AREA, old_lift)}

    def present(self, sheet: Sheet, nodes: Sequence[Node], more: dict[str, list[Value | None]]) -> None:
        self._show_areas(sheet, nodes)
        conclude(sheet, "Проходное сечение следует выполнить по площадям, приведенным ", in_table("profile"), ".")


def enter_rows(sheet: Sheet, given: Needle | Window | Areas, symbol: Symbol, field: str, title: str) -> list[Row]:
    rows = []
    for number, row in enumerate(given.profile, 1):
        with sheet.scope(f"profile#{number}"):
            rows.append((sheet.given(LIFT, row.travel), sheet.given(symbol, getattr(row, field))))
    tabulate_inputs(sheet, "target.profile", title, "Размеры исходного клапана приведены")
    return rows


def read_old(sheet: Sheet, rows: Sequence[Row], result: Symbol, old_lift: Value) -> Value:
    below, above = rows_around(rows, old_lift)
    lead = (introduce(result), " берется у исходного клапана при ходе ", OLD_LIFT)
    if below is not above:
        sheet.paragraph(lead, ":")
    found = interpolate(sheet, result, old_lift, below, above)
    if below is above:
        sheet.paragraph(lead, ": ", equals(found), ".")
    return found


def draw_profile(
    sheet: Sheet, of_what: str, y_title: str, old: Sequence[tuple[float, float]], new: Sequence[tuple[float, float]]
) -> None:
    length, half = (max(sizes) for sizes in zip(*old, *new, strict=True))
    fitting = (scale for scale in _SCALES if length * scale <= _PAPER[0] and 2 * half * scale <= _PAPER[1])
    scale = next(fitting, min(_PAPER[0] / length, _PAPER[1] / (2 * half)))
    ratio = f"{russian(significant(scale))}:1" if scale >= 1 else f"1:{russian(significant(1 / scale))}"
    plot = Profile(x_title="Ход затвора, мм", y_title=y_title, scale=scale, old=tuple(old), new=tuple(new))
    lead = f"Исходный и новый профили {of_what} показаны в масштабе "
    show_figure(sheet, "drawing", lead, f"Профили {of_what} ({ratio})", plot)
