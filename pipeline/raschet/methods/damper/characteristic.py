"""The working characteristic, flow against angle, and how far it is from a straight line."""

from collections.abc import Sequence

from raschet.hydraulics.gases import NORMAL_FLOW
from raschet.methods.common.outline import show_figure
from raschet.methods.damper.model import Damper
from raschet.methods.damper.section import CurvePoint, Section
from raschet.methods.damper.sizing import OPENING
from raschet.record.plots import Band, Chart, Series
from raschet.sheet.expression import Symbol, apply
from raschet.sheet.findings import Topic
from raschet.sheet.formula import Formula
from raschet.sheet.interpolation import Row
from raschet.sheet.ledger import Value
from raschet.sheet.series import Numbers, Words, series_table
from raschet.sheet.text import Text, amount, basis_of, brief, equals, in_table, listed
from raschet.sheet.units import PERCENT
from raschet.sheet.writer import Sheet
from raschet.system.messages import Message

_TOLERANCE = Symbol("linearity_tolerance", "δ_доп", "допустимое отклонение от прямой", PERCENT)
_departure = Symbol("departure", "δ", "отклонение от прямой в процентах расчетного расхода", PERCENT)
_first_angle, _last_angle = (
    OPENING.but(key=f"{end}_angle", name=f"φ_{index}", meaning=f"угол в {which} точке")
    for end, index, which in (("first", "н", "первой"), ("last", "к", "последней"))
)
_first_flow, _last_flow = (
    NORMAL_FLOW.but(key=f"{end}_flow", name=f"Q_{index}", meaning=f"расход в {which} точке")
    for end, index, which in (("first", "пр.н", "первой"), ("last", "пр.к", "последней"))
)
_straight = NORMAL_FLOW.but(key="straight_flow", name="Q_лин", meaning="расход по прямой, соединяющей крайние точки")

_STRAIGHT = Formula(
    "straight-flow",
    _straight,
    _first_flow + (_last_flow - _first_flow) * ((OPENING - _first_angle) / (_last_angle - _first_angle)),
)
_DEPARTURE = Formula("departure", _departure, (NORMAL_FLOW - _straight) / _last_flow * 100, digits=2)
_NONLINEARITY = Formula(
    "nonlinearity",
    _departure.but(key="nonlinearity", name="δ_max", meaning="наибольшее отклонение от прямой"),
    apply("max", _departure, -_departure),
    digits=2,
)
_NEGLIGIBLE = 0.1  # per cent; a smaller departure would ask many digits of every line before it
_SAMPLES = 100
_LATEST_START = 0.7  # of the design flow: a shorter stretch is straight whatever the damper
_SMALL_FLOWS = Topic("control at angles below the known curve", "регулирование при углах меньше известных")


def judge_linearity(sheet: Sheet, damper: Damper, section: Section, least_flow: float) -> None:
    """From `least_flow`, where the blade's curve begins, and whatever the rows of the table."""
    summary, most_flow = (
        Message("the working characteristic is linear within linearity_tolerance"),
        section.design.normal_flow,
    )
    if least_flow > _LATEST_START * most_flow.number:
        sheet.confirm(
            "linearity", summary, False, "линейность рабочей характеристики не подтверждена: заслонка работает при "
            "углах, для которых ее сечение неизвестно",
        )  # fmt: skip
        return
    if least_flow:
        sheet.leave_unchecked(_SMALL_FLOWS)
    flows = [least_flow + (most_flow.number - least_flow) * step / _SAMPLES for step in range(_SAMPLES + 1)]
    flows = sorted({*flows, *(section.flow_at(ratio.number) for _, ratio in section.blade[1:])})
    known = [(point.angle, point.passing.normal_flow) for point in map(section.tried, flows) if point.angle]
    ends = {
        symbol.key: sheet.solved(symbol, value.number)
        for symbols, row in (((_first_angle, _first_flow), known[0]), ((_last_angle, _last_flow), known[-1]))
        for symbol, value in zip(symbols, row, strict=True)
    }

    def depart(sheet: Sheet, angle: Value, flow: Value) -> Value:
        straight = sheet.step(_STRAIGHT, angle=angle, **ends)
        return sheet.step(_DEPARTURE, normal_flow=flow, straight_flow=straight, last_flow=ends["last_flow"])

    farthest = max(known, key=lambda point: abs(depart(Sheet.trial(), *point).number))
    angle, flow = (
        sheet.solved(value.symbol.but(key=f"farthest_{value.symbol.key}"), value.number) for value in farthest
    )
    is_straight = abs(depart(Sheet.trial(), angle, flow).number) < _NEGLIGIBLE
    sheet.heading("Линейность рабочей характеристики")
    sheet.clause(
        "Характеристика рассчитана так же с шагом в 1/100 от ",
        listed([*map(equals, (ends["first_flow"], ends["first_angle"]))], last=" при "),
        " до ", listed([*map(equals, (ends["last_flow"], ends["last_angle"]))], last=" при "), ". ",
        ("Она отстоит от прямой менее чем на ", amount(_NEGLIGIBLE, PERCENT), " расчетного расхода.") if is_straight
        else ("Дальше всего от прямой она при ", equals(angle), " и ", equals(flow), "."),
    )  # fmt: skip
    with sheet.unprinted(is_straight):
        departure = depart(sheet, angle, flow)
    with sheet.unprinted():
        nonlinearity = sheet.work(_NONLINEARITY, departure=departure)
    tolerance = sheet.limit(_TOLERANCE, damper.linearity_tolerance)
    is_linear = sheet.compare(nonlinearity, "≤", tolerance)
    sheet.result("nonlinearity", nonlinearity, is_main=not (is_straight and is_linear))
    sheet.result("is_linear", is_linear.holds)
    verdict: Text = (
        ("близка к линейной: ", is_linear.text) if is_linear else ("нелинейна: ", is_linear.text, basis_of(tolerance))
    )
    span = "на углах от ", brief(ends["first_angle"]), "° до ", brief(ends["last_angle"]), "° рабочая характеристика "
    sheet.require("linearity", summary, is_linear, span, "линейна" if is_straight and is_linear else verdict)
    _show(sheet, [*known[:-1:4], known[-1]], tolerance.number / 100 * most_flow.number)


def tabulate(sheet: Sheet, points: Sequence[CurvePoint]) -> None:
    sheet.clause("Все точки рабочей характеристики приведены ", in_table("working"), ".")
    series_table(
        sheet, "working", "Рабочая характеристика заслонки",
        Words("Точка", [str(number) for number in range(1, len(points) + 1)], 0.7),
        *(
            [getattr(point.passing, name) for point in points]
            for name in ("normal_flow", "drop", "density", "actual_flow", "effective_area")
        ),
        [point.ratio for point in points],
        Numbers((), [point.angle for point in points], most_decimals=1),
    )  # fmt: skip


def _show(sheet: Sheet, known: Sequence[Row], allowed: float) -> None:
    x, y = zip(*((angle.number, flow.number) for angle, flow in known), strict=True)
    ends, line = (x[0], x[-1]), (y[0], y[-1])
    chart = Chart(
        x_title="Угол открытия, град",
        y_title="Приведенный расход, м³/ч",
        series=(
            Series(label="заслонка", x=x, y=y), Series(label="прямая", x=ends, y=line, line="dashed"),
        ),
        band=Band(
            label="допустимая область", x=ends, low=tuple(flow - allowed for flow in line),
            high=tuple(flow + allowed for flow in line),
        ),
    )  # fmt: skip
    show_figure(sheet, "working", "Рабочая характеристика показана ", "Рабочая характеристика заслонки", chart)
