"""Values that are legal but most likely a slip."""

import pytest

import raschet
from tests.support.dossiers import EXAMPLES, edited, loaded, record_of, section_text, straight, write


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.stem)
def test_no_example_is_doubted(example):
    assert [doubt for doubt in raschet.calculate(example).warnings if not doubt.reservation] == []


@pytest.mark.parametrize(
    ("example", "field", "typed", "message", "words"),
    [
        ("rtm-3-injection", "duty.line.length", "50 мм", "0.05 m is unusually small", "длина 0,05 м («Трубопровод»)"),
        ("rtm-steam", "catalogue.0.dn", "0,045 мм", "unusually small", "проход 0,045 мм («Каталог», № 1)"),
        ("iec-liquid", "outlet_pressure", "0,6 Па", "0.6 Pa is unusually small", "клапаном 0,6 Па – необычно малое"),
        ("iec-liquid", "outlet_pressure", "0,2 Па (изб)", "unusually small", "0,2 Па (изб.)"),
        ("iec-liquid", "inlet_pressure", "680 МПа", "unusually large", "необычно большое"),
        ("iec-liquid", "outlet_pressure", "300 мм вод. ст.", "mostly gauge", "принято как абсолютное"),
        ("throttle-orifice", "tolerance", "0,1 %", "unusually small", "0,1 %"),
        ("gas-valve", "temperature", "10 К", "unusually small", "−263,15 °C"),
        ("rtm-1-letdown", "valve.inlet_velocity", "200 м/с", "four times the limit of 8", "вчетверо"),
        ("rtm-steam", "pipe_diameter", "15 мм", "m/s; check both", "скорость среды в сечении"),
        ("damper", "pipe_diameter", "10 мм", "about 1400 m/s", "около 1400 м/с"),
    ],
)
def test_a_slip_is_calculated_and_flagged(tmp_path, example, field, typed, message, words):
    record = record_of(tmp_path, loaded(example, {field: typed}))
    assert [message in warning.message for warning in record.warnings if warning.field == field] == [True]
    assert words in section_text(record, "assumptions")
    assert "их следует проверить" in section_text(record, "conclusion")


def test_water_at_200_metres_a_second(tmp_path):
    data = loaded("throttle-orifice", {"fluid.flow": "5655 м3/ч", "fluid.total_drop": None, "fluid.stages": None})
    (warning,) = (one for one in record_of(tmp_path, data).warnings if not one.reservation)
    assert (warning.field, "about 200 m/s" in warning.message) == ("element.diameter", True)


@pytest.mark.parametrize("command", [["calc"], ["calc", "--json"], ["build", "--format", "html"]])
def test_the_terminal_names_the_line_and_strict_still_passes(run, tmp_path, command):
    line = edited(tmp_path, ("63 мм", "0,063 мм")).read_text("utf-8").splitlines().index("    length: 0,063 мм") + 1
    result = run(*command, "valve.yaml", "--strict")
    assert result.exit_code == 0
    assert result.stderr.startswith(f"valve.yaml:{line}: elements.2.length: warning: 0.063 mm is unusually small")


def test_a_slip_is_named_beside_the_error_that_it_caused(run, tmp_path):
    stderr = run("calc", write(tmp_path, loaded("gas-valve", {"network_drop": "0,05 Па"}))).stderr
    assert "leaves no drop" in stderr
    assert "warning: 0.05 Pa is unusually small" in stderr


def test_many_slips_do_not_fill_the_report(tmp_path):
    record = record_of(tmp_path, loaded("karelina", {"elements": [straight(200, 0.05)] * 30}))
    assert len(record.warnings) == 30
    assert section_text(record, "assumptions").count("необычно малое") == 10
