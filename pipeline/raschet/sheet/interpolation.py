"""Linear interpolation between recorded values."""

from bisect import bisect_left
from collections.abc import Sequence
from functools import lru_cache

from raschet.sheet.expression import Symbol
from raschet.sheet.formula import Formula
from raschet.sheet.ledger import Value
from raschet.sheet.writer import Sheet

Row = tuple[Value, Value]  # argument, result


def neighbours(arguments: Sequence[float], argument: float) -> tuple[int, int]:
    """The rows around `argument` in an ascending table: one row twice if it is hit, or is the nearest past an end."""
    above = min(bisect_left(arguments, argument), len(arguments) - 1)
    return (above, above) if above == 0 or arguments[above] <= argument else (above - 1, above)


def rows_around(rows: Sequence[Row], argument: Value) -> tuple[Row, Row]:
    below, above = neighbours([row[0].number for row in rows], argument.number)
    return rows[below], rows[above]


def is_beyond(rows: Sequence[Row], argument: Value) -> bool:
    return not rows[0][0].number <= argument.number <= rows[-1][0].number


def interpolate(sheet: Sheet, result: Symbol, argument: Value, below: Row, above: Row) -> Value:
    """Prints the line with numbers, unless both rows are one. The caller's text introduces it."""
    if below is above:
        return sheet.alias(result, below[1])
    formula = _formula(result, argument.symbol)
    return sheet.work(formula, x=argument, x1=below[0], y1=below[1], x2=above[0], y2=above[1])


@lru_cache(maxsize=256)
def _formula(result: Symbol, argument: Symbol) -> Formula:
    x, x1, x2 = (Symbol(key, name, "аргумент", argument.unit) for key, name in _names("x"))
    _, y1, y2 = (Symbol(key, name, "значение в узле", result.unit) for key, name in _names("y"))
    key = f"interpolation:{result.key}:{argument.key}"
    return Formula(key, result, y1 + (y2 - y1) * ((x - x1) / (x2 - x1)))


def _names(letter: str) -> list[tuple[str, str]]:
    return [(letter, letter), (f"{letter}1", f"{letter}_1"), (f"{letter}2", f"{letter}_2")]
