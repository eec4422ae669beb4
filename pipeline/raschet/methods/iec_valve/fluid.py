"""The fluid and its flow, in the terms of the standard's equations."""

from dataclasses import dataclass

from raschet.hydraulics import friction, gases, iec, steam_tables
from raschet.hydraulics.sources import IF97
from raschet.methods.common.gas import enter_kelvin, state_base_conditions
from raschet.methods.common.iec_sizing import Compressible, Liquid
from raschet.methods.common.pressures import enter_pressure
from raschet.methods.common.steam import STEAM_TEMPERATURE, blamed_on, enter_exponent, from_tables
from raschet.methods.iec_valve.model import GasFluid, IecValve, LiquidFluid, SteamFluid
from raschet.sheet.formula import Formula
from raschet.sheet.ledger import Value
from raschet.sheet.text import equals
from raschet.sheet.units import KG_H
from raschet.sheet.writer import Sheet
from raschet.system.messages import Message

_ZERO_CELSIUS = 273.15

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


def enter_fluid(sheet: Sheet, valve: IecValve, inlet: Value) -> tuple[Liquid | Compressible, Value, Viscous | None]:
    """The second is the actual volume flow."""
    given = valve.fluid
    is_viscous = bool(given.viscosity or given.kinematic_viscosity)
    fluid: Liquid | Compressible
    if isinstance(given, LiquidFluid):
        fluid = _liquid(sheet, valve, given)
        density, volume_flow = fluid.density, fluid.volume_flow
    else:
        assert valve.valve.xt
        if isinstance(given, GasFluid):
            gamma = sheet.given(iec.GAMMA, given.heat_capacity_ratio)
            state = _gas_state(sheet, given)
            with sheet.unprinted(bool(valve.normal_flow) and not given.viscosity):
                density = sheet.step(_GAS_DENSITY, inlet=inlet, **state)
        else:
            gamma, density = _steam(sheet, given, inlet)
        if valve.normal_flow:
            amount = state | {"zero_flow": _zero_flow(sheet, valve)}
            actual = {key: value for key, value in amount.items() if key != "molar_mass"}
            with sheet.unprinted(not is_viscous):
                volume_flow = sheet.step(_ACTUAL_FLOW, inlet=inlet, **actual)
        else:
            mass_flow, volume_flow = _flows(sheet, valve, density, needs_mass=True, needs_volume=is_viscous)
            amount = {"mass_flow": mass_flow, "density": density}
        fluid = Compressible(amount, gamma, sheet.given(iec.XT, valve.valve.xt))
    if not is_viscous:
        sheet.assume("turbulent", "Вязкость среды не задана; течение считается турбулентным без проверки.")
        return fluid, volume_flow, None
    assert valve.valve.fl
    assert valve.valve.fd
    factors = sheet.given(iec.FL, valve.valve.fl), sheet.given(iec.FD, valve.valve.fd)
    return fluid, volume_flow, Viscous(volume_flow, _kinematic(sheet, valve, density), *factors)


def _liquid(sheet: Sheet, valve: IecValve, given: LiquidFluid) -> Liquid:
    assert valve.valve.fl
    density = sheet.given(iec.DENSITY, given.density)
    vapour = enter_pressure(sheet, iec.VAPOUR, given.vapour_pressure)
    critical = enter_pressure(sheet, iec.CRITICAL, given.critical_pressure)
    _, flow = _flows(sheet, valve, density, needs_mass=False, needs_volume=True)
    return Liquid(flow, density, vapour, critical, sheet.given(iec.FL, valve.valve.fl))


def _gas_state(sheet: Sheet, given: GasFluid) -> dict[str, Value]:
    return {
        "molar_mass": sheet.given(iec.MOLAR_MASS, given.molar_mass),
        "temperature": enter_kelvin(sheet, gases.TEMPERATURE, given.temperature),
        "compressibility": sheet.given(gases.COMPRESSIBILITY, given.compressibility),
    }


def _steam(sheet: Sheet, given: SteamFluid, inlet: Value) -> tuple[Value, Value]:
    """Its exponent and density."""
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
        return sheet.given(iec.GAMMA, given.heat_capacity_ratio), density
    return enter_exponent(sheet, iec.GAMMA, is_saturated=not temperature), density


def _flows(
    sheet: Sheet, valve: IecValve, density: Value, *, needs_mass: bool, needs_volume: bool
) -> tuple[Value, Value]:
    """The mass flow and the volume flow. The one that was not given is printed only if it is needed."""
    assert valve.flow
    if valve.flow.unit == KG_H:
        mass = sheet.given(iec.MASS_FLOW, valve.flow)
        with sheet.unprinted(not needs_volume):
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
