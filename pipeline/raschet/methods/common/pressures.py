"""A dossier's pressures, as absolute values."""

from functools import cache

from raschet.dossier.quantities.measured import ATMOSPHERE
from raschet.sheet.expression import Symbol
from raschet.sheet.formula import Formula
from raschet.sheet.ledger import Value
from raschet.sheet.text import amount, introduce
from raschet.sheet.units import MPA, MPA_GAUGE, Quantity, Unit, gauge
from raschet.sheet.writer import Sheet


def enter_pressure(sheet: Sheet, symbol: Symbol, given: Quantity) -> Value:
    if given.unit != MPA_GAUGE:
        return sheet.given(symbol, given)
    meaning = f"избыточное {symbol.meaning.removeprefix('абсолютное ')}"
    typed = sheet.given(Symbol(f"{symbol.key}_gauge", f"{symbol.name} изб", meaning, gauge(symbol.unit)), given)
    sheet.assume(
        "atmosphere",
        "Расчет ведется в абсолютных давлениях. К давлениям, заданным как избыточные, прибавлено атмосферное, ",
        amount(atmosphere_in(symbol.unit), symbol.unit), ".",
    )  # fmt: skip
    sheet.paragraph(introduce(symbol), " равно сумме избыточного и атмосферного:")
    return sheet.work(_absolute(symbol.unit), symbol, gauge=typed)


def atmosphere_in(unit: Unit) -> float:
    return Quantity(ATMOSPHERE, MPA).to(unit)


@cache
def _absolute(unit: Unit) -> Formula:
    typed = Symbol("gauge", "P_изб", "избыточное давление", gauge(unit))
    result = Symbol("absolute", "P", "абсолютное давление", unit)
    return Formula("absolute-pressure", result, typed + atmosphere_in(unit), digits=4 if unit == MPA else 6)
