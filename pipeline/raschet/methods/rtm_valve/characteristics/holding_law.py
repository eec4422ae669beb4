"""The capacity characteristic of a valve that holds a pressure or a flow directly: clause 5.1.4."""

from collections.abc import Sequence
from itertools import pairwise
from math import ceil, log

from raschet.hydraulics.capacity import KV
from raschet.hydraulics.characteristics import WORKING
from raschet.hydraulics.sources import RTM
from raschet.methods.rtm_valve.characteristics import plant_gain
from raschet.methods.rtm_valve.characteristics.gain_integral import GainIntegral, clip, enter_gains, show_gain
from raschet.methods.rtm_valve.characteristics.laws import REQUIRED_KV, Law, Ordinate, with_steep_start
from raschet.methods.rtm_valve.duties.duty import Duty
from raschet.methods.rtm_valve.model.control import Characteristic, GainPoint, Held, Shape
from raschet.methods.rtm_valve.sizing.operation import KV_MIN, Operation
from raschet.methods.rtm_valve.sizing.regimes import Passage
from raschet.sheet.expression import Symbol
from raschet.sheet.formula import Formula
from raschet.sheet.interpolation import Row
from raschet.sheet.ledger import CalculationError, Value
from raschet.sheet.text import amount, equals
from raschet.sheet.units import KG_H, M3_H, MPA, PERCENT
from raschet.sheet.writer import Sheet
from raschet.system.messages import Message

_HELD: dict[Held, str] = {
    "flow": "расход среды",
    "inlet-pressure": "давление перед собой",
    "outlet-pressure": "давление за собой",
}
_SAME = 0.001  # capacities this close are one point of the gain's curve
_TYPICAL = 0.01  # how far gain times capacity may vary in a plant that counts as typical
_WIDEST_INTERVAL = 1.25  # the ratio of its capacities; keeps a straight piece within 1 % of a hyperbola
_KV_TITLE = "Пропускная способность, м³/ч"


def find_holding_law(
    sheet: Sheet,
    holds: Held,
    wanted: Characteristic | None,
    duty: Duty,
    operation: Operation,
    passages: Sequence[Passage],
) -> Law | None:
    """None where the points need one capacity only, or nothing says what the law should be."""
    if holds == "outlet-pressure" and not wanted:
        sheet.assume(
            "held-outlet",
            "Клапан поддерживает давление за собой. Коэффициент усиления такого участка в ", RTM.cite(),
            " не приведен и не задан, поэтому требуемая характеристика не определяется.",
        )  # fmt: skip
        return None
    sheet.heading("Статическая характеристика регулируемого участка")
    sheet.clause(
        f"Клапан непосредственно поддерживает {_HELD[holds]}, поэтому расходная характеристика для него не "
        "определяется, а пропускная находится по коэффициенту усиления участка ", RTM.clause("5.1.4"), ".",
    )  # fmt: skip
    rows: list[Row] = []
    if holds != "outlet-pressure":
        gains = plant_gain.find_gains(sheet, duty.points, passages, operation.coefficients, of_flow=holds == "flow")
        rows = _distinct(sorted(zip((one.kv for one in passages), gains, strict=True), key=lambda row: row[0].number))
    capacities = sorted((passage.kv for passage in passages), key=lambda kv: kv.number)
    if capacities[-1].number <= capacities[0].number * (1 + _SAME):
        if wanted:
            raise CalculationError(
                Message("needs points with different capacities to span; add another"), "duty.points"
            )
        sheet.clause("Рабочие точки требуют одной пропускной способности, и характеристика по ним не строится.")
        return None
    least, most = sheet.published["kv_min"], operation.size.kv_max
    if capacities[-1].number != most.number:
        top = KV.but(key="kv_top", name="K_v наиб", meaning="наибольшая пропускная способность в рабочих точках")
        most = sheet.alias(top, capacities[-1])
    sheet.clause("Рабочий участок характеристики – от ", equals(least), " до ", equals(most), ".")
    shape = _choose_shape(sheet, wanted, rows)
    if shape != "from-gain":
        inner = _closed_form(shape, least, most)
    elif wanted and wanted.gains:
        inner = _integrate_given(sheet, wanted.gains, least, most)
    else:
        area_unit = KG_H if holds == "flow" else MPA
        rows = _refined(sheet, rows)
        inner = GainIntegral(sheet, rows, REQUIRED_KV, area_unit, (40, 41)).ordinate_at
        show_gain(sheet, rows, _KV_TITLE)
    return with_steep_start(sheet, shape, wanted, least, inner)


def _distinct(rows: Sequence[Row]) -> list[Row]:
    """Keeps both ends."""
    kept = [rows[0]]
    for row in rows[1:-1]:
        if kept[-1][0].number * (1 + _SAME) < row[0].number < rows[-1][0].number / (1 + _SAME):
            kept.append(row)
    return [*kept, rows[-1]]


def _choose_shape(sheet: Sheet, wanted: Characteristic | None, rows: Sequence[Row]) -> Shape:
    if wanted and wanted.shape:
        if wanted.shape != "from-gain":
            kind = "линейная" if wanted.shape == "linear" else "равнопроцентная"
            sheet.paragraph(f"Вид пропускной характеристики задан: {kind}.")
        return wanted.shape
    products = [kv.number * gain.number for kv, gain in rows]
    if max(products) > min(products) * (1 + _TYPICAL):
        return "from-gain"
    sheet.paragraph(
        "Во всех рабочих точках коэффициент усиления участка обратно пропорционален пропускной способности "
        "с точностью до ", amount(100 * _TYPICAL, PERCENT), ". Такому участку нужна равнопроцентная характеристика ",
        RTM.clause("5.1.4.2"), ".",
    )  # fmt: skip
    return "equal-percentage"


def _closed_form(shape: Shape, least: Value, most: Value) -> Ordinate:
    top = most.symbol.but(key="most")
    if shape == "linear":
        formula = Formula("linear-kv", REQUIRED_KV, KV_MIN + (top - KV_MIN) * WORKING)
    else:
        formula = Formula("equal-percentage-kv", REQUIRED_KV, top * (KV_MIN / top) ** (1 - WORKING), RTM.formula(39))
    return lambda sheet, travel: sheet.step(formula, kv_min=least, most=most, working_travel=travel)


def _integrate_given(sheet: Sheet, gains: Sequence[GainPoint], least: Value, most: Value) -> Ordinate:
    share = Symbol("kv_share", "s_K", "пропускная способность в долях наибольшей в рабочих точках")
    from_share = Formula("kv-from-share", KV, share * most.symbol.but(key="most"))

    def capacity_of(sheet: Sheet, row: GainPoint) -> Value:
        if row.kv:
            return sheet.given(KV, row.kv)
        assert row.share
        return sheet.work(from_share, kv_share=sheet.given(share, row.share), most=most)

    rows = clip(sheet, enter_gains(sheet, gains, capacity_of), least, most)
    show_gain(sheet, rows, _KV_TITLE)
    return GainIntegral(sheet, rows, REQUIRED_KV, M3_H, (40, 41)).ordinate_at


def _refined(sheet: Sheet, rows: Sequence[Row]) -> list[Row]:
    """Adds nodes along a power law where the points lie far apart."""
    place = Symbol("place", "x", "положение узла между рабочими точками")

    def between(low: Value, high: Value, position: Value) -> Value:
        symbol = low.symbol.but(name=KV.name if low.symbol.unit == M3_H else "")
        first, second = symbol.but(key="low", mark="′"), symbol.but(key="high", mark="″")
        formula = Formula(f"geometric:{symbol.unit.key}", symbol, first * (second / first) ** place)
        return sheet.work(formula, low=low, high=high, place=position)

    refined = [rows[0]]
    for gap, ((kv0, gain0), (kv1, gain1)) in enumerate(pairwise(rows), 1):
        parts = ceil(log(kv1.number / kv0.number) / log(_WIDEST_INTERVAL))
        for part in range(1, parts):
            with sheet.scope(f"gap#{gap}"), sheet.scope(f"node#{part}"), sheet.unprinted():
                position = sheet.adopted(place, part / parts)
                refined.append((between(kv0, kv1, position), between(gain0, gain1, position)))
        refined.append((kv1, gain1))
    if len(refined) > len(rows):
        sheet.assume(
            "gain-between-points",
            "Между рабочими точками коэффициент усиления участка – степенная функция пропускной способности. Если "
            "она в соседних точках различается более чем на ", amount(100 * (_WIDEST_INTERVAL - 1), PERCENT),
            ", между ними добавлены узлы, в которых обе величины образуют геометрические прогрессии.",
        )  # fmt: skip
    with sheet.scope("gap#0"):
        return [(sheet.alias(KV, refined[0][0]), refined[0][1]), *refined[1:]]
