"""Values from the steam tables, entered on a sheet."""

from collections.abc import Iterator
from contextlib import contextmanager

from raschet.hydraulics import steam_tables as tables
from raschet.hydraulics.sources import IF97, RTM
from raschet.record.numbers import printable
from raschet.record.record import Origin
from raschet.sheet.expression import Symbol
from raschet.sheet.ledger import CalculationError, Value, source_place
from raschet.sheet.text import amount
from raschet.sheet.units import CELSIUS, ONE
from raschet.sheet.writer import Sheet
from raschet.system.messages import reason

STEAM_TEMPERATURE = Symbol("temperature", "t", "температура пара", CELSIUS)


def from_tables(sheet: Sheet, symbol: Symbol, number: float, *arguments: Value) -> Value:
    sheet.assume("if97", "Свойства среды, которые не заданы, определены по уравнениям IAPWS-IF97 ", IF97.cite(), ".")
    operands = {argument.symbol.key: argument.id for argument in arguments}
    origin = Origin(kind="steam-tables", source=source_place(IF97.cite()), operands=operands)
    return sheet.ledger.stated(symbol, printable(number), origin)


@contextmanager
def blamed_on(field: str) -> Iterator[None]:
    try:
        yield
    except tables.OutsideTables as error:
        raise CalculationError(reason(error), field) from None


def enter_exponent(sheet: Sheet, symbol: Symbol, *, is_saturated: bool) -> Value:
    number, kind = (1.135, "сухого насыщенного") if is_saturated else (1.3, "перегретого")
    source = RTM.clause("3.1.5")
    sheet.assume(f"exponent:{number}", f"Показатель адиабаты {kind} пара равен ", amount(number, ONE), " ", source, ".")
    return sheet.tabulated(symbol, number, source)
