"""The state of a gas."""

from raschet.sheet.expression import Symbol
from raschet.sheet.formula import Formula
from raschet.sheet.units import CELSIUS, KELVIN, KG_M3, M3_H

NORMAL_PRESSURE = 101.325  # kPa

NORMAL_DENSITY = Symbol("normal_density", "ρ_пр", "плотность газа при условиях приведения", KG_M3)
NORMAL_FLOW = Symbol("normal_flow", "Q_пр", "приведенный расход газа", M3_H)
TEMPERATURE = Symbol("temperature", "T", "абсолютная температура газа", KELVIN)
BASE_TEMPERATURE = Symbol("base_temperature", "T_пр", "абсолютная температура приведения", KELVIN)
COMPRESSIBILITY = Symbol("compressibility", "Z", "коэффициент сжимаемости газа")

KELVIN_FROM_CELSIUS = Formula("kelvin", TEMPERATURE, Symbol("celsius", "t", "температура", CELSIUS) + 273.15, digits=5)


def working_density(result: Symbol, pressure: Symbol) -> Formula:
    """`pressure` is absolute, in kPa."""
    ratio = pressure * BASE_TEMPERATURE / (NORMAL_PRESSURE * TEMPERATURE * COMPRESSIBILITY)
    return Formula("working-density", result, NORMAL_DENSITY * ratio)


def rebased_flow(result: Symbol, kelvin: float) -> Formula:
    """A normal flow at another base temperature."""
    return Formula("rebased-flow", result, NORMAL_FLOW * (kelvin / BASE_TEMPERATURE))
