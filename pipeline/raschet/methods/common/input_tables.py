"""Tables of the dossier's lists, for «Исходные данные»."""

from collections.abc import Sequence

from raschet.sheet.ledger import Value
from raschet.sheet.series import Words, series_table
from raschet.sheet.text import explained, in_table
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
    cells: list[Sequence[Value | None]] = [[column.get(row) for row in range(count)] for column in columns.values()]
    symbols = [next(iter(column.values())).symbol for column in columns.values()]
    with sheet.within("inputs"):
        sheet.clause(f"{lead} ", in_table(path), ", где ", explained(symbols), ".")
        series_table(sheet, path, title, *words, *cells)
