"""Compare the text of two prints of a record, wherever their lines and sheets break.

A page's text comes out in the order of painting, not of reading. So words and numbers are counted, and order is
checked within what never breaks: a line with numbers, a row of a table, the conclusion.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from raschet.report.formulas import substitution_lines
from raschet.report.inline import conclusion_lines, plain_text
from raschet.report.page_breaks import UNBROKEN_LINES
from raschet.sheet.blocks import Substitution, Table
from raschet.sheet.record import Record, blocks_of

_TOKEN = re.compile(r"−?[0-9]+(?:[,.][0-9]+)*|[А-Яа-яЁё]+|[^\W\d_]|[<>≤≥±]")
_WORD = re.compile("[А-Яа-яЁё]{2,}")
_CONTINUED = re.compile(r"Продолжение\s+таблицы\s+([0-9]+)")
_LEADER = re.compile(r"\.{3,}\s*[0-9]+")  # with its sheet number, in the contents


@dataclass(frozen=True)
class PageText:
    body: str
    frame: str  # the title block and the side strip, or all of the title sheet


def text_differences(shown: Sequence[PageText], wanted: Sequence[PageText], record: Record) -> list[str]:
    found = [*_frame_differences(shown, wanted), *_count_differences(shown, wanted, record)]
    return found or list(_order_differences(shown, record))


def _frame_differences(shown: Sequence[PageText], wanted: Sequence[PageText]) -> Iterator[str]:
    for number, page in enumerate(shown, 1):
        model = min(number, 3, len(wanted))
        expected, found = (Counter(_TOKEN.findall(one.frame)) for one in (wanted[model - 1], page))
        for was, now in {1: [], 2: [(len(wanted), len(shown))]}.get(number, [(model, number)]):
            expected[str(was)] -= 1
            expected[str(now)] += 1
        if found != +expected:
            yield _finding(f"sheet {number}, its title block", [*(found - expected)], [*(expected - found)])


def _count_differences(shown: Sequence[PageText], wanted: Sequence[PageText], record: Record) -> Iterator[str]:
    found, expected = (_counted(pages, record) for pages in (shown, wanted))
    surplus: Counter[str] = Counter()
    for page in found:
        surplus.update(page)
    for page in expected:
        surplus.subtract(page)
    if record.document.revisions:  # the register counts the sheets
        surplus[str(len(shown))] -= 1
        surplus[str(len(wanted))] += 1
    more, fewer = ("".join(filter(str.isalpha, side.elements())) for side in (+surplus, -surplus))
    if sorted(more) == sorted(fewer):  # a long word broke elsewhere in its cell
        surplus = Counter({token: count for token, count in surplus.items() if not token.isalpha()})
    by_sheet: dict[int, tuple[list[str], list[str]]] = defaultdict(lambda: ([], []))
    for token, count in surplus.items():
        if count:
            own, other = (found, expected) if count > 0 else (expected, found)
            sheets = (at for at, page in enumerate(own) if page[token] > (other[at][token] if at < len(other) else 0))
            by_sheet[next(sheets, 0) + 1][count < 0].append(token)
    yield from (_finding(f"sheet {sheet}", *by_sheet[sheet]) for sheet in sorted(by_sheet))


def _counted(pages: Sequence[PageText], record: Record) -> list[Counter[str]]:
    """Without what the layout adds: the sheet numbers of the contents, and a table's head on its later sheets."""
    heads = {
        record.numbers[f"table:{table.id}"]: " ".join(plain_text(record, column.title) for column in table.columns)
        for table in blocks_of(record)
        if isinstance(table, Table)
    }
    counts = [Counter(_TOKEN.findall(_CONTINUED.sub("", _LEADER.sub("", page.body)))) for page in pages]
    for page, count in zip(pages, counts, strict=True):
        if continued := _CONTINUED.search(page.body):
            count.subtract(_TOKEN.findall(heads.get(continued[1], "")))
    return counts


def _order_differences(shown: Sequence[PageText], record: Record) -> Iterator[str]:
    text = " ".join(page.body for page in shown)
    squeezed, digits = _squeezed(text), _digits(text)
    for block in blocks_of(record):
        if isinstance(block, Substitution):
            lines = substitution_lines(record, block.value)
            if len(lines) <= UNBROKEN_LINES and _digits("".join(line.striptags() for line in lines)) not in digits:
                yield f"the line that gives {block.value} has its numbers in another order than the record"
        elif isinstance(block, Table):
            for number, row in enumerate(block.rows, 1):
                if _squeezed("".join(plain_text(record, cell) for cell in row if cell)) not in squeezed:
                    yield f"row {number} of table {record.numbers[f'table:{block.id}']} is not in the record's order"
    words = iter(_WORD.findall(text))
    if not all(word in words for word in _WORD.findall(" ".join(conclusion_lines(record)))):
        yield "the conclusion has its words in another order than the record"


def _squeezed(text: str) -> str:
    return re.sub("[^0-9А-Яа-я]", "", text)


def _digits(text: str) -> str:
    return re.sub("[^0-9]", "", text)


def _finding(where: str, has: Sequence[str], lacks: Sequence[str]) -> str:
    shown, held = (" ".join([*words[:12], *["…"] * bool(words[12:])]) for words in (has, lacks))
    if has and lacks:
        return f"{where}: shows '{shown}' where the record holds '{held}'"
    return f"{where}: shows '{shown}', which the record does not hold" if has else f"{where}: lacks '{held}'"
