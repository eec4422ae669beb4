"""The measured and the required flow characteristics, and the travel at which the old valve gives a flow."""

from collections.abc import Callable
from dataclasses import dataclass

from raschet.hydraulics import characteristics as standard
from raschet.hydraulics.characteristics import TRAVEL
from raschet.methods.common.input_tables import tabulate_inputs
from raschet.methods.reprofile.model import Reprofile, Required
from raschet.sheet.expression import Symbol
from raschet.sheet.formula import Formula
from raschet.sheet.interpolation import Row, interpolate, rows_around
from raschet.sheet.ledger import CalculationError, Value
from raschet.sheet.text import equals, introduce
from raschet.sheet.units import KG_H, MM
from raschet.sheet.writer import Sheet
from raschet.system.messages import Message

LIFT = Symbol("lift", "h", "ход затвора", MM)
OLD_LIFT = LIFT.but(key="old_lift", name="h_исх", meaning="ход, при котором требуемый расход дает исходный клапан")
SHARE = Symbol("flow_share", "q", "требуемый относительный расход")
_LEAST = SHARE.but(key="least", name="q_min", meaning="относительный минимальный расход")
_CLOSED = SHARE.but(key="start", name="q_0", meaning="относительный расход при нулевом ходе")

ShareAt = Callable[[Sheet, Value], Value]


@dataclass(frozen=True)
class Measured:
    rows: list[Row]  # lift, flow

    @property
    def full_lift(self) -> Value:
        return self.rows[-1][0]

    @property
    def full_flow(self) -> Value:
        return self.rows[-1][1]

    def flow_at(self, lift: float) -> float:
        trial = Sheet.trial()
        value = trial.adopted(LIFT, lift)
        return interpolate(trial, self.full_flow.symbol, value, *rows_around(self.rows, value)).number

    def find_old_lift(self, sheet: Sheet, share: Value) -> tuple[Value, Value]:
        """The flow that is required, and the lift that gives it now."""
        symbol = self.full_flow.symbol
        most = symbol.but(key="most", name=f"{symbol.name}_max", meaning="расход при полном ходе")
        required = symbol.but(key="required_flow", name=f"{symbol.name}_треб", meaning="требуемый расход")
        flow = sheet.step(Formula("required-flow", required, SHARE * most), flow_share=share, most=self.full_flow)
        below, above = rows_around([(measured, lift) for lift, measured in self.rows], flow)
        if below is not above:
            sheet.paragraph(introduce(OLD_LIFT), " находится интерполяцией измеренной характеристики:")
        lift = interpolate(sheet, OLD_LIFT, flow, below, above)
        if below is above:
            sheet.paragraph("Такой расход измерен при ", equals(lift), ".")
        return flow, lift


def enter_measured(sheet: Sheet, valve: Reprofile) -> Measured:
    unit = valve.measured[0].flow.unit
    symbol = Symbol("flow", "G" if unit == KG_H else "Q", "измеренный расход", unit)
    rows = []
    for number, row in enumerate(valve.measured, 1):
        with sheet.scope(f"measured#{number}"):
            rows.append((sheet.given(LIFT, row.travel), sheet.given(symbol, row.flow)))
    tabulate_inputs(sheet, "measured", "Измеренная расходная характеристика", "Результаты измерений приведены")
    return Measured(rows)


def enter_required(sheet: Sheet, required: Required, measured: Measured) -> ShareAt:
    first, full = measured.rows[0][1], measured.full_flow
    sheet.clause(
        f"Требуемая характеристика – {standard.NAMES[required.type]}. Расход выражается в долях измеренного при полном "
        "ходе; при нулевом ходе эта доля составляет",
    )  # fmt: skip
    closed = sheet.work(
        Formula("closed-share", _CLOSED, first.symbol.but(key="first") / full.symbol.but(key="full")),
        first=first,
        full=full,
    )
    if required.type == "linear":
        formula = standard.linear(SHARE, _CLOSED)
        return lambda sheet, travel: sheet.step(formula, start=closed, travel=travel)
    if required.type == "table":
        return _tabulated(sheet, required, closed)
    return _equal_percentage(sheet, required, closed)


def _tabulated(sheet: Sheet, required: Required, closed: Value) -> ShareAt:
    rows = []
    for number, point in enumerate(required.points, 1):
        with sheet.scope(f"required#{number}"):
            rows.append((sheet.given(TRAVEL, point.travel), sheet.given(SHARE, point.share)))
    _require_reachable(rows[0][1], closed, "required.points.0.share")
    tabulate_inputs(sheet, "required.points", "Требуемая расходная характеристика", "Требуемая характеристика задана")

    def share_at(sheet: Sheet, travel: Value) -> Value:
        below, above = rows_around(rows, travel)
        if below is not above:
            sheet.paragraph(introduce(SHARE), " находится интерполяцией заданной характеристики:")
        return interpolate(sheet, SHARE, travel, below, above)

    return share_at


def _equal_percentage(sheet: Sheet, required: Required, closed: Value) -> ShareAt:
    assert required.min_share
    least, steep = sheet.given(_LEAST, required.min_share), sheet.given(standard.STEEP, required.steep_start)
    _require_reachable(least, closed, "required.min_share")
    sheet.clause("На начальном участке расход возрастает по прямой до ", equals(least), ".")
    start = sheet.step(standard.STEEP_START, steep_start=steep)
    origin = sheet.adopted(TRAVEL.but(key="zero_travel"), 0)
    formula = standard.equal_percentage(SHARE, _LEAST)

    def share_at(sheet: Sheet, travel: Value) -> Value:
        if travel.number < start.number:
            return interpolate(sheet, SHARE, travel, (origin, closed), (start, least))
        working = sheet.step(standard.WORKING_TRAVEL, travel=travel, steep_start=steep)
        return sheet.step(formula, least=least, working_travel=working)

    return share_at


def _require_reachable(share: Value, closed: Value, field: str) -> None:
    if share.number < closed.number:
        message = Message(
            "is below what the closed valve passes, {closed:.4g} of its full flow; no profile passes less",
            closed=closed.number,
        )
        raise CalculationError(message, field)
