"""The examples of App. 13: recalculated apart from this code by the РТМ's formulas, and as the РТМ prints them."""

import pytest

from tests.support.dossiers import failed_checks, record_of, results, section_text
from tests.support.valves import example, point, valve

RECALCULATED = {
    1: {
        "max_flow": 66000, "inlet_diameter": 68.675, "dn": 65, "kv_preliminary": 46.952, "reducer_factor": 0.98089,
        "kv_max": 47.866, "kv_min": 7.0782, "point_regime": ("plain", "cavitating"),
    },
    2: {
        "max_flow": 91000, "point_regime": ("flashing",), "kv_max": 151.36, "area_max": 48.438, "kvs": 156.24,
        "dn": 100,
    },
    3: {
        "max_flow": 24000, "system_drop": 3.4, "valve_drop": 2.4401, "kv_max": 5.4151, "area_max": 1.131,
        "modulus": 0.6272,
        "curve_kv": (0.4594, 0.92272, 1.3941, 1.8779, 2.3792, 2.904, 3.4594, 4.0545, 4.7011, 5.4151),
    },
    4: {
        "kv_max": 183.27, "area_max": 38.277, "modulus": 2.4381, "point_regime": ("plain",) * 11,
        "point_drop": (8.7866, 8.7465, 8.586, 8.2185, 7.744, 7.1625, 6.174, 5.1785, 4.076, 2.5665, 0.9),
        "point_kv": (2.9328, 5.879, 11.867, 18.195, 24.992, 32.483, 41.984, 53.483, 68.895, 97.676, 183.27),
    },
    5: {
        "natural_skew": -17488, "kv_max": 249.01, "area_max": 52.006,
        "point_drop": (0.58623, 0.86203, 1.0, 1.138, 1.4142, 1.6906, 1.9672, 2.3825),
        "point_kv": (233.41, 190.59, 176.07, 164.23, 145.84, 132.03, 121.14, 108.37),
        "point_travel": (0.9871, 0.93524, 0.90931, 0.88338, 0.83151, 0.77965, 0.72779, 0.65),
    },
    6: {
        "point_regime": ("flashing",) * 8 + ("critical",) * 4 + ("subcritical",) * 2, "kv_max": 310.11,
        "area_max": 64.768,
        "point_kv": (
            22.029, 23.09, 24.052, 25.3, 26.951, 29.199, 32.421, 37.509, 50.215, 82.617, 174.82, 182.31, 189.95, 310.11,
        ),
        "point_gain": (
            2.1177, 1.9187, 1.7546, 1.5658, 1.3546, 1.125, 0.88248, 0.63356, 0.3235, 0.15136, 0.095066, 0.098806,
            0.093833, 0.018247,
        ),
    },
}  # fmt: skip


@pytest.mark.parametrize("number", RECALCULATED)
def test_as_recalculated(tmp_path, number):
    record = record_of(tmp_path, example(number))
    for key, expected in RECALCULATED[number].items():
        assert record.results[key].value == (
            expected if key == "point_regime" else pytest.approx(expected, rel=1e-3)
        ), key
    assert failed_checks(record) == set()


@pytest.mark.parametrize(
    ("number", "key", "printed", "within"),
    [
        (1, "kv_max", 47.2, 0.015),  # the РТМ's capacities are 1 % low throughout
        (2, "kv_max", 149.5, 0.015),
        (3, "curve_kv", (0.43, 0.92, 1.4, 1.8, 2.32, 2.86, 3.46, 4.05, 4.73, 5.4), 0.07),  # read off a chart
        (3, "curve_area", (0.08, 0.17, 0.275, 0.37, 0.46, 0.575, 0.69, 0.805, 0.94, 1.15), 0.14),
        (4, "curve_kv", (5.8, 11.78, 18, 24.7, 32.1, 41.5, 52.9, 68.2, 96.6, 181.3), 0.015),
        (4, "curve_area", (1.15, 2.34, 3.6, 4.8, 6.4, 8.4, 10.8, 14.4, 20, 40), 0.045),
        (5, "area_max", 52, 0.001),
    ],
)
def test_as_printed(tmp_path, number, key, printed, within):
    assert results(tmp_path, example(number))[key] == pytest.approx(printed, rel=within)


def test_steam_through_reducers(tmp_path):
    data = valve(point(20, 4, 1.2, 400), dn=80, pipe=150, medium="steam")
    del data["flow_margin"]
    found = results(tmp_path, data)
    expected = {"max_flow": 24000, "kv_preliminary": 71.229, "reducer_factor": 0.97101, "kv_max": 73.252}
    assert {key: found[key] for key in expected} == pytest.approx(expected, rel=1e-4)


def test_the_conclusion_states_valve_capacity_margin_and_regime(tmp_path):
    text = section_text(record_of(tmp_path, example(2)), "conclusion")
    for phrase in ("«Клапан поворотный DN 100»", "Kvs = 156,2", "Kv max = 151,4", "η = 1,3", "Gкл = 93 9", "вскипает"):
        assert phrase in text


@pytest.mark.parametrize(
    ("number", "figures"),
    [
        (1, "scheme capacity"),
        (2, "scheme"),
        (5, "scheme pressures limits flow capacity"),
        (6, "scheme plant-gain limits capacity"),
        ("injection", "scheme pressures flow capacity slopes"),
    ],
)
def test_figures_appear_where_they_apply(tmp_path, number, figures):
    targets = record_of(tmp_path, example(number)).numbers
    assert [key.removeprefix("figure:") for key in targets if key.startswith("figure:")] == figures.split()
