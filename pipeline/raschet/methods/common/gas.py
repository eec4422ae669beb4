"""A gas known by its density at normal conditions."""

from dataclasses import dataclass

from pydantic import Field

from raschet.dossier.fields import Model, Name, default
from raschet.dossier.quantities.kinds import Coefficient, NormalDensity, Temperature
from raschet.hydraulics import gases
from raschet.sheet.expression import Symbol
from raschet.sheet.ledger import Value
from raschet.sheet.text import amount, equals, introduce
from raschet.sheet.units import CELSIUS, KPA, Quantity
from raschet.sheet.writer import Sheet


class Gas(Model):
    name: Name = Field(title="Наименование газа")
    normal_density: NormalDensity = Field(title="Плотность при условиях приведения")
    base_temperature: Temperature = Field(
        title="Температура приведения", description="Of the normal density and flows, at 101,325 kPa."
    )
    compressibility: Coefficient = default("1", "Коэффициент сжимаемости", "At working conditions.")


@dataclass(frozen=True)
class GasState:
    normal_density: Value
    base_temperature: Value
    temperature: Value
    compressibility: Value

    def density_at(self, sheet: Sheet, pressure: Value, result: Symbol) -> Value:
        formula = gases.working_density(result, pressure.symbol.but(key="pressure"))
        return sheet.step(formula, pressure=pressure, **vars(self))


def enter_gas(sheet: Sheet, gas: Gas, temperature: Quantity) -> GasState:
    sheet.open_clause()
    state = GasState(
        sheet.given(gases.NORMAL_DENSITY, gas.normal_density),
        enter_kelvin(sheet, gases.BASE_TEMPERATURE, gas.base_temperature),
        enter_kelvin(sheet, gases.TEMPERATURE, temperature),
        sheet.given(gases.COMPRESSIBILITY, gas.compressibility),
    )
    state_base_conditions(sheet, state.base_temperature)
    sheet.assume("isothermal", "Температура газа и коэффициент сжимаемости вдоль потока постоянны.")
    return state


def state_base_conditions(sheet: Sheet, temperature: Value) -> None:
    name = {273.15: "нормальным условиям", 293.15: "стандартным условиям"}.get(temperature.number, "условиям")
    sheet.assume(
        "normal-conditions", f"Объем газа приведен к {name}: давлению ", amount(gases.NORMAL_PRESSURE, KPA),
        " и температуре ", equals(temperature), ".",
    )  # fmt: skip


def enter_kelvin(sheet: Sheet, symbol: Symbol, given: Quantity) -> Value:
    meaning = symbol.meaning.removeprefix("абсолютная ")
    celsius = sheet.given(Symbol(f"{symbol.key}_celsius", symbol.name.replace("T", "t"), meaning, CELSIUS), given)
    sheet.paragraph(introduce(symbol), " составляет")
    return sheet.work(gases.KELVIN_FROM_CELSIUS, symbol, celsius=celsius)
