"""Whether a record agrees with itself. That needs no method, and so holds in every version."""

from collections.abc import Iterator, Mapping
from decimal import Decimal, InvalidOperation
from math import isclose

from raschet.sheet.blocks import Reference, SourceSpan, Span, Substitution, ValueSpan
from raschet.sheet.numbering import spans_of
from raschet.sheet.record import Record, RecordedValue, blocks_of
from raschet.sheet.tree import evaluate
from raschet.sheet.units import Quantity, Unit, UnitError

CLOSE = 1e-9  # twelve digits are kept, less what another machine's arithmetic may move


def as_tuple(ids: str | tuple[str, ...]) -> tuple[str, ...]:
    return (ids,) if isinstance(ids, str) else ids


def dangling_ids(record: Record) -> list[str]:
    values = [one for ids in record.result_values.values() for one in as_tuple(ids)]
    values += [
        one
        for value in record.values.values()
        for ids in (value.origin.operands or {}).values()
        for one in as_tuple(ids)
    ]
    values += [block.value for block in blocks_of(record) if isinstance(block, Substitution)]
    values += [span.id for span in _spans(record) if isinstance(span, ValueSpan)]
    numbers = [span.target for span in _spans(record) if isinstance(span, Reference)]
    numbers += [f"source:{span.key}" for span in _spans(record) if isinstance(span, SourceSpan)]
    formulas = [value.origin.formula or "" for value in record.values.values() if value.origin.kind == "formula"]
    wanted: list[tuple[list[str], Mapping[str, object]]] = [
        (values, record.values), (numbers, record.numbers), (formulas, record.formulas),
        (list(record.result_values), record.results),
    ]  # fmt: skip
    return [name for names, known in wanted for name in names if name not in known]


def contradictions(record: Record) -> Iterator[str]:
    for value_id, value in record.values.items():
        if not _rounds_to(value.value, value.printed):
            yield f"{value_id} is {value.value:.12g} in the record, but is to be printed as {value.printed}"
        if (expected := _derived(record, value)) is not None and not isclose(
            expected, value.value, rel_tol=CLOSE, abs_tol=1e-12
        ):
            cause = "its formula gives" if value.origin.formula else f"the input {value.origin.field} is"
            yield f"{value_id} is {value.value:.12g} in the record, but {cause} {expected:.12g}"
    for span in _spans(record):
        if (
            isinstance(span, ValueSpan)
            and span.printed
            and not _rounds_to(number := record.values[span.id].value, span.printed)
        ):
            yield f"{span.id} is {number:.12g} in the record, but its text has {span.printed}"
    yield from _result_contradictions(record)


def _spans(record: Record) -> Iterator[Span]:
    return (span for block in blocks_of(record) for span in spans_of(block))


def _rounds_to(number: float, printed: str) -> bool:
    try:
        shown = Decimal(printed)
        return abs(Decimal(f"{number:.12g}") - shown) <= Decimal("0.5").scaleb(int(shown.as_tuple().exponent))
    except (InvalidOperation, ValueError):
        return False


def _derived(record: Record, value: RecordedValue) -> float | None:
    origin = value.origin
    if origin.field and (given := record.inputs.get(origin.field)) and isinstance(given.value, float):
        return _converted(given.value, given.unit, value.unit)
    if origin.kind != "formula":
        return None
    numbers = {
        key: record.values[ids].value if isinstance(ids, str) else [record.values[one].value for one in ids]
        for key, ids in (origin.operands or {}).items()
    }
    try:
        return evaluate(record.formulas[str(origin.formula)].expression, numbers)
    except (ArithmeticError, LookupError, TypeError, ValueError):
        return float("nan")


def _result_contradictions(record: Record) -> Iterator[str]:
    for key, ids in record.result_values.items():
        result = record.results[key]
        numbers = result.value if isinstance(result.value, tuple) else (result.value,)
        for number, value in zip(numbers, (record.values[one] for one in as_tuple(ids)), strict=False):
            expected = _converted(value.value, value.unit, result.unit)
            if expected is not None and not (isinstance(number, float) and isclose(number, expected, rel_tol=CLOSE)):
                yield f"the result {key} is {number} in the record, but its step gives {expected:.12g}"


def _converted(number: float, unit: str, wanted: str) -> float | None:
    try:
        return Quantity(number, Unit(unit, "", "")).to(Unit(wanted, "", ""))
    except UnitError:
        return None
