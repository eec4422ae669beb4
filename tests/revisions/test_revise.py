import datetime
import json

import pytest

import raschet
from tests.support.dossiers import KARELINA, THROTTLE_UNIT, karelina
from tests.support.pages import page_texts

TEXT = KARELINA.read_text(encoding="utf-8").replace("³", "3").replace("²", "2")
PLAIN = TEXT.encode("cp1251", "ignore").decode("cp1251")
CHANGE = "{number: 4, notice: А, date: 01.01.2020, reason: Б}"
LAYOUTS = {
    "none yet": PLAIN,
    "empty list": PLAIN.replace("year: 2026", "year: 2026\n  revisions: []"),
    "list in brackets": PLAIN.replace("year: 2026", f"revisions: [{CHANGE},]  # прежние\n  year: 2026"),
    "items in braces": PLAIN.replace("year: 2026", f"revisions:\n  -   {CHANGE} # прежнее\n\n  year: 2026"),
    "block of text": PLAIN.replace("year: 2026", "year: 2026\n  title: >\n    Расчет\n    клапана\n"),
    "json": json.dumps(karelina(), indent="\t"),
    "json in a line": json.dumps(karelina(), ensure_ascii=False),
    "last, without a line end": (
        "format: 1\nmethod: flow-path\nnominal_diameter: 5 мм\nelements: [{type: given, zeta: 1,5, source: Опыт}]\n"
        "document:\n    designation: Номер\n    product: Изделие"
    ),
}
REASON = 'Седло: 150 мм, Kv #2 ≥ 3000 м³/ч {по "акту"}'


def only_adds(before, after):
    shared = next((at for at, pair in enumerate(zip(before, after, strict=False)) if pair[0] != pair[1]), len(before))
    return after.endswith(before[shared:])


@pytest.mark.parametrize(("encoding", "line_end"), [("utf-8", "\n"), ("utf-16", "\r\n"), ("cp1251", "\r\n")])
@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_other_byte_stays(run, tmp_path, layout, encoding, line_end):
    path = tmp_path / "valve.yaml"
    path.write_bytes(LAYOUTS[layout].replace("\n", line_end).encode(encoding))
    first = 5 if "number: 4" in LAYOUTS[layout] else 1
    for number, (notice, reason) in enumerate([("010", REASON), ("null", "Уточнен расход")], first):
        before = path.read_bytes()
        assert run("revise", path, "--notice", notice, "--reason", reason, "--date", "2026-12-01").exit_code == 0
        assert only_adds(before, path.read_bytes())
        change = raschet.calculate(path).document.revisions[-1]
        assert (change.number, change.notice, change.reason) == (number, notice, reason)
    if layout.startswith("json"):
        text = path.read_bytes().decode("utf-8" if path.read_bytes()[:1] == b"{" and layout == "json" else encoding)
        assert json.loads(text)["document"]["revisions"][1]["date"] == "01.12.2026"
    else:
        assert "\n" not in path.read_bytes().decode(encoding).replace(line_end, "")


def test_it_is_written_as_a_person_would(run, tmp_path):
    (path := tmp_path / "valve.yaml").write_bytes(KARELINA.read_bytes())
    path.chmod(0o640)
    (tmp_path / "link.yaml").symlink_to(path)
    run("revise", "link.yaml", "--notice", "АБВГ.7-26", "--reason", "Уменьшено седло")
    lines = "  revisions:\n    - number: 1\n      notice: АБВГ.7-26\n"
    lines += f"      date: {datetime.date.today():%d.%m.%Y}\n      reason: Уменьшено седло\n"
    assert lines in path.read_text(encoding="utf-8")
    assert path.stat().st_mode & 0o777 == 0o640

    sheets = page_texts(raschet.build(path).files[0].read_bytes())
    assert all("Зам." in sheet and "АБВГ.7-26" in sheet for sheet in sheets[1:])
    assert sheets[-1].count("АБВГ.7-26") == 2


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--date", "01.01.1999"], "is dated later"),
        (["--date", "31.02.2030"], "--date: expected a date"),
        (["--reason", " "], "--reason: is empty"),
        (["--notice", "я" * 31], "--notice: is over 30"),
        (["--notice", raschet.calculate(THROTTLE_UNIT).document.revisions[-1].notice], "already has the notice"),
    ],
)
def test_a_refusal_leaves_the_file(run, tmp_path, options, message):
    for source in (THROTTLE_UNIT, THROTTLE_UNIT.with_suffix(".svg")):
        (tmp_path / source.name).write_bytes(source.read_bytes())
    result = run("revise", THROTTLE_UNIT.name, "--notice", "А", "--reason", "Б", "--date", "01.01.2100", *options)
    assert (result.exit_code, message in result.stderr) == (2, True)
    assert (tmp_path / THROTTLE_UNIT.name).read_bytes() == THROTTLE_UNIT.read_bytes()


def test_a_layout_that_it_cannot_extend_is_refused(run, tmp_path):
    text = PLAIN.replace("year: 2026", "year: 2026\n  <<: {revisions: [" + CHANGE + "]}")
    (tmp_path / "valve.yaml").write_text(text, encoding="utf-8")
    assert "by hand" in run("revise", "valve.yaml", "--notice", "В", "--reason", "Г").stderr
    assert (tmp_path / "valve.yaml").read_text(encoding="utf-8") == text
