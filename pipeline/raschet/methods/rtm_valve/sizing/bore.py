"""The nominal diameter of a new valve, from the velocity at its inlet."""

from dataclasses import dataclass

from raschet.hydraulics.nominal_sizes import NOMINAL_DIAMETERS
from raschet.hydraulics.reducers import BORE
from raschet.hydraulics.sources import GOST_28338, RTM
from raschet.hydraulics.throttling import DENSITY, FLOW, VOLUME
from raschet.methods.rtm_valve.duties.duty import Duty, Point
from raschet.methods.rtm_valve.duties.fluid import Steam, Water
from raschet.methods.rtm_valve.model.valves import Valve
from raschet.sheet.expression import Symbol, root
from raschet.sheet.findings import Comparison
from raschet.sheet.formula import Formula
from raschet.sheet.ledger import CalculationError, Value
from raschet.sheet.text import equals
from raschet.sheet.units import M3_H, M_S, MM
from raschet.sheet.writer import Sheet
from raschet.system.messages import Message

_WATER_LIMIT = 8
_STEAM_LIMITS = ((2.5, 4, 55), (6.4, 10, 65), (25, 32, 75), (40, 50, 80))  # nominal pressures from, to; m/s

_volume_flow = Symbol("inlet_volume_flow", "Q", "объемный расход на входе в клапан", M3_H)
_VELOCITY = Symbol("inlet_velocity", "W_1", "скорость среды на входе в клапан", M_S)
_CHOSEN = _VELOCITY.but(key="chosen_velocity", name="W_р", meaning="расчетная скорость на входе в клапан")
_LIMIT = _VELOCITY.but(key="velocity_limit", name="W_1 max", meaning="допустимая скорость на входе в клапан")

_WATER_FLOW = Formula("water-volume-flow", _volume_flow, FLOW / DENSITY)
_STEAM_FLOW = Formula("steam-volume-flow", _volume_flow, FLOW * VOLUME)
_DIAMETER = Formula(
    "inlet-diameter",
    Symbol("inlet_diameter", "d_р", "расчетный диаметр входного патрубка", MM),
    root(353 * _volume_flow / _CHOSEN),
    RTM.formula(13, 26),
)
_INLET_VELOCITY = Formula("inlet-velocity", _VELOCITY, 353 * _volume_flow / BORE**2)


@dataclass(frozen=True)
class Bore:
    diameter: Value
    velocity_is_allowed: Comparison


def choose_bore(sheet: Sheet, valve: Valve, duty: Duty, nominal_pressure: Value | None) -> Bore:
    limits = _enter_limits(sheet, duty, nominal_pressure)
    given_velocity = sheet.given(_CHOSEN, valve.inlet_velocity) if valve.inlet_velocity else None

    def limit_at(point: Point) -> Value:
        return limits[type(point.state.fluid)]

    # The point that comes nearest to its limit does so in a bore of any size.
    point = max(duty.sizing_points, key=lambda one: _inlet_flow(Sheet.trial(), one).number / limit_at(one).number)
    limit = limit_at(point)
    if len(duty.sizing_points) > 1:
        sheet.clause("Ближе всего к допустимой скорости подходит ", point.label, ".")
    else:
        sheet.open_clause()
    volume_flow = _inlet_flow(sheet, point)
    if given_velocity and given_velocity.number > 4 * limit.number:
        sheet.doubt(
            "valve.inlet_velocity", "valve.inlet_velocity",
            Message("is over four times the limit of {limit:g} m/s", limit=limit.number),
            "расчетная скорость ", equals(given_velocity), " более чем вчетверо выше допустимой",
        )  # fmt: skip
    if not given_velocity:
        sheet.paragraph("Расчетная скорость на входе принимается равной допустимой.")
    diameter = sheet.step(_DIAMETER, inlet_volume_flow=volume_flow, chosen_velocity=given_velocity or limit)
    if valve.dn:
        bore = sheet.given(BORE, valve.dn)
        sheet.clause("Условный проход клапана задан: ", equals(bore), ".")
    else:
        bore = _nearest_bore(sheet, diameter, volume_flow, limit)
    velocity = sheet.step(_INLET_VELOCITY, inlet_volume_flow=volume_flow, bore=bore)
    is_allowed = sheet.compare(velocity, "≤", limit)
    sheet.paragraph("Скорость допустима: " if is_allowed else "Скорость выше допустимой: ", is_allowed.text, ".")
    sheet.require(
        "inlet_velocity",
        Message("the inlet velocity is within its limit"),
        is_allowed,
        f"скорость на входе {'допустима' if is_allowed else 'выше допустимой'}: ",
        is_allowed.text,
    )
    sheet.result("inlet_diameter", diameter)
    sheet.result("inlet_velocity", velocity)
    return Bore(bore, is_allowed)


def _inlet_flow(sheet: Sheet, point: Point) -> Value:
    state = point.state
    if isinstance(state.fluid, Water):
        return sheet.step(_WATER_FLOW, flow=state.flow, density=state.fluid.density)
    return sheet.step(_STEAM_FLOW, flow=state.flow, volume=state.fluid.volume)


def _enter_limits(sheet: Sheet, duty: Duty, nominal_pressure: Value | None) -> dict[type, Value]:
    limits: dict[type, Value] = {}
    states = [point.state for point in duty.sizing_points]
    if any(isinstance(state.fluid, Water) for state in states):
        limits[Water] = sheet.tabulated(_LIMIT, _WATER_LIMIT, source := RTM.clause("2.2.5"))
        sheet.clause("Допустимая скорость воды на входе в клапан ", equals(limits[Water]), " ", source, ".")
    if inlets := [state.inlet for state in states if isinstance(state.fluid, Steam)]:
        pressure = nominal_pressure or max(inlets, key=lambda inlet: inlet.number)
        low, high, speed = max((row for row in _STEAM_LIMITS if row[0] <= pressure.number), default=_STEAM_LIMITS[0])
        limits[Steam] = sheet.tabulated(_LIMIT.but(key="steam_velocity_limit"), speed, source := RTM.appendix(6))
        sheet.clause(
            "Допустимая скорость пара на входе в клапан при ", equals(pressure), " составляет ", equals(limits[Steam]),
            " ", source, ".",
        )  # fmt: skip
        if not nominal_pressure:
            sheet.assume(
                "class-from-inlet",
                "Условное давление не задано; допустимая скорость пара выбрана по наибольшему давлению перед клапаном.",
            )
        if not low <= pressure.number <= high:
            which = "меньшего" if pressure.number > high else "большего"
            sheet.assume(
                "velocity-gap",
                "Для давления ", pressure, " допустимая скорость пара не установлена ", source,
                f"; она принята как для ближайшего {which} табличного давления.",
            )  # fmt: skip
    return limits


def _nearest_bore(sheet: Sheet, diameter: Value, volume_flow: Value, limit: Value) -> Value:
    allowed = [
        size
        for size in NOMINAL_DIAMETERS
        if _INLET_VELOCITY(inlet_volume_flow=volume_flow.number, bore=size) <= limit.number
    ]
    if not allowed or diameter.number > 1.1 * NOMINAL_DIAMETERS[-1]:
        message = Message(
            "is required: the flow needs a bore beyond DN {nominal_diameters}; give it, or check the flow",
            nominal_diameters=NOMINAL_DIAMETERS[-1],
        )
        raise CalculationError(message, "valve.dn")
    nearest = min(NOMINAL_DIAMETERS, key=lambda size: (abs(size - diameter.number), -size))
    bore = sheet.tabulated(BORE, max(nearest, allowed[0]), source := GOST_28338.cite())
    proviso = "" if bore.number == nearest else ", при котором скорость не выше допустимой"
    sheet.clause("Из ряда ", source, f" принимается ближайший условный проход{proviso}: ", equals(bore), ".")
    return bore
