"""The characteristic that a real valve has: its share of the full Kv, or area, against travel."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Literal

from raschet.hydraulics import characteristics as standard
from raschet.hydraulics.characteristics import BUTTERFLY_ANGLE, DISC_RATIO, NAMES, SHARE, START, TRAVEL
from raschet.hydraulics.sources import RTM
from raschet.methods.common.input_tables import tabulate_inputs
from raschet.methods.rtm_valve.model.valves import Inherent
from raschet.sheet.formula import Formula
from raschet.sheet.interpolation import Row, neighbours
from raschet.sheet.ledger import Value
from raschet.sheet.solving import invert
from raschet.sheet.text import amount, equals, in_table
from raschet.sheet.units import DEGREE, Quantity
from raschet.sheet.writer import Sheet
from raschet.system.digits import NBSP

Standard = Literal["linear", "equal-percentage", "butterfly"]
_CHART_STARTS: dict[Standard, tuple[float, int]] = {  # the share at zero travel, and the chart that has it
    "linear": (0, 6),
    "equal-percentage": (0.03, 7),
    "butterfly": (0.01, 8),
}


class Characteristic(ABC):
    kind: str
    least: Value  # the share below which the valve does not control
    is_of_area = False

    @abstractmethod
    def travel_at(self, share: float) -> float: ...

    @abstractmethod
    def describe(self, sheet: Sheet) -> None: ...


class StandardCharacteristic(Characteristic):
    def __init__(self, sheet: Sheet, kind: Standard, start: Quantity | None = None) -> None:
        self.kind = kind
        number, chart = _CHART_STARTS[kind]
        self._source = None if start else RTM.cite(f"приложение{NBSP}10, чертеж{NBSP}{chart}")
        if start:
            self.least = sheet.given(START, start)
        else:
            assert self._source
            self.least = sheet.tabulated(START, number, self._source)
        self._disc_ratio = self._find_disc_ratio(sheet) if kind == "butterfly" else None

    def share_at(self, travel: float) -> float:
        if self._disc_ratio:
            return standard.BUTTERFLY(disc_ratio=self._disc_ratio.number, angle=standard.BUTTERFLY_TURN(travel=travel))
        return self._formula(start=self.least.number, travel=travel)

    def travel_at(self, share: float) -> float:
        return invert(self.share_at, share, 0, 1)

    def describe(self, sheet: Sheet) -> None:
        if sheet.has_shown(self._formula):
            return
        source = self._formula.source or ()
        sheet.paragraph(f"{NAMES[self.kind].capitalize()} характеристика согласно ", source, " имеет вид")
        sheet.show(self._formula)
        start = (equals(self.least), (" ", self._source) if self._source else ())
        if self._disc_ratio:
            sheet.paragraph(
                "Полному ходу отвечает угол ", amount(BUTTERFLY_ANGLE, DEGREE), ". Значение ", equals(self._disc_ratio),
                " подобрано так, чтобы при нулевом угле ордината была ", start, ".",
            )  # fmt: skip
        else:
            sheet.paragraph("Для нее принято ", start, ".")

    @property
    def _formula(self) -> Formula:
        return {"linear": standard.LINEAR, "butterfly": standard.BUTTERFLY}.get(self.kind, standard.EQUAL_PERCENTAGE)

    def _find_disc_ratio(self, sheet: Sheet) -> Value:
        """The share at zero angle falls as the disc fills the bore."""
        ratio = invert(lambda ratio: -standard.BUTTERFLY(disc_ratio=ratio, angle=0), -self.least.number, 0, 1)
        return sheet.solved(DISC_RATIO, ratio)


class TabulatedCharacteristic(Characteristic):
    kind = "table"

    def __init__(self, sheet: Sheet, given: Inherent, path: str) -> None:
        self._table_id = f"{path}.points"
        rows: list[Row] = []
        for number, point in enumerate(given.points, 1):
            with sheet.scope(f"row#{number}"):
                rows.append((sheet.given(TRAVEL, point.travel), sheet.given(SHARE, point.share)))
        self._travels: Sequence[float] = [travel.number for travel, _ in rows]
        self._shares: Sequence[float] = [share.number for _, share in rows]
        self.least = sheet.alias(START.but(meaning="наименьшая заданная ордината характеристики"), rows[0][1])
        tabulate_inputs(sheet, self._table_id, "Характеристика клапана", "Характеристика клапана задана")

    def travel_at(self, share: float) -> float:
        below, above = neighbours(self._shares, share)
        if below == above:
            return self._travels[below]
        part = (share - self._shares[below]) / (self._shares[above] - self._shares[below])
        return self._travels[below] + (self._travels[above] - self._travels[below]) * part

    def describe(self, sheet: Sheet) -> None:
        sheet.paragraph("Между точками, заданными ", in_table(self._table_id), ", характеристика считается линейной.")


def enter_characteristic(sheet: Sheet, given: Inherent, path: str) -> Characteristic:
    with sheet.scope("inherent"):
        if given.type == "table":
            entered: Characteristic = TabulatedCharacteristic(sheet, given, path)
        else:
            entered = StandardCharacteristic(sheet, given.type, given.start)
    entered.is_of_area = given.of == "area"
    return entered
