"""The state of the water or steam before the valve: given by the dossier, or read from the steam tables."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from raschet.hydraulics import steam_tables as tables
from raschet.hydraulics.sources import IF97
from raschet.hydraulics.throttling import DENSITY, EXPONENT, SATURATION, TEMPERATURE, VOLUME
from raschet.methods.common.pressures import enter_pressure
from raschet.methods.common.steam import blamed_on, enter_exponent, from_tables
from raschet.methods.rtm_valve.model.duties import DutyPoint, Phase, WaterSystem
from raschet.sheet.expression import Symbol
from raschet.sheet.formula import Formula
from raschet.sheet.ledger import CalculationError, Value
from raschet.sheet.text import amount, equals, introduce, listed
from raschet.sheet.units import PERCENT
from raschet.sheet.writer import Sheet
from raschet.system.messages import Message

_NEAR = 0.02  # how far a pressure may miss saturation, or a given property the tables

_STEAM_DENSITY = DENSITY.but(meaning="плотность пара")
_DENSITY_FROM_VOLUME = Formula("density-from-volume", DENSITY, 1 / VOLUME)
_VOLUME_FROM_DENSITY = Formula("volume-from-density", VOLUME, 1 / _STEAM_DENSITY)


@dataclass(frozen=True)
class Water:
    temperature: Value
    density: Value
    saturation: Value


@dataclass(frozen=True)
class Steam:
    temperature: Value
    volume: Value
    exponent: Value
    is_saturated: bool


Fluid = Water | Steam


def enter_fluid(sheet: Sheet, point: DutyPoint, phase: Phase | None, inlet: Value, path: str) -> Fluid:
    """`phase` is None where the medium may be either, and `path` is the point's in the dossier."""
    temperature = sheet.given(TEMPERATURE, point.temperature) if point.temperature else None
    with blamed_on(f"{path}.temperature" if temperature else f"{path}.inlet_pressure"):
        if temperature:
            tables.require_state(inlet.number, temperature.number)
            phase = phase or _phase_at(inlet.number, temperature.number, path)
        if phase == "water" and not temperature:
            _assume_saturated(sheet)
        if phase in ("water", "saturated-water"):
            return enter_water(sheet, point, inlet, path, is_saturated=phase == "saturated-water")
        if point.saturation_pressure:
            raise CalculationError(Message("has no use for steam; remove it"), f"{path}.saturation_pressure")
        return enter_steam(sheet, point, phase == "saturated-steam", inlet, temperature, path)


def enter_water(
    sheet: Sheet, given: DutyPoint | WaterSystem, pressure: Value, path: str, *, is_saturated: bool = False
) -> Water:
    """Without a temperature it is saturated."""
    with blamed_on(f"{path}.temperature"):
        if given.temperature:
            temperature = sheet.given(TEMPERATURE, given.temperature)
            tables.require_state(pressure.number, temperature.number)
            if is_saturated:
                _require_saturated(pressure.number, temperature.number, path)
            true_saturation = _require_water(pressure.number, temperature.number, path)
        else:
            temperature = from_tables(sheet, TEMPERATURE, tables.saturation_temperature(pressure.number), pressure)
            true_saturation = pressure.number
        true_density = tables.water_density(pressure.number, temperature.number)
    density = sheet.given(DENSITY, given.density) if given.density else None
    if isinstance(given, DutyPoint) and given.specific_volume:
        volume = sheet.given(VOLUME.but(meaning="удельный объем среды перед клапаном"), given.specific_volume)
        sheet.paragraph(introduce(DENSITY), " обратна заданному удельному объему:")
        density = sheet.work(_DENSITY_FROM_VOLUME, volume=volume)
    saturation = enter_pressure(sheet, SATURATION, given.saturation_pressure) if given.saturation_pressure else None
    density = _given_or_true(sheet, DENSITY, density, true_density, pressure, temperature)
    saturation = _given_or_true(sheet, SATURATION, saturation, true_saturation, temperature)
    if given.temperature:
        _quote_tables(sheet, (pressure, temperature), (density, saturation))
    else:
        _quote_tables(sheet, (pressure,), (temperature, density, saturation))
    return Water(temperature, density, saturation)


def water_at(sheet: Sheet, water: Water, inlet: Value, path: str) -> Water:
    """Water whose saturation pressure is a little above the inlet pressure is saturated water."""
    _require_water(inlet.number, water.temperature.number, path)
    if water.saturation.number > inlet.number * (1 + _NEAR):
        message = Message(
            "is above the inlet pressure, {inlet:.4g} MPa absolute, so this is not water; mend it", inlet=inlet.number
        )
        raise CalculationError(message, f"{path}.saturation_pressure")
    if water.saturation.number <= inlet.number:
        return water
    sheet.assume(
        "saturated-water",
        "Если давление насыщения выше давления перед клапаном не более чем на ", amount(100 * _NEAR, PERCENT),
        ", вода считается насыщенной, и давление насыщения принимается равным давлению перед клапаном.",
    )  # fmt: skip
    saturation = sheet.alias(SATURATION.but(key="saturation_at_inlet"), inlet)
    sheet.paragraph("Вода перед клапаном насыщенная, поэтому далее принимается ", equals(saturation), ".")
    return replace(water, saturation=saturation)


def enter_steam(
    sheet: Sheet, point: DutyPoint | None, is_saturated: bool, inlet: Value, temperature: Value | None, path: str
) -> Steam:
    """`point` may give the steam's volume."""
    if is_saturated:
        boiling = tables.saturation_temperature(inlet.number)
        if temperature:
            _require_saturated(inlet.number, temperature.number, path)
        temperature = temperature or from_tables(sheet, TEMPERATURE, boiling, inlet)
        arguments: tuple[Value, ...] = (inlet,)
    else:
        assert temperature
        tables.require_steam(inlet.number, temperature.number, Message("use saturated-steam"))
        arguments = (inlet, temperature)
    volume = sheet.given(VOLUME, point.specific_volume) if point and point.specific_volume else None
    if point and point.density:
        sheet.paragraph(introduce(VOLUME), " обратен заданной плотности:")
        volume = sheet.work(_VOLUME_FROM_DENSITY, density=sheet.given(_STEAM_DENSITY, point.density))
    true_volume = tables.steam_volume(inlet.number, None if is_saturated else temperature.number)
    volume = _given_or_true(sheet, VOLUME, volume, true_volume, *arguments)
    _quote_tables(sheet, arguments, (temperature, volume))
    return Steam(temperature, volume, enter_exponent(sheet, EXPONENT, is_saturated=is_saturated), is_saturated)


def enthalpy_of(fluid: Fluid, pressure: Value) -> float:
    if isinstance(fluid, Water):
        return tables.water_enthalpy(pressure.number, fluid.temperature.number)
    return tables.steam_enthalpy(pressure.number, None if fluid.is_saturated else fluid.temperature.number)


def _assume_saturated(sheet: Sheet) -> None:
    sheet.reserve(
        "saturated-water",
        Message("water without a temperature is taken as saturated; give one, or the medium 'saturated-water'"),
        "температура воды не задана, и вода принята насыщенной",
    )


def _phase_at(pressure: float, temperature: float, path: str) -> Phase:
    if temperature >= tables.CRITICAL_TEMPERATURE:
        return "steam"
    saturation = tables.saturation_pressure(temperature)
    if pressure < saturation <= pressure * (1 + _NEAR):
        raise CalculationError(
            Message(
                "{temperature:g} °C at {pressure:g} MPa is on the saturation line, "
                "where the medium may be water or steam; give this point a phase: water, steam or saturated-steam",
                temperature=temperature,
                pressure=pressure,
            ),
            f"{path}.temperature",
        )
    return "water" if saturation <= pressure else "steam"


def _require_water(pressure: float, temperature: float, path: str) -> float:
    """Returns the saturation pressure."""
    if temperature >= tables.CRITICAL_TEMPERATURE:
        cause = Message(
            "there is no water above {critical_temperature:.0f} °C", critical_temperature=tables.CRITICAL_TEMPERATURE
        )
    elif (saturation := tables.saturation_pressure(temperature)) > pressure * (1 + _NEAR):
        cause = Message("water at this temperature boils below {saturation:.4g} MPa", saturation=saturation)
    else:
        return saturation
    raise CalculationError(
        Message(
            "{temperature:g} °C at {pressure:.4g} MPa absolute is steam, not water: {cause}; mend the temperature, "
            "the pressure or the medium",
            temperature=temperature,
            pressure=pressure,
            cause=cause,
        ),
        f"{path}.temperature",
    )


def _require_saturated(pressure: float, temperature: float, path: str) -> None:
    boiling = tables.saturation_temperature(pressure)
    is_subcritical = temperature < tables.CRITICAL_TEMPERATURE
    if not is_subcritical or abs(tables.saturation_pressure(temperature) / pressure - 1) > _NEAR:
        raise CalculationError(
            Message(
                "saturated steam or water at {pressure:.4g} MPa absolute has {boiling:.1f} °C, not {temperature:g} °C; "
                "mend the temperature, leave it out, or change the medium",
                pressure=pressure,
                boiling=boiling,
                temperature=temperature,
            ),
            f"{path}.temperature",
        )


def _given_or_true(sheet: Sheet, symbol: Symbol, given: Value | None, true: float, *arguments: Value) -> Value:
    if given is None:
        return from_tables(sheet, symbol, true, *arguments)
    if abs(given.number / true - 1) > _NEAR:
        tabulated = from_tables(sheet, symbol.but(key=f"{symbol.key}_if97"), true, *arguments)
        place = f" ({sheet.scope_label})" if sheet.scope_label else ""
        sheet.assume(
            tabulated.id,
            "Заданное значение ", equals(given), place, " отличается более чем на ", amount(100 * _NEAR, PERCENT),
            " от значения по IAPWS-IF97, равного ", tabulated, ". В расчете использовано заданное значение.",
        )  # fmt: skip
    return given


def _quote_tables(sheet: Sheet, arguments: Sequence[Value], properties: Sequence[Value]) -> None:
    if found := [value for value in properties if value.origin.kind == "steam-tables"]:
        sheet.paragraph(
            "По уравнениям состояния ", IF97.cite(), " при ", listed([*map(equals, arguments)], last=" и "), " ",
            listed([(value.symbol.meaning, " ", equals(value)) for value in found]), ".",
        )  # fmt: skip
