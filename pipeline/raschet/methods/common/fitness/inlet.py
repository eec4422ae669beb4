"""The velocity at the valve's inlet."""

from collections.abc import Sequence
from dataclasses import dataclass

from raschet.hydraulics.nominal_sizes import NOMINAL_DIAMETERS
from raschet.hydraulics.reducers import BORE
from raschet.hydraulics.sources import RTM
from raschet.methods.common.fitness.fields import Limits
from raschet.methods.common.fitness.streams import INLET_FLOW, IdealGas, Stream, WaterOrSteam, megapascals
from raschet.sheet.expression import Symbol
from raschet.sheet.formula import Formula
from raschet.sheet.ledger import Value
from raschet.sheet.text import basis_of, equals
from raschet.sheet.units import M_S
from raschet.sheet.writer import Sheet
from raschet.system.digits import NBSP
from raschet.system.messages import Message

_WATER_LIMIT, _GAS_LIMIT = 8, 100
# Nominal pressures from and to, and m/s. The class 6,3 is today's name of App. 6's 6,4.
_STEAM_LIMITS = ((2.5, 4, 55), (6.3, 10, 65), (25, 32, 75), (40, 50, 80))

VELOCITY = Symbol("inlet_velocity", "W_1", "скорость среды на входе в клапан", M_S)
SPEED = Formula("inlet-velocity", VELOCITY, 353 * INLET_FLOW / BORE**2)
_LIMIT = VELOCITY.but(key="velocity_limit", name="W_1 max", meaning="допустимая скорость на входе в клапан")


@dataclass(frozen=True)
class Inflow:
    """At the point that comes nearest to its limit, which it does in a bore of any size."""

    volume_flow: Value
    limit: Value


def enter_inflow(sheet: Sheet, streams: Sequence[Stream], limits: Limits, nominal_pressure: Value | None) -> Inflow:
    def nearness(stream: Stream) -> float:
        trial = sheet.scratch()
        return stream.volume_flow(trial).number / _limit(trial, stream, streams, limits, nominal_pressure).number

    stream = max(streams, key=nearness)
    limit = _limit(sheet, stream, streams, limits, nominal_pressure)
    source = (" ", RTM.cite(limit.origin.source.place)) if limit.origin.source else basis_of(limit)
    nearest = f"; ближе всего к ней поток{stream.place}" if streams[1:] else ""
    sheet.clause("Допустимая скорость на входе в клапан ", equals(limit), source, nearest, ".")
    return Inflow(stream.volume_flow(sheet), limit)


def judge_inlet(sheet: Sheet, inflow: Inflow, bore: Value, *, is_new: bool) -> None:
    """A new valve can be made wider, so there an excess is a failure."""
    velocity = sheet.step(SPEED, inlet_volume_flow=inflow.volume_flow, bore=bore)
    sheet.result("inlet_velocity", velocity)
    is_allowed = sheet.compare(velocity, "≤", inflow.limit)
    summary = Message("the inlet velocity is within its limit")
    if is_allowed:
        sheet.require("inlet_velocity", summary, True, "скорость на входе допустима: ", is_allowed.text)
        return
    excess = "скорость на входе выше допустимой: ", is_allowed.text, basis_of(inflow.limit)
    if is_new:
        sheet.require("inlet_velocity", summary, False, excess)
    else:
        message = Message(
            "the inlet velocity, {velocity:.4g} m/s, is above {limit:g} m/s",
            velocity=velocity.number,
            limit=inflow.limit.number,
        )
        least = bore.number * (velocity.number / inflow.limit.number) ** 0.5
        remedy = [f"; она была бы допустимой при DN{NBSP}{size}" for size in NOMINAL_DIAMETERS if size >= least][:1]
        sheet.reserve("inlet_velocity", message, excess, remedy)


def _limit(
    sheet: Sheet, stream: Stream, streams: Sequence[Stream], limits: Limits, nominal_pressure: Value | None
) -> Value:
    if limits.inlet_velocity or not isinstance(stream.medium, WaterOrSteam):
        own = _GAS_LIMIT if isinstance(stream.medium, IdealGas) else _WATER_LIMIT
        return sheet.limit(_LIMIT, limits.inlet_velocity, own)
    if stream.is_liquid:
        return sheet.tabulated(_LIMIT, _WATER_LIMIT, RTM.clause("2.2.5"))
    pressure = nominal_pressure or max((one.inlet for one in streams if not one.is_liquid), key=megapascals)
    low, high, speed = max((row for row in _STEAM_LIMITS if row[0] <= megapascals(pressure)), default=_STEAM_LIMITS[0])
    if not nominal_pressure:
        sheet.assume(
            "class-from-inlet",
            "Номинальное давление не задано; допустимая скорость пара выбрана по наибольшему давлению перед клапаном.",
        )
    if not low <= megapascals(pressure) <= high:
        which = "меньшего" if megapascals(pressure) > high else "большего"
        sheet.assume(
            "velocity-gap",
            "Для давления ", pressure, " допустимая скорость пара не установлена ", RTM.appendix(6),
            f"; она принята как для ближайшего {which} табличного давления.",
        )  # fmt: skip
    return sheet.tabulated(_LIMIT.but(key="steam_velocity_limit"), speed, RTM.appendix(6))
