"""A field that holds a number with its unit."""

import re
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from pydantic_core import CoreSchema, core_schema

from raschet.dossier.quantities.numerals import plain, split_number, why_unreadable
from raschet.dossier.quantities.unit_spelling import respell, split_mark, split_normal
from raschet.record.numbers import printable
from raschet.sheet import units
from raschet.sheet.units import ONE, DimensionError, Quantity, Unit, UnitError, convert

ATMOSPHERE = 0.101325  # MPa

_SMALLEST, _LARGEST = 1e-12, 1e12
_LONGEST = 100  # characters
_LEAST_GAUGE = 1e-5  # MPa
_NOMINAL = re.compile(r"(?:[ДдDd] ?[уУyY]|[Dd][Nn])\.? ?[-=]? ?(?=[0-9])")


@dataclass(frozen=True)
class Unusual(Quantity):
    """Legal, but most likely a slip. It says why in English and in Russian."""

    reason: str
    russian: str


@dataclass(frozen=True)
class Measured:
    """Marks a pydantic field as a quantity, to be read into `unit` and kept within the limits."""

    unit: Unit
    example: str
    above: float | None = None
    at_least: float | None = None
    below: float | None = None
    at_most: float | None = None
    usual: tuple[float, float] | None = None  # a size outside it draws a warning; zero never does
    is_normal: bool = False  # whether its cubic metres are normal ones

    @property
    def measures(self) -> str:
        return self.unit.measures

    def read(self, typed: object) -> Quantity:
        expected = f"expected {self.measures}, such as '{self.example}'"
        text = self._prepared(plain(typed)) if isinstance(typed, str) else ""
        parts = split_number(text) if len(text) <= _LONGEST else None
        if not parts:
            raise ValueError(f"{why_unreadable(text)}; {expected}" if text else expected)
        number, spelling = parts
        if self.unit != ONE and not spelling:
            raise ValueError(f"'{text}' has no unit; {expected}")
        if self.unit == ONE and spelling:
            raise ValueError(f"'{text}' must have no unit; {expected}")
        try:
            quantity = self.converted(number, spelling)
        except UnitError as error:
            raise ValueError(f"{error}; {expected}") from None
        self._check_limits(quantity, text)
        return self._doubted(quantity, spelling)

    def converted(self, number: float, spelling: str) -> Quantity:
        if self.unit == units.MPA and split_mark(spelling)[1]:
            raise UnitError("a drop or a pressure class is neither gauge nor absolute, so remove the mark")
        return self._in(self.unit, number, spelling)

    def _in(self, unit: Unit, number: float, spelling: str) -> Quantity:
        if units.is_spelled(unit, spelling):
            return Quantity(printable(number), unit)
        bare, is_normal = split_normal(spelling)
        if is_normal and not self.is_normal:
            raise UnitError(f"'{spelling}' is for a gas at normal conditions, and this field is not")
        try:
            return Quantity(convert(number, respell(bare), unit), unit)
        except DimensionError:
            raise DimensionError(f"'{spelling}' does not measure {self.measures}") from None

    def _prepared(self, text: str) -> str:
        return text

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

    def _doubted(self, quantity: Quantity, spelling: str) -> Quantity:
        if not (self.usual and quantity.number):
            return quantity
        low, high = self.usual
        size = quantity.number if low < 0 else abs(quantity.number)
        return quantity if low <= size <= high else _too("large" if size > high else "small", quantity)

    def __get_pydantic_core_schema__(self, source: object, handler: object) -> CoreSchema:
        return core_schema.no_info_plain_validator_function(self.read)

    def __get_pydantic_json_schema__(self, schema: object, handler: object) -> dict[str, Any]:
        if self.unit == ONE:
            return {"type": ["number", "string"], "examples": [self.example]}
        return {"type": "string", "examples": [self.example], "x-unit": self.unit.key}


class MeasuredDiameter(Measured):
    """May also be a nominal size, 'Ду100' or 'DN 100', or carry a drawing's 'Ø'."""

    def _prepared(self, text: str) -> str:
        if nominal := _NOMINAL.match(text):
            size = text[nominal.end() :]
            return f"{size} мм" if re.fullmatch("[0-9]+|[0-9] [0-9]{3}", size) else size
        return text.lstrip("Øø⌀∅ ")


class PressureLevel(Measured):
    """Absolute unless marked as gauge. A gauge pressure stays one, so that the report can show its conversion."""

    def converted(self, number: float, spelling: str) -> Quantity:
        spelling, mark = split_mark(spelling)
        if not spelling:
            raise UnitError("the mark needs a unit before it")
        return Quantity(self._in(units.MPA, number, spelling).number, units.MPA_GAUGE if mark == "g" else units.MPA)

    def _check_limits(self, quantity: Quantity, text: str) -> None:
        if absolute(quantity) <= 0:
            hint = "" if quantity.unit == units.MPA_GAUGE else "; mark a gauge pressure with '(изб)'"
            raise ValueError(f"'{text}' is not above a full vacuum{hint}")
        super()._check_limits(quantity, text)

    def _doubted(self, quantity: Quantity, spelling: str) -> Quantity:
        if quantity.unit == units.MPA_GAUGE:
            if 0 < abs(quantity.number) < _LEAST_GAUGE:
                return _too("small", quantity)
            return super()._doubted(quantity, spelling) if quantity.number > ATMOSPHERE else quantity
        if quantity.number < ATMOSPHERE / 2 and not split_mark(spelling)[1] and _is_water_column(spelling):
            return Unusual(
                quantity.number, quantity.unit, "is read as absolute, though a water column is mostly gauge",
                "задано высотой водяного столба без пометки и принято как абсолютное",
            )  # fmt: skip
        return super()._doubted(quantity, spelling)


class MassOrVolumeFlow(Measured):
    @property
    def measures(self) -> str:
        return "a mass flow or a volume flow"

    def converted(self, number: float, spelling: str) -> Quantity:
        if units.is_spelled(units.M3_H, spelling):
            return self._in(units.M3_H, number, spelling)
        with suppress(DimensionError):
            return self._in(units.KG_H, number, spelling)
        return self._in(units.M3_H, number, spelling)


def absolute(pressure: Quantity) -> float:
    """In MPa."""
    return printable(pressure.number + ATMOSPHERE) if pressure.unit == units.MPA_GAUGE else pressure.number


def _is_water_column(spelling: str) -> bool:
    return not units.is_spelled(units.MPA, spelling) and respell(spelling).endswith("H2O")


def _too(extreme: str, quantity: Quantity) -> Unusual:
    russian = "необычно большое значение" if extreme == "large" else "необычно малое значение"
    return Unusual(quantity.number, quantity.unit, f"is unusually {extreme}", russian)
