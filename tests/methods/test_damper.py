import math

import numpy
import pytest

from tests.support.dossiers import case, failed_checks, loaded, record_of, results, section_text, write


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
        (
            "nonlinearity",
            100 * (5 / 7 - 1 / 7 - 6 / 7 * 21 / 36),
            0.08,
        ),  # by the fifth point's printed angle; more between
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
    ratios = results(tmp_path, loaded("damper", {"steps": 42}))["curve_area_ratio"]
    curve = [{"angle": f"{56 * step / 42:.9f}°", "area_ratio": ratio} for step, ratio in enumerate((0, *ratios))]
    record = record_of(tmp_path, loaded("damper", {"curve": [*curve, {"angle": "65°", "area_ratio": "0,6"}]}))
    assert record.results["curve_angle"].value == pytest.approx(range(8, 57, 8))
    assert record.results["nonlinearity"].value < 0.1
    assert "рабочая характеристика линейна" in section_text(record, "conclusion")
    assert len(record.values["density"].printed) <= 7  # a departure of nothing asks for no more digits


@pytest.mark.parametrize(
    ("changes", "failed", "phrase"),
    [
        ({"damper_share": "5 %"}, {"linearity"}, "нелинейна"),
        ({"design_angle": "25°", "pipe_diameter": "200 мм"}, {"linearity", "oversizing"}, "не подтверждена"),
        ({"pipe_diameter": "40 мм"}, {"pipe_diameter"}, "заслонка шире трубопровода"),
        ({"damper_share": "70 %", "linearity_tolerance": "50 %"}, {"expansion"}, "требуют подтверждения"),
        ({"start_pressure": "0,3 МПа", "linearity_tolerance": "50 %"}, {"expansion", "subcritical"}, "требуют"),
    ],
)
def test_verdicts_and_warnings(tmp_path, changes, failed, phrase):
    record = record_of(tmp_path, loaded("damper", changes))
    assert failed_checks(record) == failed
    assert phrase in section_text(record, "conclusion")


def test_the_verdict_does_not_depend_on_the_tables_rows(tmp_path):
    records = [record_of(tmp_path, case("damper-steps-3", {"steps": steps})) for steps in (3, 4, 50)]
    assert {(record.verdict, record.results["nonlinearity"].value) for record in records} == {
        ("not-suitable", records[0].results["nonlinearity"].value)
    }
    angles, flows = (records[2].results[key].value for key in ("curve_angle", "curve_flow"))
    line = numpy.interp(angles, (angles[0], angles[-1]), (flows[-len(angles)], flows[-1]))
    by_table = max(abs(flows[-len(angles) :] - line)) / flows[-1] * 100
    assert records[0].results["nonlinearity"].value == pytest.approx(by_table, rel=0.05)


def test_the_conclusion_owns_up_to_large_drops_and_counts_the_reducers(tmp_path):
    record = record_of(tmp_path, loaded("damper"))
    # 20 − 14·(Q/460)² kPa is a tenth of 121,325 at Q = 344,8.
    assert "при расходах меньше 344,8 м³/ч перепад давления выше допустимого" in section_text(record, "conclusion")
    velocity_heads = 1 / 0.6**2 + 1.5 * (1 - 0.25) ** 2
    assert record.results["flow_reserve"].value == pytest.approx((velocity_heads**-0.5 / 0.45884 - 1) * 100, abs=0.1)


def test_a_damper_that_its_reducers_would_throttle_is_taken_a_size_up(tmp_path):
    found = results(tmp_path, loaded("damper", {"max_normal_flow": "500 м3/ч"}))
    assert (round(found["diameter"]), found["dn"]) == (49, 70)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"end_pressure": "25 кПа (изб)"}, "end_pressure: must be below"),
        ({"design_angle": "70°"}, "design_angle: must be within the blade's curve, 23° to 65°"),
        ({"max_normal_flow": "1e7 м3/ч"}, "the method goes to 5000"),
        ({"curve": [{"angle": "10°", "area_ratio": 1}, {"angle": "70°", "area_ratio": 1}]}, "curve.1.area_ratio"),
    ],
)
def test_is_refused(run, tmp_path, changes, message):
    done = run("calc", write(tmp_path, loaded("damper", changes)))
    assert (done.exit_code, message in done.stderr) == (2, True)
