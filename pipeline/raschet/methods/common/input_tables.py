"""Tables of the dossier's lists, for «Исходные данные»."""

from collections.abc import Mapping, Sequence

from raschet.sheet.ledger import Value
from raschet.sheet.series import Numbers, Words, series_table
from raschet.sheet.text import Text, explained, in_table, listed, named
from raschet.sheet.writer import Sheet


def tabulate_inputs(sheet: Sheet, path: str, title: str, lead: str, *words: Words) -> None:
    """Every number read so far from the list at `path`, as it was given: a row for each item of the list.

    `lead` is the sentence up to 'в таблице'.
    """
    columns: dict[str, dict[int, Value]] = {}
    position = {entry.path: index for index, entry in enumerate(sheet.ledger.entries)}
    given = [value for value in sheet.ledger.values.values() if value.origin.field]
    for value in sorted(given, key=lambda value: position[str(value.origin.field)]):
        field = value.origin.field or ""
        index, _, rest = field.removeprefix(f"{path}.").partition(".")
        if field.startswith(f"{path}.") and "." not in rest:
            columns.setdefault(value.symbol.key, {})[int(index)] = value
    count = len(words[0].cells) if words else 1 + max(max(column) for column in columns.values())
    with sheet.within("inputs"):
        if count == 1:
            names = [(" «", column.cells[0], "»") for column in words if column.flush_left and column.cells[0]]
            sheet.clause(
                title, (" –", names) if names else (), ": ", in_words(sheet, [one[0] for one in columns.values()]), "."
            )
            return
        symbols = [next(iter(column.values())).symbol for column in columns.values()]
        sheet.clause(f"{lead} ", in_table(path), ", где ", explained(symbols), ".")
        series_table(sheet, path, title, *words, *(_column(sheet, column, count) for column in columns.values()))


def in_words(sheet: Sheet, values: Sequence[Value]) -> Text:
    """What would be a table of one row."""
    typed = map(sheet.ledger.as_typed, values)
    return listed([(named(value), f" ({one})" * bool(one)) for value, one in zip(values, typed, strict=True)], "; ")


def _column(sheet: Sheet, values: Mapping[int, Value], count: int) -> Numbers:
    cells = [values.get(row) for row in range(count)]
    remarks = [sheet.ledger.as_typed(value) if value else "" for value in cells]
    return Numbers((), cells, 1.7 if any(remarks) else 1, remarks=remarks)
