"""Results that are claimed elsewhere."""

import re

import pytest

import raschet
from raschet.report.typeset.inline import plain_text
from tests.support.dossiers import ROOT, failed_checks, loaded, record_of, section_text, write


def claimed(tmp_path, example, *claims):
    reference = [dict(zip(("result", "value", "tolerance"), claim, strict=True)) for claim in claims]
    reference[0]["source"] = "Протокол № 5"
    return write(tmp_path, loaded(example, {"reference": reference}))


def rows(record):
    tables = [block for section in record.sections for block in section.blocks if block.kind == "table"]
    return [[" ".join(plain_text(record, cell).split()) for cell in row[1:]] for row in tables[-1].rows]


def test_the_examples_show_the_sources_errors(run):
    two_paths, gas = (ROOT / "inputs" / f"{name}.yaml" for name in ("rtm-5-two-paths", "gas-valve-sheet"))
    assert rows(raschet.calculate(two_paths))[-1] == ["108,4", "77,5", "−28,5", "±2 %", "нет"]
    assert "в 4 случаях из 10" in section_text(raschet.calculate(two_paths), "conclusion")
    assert rows(raschet.calculate(gas))[3] == ["94,67", "30,2", "−68,1", "±2 %", "нет"]
    assert [run("calc", gas, *strict).exit_code for strict in ([], ["--strict"])] == [0, 1]


@pytest.mark.parametrize("name", ["karelina", "damper", "rtm-1-letdown", "rtm-2-heater-level", "rtm-4-drum-feed"])
def test_the_other_printed_values_agree(tmp_path, name):
    start, mark, claims = (ROOT / "inputs" / f"{name}.yaml").read_text("utf-8").partition("reference:")
    (tmp_path / "a.yaml").write_text(start.removesuffix("# ") + mark + re.sub("(?m)^# ", "", claims), "utf-8")
    record = raschet.calculate(tmp_path / "a.yaml")
    assert failed_checks(record) == set()
    assert "расчет совпадает в пределах допуска" in section_text(record, "conclusion")


@pytest.mark.parametrize(
    ("example", "claim", "row"),
    [
        ("damper", ("dn", "0,055 м", "10 %"), ["50", "55", "10,0", "±10 %", "да"]),
        ("damper", ("dn", "55,02 мм", "10 %"), ["50", "55,02", "10,04", "±10 %", "нет"]),
        ("damper", ("dn", "48 мм", "0,2 см"), ["50", "48", "−4,0", "±2", "да"]),
        ("damper", ("damper_drop", "0,06 бар", "0 %"), ["6", "6", "0,0", "±0 %", "да"]),
        ("gas-valve-sheet", ("inlet_pressure", "5 кПа (изб)", "1 Па"), ["106,325", "106,325", "0,0", "±0,001", "да"]),
        ("reprofile-needle", ("profile_lift.0", "0,1 мм", "5 %"), ["0", "0,1", "–", "±5 %", "нет"]),
        ("reprofile-needle", ("departure_before", "31 %", "1,5 %"), ["29,6", "31", "4,7", "±1,5", "да"]),
    ],
)
def test_a_claim_and_its_tolerance(tmp_path, example, claim, row):
    record = raschet.calculate(claimed(tmp_path, example, claim))
    found, given, deviation, tolerance, _ = row
    words = f"по расчету – {found}, по данным [{len(record.sources)}] – {given}; допуск {tolerance}"
    assert words + (f", отклонение {deviation} %." if deviation != "–" else ".") in section_text(record, "results")
    assert record.passed == (row[-1] == "да")
    assert "Протокол № 5." in record.sources.values()


def test_every_number_of_every_method_can_be_claimed(tmp_path):
    for example in ("karelina", "rtm-6-startup-throttle", "throttle-orifice", "iec-gas", "gas-valve", "damper"):
        record = record_of(tmp_path, loaded(example))
        claims = []
        for key, result in record.results.items():
            if key in record.result_values:
                numbers = result.value if isinstance(result.value, tuple) else [result.value]
                claims.append(
                    (key, [f"{number} {result.unit}".replace("1/m4", "м⁻⁴") for number in numbers], "0,001 %")
                )
        assert failed_checks(raschet.calculate(claimed(tmp_path, example, *claims))) == failed_checks(record)


@pytest.mark.parametrize(
    ("claims", "field", "message"),
    [
        ([("kv_maks", "1 м3/ч", "1 %")], "0.result", "did you mean 'kv_max'"),
        ([("regime_max", "critical", "1 %")], "0.result", "is not a number"),
        ([("kv_max.0", "1 м3/ч", "1 %")], "0.result", "a single number"),
        ([("kv_max", "1 МПа", "1 %")], "0.value.0", "does not measure a volume flow"),
        ([("kv_max", ["1 м3/ч"] * 2, "1 %")], "0.value", "has 2 numbers"),
        ([("kv_max", "1 м3/ч", "0,02")], "0.tolerance", "has no unit"),
        ([("kv_max", "1 м3/ч", "-1 %")], "0.tolerance", "at least 0"),
        ([("kv_max", "1 м3/ч", "1 %")] * 2, "1.result", "claimed twice"),
    ],
)
def test_is_refused(tmp_path, claims, field, message):
    with pytest.raises(raschet.DossierError) as failure:
        raschet.calculate(claimed(tmp_path, "gas-valve", *claims))
    (problem,) = failure.value.problems
    assert (problem.field, message in problem.message) == (f"reference.{field}", True)
