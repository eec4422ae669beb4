"""The documents that a change touches, as a Russian list to go with its notice."""

from collections import Counter

from raschet.methods.verdicts import verdict_words
from raschet.record.record import Record, TitleData
from raschet.report.typeset.fonts import printable_text
from raschet.revisions.impact import Affected, Impact, State
from raschet.revisions.notice import change_in_words, with_labels
from raschet.sheet.closing import text_record
from raschet.sheet.pages import Pages
from raschet.sheet.tables import Column
from raschet.sheet.text import in_table
from raschet.system.digits import NBSP

_STATES: dict[State, str] = {
    "flipped": "с изменением заключения",
    "changed": "без изменения заключения",
    "added": "новых",
    "removed": "исключенных",
}
_MOST_INPUTS = 3


def impact_record(impact: Impact) -> Record:
    """Under the notice's designation, if the changed documents all name one."""
    impact = impact.by_designation()
    pages, documents = Pages(), impact.documents
    counts = Counter(one.state for one in documents)
    if documents:
        pages.clause(f"Число документов, которые затрагивает изменение,{NBSP}– {len(documents)}, в том числе:")
        pages.items([f"{words}{NBSP}– {counts[state]}" for state, words in _STATES.items() if state in counts])
    pages.clause(f"Число документов, оставшихся без изменений,{NBSP}– {impact.unchanged}.")
    if documents:
        pages.clause("Затронутые документы перечислены ", in_table("documents"), ".")
        columns = Column("Документ", 52, "left"), Column("Что изменилось", 78, "left"), Column("Заключение", 45, "left")
        rows = [[printable_text(cell(one)) for cell in (_document, _changes, _verdict)] for one in documents]
        pages.table("documents", "Затронутые документы", columns, rows)
    notices = {_new_notice(one) for one in documents if one.diff}
    organizations = {one.document.organization for one in documents}
    designation = (notices.pop() if len(notices) == 1 else None) or ""
    document = TitleData(
        designation=designation, product="Перечень изменяемых документов", title="Расчеты", signers={}, revisions=(),
        organization=organizations.pop() if len(organizations) == 1 else None,
        forms=2023 if any(one.document.forms == 2023 for one in documents) else None,
    )  # fmt: skip
    return text_record(pages, {"task": "Изменяемые документы"}, "", document)


def _new_notice(one: Affected) -> str | None:
    is_revised = one.diff and any(change.key.startswith("document.revisions.") for change in one.diff.inputs)
    return one.document.revisions[-1].notice if is_revised and one.document.revisions else None


def _document(one: Affected) -> str:
    number = f", изменение{NBSP}{one.document.revisions[-1].number}" if _new_notice(one) else ""
    return (
        f"{one.document.designation}{number}. {one.document.product}" + ". Прежняя редакция подписана" * one.is_signed
    )


def _changes(one: Affected) -> str:
    if not one.diff:
        return "Документ выпускается впервые" if one.state == "added" else "Документ исключен"
    inputs = [change for change in one.diff.inputs if not change.key.startswith("document.revisions.")]
    if not inputs:
        return (
            "Результаты при тех же исходных данных"
            if one.diff.results or one.diff.verdicts
            else "Только номер изменения"
        )
    said = [change_in_words(with_labels(change, one.method)) for change in inputs[:_MOST_INPUTS]]
    return "; ".join(said) + f"; других изменений:{NBSP}{len(inputs) - _MOST_INPUTS}" * bool(inputs[_MOST_INPUTS:])


def _verdict(one: Affected) -> str:
    was, now = (verdict_words(verdict).russian() if verdict else "" for verdict in (one.old_verdict, one.new_verdict))
    return f"было: {was}; стало: {now}" if was and now and was != now else now or was
