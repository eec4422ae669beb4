"""Read a stored record, and refuse one that refers to what it lacks."""

from collections.abc import Mapping

from raschet.record.blocks import Reference, SourceSpan, Substitution, ValueSpan
from raschet.record.record import NewerFormat, Record, as_tuple, blocks_of, spans_in
from raschet.system.messages import Message


def dangling_ids(record: Record) -> list[str]:
    values = [one for ids in record.result_values.values() for one in as_tuple(ids)]
    values += [
        one
        for value in record.values.values()
        for ids in (value.origin.operands or {}).values()
        for one in as_tuple(ids)
    ]
    values += [block.value for block in blocks_of(record) if isinstance(block, Substitution)]
    values += [span.id for span in spans_in(record) if isinstance(span, ValueSpan)]
    numbers = [span.target for span in spans_in(record) if isinstance(span, Reference)]
    numbers += [f"source:{span.key}" for span in spans_in(record) if isinstance(span, SourceSpan)]
    formulas = [value.origin.formula or "" for value in record.values.values() if value.origin.kind == "formula"]
    wanted: list[tuple[list[str], Mapping[str, object]]] = [
        (values, record.values), (numbers, record.numbers), (formulas, record.formulas),
        (list(record.result_values), record.results),
    ]  # fmt: skip
    return [name for names, known in wanted for name in names if name not in known]


def read_record(content: bytes) -> Record:
    """Raises ValueError with the reason in one line."""
    try:
        record = Record.from_json(content)
    except NewerFormat:
        raise
    except (ValueError, RecursionError) as error:
        cause = " ".join(str(error).split()[:25])
        raise ValueError(Message("the record is damaged: {cause}", cause=cause)) from None
    if lost := dangling_ids(record):
        raise ValueError(Message("the record is damaged: it refers to '{lost}', which it lacks", lost=lost[0]))
    return record
