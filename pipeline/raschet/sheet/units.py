"""Units of measure, and conversion between them."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any

from raschet.record.numbers import NBSP, printable

if TYPE_CHECKING:
    import pint


class UnitError(ValueError):
    """A unit is unknown, or measures something else."""


class DimensionError(UnitError):
    """A known unit measures something else."""


@dataclass(frozen=True)
class Unit:
    key: str  # ASCII, as in a record's results
    label: str  # Russian, as printed
    measures: str  # for messages


_GAUGE = "(g)"


def gauge(unit: Unit) -> Unit:
    """A unit apart, so that no formula takes a gauge pressure for an absolute one."""
    return Unit(unit.key + _GAUGE, unit.label, "a gauge pressure")


ONE = Unit("", "", "a plain number")
PERCENT = Unit("%", "%", "a percentage")
DEGREE = Unit("deg", "°", "an angle")
RADIAN = Unit("rad", "рад", "an angle")
MM = Unit("mm", "мм", "a length")
M2 = Unit("m2", "м²", "an area")
M3_H = Unit("m3/h", "м³/ч", "a volume flow")
M3_S = Unit("m3/s", "м³/с", "a volume flow")
KG_M3 = Unit("kg/m3", "кг/м³", "a density")
PA = Unit("Pa", "Па", "a pressure")
MPA = Unit("MPa", "МПа", "a pressure")
MPA_GAUGE = gauge(MPA)
KPA = Unit("kPa", "кПа", "a pressure")
METRE = Unit("m", "м", "a length")
CM2 = Unit("cm2", "см²", "an area")
M_S = Unit("m/s", "м/с", "a velocity")
KG_H = Unit("kg/h", "кг/ч", "a mass flow")
M3_KG = Unit("m3/kg", "м³/кг", "a specific volume")
CELSIUS = Unit("degC", "°C", "a temperature")
KELVIN = Unit("K", "К", "a temperature")
KG_S = Unit("kg/s", "кг/с", "a mass flow")
PA_S = Unit("Pa*s", "Па·с", "a dynamic viscosity")
M2_S = Unit("m2/s", "м²/с", "a kinematic viscosity")
KG_KMOL = Unit("kg/kmol", "кг/кмоль", "a molar mass")

_LABELS = {unit.key: unit.label for unit in list(globals().values()) if isinstance(unit, Unit)}
_LABELS |= {gauge(unit).key: f"{unit.label}{NBSP}(изб.)" for unit in (PA, MPA)}


def label_of(key: str, others: Mapping[str, str] | None = None) -> str:
    """The Russian for a unit as a record names it. `others` has those that are not defined here."""
    return _LABELS.get(key, (others or {}).get(key, key))


@dataclass(frozen=True)
class Quantity:
    number: float
    unit: Unit

    def to(self, unit: Unit) -> float:
        if self.unit.key.endswith(_GAUGE) and unit.key.endswith(_GAUGE):
            plain = replace(unit, key=unit.key.removesuffix(_GAUGE))
            return convert(self.number, self.unit.key.removesuffix(_GAUGE), plain)
        return convert(self.number, self.unit.key, unit)


_SIGNS = {"°": "deg", "%": "percent", "°C": "degC", "°С": "degC", "°F": "degF"}  # °C in Latin and in Cyrillic
_FACTOR = re.compile(r"(m?mH2O|[^\W\d_]+|°[CСF]|[°%])(?:\^|\*\*)?([23])?")
_SEPARATOR = re.compile(r"\s*(/|·|(?<!\*)\*(?!\*))\s*")
_PLAIN_POWERS = str.maketrans("²³", "23")


def is_spelled(unit: Unit, spelling: str) -> bool:
    """Whether this is the unit's own key or label. That spares most dossiers the import of pint."""
    return spelling.translate(_PLAIN_POWERS) in (unit.key, unit.label.translate(_PLAIN_POWERS))


def convert(number: float, spelling: str, unit: Unit) -> float:
    """Express `number`, given in the unit spelled `spelling`, in `unit`."""
    if is_spelled(unit, spelling):
        return printable(number)
    given, wanted = _parse(spelling.translate(_PLAIN_POWERS)), _parse(unit.key)
    if given.dimensionality != wanted.dimensionality:
        raise DimensionError(f"'{spelling}' does not measure {unit.measures}")
    return printable(_registry().Quantity(number, given).to(wanted).magnitude)


@cache
def _registry() -> pint.UnitRegistry[Any]:
    import pint

    return pint.UnitRegistry(str(Path(__file__).with_name("units.txt")))


@cache
def unit_names() -> frozenset[str]:
    return frozenset(_registry())


def _parse(spelling: str) -> Any:
    """pint sees only known names: by itself it would do arithmetic, and read 'ms' as metres."""
    unit = _registry().Unit("")
    if not spelling:
        return unit
    parts = ["·", *_SEPARATOR.split(spelling)]
    power_sign = 1
    for separator, factor in zip(parts[::2], parts[1::2], strict=True):
        match = _FACTOR.fullmatch(factor)
        name = _SIGNS.get(match[1], match[1]) if match else ""
        if not match or name not in unit_names() or (name in ("degC", "degF") and (len(parts) > 2 or match[2])):
            raise UnitError(f"unknown unit '{spelling}'")
        if separator == "/":
            power_sign = -1
        unit *= _registry().Unit(name) ** (power_sign * int(match[2] or 1))
    return unit
