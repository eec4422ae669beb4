"""The fluid and its flow, in the terms of the standard's equations."""

from dataclasses import dataclass, replace
from functools import partial
from math import isclose

from raschet.hydraulics import friction, gases, iec, steam_tables
from raschet.hydraulics.sources import IF97
from raschet.methods.common import topics
from raschet.methods.common.fitness import streams
from raschet.methods.common.fitness.streams import IdealGas, WaterOrSteam
from raschet.methods.common.gas import celsius_of, enter_kelvin, state_base_conditions
from raschet.methods.common.iec_sizing import Compressible, Liquid
from raschet.methods.common.pressures import enter_pressure
from raschet.methods.common.steam import STEAM_TEMPERATURE, blamed_on, enter_exponent, from_tables
from raschet.methods.iec_valve.model import GasFluid, IecValve, LiquidFluid, SteamFluid
from raschet.sheet.formula import Formula
from raschet.sheet.ledger import Value
from raschet.sheet.text import amount, equals
from raschet.sheet.units import KG_H, KPA
from raschet.sheet.writer import Sheet
from raschet.system.messages import Message

_ZERO_CELSIUS = 273.15
_VAPOUR_SLACK = 0.1
_LIQUID_TEMPERATURE = STEAM_TEMPERATURE.but(meaning="температура жидкости")

_VOLUME_FLOW = Formula("volume-from-mass", iec.FLOW, iec.MASS_FLOW / iec.DENSITY)
_MASS_FLOW = Formula("mass-from-volume", iec.MASS_FLOW, iec.DENSITY * iec.FLOW)
_GAS_DENSITY = Formula(
    "gas-density", iec.DENSITY, iec.INLET * iec.MOLAR_MASS / (8.314 * gases.COMPRESSIBILITY * gases.TEMPERATURE)
)
_ACTUAL_FLOW = Formula(
    "actual-from-normal",
    iec.FLOW,
    iec.ZERO_FLOW * (gases.NORMAL_PRESSURE * gases.TEMPERATURE * gases.COMPRESSIBILITY / (iec.INLET * _ZERO_CELSIUS)),
)


@dataclass(frozen=True)
class Viscous:
    """What the Reynolds number needs."""

    volume_flow: Value
    kinematic_viscosity: Value
    fl: Value
    fd: Value


@dataclass(frozen=True)
class Flowing:
    """The fluid before the valve."""

    sized: Liquid | Compressible
    flow: Value  # the one that the equations take
    volume_flow: Value
    medium: streams.Liquid | WaterOrSteam | IdealGas
    temperature: Value | None  # °C
    viscous: Viscous | None = None


def enter_fluid(sheet: Sheet, valve: IecValve, inlet: Value, outlet: Value) -> Flowing:
    given = valve.fluid
    if isinstance(given, LiquidFluid):
        flowing, density = _liquid(sheet, valve, given, inlet, outlet)
    else:
        flowing, density = _compressible(sheet, valve, given, inlet)
    if not (given.viscosity or given.kinematic_viscosity):
        sheet.assume("turbulent", "Вязкость среды не задана; течение считается турбулентным.")
        sheet.leave_unchecked(topics.TURBULENCE)
        return flowing
    assert valve.valve.fl
    assert valve.valve.fd
    factors = sheet.given(iec.FL, valve.valve.fl), sheet.given(iec.FD, valve.valve.fd)
    return replace(flowing, viscous=Viscous(flowing.volume_flow, _kinematic(sheet, valve, density), *factors))


def _compressible(sheet: Sheet, valve: IecValve, given: GasFluid | SteamFluid, inlet: Value) -> tuple[Flowing, Value]:
    """With its density."""
    assert valve.valve.xt
    if isinstance(given, GasFluid):
        gamma = sheet.given(iec.GAMMA, given.heat_capacity_ratio)
        state = _gas_state(sheet, given)
        density, temperature = sheet.step(_GAS_DENSITY, inlet=inlet, **state), celsius_of(state["temperature"])
    else:
        gamma, density, temperature = _steam(sheet, given, inlet)
    if valve.normal_flow:
        throughput = state | {"zero_flow": (flow := _zero_flow(sheet, valve))}
        actual = {key: value for key, value in throughput.items() if key != "molar_mass"}
        volume_flow = sheet.step(_ACTUAL_FLOW, inlet=inlet, **actual)
    else:
        flow, volume_flow = _flows(sheet, valve, density, needs_mass=True)
        throughput = {"mass_flow": flow, "density": density}
    medium: WaterOrSteam | IdealGas = IdealGas(gamma, lambda _: density)
    if isinstance(given, SteamFluid):
        state_at = inlet.number / 1000, temperature.number if given.temperature else None
        medium = WaterOrSteam(lambda _: flow, partial(steam_tables.steam_enthalpy, *state_at), is_steam=True)
    sized = Compressible(throughput, gamma, sheet.given(iec.XT, valve.valve.xt))
    return Flowing(sized, flow, volume_flow, medium, temperature), density


def _liquid(sheet: Sheet, valve: IecValve, given: LiquidFluid, inlet: Value, outlet: Value) -> tuple[Flowing, Value]:
    assert valve.valve.fl
    density = sheet.given(iec.DENSITY, given.density)
    vapour = enter_pressure(sheet, iec.VAPOUR, given.vapour_pressure)
    critical = enter_pressure(sheet, iec.CRITICAL, given.critical_pressure)
    boiling = _water_temperature(density, vapour, critical) if outlet.number < vapour.number else None
    mass_flow, flow = _flows(sheet, valve, density, needs_mass=boiling is not None)
    medium: streams.Liquid | WaterOrSteam = streams.Liquid()
    if boiling is not None:
        sheet.assume(
            "water",
            "По плотности и критическому давлению жидкость – вода; ее температура определена по давлению насыщенных "
            "паров.",
        )
        medium = WaterOrSteam(
            lambda _: mass_flow, partial(steam_tables.water_enthalpy, inlet.number / 1000, boiling), is_steam=False
        )
    temperature = sheet.given(_LIQUID_TEMPERATURE, given.temperature) if given.temperature else None
    if temperature:
        _doubt_vapour_pressure(sheet, temperature, vapour, critical)
    sized = Liquid(flow, density, vapour, critical, sheet.given(iec.FL, valve.valve.fl))
    return Flowing(sized, flow, flow, medium, temperature), density


def _has_critical_pressure_of_water(critical: Value) -> bool:
    return isclose(critical.number / 1000, steam_tables.CRITICAL_PRESSURE, rel_tol=0.02)


def _doubt_vapour_pressure(sheet: Sheet, temperature: Value, vapour: Value, critical: Value) -> None:
    """One that was left from colder water hides choking and flashing."""
    if not (_has_critical_pressure_of_water(critical) and 1 <= temperature.number < steam_tables.CRITICAL_TEMPERATURE):
        return
    true = 1000 * steam_tables.saturation_pressure(temperature.number)
    if not isclose(vapour.number, true, rel_tol=_VAPOUR_SLACK):
        message = Message(
            "water at {temperature:g} °C has {true:.4g} kPa; check it", temperature=temperature.number, true=true
        )
        sheet.doubt(
            "vapour-pressure", "fluid.vapour_pressure", message,
            "заданное давление насыщенных паров не отвечает температуре: у воды при ", equals(temperature),
            " оно равно ", amount(float(f"{true:.4g}"), KPA),
        )  # fmt: skip


def _water_temperature(density: Value, vapour: Value, critical: Value) -> float | None:
    """None unless the liquid has the critical pressure of water, and its density at this vapour pressure."""
    if not _has_critical_pressure_of_water(critical):
        return None
    try:
        temperature = steam_tables.saturation_temperature(vapour.number / 1000)
    except steam_tables.OutsideTables:
        return None
    is_water = isclose(density.number, steam_tables.water_density(vapour.number / 1000, temperature), rel_tol=0.1)
    return temperature if is_water else None


def _gas_state(sheet: Sheet, given: GasFluid) -> dict[str, Value]:
    return {
        "molar_mass": sheet.given(iec.MOLAR_MASS, given.molar_mass),
        "temperature": enter_kelvin(sheet, gases.TEMPERATURE, given.temperature),
        "compressibility": sheet.given(gases.COMPRESSIBILITY, given.compressibility),
    }


def _steam(sheet: Sheet, given: SteamFluid, inlet: Value) -> tuple[Value, Value, Value]:
    """Its exponent, density and temperature."""
    pressure = inlet.number / 1000
    temperature = sheet.given(STEAM_TEMPERATURE, given.temperature) if given.temperature else None
    with blamed_on("fluid.temperature" if temperature else "inlet_pressure"):
        if temperature:
            steam_tables.require_steam(pressure, temperature.number, Message("leave it out for saturated steam"))
        volume = steam_tables.steam_volume(pressure, temperature.number if temperature else None)
    density = from_tables(sheet, iec.DENSITY, 1 / volume, *filter(None, (inlet, temperature)))
    kind = "перегретого" if temperature else "сухого насыщенного"
    sheet.paragraph(f"Плотность {kind} пара перед клапаном ", IF97.cite(), " ", equals(density), ".")
    if given.heat_capacity_ratio:
        gamma = sheet.given(iec.GAMMA, given.heat_capacity_ratio)
    else:
        gamma = enter_exponent(sheet, iec.GAMMA, is_saturated=not temperature)
    return (
        gamma,
        density,
        temperature or from_tables(sheet, STEAM_TEMPERATURE, steam_tables.saturation_temperature(pressure), inlet),
    )


def _flows(sheet: Sheet, valve: IecValve, density: Value, *, needs_mass: bool) -> tuple[Value, Value]:
    """The mass flow and the volume flow. A mass flow that was not given is printed only if it is needed."""
    assert valve.flow
    if valve.flow.unit == KG_H:
        mass = sheet.given(iec.MASS_FLOW, valve.flow)
        return mass, sheet.step(_VOLUME_FLOW, mass_flow=mass, density=density)
    volume = sheet.given(iec.FLOW, valve.flow)
    with sheet.unprinted(not needs_mass):
        return sheet.step(_MASS_FLOW, volume_flow=volume, density=density), volume


def _zero_flow(sheet: Sheet, valve: IecValve) -> Value:
    assert valve.normal_flow
    assert valve.base_temperature
    flow = sheet.given(gases.NORMAL_FLOW, valve.normal_flow)
    base = enter_kelvin(sheet, gases.BASE_TEMPERATURE, valve.base_temperature)
    state_base_conditions(sheet, base)
    return sheet.step(gases.rebased_flow(iec.ZERO_FLOW, _ZERO_CELSIUS), normal_flow=flow, base_temperature=base)


def _kinematic(sheet: Sheet, valve: IecValve, density: Value) -> Value:
    if valve.fluid.kinematic_viscosity:
        return sheet.given(friction.KINEMATIC, valve.fluid.kinematic_viscosity)
    assert valve.fluid.viscosity
    dynamic = sheet.given(friction.VISCOSITY, valve.fluid.viscosity)
    return sheet.step(friction.KINEMATIC_VISCOSITY, viscosity=dynamic, density=density)
