"""The charts of «Результаты расчета»."""

from collections.abc import Sequence
from typing import Literal

from raschet.hydraulics.characteristics import NAMES
from raschet.methods.common.outline import show_figure
from raschet.methods.rtm_valve.characteristics.curve import Curve, Node
from raschet.methods.rtm_valve.characteristics.judging import MOST_MISMATCH
from raschet.methods.rtm_valve.characteristics.slopes import Comparer, Slope
from raschet.methods.rtm_valve.duties.duty import Duty
from raschet.methods.rtm_valve.sizing.regimes import Passage
from raschet.record.plots import Band, Chart, Series
from raschet.sheet.ledger import Value
from raschet.sheet.writer import Sheet

_TRAVEL = "Относительный ход"
_FEW_POINTS = 3  # that their table shows as plainly as a chart
_LIMIT_MARKERS: tuple[Literal["dot", "up", "down"], ...] = ("dot", "up", "down")
_OWN_LINES: tuple[Literal["dashed", "chain", "dotted"], ...] = ("dashed", "chain", "dotted")


def show_pressures(sheet: Sheet, duty: Duty) -> None:
    if chart := duty.pressure_chart():
        caption = "Давления в зависимости от расхода"
        show_figure(sheet, "pressures", f"{caption} показаны ", caption, chart)


def show_limits(sheet: Sheet, passages: Sequence[Passage]) -> None:
    if len(passages) <= _FEW_POINTS:
        return
    rows: dict[str, list[Value | None]] = {
        "на клапане": [passage.state.drop for passage in passages],
        "начала кавитации": [passage.onset for passage in passages],
        "критический": [passage.limit for passage in passages],
    }
    series = []
    for (label, row), marker in zip(rows.items(), _LIMIT_MARKERS, strict=True):
        pairs = enumerate(zip(row, passages, strict=True), 1)
        if shares := {n: drop.number / one.state.inlet.number for n, (drop, one) in pairs if drop}:
            series.append(Series(label=label, x=tuple(shares), y=tuple(shares.values()), line="none", marker=marker))
    y_title = "Перепад давления в долях\nдавления перед клапаном"
    plot = Chart(x_title="Номер рабочей точки", y_title=y_title, series=tuple(series), counts_points=True)
    lead = "Перепад давления на клапане сопоставлен с границами режимов течения "
    show_figure(sheet, "limits", lead, "Перепад давления на клапане и границы режимов течения", plot)


def show_flow(sheet: Sheet, curve: Curve, own: Comparer | None) -> None:
    """The required flow characteristic, with the one that the real valve gives."""
    of_skew = any(node.skew for node in curve.nodes)
    points = [(node.travel.number, value.number) for node in curve.nodes if (value := node.skew or node.share)]
    if not points or (curve.is_proportional and not (own and own.slopes)):
        return
    series = [_series("требуемая", [(0, 0)] * (curve.closes and not of_skew) + points)]
    if own and own.slopes and not of_skew:
        real = [(slope.valve_travel.number, slope.flow_share.number) for slope in own.slopes if slope.flow_share]
        x, y = zip(*real, strict=True)
        series.append(Series(label="с выбранным клапаном", x=x, y=y, line="dashed"))
    chart = Chart(x_title=_TRAVEL, y_title="Перекос, кг/ч" if of_skew else "Относительный расход", series=tuple(series))
    show_figure(sheet, "flow", "Расходная характеристика показана ", "Расходная характеристика", chart)


def show_capacity(sheet: Sheet, curve: Curve, areas: Sequence[Value]) -> None:
    def along(values: Sequence[Value], nodes: Sequence[Node]) -> list[tuple[float, float]]:
        points = [(node.travel.number, value.number) for node, value in zip(nodes, values, strict=True)]
        return [(0, 0)] * curve.closes + points

    series = [_series("пропускная способность", along([node.kv for node in curve.nodes], curve.nodes))]
    if areas:
        x, y = zip(*along(areas, curve.nodes), strict=True)
        series.append(Series(label="площадь (правая шкала)", x=x, y=y, line="dashed", marker="square", on_right=True))
    chart = Chart(
        x_title=_TRAVEL, y_title="Пропускная способность, м³/ч", right_title="Площадь сечения, см²" * bool(areas),
        series=tuple(series),
    )  # fmt: skip
    if areas:
        caption = "Требуемые пропускная и конструктивная характеристики"
        show_figure(sheet, "capacity", f"{caption} показаны ", caption, chart)
    else:
        caption = "Требуемая пропускная характеристика"
        show_figure(sheet, "capacity", f"{caption} показана ", caption, chart)


def show_slopes(sheet: Sheet, comparers: Sequence[Comparer], *, are_standard: bool) -> None:
    """Gain against flow or, where there is no flow characteristic, slope against capacity or area."""
    if not (comparers := [comparer for comparer in comparers if comparer.slopes]):
        return
    widest = max((comparer.slopes for comparer in comparers), key=len)
    x, wanted = zip(*((_abscissa(one), (one.required_gain or one.required).number) for one in widest), strict=True)
    series = [Series(label="требуемое значение", x=x, y=wanted)]
    for comparer, line in zip(comparers, _OWN_LINES, strict=False):
        points = ((_abscissa(one), (one.valve_gain or one.actual).number) for one in comparer.slopes)
        own_x, own_y = zip(*points, strict=True)
        label = NAMES[comparer.characteristic.kind] if are_standard else "выбранный клапан"
        series.append(Series(label=label, x=own_x, y=own_y, line=line))
    low, high = (tuple(number * factor for number in wanted) for factor in (1 / MOST_MISMATCH, MOST_MISMATCH))
    if widest[0].flow_share:
        x_title, y_title, caption = "Относительный расход", "Коэффициент усиления", "Коэффициент усиления клапана"
    else:
        symbol = widest[0].ordinate.symbol
        x_title, y_title = f"{symbol.meaning.capitalize()}, {symbol.unit.label}", f"Крутизна, {symbol.unit.label}"
        caption = "Крутизна характеристики клапана"
    band = Band(label="допустимая область", x=x, low=low, high=high)
    chart = Chart(x_title=x_title, y_title=y_title, series=tuple(series), band=band)
    show_figure(sheet, "slopes", f"{caption} и допустимая по крутизне область показаны ", caption, chart)


def _abscissa(slope: Slope) -> float:
    return (slope.flow_share or slope.ordinate).number


def _series(label: str, points: Sequence[tuple[float, float]]) -> Series:
    x, y = zip(*points, strict=True)
    return Series(label=label, x=x, y=y, marker="dot")
