"""The working characteristic, flow against angle, and how far it is from a straight line."""

from collections.abc import Sequence
from dataclasses import dataclass

from raschet.hydraulics.gases import NORMAL_FLOW
from raschet.methods.common.outline import show_figure
from raschet.methods.damper.model import Damper
from raschet.methods.damper.sizing import BORE_AREA, EFFECTIVE, OPENING, RATIO, Passing
from raschet.record.plots import Band, Chart, Series
from raschet.sheet.expression import Symbol, apply
from raschet.sheet.formula import Formula
from raschet.sheet.interpolation import Row, interpolate, is_beyond, rows_around
from raschet.sheet.ledger import Value
from raschet.sheet.series import Numbers, Words, series_table
from raschet.sheet.text import Text, amount, equals, in_table, introduce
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

_RATIO = Formula("damper-ratio", RATIO, EFFECTIVE / BORE_AREA)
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
_SLACK = 0.02  # a ratio this far below the curve's first is that one, within its rounding


@dataclass(frozen=True)
class CurvePoint:
    passing: Passing
    ratio: Value
    angle: Value | None  # None below the blade's curve


def find_angle(sheet: Sheet, passing: Passing, bore_area: Value, blade: Sequence[Row]) -> CurvePoint:
    ratio = sheet.step(_RATIO, effective_area=passing.effective_area, bore_area=bore_area)
    by_ratio = [(area, angle) for angle, area in blade]
    if ratio.number < by_ratio[0][0].number * (1 - _SLACK):
        sheet.paragraph("Для такого сечения угол открытия неизвестен.")
        sheet.assume(
            "below-blade",
            "Характеристика заслонки известна начиная с угла ", blade[0][0], ". Для точек с меньшим сечением угол "
            "не определяется, и в оценку линейности они не входят.",
        )  # fmt: skip
        return CurvePoint(passing, ratio, None)
    below, above = rows_around(by_ratio, ratio)
    if below is not above:
        sheet.paragraph(introduce(OPENING), " находится линейной интерполяцией:")
    elif is_beyond(by_ratio, ratio):
        sheet.assume(
            "near-blade",
            "Если сечение меньше первого табличного не более чем на ", amount(100 * _SLACK, PERCENT),
            ", угол принимается равным первому табличному.",
        )  # fmt: skip
    return CurvePoint(passing, ratio, interpolate(sheet, OPENING, ratio, below, above))


def judge_linearity(sheet: Sheet, damper: Damper, points: Sequence[CurvePoint]) -> None:
    known = [(point.angle, point.passing.normal_flow) for point in points if point.angle]
    _tabulate(sheet, points)
    summary = Message("the working characteristic is linear within linearity_tolerance")
    if len({angle.number for angle, _ in known}) < 3:
        sheet.confirm(
            "linearity", summary, False, "линейность рабочей характеристики не подтверждена: заслонка работает при "
            "углах, для которых ее сечение неизвестно",
        )  # fmt: skip
        return
    sheet.heading("Линейность рабочей характеристики")
    (first_angle, first_flow), (last_angle, last_flow) = known[0], known[-1]
    ends = {"first_angle": first_angle, "last_angle": last_angle, "first_flow": first_flow, "last_flow": last_flow}

    def depart(sheet: Sheet, angle: Value, flow: Value) -> Value:
        straight = sheet.step(_STRAIGHT, angle=angle, **ends)
        return sheet.step(_DEPARTURE, normal_flow=flow, straight_flow=straight, last_flow=last_flow)

    angle, flow = max(known[1:-1], key=lambda point: abs(depart(Sheet.trial(), *point).number))
    is_straight = abs(depart(Sheet.trial(), angle, flow).number) < _NEGLIGIBLE
    if is_straight:
        sheet.clause("Все точки отстоят от прямой менее чем на ", amount(_NEGLIGIBLE, PERCENT), " расчетного расхода.")
    else:
        sheet.clause("Дальше всего от прямой лежит точка с ", equals(angle), " и ", equals(flow), ".")
    with sheet.unprinted(is_straight):
        departure = depart(sheet, angle, flow)
    with sheet.unprinted():
        nonlinearity = sheet.work(_NONLINEARITY, departure=departure)
    sheet.result("nonlinearity", nonlinearity)
    tolerance = sheet.given(_TOLERANCE, damper.linearity_tolerance)
    is_linear = sheet.compare(nonlinearity, "≤", tolerance)
    sheet.result("is_linear", is_linear.holds)
    verdict: Text = "близка к линейной: " if is_linear else "нелинейна: ", is_linear.text
    if is_straight and is_linear:
        verdict = "линейна"
        del sheet.published["nonlinearity"]
    span = "на углах от ", first_angle, " до ", last_angle
    sheet.require("linearity", summary, is_linear, span, " рабочая характеристика ", verdict)
    _show(sheet, known, tolerance.number / 100 * last_flow.number)


def _tabulate(sheet: Sheet, points: Sequence[CurvePoint]) -> None:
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
            Series(label="заслонка", x=x, y=y, marker="dot"), Series(label="прямая", x=ends, y=line, line="dashed"),
        ),
        band=Band(
            label="допустимая область", x=ends, low=tuple(flow - allowed for flow in line),
            high=tuple(flow + allowed for flow in line),
        ),
    )  # fmt: skip
    show_figure(sheet, "working", "Рабочая характеристика показана ", "Рабочая характеристика заслонки", chart)
