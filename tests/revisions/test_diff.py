import json
import random
from itertools import pairwise

import pytest

import raschet
from raschet.revisions.notice import notice_record
from tests.support.dossiers import KARELINA, changed, edited, karelina, loaded, record_of, section_text, straight, write
from tests.support.pages import page_texts
from tests.support.variety import MAKERS


def between(tmp_path, old, new):
    return raschet.diff(record_of(tmp_path, old), record_of(tmp_path, new))


def keys(changes):
    return [change.key for change in changes]


def narrowed(**more):
    seat = ("elements.1.outlet_diameter", "elements.2.diameter", "elements.3.inlet_diameter")
    return changed(karelina(required_kv="3000 м³/ч", **more), dict.fromkeys(seat, "150 мм"))


def test_the_seat_goes_from_158_to_150(run, tmp_path):
    old, new = write(tmp_path, karelina(required_kv="3000 м³/ч"), "a.yaml"), write(tmp_path, narrowed(), "b.yaml")
    found = raschet.diff(old=old, new=new)
    assert [(one.key, one.old, one.new) for one in found.verdicts] == [
        ("verdict", "suitable", "not-suitable"),
        ("check:required_kv", True, False),
        ("kv_sufficient", True, False),
    ]
    assert [(one.old, one.new, one.unit) for one in found.inputs] == [(158, 150, "mm")] * 3
    (kv,) = (one for one in found.results if one.key == "kv")
    assert (kv.old, kv.new) == (raschet.calculate(old).results["kv"].value, raschet.calculate(new).results["kv"].value)
    assert kv.percent == pytest.approx(100 * (kv.new / kv.old - 1), rel=1e-5)
    assert "element_zeta.0" not in keys(found.results)
    assert (found.first_step.old, found.first_step.new) == pytest.approx((0.79**2, 0.75**2))

    result = run("diff", old, new)
    titles = [line for line in result.stdout.splitlines() if line[:1].isalpha()]
    assert (result.exit_code, titles) == (1, ["Verdicts", "Inputs", "Results", "First step that differs"])
    assert "158 mm -> 150 mm  (-5.06 %)" in result.stdout
    assert json.loads(run("diff", old, new, "--json").stdout)["first_step"]["new"] == 0.5625


@pytest.mark.parametrize(
    "changes",
    [
        {"inlet_pressure": "0,68 МПа", "valve.dn": "Ду150", "flow": "100 л/с"},
        {"inlet_pressure": "578,675 кПа (изб)"},
    ],
)
def test_another_spelling_is_no_difference(tmp_path, changes):
    assert not between(tmp_path, loaded("iec-liquid"), loaded("iec-liquid", changes)).differs


def test_a_default_that_is_spelled_out_is_no_difference(tmp_path):
    assert not between(tmp_path, karelina(), karelina(cone_friction="0,01")).differs


def test_each_side_may_be_a_dossier_a_record_or_a_pdf(run, tmp_path, built):
    for suffix in ("pdf", "json"):
        (tmp_path / f"a.{suffix}").write_bytes(built(KARELINA)[suffix])
    (tmp_path / "shell.txt").write_text(built(KARELINA)["json"].decode(), "utf-16")
    for old, new in (("a.pdf", KARELINA), ("a.json", "a.pdf"), (KARELINA, "shell.txt")):
        result = run("diff", old, new)
        assert (result.exit_code, result.stdout) == (0, "No differences.\n")
    assert run("diff", "a.pdf", edited(tmp_path, ("63 мм", "64 мм"))).exit_code == 1


@pytest.mark.parametrize("named", [True, False])
def test_an_inserted_element_shifts_nothing(tmp_path, named):
    chain = [straight(200, length, **({"name": f"Участок {length}"} if named else {})) for length in (50, 60, 70, 80)]
    old, new = karelina(elements=[chain[0], *chain[2:]]), karelina(elements=chain)
    found = between(tmp_path, old, new)
    assert {(one.key.rpartition(".")[0], one.old) for one in found.inputs} == {("elements.1", None)}
    assert [(one.key, one.old) for one in found.results if "element_zeta" in one.key] == [("element_zeta.1", None)]
    assert (found.first_step.old, found.first_step.new) == (None, pytest.approx(0.027 * 60 / 200))
    back = between(tmp_path, new, old)
    assert [(one.key, one.new) for one in back.results if "element_zeta" in one.key] == [("element_zeta.1", None)]


def test_a_renamed_element_keeps_its_steps(tmp_path):
    found = between(tmp_path, karelina(), changed(karelina(), {"elements.2.name": "Седло"}))
    assert (keys(found.inputs), found.results, found.first_step) == (["elements.2.name"], (), None)


def test_an_inserted_point_and_a_regime_that_flips(tmp_path):
    old = loaded("rtm-steam", {f"duty.points.{index}.name": None for index in range(3)} | {"characteristic": None})
    new = changed(old, {"duty.points.1.outlet_pressure": "0,9 МПа (изб)"})
    new["duty"]["points"].insert(1, new["duty"]["points"][0] | {"flow": "15 т/ч", "temperature": "398 °C"})
    before, after = record_of(tmp_path, old), record_of(tmp_path, new)
    found = raschet.diff(before, after)
    assert [(one.key, one.old, one.new) for one in found.verdicts] == [
        ("verdict", "suitable", "suitable-with-reservations"),
        ("point_regime.1", None, "subcritical"),
        ("point_regime.2", "subcritical", "critical"),
    ]
    assert [one.key for one in found.inputs if one.old] == ["duty.points.2.outlet_pressure"]
    assert "в рабочей точке 3" in section_text(notice_record(before, after, found), "task")


def test_a_change_too_small_for_the_usual_digits_is_still_shown(run, tmp_path):
    assert "63 mm -> 63.00001 mm" in run("diff", KARELINA, edited(tmp_path, ("63 мм", "63,00001 мм"))).stdout


def test_any_two_calculations_can_be_compared(tmp_path):
    chance = random.Random(6)
    records = []
    for make in [*MAKERS.values()] * 2:
        try:
            records.append(record_of(tmp_path, make(chance)))
        except raschet.DossierError:
            continue
    for old, new in [*pairwise(records), *zip(records, records[len(MAKERS) :], strict=False)]:
        found = raschet.diff(old, new)
        assert found.differs == raschet.diff(new, old).differs == (old != new)
        assert len(notice_record(old, new, found).sections) == 3
        assert not raschet.diff(new, new).differs


def test_the_sheet_for_the_change_notice(run, tmp_path, built):
    old, data = write(tmp_path, karelina(required_kv="3000 м³/ч"), "a.yaml"), narrowed()
    data["document"]["revisions"] = [{"number": 1, "notice": "АБВГ.7-26", "date": "01.12.2026", "reason": "<b>Седло"}]
    new = write(tmp_path, data)
    for _ in range(2):
        assert run("diff", old, new, "--pdf", "лист.pdf").exit_code == 1
    text = " ".join(page_texts((tmp_path / "лист.pdf").read_bytes()))
    for words in ("АБВГ.000000.001 РР", "Листов", "извещению АБВГ.7-26", "<b>Седло", "158 150 −5,1", "не обеспечена"):
        assert words in text
    (tmp_path / "report.pdf").write_bytes(built(KARELINA)["pdf"])
    assert run("diff", old, new, "--pdf", "report.pdf").exit_code == run("diff", old, new, "--pdf", old).exit_code == 2
    assert (tmp_path / "report.pdf").read_bytes() == built(KARELINA)["pdf"]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"%PDF-1.7 cut short", "cannot be read as a PDF"),
        (b'{"program": {"libraries": 1}}', "the record is damaged"),
        (b'{"format": 9, "program": {"libraries": 1}}', "upgrade raschet"),
        (b"a: 1", "method: is required"),
    ],
)
def test_a_bad_side(run, tmp_path, content, message):
    (tmp_path / "side").write_bytes(content)
    result = run("diff", KARELINA, "side")
    assert (result.exit_code, message in result.stderr) == (2, True)
