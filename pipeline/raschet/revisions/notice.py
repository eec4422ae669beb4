"""A difference as a Russian document, to go with the change notice."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

from raschet.methods import MODULES, method_named
from raschet.methods.common.labels import REGIME_NAMES
from raschet.record.blocks import Reference, SourceSpan, Span, Spans, ValueSpan
from raschet.record.numbers import fixed, telling_apart
from raschet.record.record import Record, Scalar, conclusion_of, unit_labels
from raschet.report.typeset.inline import plain_text
from raschet.revisions.difference import Changed, Diff
from raschet.revisions.excerpts import abridged
from raschet.revisions.matching import align
from raschet.sheet import units
from raschet.sheet.closing import text_record
from raschet.sheet.pages import Pages
from raschet.sheet.tables import NO_DATA, Column
from raschet.sheet.text import Text, capitalized, in_table
from raschet.system.digits import NBSP, russian

_TITLES = {
    "task": "Изменения выводов", "inputs": "Изменения исходных данных", "results": "Изменения результатов",
}  # fmt: skip
_LONGEST_PHRASE = 80
_LONGEST_IN_NARROW_COLUMN = 12  # letters


def notice_record(old: Record, new: Record, diff: Diff) -> Record:
    """It holds text alone, and is printed under the new document's designation."""
    pages, labels = Pages(), unit_labels(old) | unit_labels(new)
    pages.clause(_subject(old, new))
    _conclusions(pages, old, new, diff)
    pages.section("inputs")
    inputs = [
        with_labels(change, new.method) for change in diff.inputs if not change.key.startswith("document.revisions.")
    ]
    _tabulate(pages, "inputs", "Исходные данные", inputs, labels, in_full=True)
    pages.section("results")
    _first_step(pages, new, diff.first_step)
    _tabulate(pages, "results", "Результаты расчета", diff.results, labels, in_full=False)
    document = new.document.model_copy(update={"title": "Сравнение редакций расчета", "signers": {}, "version": None})
    return text_record(pages, _TITLES, new.method, document)


def with_labels(change: Changed, method: str) -> Changed:
    def label(item: Scalar | None) -> Scalar | None:
        if isinstance(item, str) and change.key.endswith(".date"):
            return ".".join(reversed(item.split("-")))
        return method_named(method).label_at(change.key, item) if isinstance(item, str) and method in MODULES else item

    return abridged(replace(change, old=label(change.old), new=label(change.new)))


def change_in_words(change: Changed) -> str:
    was, now = (
        text + f"{NBSP}{_label(unit, {})}" * bool(unit and item is not None)
        for text, unit, item in zip(
            _shown(change, in_full=True),
            (change.old_unit or change.unit, change.unit),
            (change.old, change.new),
            strict=True,
        )
    )
    return f"{capitalized(change.about or change.key)}: было {was}, стало {now}"


def _subject(old: Record, new: Record) -> str:
    def edition(record: Record) -> str:
        if not record.document.revisions:
            return "в первоначальном виде"
        last = record.document.revisions[-1]
        return f"с изменением{NBSP}{last.number} по извещению {last.notice} от{NBSP}{last.date:%d.%m.%Y}"

    before, after = old.document, new.document
    if (before.designation, edition(old)) == (after.designation, edition(new)):
        return f"Расчет {after.designation} сравнивается в двух вариантах: прежнем («Было») и новом («Стало»)."
    other = "его редакцией" if before.designation == after.designation else f"расчетом {after.designation}"
    text = f"Расчет {before.designation} {edition(old)} («Было») сравнивается с {other} {edition(new)} («Стало»)."
    if reasons := [f"«{change.reason.rstrip('.')}»" for change in after.revisions if change not in before.revisions]:
        text += f" {'Причины изменений' if reasons[1:] else 'Причина изменения'}: {'; '.join(reasons)}."
    return text


def _conclusions(pages: Pages, old: Record, new: Record, diff: Diff) -> None:
    """Clauses whose words changed, and not only their numbers, come first."""
    before, after = _clauses(old), _clauses(new)
    rows: list[tuple[bool, list[Text]]] = []
    for i, j in align(before, after, lambda clause: clause[1], lambda clause: clause[1].split()[0], lambda _: None):
        was, now = (side[index] if index is not None else ((NO_DATA,), "") for side, index in ((before, i), (after, j)))
        if plain_text(old, was[0]) != plain_text(new, now[0]):
            rows.append((was[1] == now[1], [was[0], now[0]]))
    checks = [change for change in diff.verdicts if change.key.startswith("check:")]
    broken, mended = (sum(getattr(change, side) is False for change in checks) for side in ("new", "old"))
    counts = (("Число проверок, которые стали не выполняться", broken), ("Число снятых замечаний", mended))
    pages.clause(
        " ".join(f"{words}:{NBSP}{count}." for words, count in counts if count) or "Итоги проверок не изменились."
    )
    if regimes := [change for change in diff.verdicts if change.old in REGIME_NAMES and change.new in REGIME_NAMES]:
        pages.clause("Изменились режимы течения:")
        pages.items(
            [
                f"{_where(change.key)} был {REGIME_NAMES[str(change.old)]}, стал {REGIME_NAMES[str(change.new)]}"
                for change in regimes
            ]
        )
    if not rows:
        pages.clause("Текст выводов не изменился.")
        return
    pages.clause(
        "Изменившиеся пункты выводов приведены ", in_table("conclusions"), "; ссылки в них относятся к расчету."
    )
    columns = Column("Было", 1, "left"), Column("Стало", 1, "left")
    pages.table("conclusions", "Выводы", columns, [cells for _, cells in sorted(rows, key=lambda row: row[0])])


def _clauses(record: Record) -> list[tuple[Spans, str]]:
    """Each clause of the conclusion as text that needs no record, and its words without its numbers."""

    def standalone(span: Span) -> Span:
        if isinstance(span, ValueSpan):
            return ValueSpan(id=span.id, printed=span.printed or record.values[span.id].printed)
        return plain_text(record, (span,)) if isinstance(span, Reference | SourceSpan) else span

    return [
        (tuple(map(standalone, text)), "".join(span if isinstance(span, str) else "#" for span in text) or "#")
        for text in conclusion_of(record)
    ]


def _where(key: str) -> str:
    if position := re.search(r"\.([0-9]+)$", key):
        return f"в рабочей точке{NBSP}{int(position[1]) + 1}"
    return "при минимальном расходе" if key.endswith("_min") else "при максимальном расходе"


def _first_step(pages: Pages, new: Record, step: Changed | None) -> None:
    if not step:
        return
    value = new.values.get(step.key) if step.new is not None else None
    number = new.numbers.get(f"formula:{value.origin.formula}") if value else None
    was, now = (f"{text}{NBSP}{_label(step.unit, unit_labels(new))}".rstrip() for text in _shown(step, in_full=False))
    outcome = f"было {was}, стало {now}"
    if step.old is None or step.new is None:
        outcome = f"ее нет в {'прежнем' if step.old is None else 'новом'} расчете"
    formula = f" по формуле{NBSP}({number}) расчета" if number else ""
    pages.clause(f"Первая величина, на которой расчеты расходятся, – {step.about}{formula}: {outcome}.")


def _tabulate(
    pages: Pages, table_id: str, title: str, changes: Sequence[Changed], labels: Mapping[str, str], *, in_full: bool
) -> None:
    if not changes:
        pages.clause(f"{title} не изменились.")
        return
    pages.clause(f"Изменившиеся {title.lower()} приведены ", in_table(table_id), ".")
    rows: list[list[Text]] = []
    for change in changes:
        was, now = _shown(change, in_full=in_full)
        name, unit = capitalized(change.about or change.key), _label(change.unit, labels)
        if change.old_unit:
            was, now, unit = f"{was} {_label(change.old_unit, labels)}", f"{now} {unit}", ""
        rows.append([f"{name},{NBSP}{unit}" if unit else name, was, now, _percent(change.percent)])
    longest = max(len(word) for row in rows for word in f"{row[1]} {row[2]}".split())
    has_prose = any(len(str(cell)) > _LONGEST_PHRASE for row in rows for cell in row[1:3])
    width = 31 if longest <= _LONGEST_IN_NARROW_COLUMN and not has_prose else 44
    values = Column("Было", width), Column("Стало", width)
    columns = Column("Величина", 147 - 2 * width, "left"), *values, Column("Изменение, %", 28)
    pages.table(table_id, title, columns, rows)


def _label(unit: str, labels: Mapping[str, str]) -> str:
    return "град" if unit == units.DEGREE.key else units.label_of(unit, labels)


def _shown(change: Changed, *, in_full: bool) -> tuple[str, str]:
    def word(item: Scalar | None) -> str:
        return NO_DATA if item is None else ("да" if item else "нет") if isinstance(item, bool) else str(item)

    printed = telling_apart(change.old, change.new, 9 if in_full else 4)
    was, now = (
        russian(text) if text else word(item) for text, item in zip(printed, (change.old, change.new), strict=True)
    )
    return was, now


def _percent(percent: float | None) -> str:
    if percent is None:
        return NO_DATA
    if abs(percent) < 0.05:
        return f"менее{NBSP}0,1"
    return ("+" if percent > 0 else "") + russian(fixed(percent, 1))
