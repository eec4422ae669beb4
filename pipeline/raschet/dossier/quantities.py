"""Numbers with units, as typed in a dossier."""

import re
from contextlib import suppress
from dataclasses import dataclass
from typing import Annotated, Any

from pydantic_core import CoreSchema, core_schema

from raschet.sheet import units
from raschet.sheet.numbers import printable
from raschet.sheet.units import M3_H, MM, ONE, DimensionError, Quantity, Unit, UnitError, convert

_NUMBER = re.compile(r"[-+]?(?:[0-9]+(?:[.,][0-9]+)?|\.[0-9]+)(?:[eE][-+]?[0-9]{1,3})?")
_SMALLEST, _LARGEST = 1e-12, 1e12

ATMOSPHERE = 0.101325  # MPa
_MARKED = re.compile(r"(.+?)\s*(?:\(\s*(изб|абс|g|a)\.?\s*\)|[ ,] ?(изб|абс)\.?)")
_MARKED_NAMES = {
    "ати": ("ат", "g"), "ата": ("ат", "a"), "barg": ("bar", "g"), "bara": ("bar", "a"),
    "psig": ("psi", "g"), "psia": ("psi", "a"),
}  # fmt: skip


@dataclass(frozen=True)
class Measured:
    """Marks a pydantic field as a quantity, to be read into `unit` and kept within the limits."""

    unit: Unit
    example: str
    above: float | None = None
    at_least: float | None = None
    below: float | None = None
    at_most: float | None = None

    @property
    def measures(self) -> str:
        return self.unit.measures

    def read(self, typed: object) -> Quantity:
        expected = f"expected {self.measures}, such as '{self.example}'"
        text = " ".join(typed.split()).replace("−", "-") if isinstance(typed, str) else ""
        match = _NUMBER.match(text)
        spelling = text[match.end() :].strip() if match else ""
        if not match or (spelling and not (spelling[0].isalpha() or spelling[0] in "°%")):
            raise ValueError(f"cannot read '{text}' as a number; {expected}" if text else expected)
        if self.unit != ONE and not spelling:
            raise ValueError(f"'{text}' has no unit; {expected}")
        if self.unit == ONE and spelling:
            raise ValueError(f"'{text}' must have no unit; {expected}")
        try:
            quantity = self._converted(float(match[0].replace(",", ".")), spelling)
        except UnitError as error:
            raise ValueError(f"{error}; {expected}") from None
        self._check_limits(quantity, text)
        return quantity

    def _converted(self, number: float, spelling: str) -> Quantity:
        if self.unit == units.MPA and _split_mark(spelling)[1]:
            raise UnitError("this pressure is neither gauge nor absolute, so remove the mark")
        return Quantity(convert(number, spelling, self.unit), self.unit)

    def _check_limits(self, quantity: Quantity, text: str) -> None:
        number = quantity.number
        for words, limit, is_kept in (
            ("above", self.above, number.__gt__),
            ("at least", self.at_least, number.__ge__),
            ("below", self.below, number.__lt__),
            ("at most", self.at_most, number.__le__),
        ):
            if limit is not None and not is_kept(limit):
                raise ValueError(f"must be {words} {limit:g} {quantity.unit.key}".rstrip() + f", not '{text}'")
        if number and not _SMALLEST <= abs(number) <= _LARGEST:
            raise ValueError(f"'{text}' is far outside any real size; check the power of ten and the unit")

    def __get_pydantic_core_schema__(self, source: object, handler: object) -> CoreSchema:
        return core_schema.no_info_plain_validator_function(self.read)

    def __get_pydantic_json_schema__(self, schema: object, handler: object) -> dict[str, Any]:
        if self.unit == ONE:
            return {"type": ["number", "string"], "examples": [self.example]}
        return {"type": "string", "examples": [self.example], "x-unit": self.unit.key}


class _PressureLevel(Measured):
    """Absolute unless marked as gauge. A gauge pressure stays one, so that the report can show its conversion."""

    def _converted(self, number: float, spelling: str) -> Quantity:
        spelling, mark = _split_mark(spelling)
        return Quantity(convert(number, spelling, units.MPA), units.MPA_GAUGE if mark == "g" else units.MPA)

    def _check_limits(self, quantity: Quantity, text: str) -> None:
        if absolute(quantity) <= 0:
            hint = "" if quantity.unit == units.MPA_GAUGE else "; mark a gauge pressure with '(изб)'"
            raise ValueError(f"'{text}' is not above a full vacuum{hint}")
        super()._check_limits(quantity, text)


class _MassOrVolumeFlow(Measured):
    @property
    def measures(self) -> str:
        return "a mass flow or a volume flow"

    def _converted(self, number: float, spelling: str) -> Quantity:
        for unit in (units.KG_H, M3_H):
            with suppress(DimensionError):
                return Quantity(convert(number, spelling, unit), unit)
        raise DimensionError(f"'{spelling}' does not measure a flow")


def _split_mark(spelling: str) -> tuple[str, str]:
    """A pressure's unit, and 'g' for gauge, 'a' for absolute or '' where it is not marked."""
    if match := _MARKED.fullmatch(spelling):
        return match[1], "g" if (match[2] or match[3]) in ("изб", "g") else "a"
    return _MARKED_NAMES.get(spelling, (spelling, ""))


def absolute(pressure: Quantity) -> float:
    """In MPa."""
    return printable(pressure.number + ATMOSPHERE) if pressure.unit == units.MPA_GAUGE else pressure.number


Length = Annotated[Quantity, Measured(MM, "200 мм", above=0)]
Capacity = Annotated[Quantity, Measured(M3_H, "3000 м³/ч", above=0)]
Coefficient = Annotated[Quantity, Measured(ONE, "0,5", above=0)]
Share = Annotated[Quantity, Measured(ONE, "0,5", above=0, at_most=1)]
Area = Annotated[Quantity, Measured(units.CM2, "50 см²", above=0)]
Velocity = Annotated[Quantity, Measured(units.M_S, "5 м/с", above=0)]
Density = Annotated[Quantity, Measured(units.KG_M3, "988 кг/м³", above=0)]
SpecificVolume = Annotated[Quantity, Measured(units.M3_KG, "0,073 м³/кг", above=0)]
Temperature = Annotated[Quantity, Measured(units.CELSIUS, "55 °C", above=-273.15)]
Pressure = Annotated[Quantity, _PressureLevel(units.MPA, "0,6 МПа")]
Drop = Annotated[Quantity, Measured(units.MPA, "0,2 МПа", above=0)]
Flow = Annotated[Quantity, _MassOrVolumeFlow(units.KG_H, "60 т/ч", above=0)]
SignedFlow = Annotated[Quantity, _MassOrVolumeFlow(units.KG_H, "5 т/ч")]
FlowFromZero = Annotated[Quantity, _MassOrVolumeFlow(units.KG_H, "60 т/ч", at_least=0)]
VolumeFlow = Annotated[Quantity, Measured(M3_H, "630 м³/ч", above=0)]
Viscosity = Annotated[Quantity, Measured(units.PA_S, "1,07e-5 Па·с", above=0)]
KinematicViscosity = Annotated[Quantity, Measured(units.M2_S, "1e-6 м²/с", above=0)]
MolarMass = Annotated[Quantity, Measured(units.KG_KMOL, "44,01 кг/кмоль", above=0)]
FrictionFactor = Annotated[Quantity, Measured(ONE, "0,027", above=0, below=1)]
Margin = Annotated[Quantity, Measured(ONE, "1,2", at_least=1, at_most=5)]
Fraction = Annotated[Quantity, Measured(ONE, "0,1", at_least=0, at_most=1)]
Tolerance = Annotated[Quantity, Measured(units.PERCENT, "10 %", at_least=0.01, at_most=50)]
