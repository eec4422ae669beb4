"""A dossier's flows as mass flows, and the margin on them."""

from raschet.hydraulics.sources import RTM
from raschet.hydraulics.throttling import DENSITY, FLOW, VOLUME
from raschet.methods.rtm_valve.duties.fluid import Fluid, Water
from raschet.methods.rtm_valve.model import RtmValve, Service
from raschet.sheet.expression import Symbol
from raschet.sheet.formula import Formula
from raschet.sheet.ledger import CalculationError, Value
from raschet.sheet.text import equals, introduce
from raschet.sheet.units import KG_H, M3_H, Quantity
from raschet.sheet.writer import Sheet
from raschet.system.messages import Message

NOMINAL_FLOW = FLOW.but(key="nominal_flow", name="G_ном", meaning="номинальный расход")
MAX_FLOW = FLOW.but(key="max_flow", name="G_max", meaning="максимальный расход")
MIN_FLOW = FLOW.but(key="min_flow", name="G_min", meaning="минимальный регулируемый расход")
USUAL_FLOW = FLOW.but(key="usual_flow", name="G_дл", meaning="расход в наиболее длительном режиме")
MARGIN = Symbol("flow_margin", "η", "коэффициент запаса по расходу")
STEAM_MARGIN = MARGIN.but(key="steam_flow_margin")
WITH_MARGIN = Formula("flow-with-margin", MAX_FLOW, MARGIN * NOMINAL_FLOW, RTM.formula(1))

_volume_flow = Symbol("volume_flow", "Q", "объемный расход", M3_H)
_WATER_MASS = Formula("water-mass-flow", FLOW, DENSITY * _volume_flow)
_STEAM_MASS = Formula("steam-mass-flow", FLOW, _volume_flow / VOLUME)

_FOR_STEAM = 1.2
_MARGINS: dict[Service, tuple[float, str]] = {
    "feed": (1.1, "регулирующего питательного клапана"),
    "injection": (2.0, "клапана впрыска основных режимов парогенератора"),
    "heater-level": (1.3, "клапана регулятора уровня в подогревателе"),
    "other": (1.1, "клапанов прочего назначения"),
}


def enter_flow(sheet: Sheet, symbol: Symbol, given: Quantity, fluid: Fluid | None) -> Value:
    """`fluid` is needed for a volume flow only."""
    if given.unit == KG_H:
        return sheet.given(symbol, given)
    assert fluid
    name = symbol.name.replace("G", "Q")
    volume_flow = sheet.given(Symbol(f"{symbol.key}_volume", name, f"{symbol.meaning}, объемный", M3_H), given)
    if isinstance(fluid, Water):
        sheet.paragraph(introduce(symbol), " равен произведению плотности и объемного расхода:")
        return sheet.work(_WATER_MASS, symbol, density=fluid.density, volume_flow=volume_flow)
    sheet.paragraph(introduce(symbol), " равен отношению объемного расхода к удельному объему:")
    return sheet.work(_STEAM_MASS, symbol, volume=fluid.volume, volume_flow=volume_flow)


def enter_margin(sheet: Sheet, valve: RtmValve, *, for_steam: bool = False) -> Value:
    if valve.flow_margin:
        return sheet.given(MARGIN, valve.flow_margin)
    if for_steam:
        margin = sheet.tabulated(STEAM_MARGIN, _FOR_STEAM, source := RTM.formula(20))
        sheet.assume("steam-margin", "Коэффициент запаса по расходу пара ", equals(margin), " ", source, ".")
        return margin
    number, purpose = _MARGINS[valve.service or "other"]
    margin = sheet.tabulated(MARGIN, number, source := RTM.appendix(5))
    sheet.assume(
        "water-margin",
        "" if valve.service else "Назначение клапана не задано. ",
        f"Коэффициент запаса по расходу воды принят как для {purpose}: ", equals(margin), " ", source, ".",
    )  # fmt: skip
    return margin


def require_within(flow: Value, most: Value, field: str, *, may_equal: bool = False) -> None:
    if flow.number > most.number or (flow.number == most.number and not may_equal):
        side = Message("at most") if may_equal else Message("below")
        raise CalculationError(
            Message(
                "must be {side} the maximum flow, {most:.6g} kg/h, not {flow:.6g} kg/h",
                side=side,
                most=most.number,
                flow=flow.number,
            ),
            field,
        )
