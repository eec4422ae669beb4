"""What engineers type without thinking of a program."""

import datetime

import pytest
from fluids import piping

import raschet
from raschet.dossier.choices import chosen
from raschet.dossier.quantities import kinds
from raschet.dossier.quantities.measured import Unusual
from raschet.dossier.structure import slot_of
from raschet.methods import method_named
from raschet.system.workers import run_all
from tests.support.dossiers import KARELINA, karelina, loaded, record_of, results


def read(kind, text):
    return getattr(kinds, kind).__metadata__[0].read(text)


@pytest.mark.parametrize(
    ("kind", "number", "texts"),
    [
        ("Temperature", 400, ["400 С", "400 C", "400°", "400 град."]),
        ("PressureClass", 10, ["Ру100", "PN 100", "Ру 10 МПа", "pn100", "Py 100", "PN 10 MPa", "Ру=100"]),
        ("PressureClass", 0.25, ["PN 2,5"]),
        ("Bore", 100, ["100", "100.0", '4"', "4″", "4''", 'DN 4"', "108х4", "Ду100"]),
        ("Bore", 40, ['1 1/2"', '1½"', '1,5"', '1-1/2"']),
        ("Bore", 20, ['3/4"', '¾"']),
        ("Bore", 101.6, ["4 in"]),
        ("Diameter", 101.6, ['4"']),
        ("Diameter", 150, ["159х4,5", "159x4.5", "Ø159×4,5 мм", "159 х 4,5", "170х10"]),
        ("Flow", 5000, ["120 т/сут", "120 т/сутки", "5 тыс. кг/ч", "5 тыс. м³/ч", "5 тыс.м3/ч"]),
        ("NormalFlow", 2500, ["2,5 тыс. м³/ч", "2,5 тыс. нм3/ч", "2500 Sm3/h", "0,06 млн м3/сут", "2500 ст.м3/ч"]),
        ("NormalFlow", 28.316846592, ["1000 scfh", "1000 SCFH"]),
        ("Capacity", 230 / 1.1561, ["230 Cv", "Cv 230", "Cv=230"]),
    ],
)
def test_a_quantity(kind, number, texts):
    assert [read(kind, text).number for text in texts] == pytest.approx([number] * len(texts))


def test_inches_give_the_nominal_sizes_of_pipe_tables():
    assert [read("Bore", f'{size}"').number for size in piping.NPSS40] == list(piping.SS40DN)


@pytest.mark.parametrize(
    ("kind", "text", "message"),
    [
        ("PressureClass", "Ру 1,6", "MPa or in bar"),
        ("PressureClass", "100", "has no unit"),
        ("Bore", "0,1", "has no unit"),
        ("Bore", '11/2"', "cannot read"),
        ("Bore", '4,5"', "not a nominal size"),
        ("Bore", '"', "cannot read"),
        ("Diameter", "100", "has no unit"),
        ("Diameter", "400х200", "its wall"),
        ("Flow", "5 Sm3/h", "normal conditions"),
        ("Flow", "230 Cv", "unknown unit"),
        ("Drop", "Ру16", "cannot read"),
    ],
)
def test_what_could_mean_two_things(kind, text, message):
    with pytest.raises(ValueError, match=message):
        read(kind, text)


@pytest.mark.parametrize(
    ("kind", "text", "is_doubted"),
    [
        ("Flow", "347.500 кг/ч", True),
        ("Flow", "347.512 кг/ч", True),
        ("Flow", "8.482 m3/h", False),
        ("Drop", "1.500 кПа", True),
        ("Flow", "347,500 кг/ч", False),
        ("Flow", "0.500 т/ч", False),
        ("Flow", "347.5 т/ч", False),
        ("Pressure", "101.325 кПа", False),
    ],
)
def test_a_point_before_three_digits(kind, text, is_doubted):
    assert isinstance(read(kind, text), Unusual) == is_doubted


@pytest.mark.parametrize(("base", "fields"), [("0 °C", ["base_temperature"]), ("60 °F", [])])
def test_standard_feet_at_another_base_temperature(tmp_path, base, fields):
    record = record_of(tmp_path, loaded("iec-gas", {"normal_flow": "50000 scfh", "base_temperature": base}))
    assert [doubt.field for doubt in record.warnings if doubt.field] == fields


def test_dates(tmp_path):
    data = karelina()
    data["document"] |= {"year": "2026 г.", "signers": {"checked": {"name": "А", "date": "01.12.26"}}}
    document = record_of(tmp_path, data).document
    assert (document.year, document.signers["checked"].date) == (2026, datetime.date(2026, 12, 1))


@pytest.mark.parametrize(
    ("path", "typed", "word"),
    [
        ("medium", "Вода", "water"),
        ("medium", "питательная вода", "water"),
        ("medium", "Конденсат", "water"),
        ("medium", "пар", "steam"),
        ("medium", "Пар насыщенный", "saturated-steam"),
        ("medium", "насыщенная вода", "saturated-water"),
        ("medium", "влажный пар", None),
        ("medium", "аммиачная вода", None),
        ("medium", "газовый конденсат", None),
        ("valve.type", "Шиберный", "gate"),
        ("valve.type", "двухседёльный", "double-seat"),
        ("valve.type", "клеточный", None),
        ("task", "проверочный", "verify"),
    ],
)
def test_a_russian_choice(path, typed, word):
    slot = slot_of((method := method_named("rtm-valve")).model)
    for part in path.split("."):
        slot = slot.step(part)
    assert chosen(typed, slot.choices, method.labels) == (word or typed)


def test_russian_choices_in_a_dossier(tmp_path):
    changes = {"task": "поверочный", "medium": "пар", "duty.type": "рабочие точки"}
    changes["characteristic.type"] = "равнопроцентная"
    assert results(tmp_path, loaded("rtm-steam", changes)) == results(tmp_path, loaded("rtm-steam"))


@pytest.mark.parametrize(("mark", "message"), [("-", "a space after the hyphen"), ("– ", "a dash"), ("—", "a dash")])
@pytest.mark.parametrize("rest", ["", "    length: 5 мм\n", "  - type: bend\n"])
def test_a_mistyped_item(tmp_path, mark, message, rest):
    (path := tmp_path / "a.yaml").write_text(f"method: flow-path\nelements:\n  {mark}type: straight\n{rest}", "utf-8")
    with pytest.raises(raschet.DossierError, match=f"a.yaml:3: .*{message}"):
        raschet.load(path)


def test_running_out_of_memory_says_so(run, monkeypatch, tmp_path):
    def exhaust(*_):
        raise MemoryError

    assert "ran out of memory" in str(next(run_all(exhaust, [1], 1))[1])
    monkeypatch.setattr("raschet.building.running.calculate", exhaust)
    for command in ("calc", "build"):
        result = run(command, KARELINA)
        assert (result.exit_code, "ran out of memory" in result.stderr) == (2, True)
