"""Results and checks as the terminal shows them."""

from raschet.methods import word_of
from raschet.record.numbers import significant
from raschet.record.record import Record, Scalar
from raschet.sheet.units import with_unit
from raschet.system.messages import Message


def result_text(record: Record, key: str, item: Scalar) -> Message:
    if isinstance(item, bool):
        return Message("yes") if item else Message("no")
    return word_of(record, key, item) if isinstance(item, str) else with_unit(significant(item, 5), "")


def passed_or_not(passed: bool) -> Message:
    return Message("ok") if passed else Message("FAILED")
