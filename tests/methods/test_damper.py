import math

import pytest

from tests.support.dossiers import failed_checks, loaded, record_of, results, section_text, write


def test_the_worked_example_as_printed(tmp_path):
    record = record_of(tmp_path, loaded("damper"))
    for key, printed, within in (
        ("actual_flow", 404.16, 1e-4),
        ("density", 0.77, 0.01),
        ("effective_area", 9.01, 1e-3),
        ("diameter", 44, 0.01),
        ("dn", 50, 0),
        ("curve_drop", (0.019713, 0.018853, 0.01742, 0.015413, 0.012832, 0.009678, 0.006), 0.004),
        ("curve_area_ratio", (0.039, 0.079, 0.122, 0.171, 0.232, 0.315, 0.462), 0.013),
        ("curve_angle", (23, 30, 35, 40, 44, 50, 59), 0.004),
        ("nonlinearity", 100 * (5 / 7 - 1 / 7 - 6 / 7 * 21 / 36), 0.02),  # the fifth point, from its printed angle
    ):
        assert record.results[key].value == pytest.approx(printed, rel=within), key
    assert failed_checks(record) == set()


def test_each_point_passes_its_flow_by_bernoulli(tmp_path):
    """With an end pressure above the atmosphere and a hot gas, which the worked example does not have."""
    changes = {"start_pressure": "220 кПа", "end_pressure": "200 кПа", "temperature": "200 °C"}
    found = results(tmp_path, loaded("damper", changes))
    area = math.pi * found["dn"] ** 2 / 4e6
    for step, (drop, ratio) in enumerate(zip(found["curve_drop"], found["curve_area_ratio"], strict=True), 1):
        assert drop == pytest.approx(0.02 - 0.014 * (step / 7) ** 2)
        density = 0.68 * (0.22 - drop) / 0.101325 * 293.15 / 473.15
        assert ratio * area * (2e6 * drop * density) ** 0.5 == pytest.approx(0.68 * 460 / 3600 * step / 7, rel=1e-3)


def test_the_diameter_is_rounded_up_and_not_to_the_nearest(tmp_path):
    found = results(tmp_path, loaded("damper", {"max_normal_flow": "540 м3/ч"}))
    assert (round(found["diameter"]), found["dn"]) == (51, 70)


def test_a_blade_made_for_the_system_is_linear(tmp_path):
    ratios = results(tmp_path, loaded("damper"))["curve_area_ratio"]
    curve = [{"angle": f"{8 * step}°", "area_ratio": ratio} for step, ratio in enumerate((0, *ratios))]
    record = record_of(tmp_path, loaded("damper", {"curve": [*curve, {"angle": "65°", "area_ratio": "0,6"}]}))
    assert record.results["curve_angle"].value == pytest.approx(range(8, 57, 8))
    assert record.results["nonlinearity"].value < 1e-6
    assert "рабочая характеристика линейна." in section_text(record, "conclusion")
    assert len(record.values["density"].printed) <= 7  # a departure of nothing asks for no more digits


@pytest.mark.parametrize(
    ("changes", "failed", "phrase"),
    [
        ({"damper_share": "5 %"}, {"linearity"}, "нелинейна"),
        ({"design_angle": "25°", "pipe_diameter": "200 мм"}, {"linearity"}, "не подтверждена"),
        ({"pipe_diameter": "40 мм"}, {"pipe_diameter"}, "заслонка шире трубопровода"),
        ({"damper_share": "70 %", "linearity_tolerance": "50 %"}, {"expansion"}, "требуют подтверждения"),
        ({"start_pressure": "0,3 МПа", "linearity_tolerance": "50 %"}, {"expansion", "subcritical"}, "требуют"),
    ],
)
def test_verdicts_and_warnings(tmp_path, changes, failed, phrase):
    record = record_of(tmp_path, loaded("damper", changes))
    assert failed_checks(record) == failed
    assert phrase in section_text(record, "conclusion")


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"end_pressure": "25 кПа (изб)"}, "end_pressure: must be below"),
        ({"design_angle": "70°"}, "design_angle: must be within the blade's curve, 23° to 65°"),
        ({"max_normal_flow": "1e6 м3/ч"}, "the largest standard one is 1400"),
        ({"curve": [{"angle": "10°", "area_ratio": 1}, {"angle": "70°", "area_ratio": 1}]}, "curve.1.area_ratio"),
    ],
)
def test_is_refused(run, tmp_path, changes, message):
    done = run("calc", write(tmp_path, loaded("damper", changes)))
    assert (done.exit_code, message in done.stderr) == (2, True)
