"""Choose each value's digits so that every printed line can be redone from the printed numbers."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from math import inf

from raschet.record.numbers import MAX_DIGITS, last_place, significant
from raschet.sheet.ledger import Value, map_operands


@dataclass(frozen=True)
class Ordering:
    """A comparison on the page, whose printed sides must be ordered as the true ones are."""

    left: Value
    right: Value | float


def printed_forms(
    values: Iterable[Value],
    steps: Sequence[Value],
    orderings: Sequence[Ordering],
    namesakes: Sequence[tuple[Value, Value]],
) -> dict[str, str]:
    """One printed form for each value, used wherever the value appears. Namesakes are one number, and print alike."""
    digits = _Digits(values)
    # A result that gains a digit may need more from its own operands, so go backwards and repeat.
    while any(
        [
            *map(digits.refine_ordering, orderings),
            *map(digits.level, namesakes),
            *map(digits.refine_step, reversed(steps)),
        ]
    ):
        pass
    return digits.printed


class _Digits:
    def __init__(self, values: Iterable[Value]) -> None:
        self.count: dict[str, int] = {}
        self.printed: dict[str, str] = {}
        for value in values:
            self._set(value, value.digits)

    def refine_step(self, result: Value) -> bool:
        """Give digits to the operands most to blame, if the line is off by over a unit of its last digit."""
        allowed = 10.0 ** last_place(result.number, self.count[result.id], result.symbol.rough)
        if abs(_redo(result, self._as_printed) - self._as_printed(result)) <= allowed:
            return False
        blame = {
            operand: self._error_from(operand, result) for operand in result.each_operand() if self._is_rounded(operand)
        }
        worst = max(blame.values(), default=0)
        return self._add_digit([operand for operand, error in blame.items() if error >= worst / 2])

    def refine_ordering(self, ordering: Ordering) -> bool:
        left, right = ordering.left, ordering.right
        true_right = right.number if isinstance(right, Value) else right
        printed_right = self._as_printed(right) if isinstance(right, Value) else right
        if _sign(self._as_printed(left) - printed_right) == _sign(left.number - true_right):
            return False
        return self._add_digit([v for v in (left, right) if isinstance(v, Value) and self._is_rounded(v)])

    def level(self, namesakes: tuple[Value, Value]) -> bool:
        most = max(self.count[value.id] for value in namesakes)
        return self._add_digit([value for value in namesakes if self.count[value.id] < most])

    def _error_from(self, operand: Value, result: Value) -> float:
        redone = _redo(result, lambda value: self._as_printed(value) if value is operand else value.number)
        return abs(redone - result.number)

    def _as_printed(self, value: Value) -> float:
        return float(self.printed[value.id])

    def _is_rounded(self, value: Value) -> bool:
        return self.count[value.id] < MAX_DIGITS and self._as_printed(value) != value.number

    def _add_digit(self, values: Sequence[Value]) -> bool:
        for value in values:
            self._set(value, self.count[value.id] + 1)
        return bool(values)

    def _set(self, value: Value, count: int) -> None:
        self.count[value.id] = count
        self.printed[value.id] = significant(value.number, count, value.symbol.rough)


def _redo(result: Value, number_of: Callable[[Value], float]) -> float:
    assert result.formula
    try:
        return result.formula(**map_operands(result.operands, number_of))
    except ArithmeticError:  # rounding has cancelled a divisor
        return inf


def _sign(number: float) -> int:
    return (number > 0) - (number < 0)
