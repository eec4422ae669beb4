"""The cells of a CSV file."""

import csv
import io
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from itertools import islice

from raschet.dossier.encoding import NotText, decode
from raschet.dossier.quantities.numerals import plain
from raschet.dossier.tables.cells import BadTable, Cell, Line, check_size
from raschet.system.messages import Message, reason

_DELIMITERS = ";\t,"  # the comma last: it is also the decimal mark, and stands before a header's unit
_SAMPLE = 100  # lines
_KEPT_AS_TEXT = re.compile(r'="(.*)"')


def read_csv(content: bytes, likeness: Callable[[Sequence[Line]], tuple[int, ...]]) -> list[Line]:
    """The delimiter is the one under which the first lines are most like a table of fields."""
    try:
        text = decode(content)
    except NotText as error:
        raise BadTable(reason(error), error.line) from None

    def sample(delimiter: str) -> list[Line]:
        lines: list[Line] = []
        with suppress(BadTable):
            lines.extend(islice(read_lines(text, delimiter), _SAMPLE))
        return lines

    return list(read_lines(text, max(_DELIMITERS, key=lambda delimiter: likeness(sample(delimiter)))))


def read_lines(text: str, delimiter: str, *, strict: bool = True) -> Iterator[Line]:
    number = filled = 0
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, strict=strict, skipinitialspace=True)
    try:
        for texts in reader:
            number += 1
            cells = {index: _cell(one.strip()) for index, one in enumerate(texts) if plain(one)}
            if cells:
                line = Line(number, cells, len(texts) if delimiter == "," else 0)
                check_size(line, filled)
                filled += 1
                yield line
    except csv.Error as error:
        message = Message(
            "not valid CSV: {error}; a quote inside a cell is written twice, and the cell is quoted whole", error=error
        )
        raise BadTable(message, number + 1) from None


def _cell(text: str) -> Cell:
    kept = _KEPT_AS_TEXT.fullmatch(text)
    return Cell(kept[1] if kept else text)
