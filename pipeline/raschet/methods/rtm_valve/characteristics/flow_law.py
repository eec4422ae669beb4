"""The required flow characteristic: section 4."""

from raschet.hydraulics.characteristics import WORKING_START, equal_percentage, linear
from raschet.hydraulics.sources import RTM
from raschet.hydraulics.throttling import FLOW
from raschet.methods.rtm_valve.characteristics.gain_integral import GainIntegral, clip, enter_gains, show_gain
from raschet.methods.rtm_valve.characteristics.laws import LEAST_SHARE, SHAPE_NAMES, SHARE, Law, with_steep_start
from raschet.methods.rtm_valve.duties.duty import Duty
from raschet.methods.rtm_valve.duties.flows import MAX_FLOW, MIN_FLOW, enter_flow
from raschet.methods.rtm_valve.model.control import Characteristic, GainPoint, Plant
from raschet.sheet.formula import Formula
from raschet.sheet.ledger import CalculationError, Value
from raschet.sheet.text import Text, equals
from raschet.sheet.units import ONE
from raschet.sheet.writer import Sheet
from raschet.system.messages import Choice, Message

_LEAST_USUAL_SHARE = 0.02
_LEAKAGE = SHARE.but(key="leakage", name="q_0", meaning="относительный расход при нулевом ходе")

_LEAST_SHARE = Formula("min-flow-share", LEAST_SHARE, MIN_FLOW / MAX_FLOW, RTM.formula(27))
_SHARE_OF_FLOW = Formula("flow-share", SHARE, FLOW / MAX_FLOW)
_LINEAR = linear(SHARE, _LEAKAGE)
_LINEAR_START = Formula("linear-start", WORKING_START, (LEAST_SHARE - _LEAKAGE) / (1 - _LEAKAGE))
_EQUAL_PERCENTAGE = equal_percentage(SHARE, LEAST_SHARE)

_CONSTANT, _INVERSE = "постоянен", "обратно пропорционален расходу"
_PLANTS: dict[Plant, tuple[str, str]] = {
    "feed-flow": ("расхода питательной воды", _CONSTANT),
    "water-level": ("уровня воды в емкости", _CONSTANT),
    "injection": ("температуры пара впрыском в основных режимах парогенератора", _CONSTANT),
    "reducing-cooler": ("температуры пара впрыском в редукционно-охладительной установке", _INVERSE),
    "startup-injection": ("температуры пара впрыском в растопочных режимах", "убывает с ростом расхода"),
}


def find_flow_law(sheet: Sheet, wanted: Characteristic, duty: Duty) -> Law:
    assert wanted.shape
    sheet.heading("Расходная характеристика")
    reason: Text = ()
    if wanted.plant:
        controlled, gain = _PLANTS[wanted.plant]
        words = f"Клапан работает в системе регулирования {controlled}. Коэффициент усиления такого участка {gain} "
        reason = words, RTM.appendix(10, table=1), ". "
    sheet.clause(reason, f"Требуемая расходная характеристика {SHAPE_NAMES[wanted.shape]}.")
    least = _least_share(sheet, duty)
    if wanted.shape == "linear":
        return _linear(sheet, wanted, least)
    if not least:
        raise CalculationError(
            Message("is required for the characteristic '{shape}'; add it", shape=Choice(wanted.shape)), "duty.min_flow"
        )
    if wanted.shape == "from-gain":
        return _from_gain(sheet, wanted, duty, least)

    def share_at(sheet: Sheet, travel: Value) -> Value:
        return sheet.step(_EQUAL_PERCENTAGE, min_flow_share=least, working_travel=travel)

    return with_steep_start(sheet, "equal-percentage", wanted, least, share_at)


def _least_share(sheet: Sheet, duty: Duty) -> Value | None:
    if not duty.min_flow:
        return None
    least = sheet.step(_LEAST_SHARE, min_flow=duty.min_flow, max_flow=duty.max_flow)
    is_usual = sheet.compare(least, "≥", _LEAST_USUAL_SHARE)
    sheet.require(
        "min_flow_share",
        Message(
            "the minimum flow is at least {least_usual_share} of the maximum", least_usual_share=_LEAST_USUAL_SHARE
        ),
        is_usual,
        f"диапазон расходов {'не шире' if is_usual else 'шире'} рекомендуемого ", RTM.clause("4.3"), ": ",
        is_usual.text,
    )  # fmt: skip
    sheet.result("min_flow_share", least)
    return least


def _linear(sheet: Sheet, wanted: Characteristic, least: Value | None) -> Law:
    leakage = sheet.given(_LEAKAGE, wanted.leakage)
    if least and leakage.number > least.number:
        message = Message("must not exceed the minimum flow's share of the maximum, {least:.4g}", least=least.number)
        raise CalculationError(message, "characteristic.leakage")
    sheet.clause(
        "Относительный расход ", SHARE, " при ", equals(leakage), " вычисляется согласно ", RTM.formula(28), ":"
    )
    sheet.show(_LINEAR, introduced=True)
    start = sheet.step(_LINEAR_START, min_flow_share=least, leakage=leakage) if least else None

    def share_at(sheet: Sheet, travel: Value) -> Value:
        return sheet.step(_LINEAR, leakage=leakage, travel=travel)

    return Law("linear", share_at, start, least, closes=not leakage.number)


def _from_gain(sheet: Sheet, wanted: Characteristic, duty: Duty, least: Value) -> Law:
    fluid = max((point.state for point in duty.points), key=lambda state: state.flow.number).fluid

    def share_of(sheet: Sheet, row: GainPoint) -> Value:
        if row.share:
            return sheet.given(SHARE, row.share)
        assert row.flow
        return sheet.work(_SHARE_OF_FLOW, flow=enter_flow(sheet, FLOW, row.flow, fluid), max_flow=duty.max_flow)

    given = enter_gains(sheet, wanted.gains, share_of)
    if wanted.gains[0].flow:
        sheet.paragraph("Расходы, при которых задан коэффициент усиления участка, делятся на ", MAX_FLOW, ".")
    rows = clip(sheet, given, least, sheet.adopted(SHARE.but(key="full_flow_share"), 1))
    integral = GainIntegral(sheet, rows, SHARE, ONE, (31, 32))
    show_gain(sheet, rows, "Относительный расход")
    return with_steep_start(sheet, "from-gain", wanted, least, integral.ordinate_at)
