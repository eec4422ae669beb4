"""A record of another build that says something else than this version's."""

import json

import pytest

import raschet
from raschet.building import running
from raschet.record.record import Check
from raschet.sheet import closing
from raschet.verification.wording import rewordings
from tests.support.office import sign
from tests.support.stored import SIGNED

ONE = ("checked",)


def edited(record, old, new):
    assert old in record.to_json()
    return raschet.Record.from_json(record.to_json().replace(old, new, 1))


@pytest.fixture
def later(monkeypatch):
    """Makes this a later version, whose records are changed by the given function."""

    def become(change):
        calculate = running.calculate
        monkeypatch.setattr(closing, "build_digest", lambda: "later")
        monkeypatch.setattr(running, "calculate", lambda dossier: change(calculate(dossier)))

    return become


@pytest.mark.sweep
def test_a_reworded_conclusion_is_a_difference_unless_it_is_signed(office, run, tmp_path, later):
    unsigned, half = office.report(tmp_path, 0, "a.pdf"), office.report(tmp_path, 3)
    later(lambda record: edited(record, "при полном открытии затвора составляет", "равна"))
    found = raschet.verify(unsigned)
    assert (found.status, found.pages_compared, len(found.differences)) == ("calculates-differently", "pictures", 1)
    assert ("затвора составляет" in found.differences[0], "изделия равна" in found.differences[0]) == (True, True)
    assert sign(half, "approved", office.keys["approved"]).exit_code == 0
    result = run("verify", half, "--trust", office.authority.file)
    assert (result.exit_code, found.differences[0] in result.stdout) == (0, True)
    assert found.differences[0] in run("archive", "add", "a", half).stderr


@pytest.mark.parametrize(("passed", "status"), [(True, "intact"), (False, "calculates-differently")])
def test_what_only_the_later_version_has(office, tmp_path, later, passed, status):
    pdf, check = office.report(tmp_path, roles=ONE), Check(id="outlet", kind="requirement", summary="", passed=passed)
    later(lambda one: one.model_copy(update={"checks": (check,), "values": {**one.values, "mach": one.values["kv"]}}))
    found = raschet.verify(pdf)
    assert (found.status, "values that only this version has: mach" in found.notes) == (status, True)
    assert any("check outlet: only this version" in line for line in (found.notes if passed else found.differences))


def test_steps_that_a_later_version_drops_are_a_note_under_a_signature(later):
    later(lambda record: raschet.Record.from_json(record.to_json().replace("given/share", "given/part")))
    found = raschet.verify(SIGNED)
    assert (found.status, "steps that this version no longer takes: given/share" in found.notes) == ("intact", True)


def test_other_words_and_other_numbers(karelina_record):
    def kinds(stored):
        found = rewordings(stored, karelina_record)
        return len(found.conclusion), len(found.numbers), len(found.others)

    def with_cell(cell):
        data = json.loads(karelina_record.to_json())
        next(block for block in data["sections"][4]["blocks"] if block["kind"] == "table")["rows"][3][2] = [cell]
        return raschet.Record.model_validate(data)

    assert (
        kinds(karelina_record)
        == kinds(edited(karelina_record, '"table:results": "2"', '"table:results": "3"'))
        == (0, 0, 0)
    )
    assert kinds(edited(karelina_record, "Расчетная пропускная способность", "Пропускная способность")) == (0, 0, 1)
    assert [kinds(with_cell(cell)) for cell in ("0,0110", "0,11")] == [(0, 1, 0), (0, 0, 1)]
