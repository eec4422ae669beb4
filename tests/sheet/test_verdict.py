import pytest

from raschet.record.record import TitleData, conclusion_of
from raschet.report.typeset.inline import conclusion_lines
from raschet.sheet.closing import close
from raschet.sheet.findings import Subject, Topic
from raschet.sheet.writer import Sheet
from raschet.system.messages import Message

WORDS = Message("suitable")
EVENTS = {
    "met": lambda sheet: sheet.require("a", WORDS, True, "расход обеспечен"),
    "unmet": lambda sheet: sheet.require("b", WORDS, False, "скорость велика"),
    "unconfirmed": lambda sheet: sheet.confirm("c", WORDS, False, "источник дает иное"),
    "range": lambda sheet: sheet.caution("d", WORDS, False, "формула вне области"),
    "reservation": lambda sheet: sheet.reserve("e", WORDS, "возможна кавитация"),
    "slip": lambda sheet: sheet.doubt("f", "flow", WORDS, "расход необычен"),
}


def closed(*events, is_estimate=False):
    sheet = Sheet()
    sheet.judge(Subject("Заслонка", "feminine"), is_estimate=is_estimate)
    sheet.leave_unchecked(Topic("noise", "шум"), Topic("strength", "прочность"), Topic("noise", "шум"))
    with sheet.within("conclusion"):
        sheet.clause("Принята заслонка.")
    for event in events:
        EVENTS[event](sheet)
    return close(sheet, "test", TitleData(designation="А", product="Б", title="В", signers={}, revisions=()))


@pytest.mark.parametrize(
    ("events", "is_estimate", "verdict", "opening"),
    [
        (["met"], False, "suitable", "Заслонка пригодна для заданных условий, так как расход обеспечен."),
        (["met", "reservation"], False, "suitable-with-reservations", "с оговоркой: возможна кавитация."),
        (["met", "slip"], False, "suitable-with-reservations", "необычные значения"),
        (["met", "unmet", "reservation"], False, "not-suitable", "непригодна для заданных условий, так как скорость"),
        (["met", "range"], False, "not-suitable", "не может быть признана пригодной"),
        (["unconfirmed", "range"], False, "not-suitable", ": источник дает иное; формула вне области."),
        ([], True, "valid", "Результаты расчета действительны"),
        (["reservation"], True, "valid", "действительны с оговоркой"),
        (["range"], True, "not-valid", "недействительны"),
        (["unmet"], True, "not-suitable", "Заслонка непригодна"),
    ],
)
def test_the_first_clause_is_the_verdict_and_the_checks_agree(events, is_estimate, verdict, opening):
    record = closed(*events, is_estimate=is_estimate)
    assert (record.verdict, record.passed) == (verdict, not verdict.startswith("not"))
    assert opening in conclusion_lines(record)[0]


def test_each_finding_is_stated_once_and_what_was_not_checked_comes_last():
    record = closed(*EVENTS)
    text = " ".join(conclusion_lines(record))
    assert [text.count(words) for words in ("расход обеспечен", "скорость велика", "возможна кавитация")] == [1, 1, 1]
    assert conclusion_of(record)[-1] == ("Расчетом не проверялись: шум; прочность.",)
    assert record.unchecked == ("noise", "strength")
