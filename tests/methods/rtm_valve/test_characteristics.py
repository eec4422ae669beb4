"""The required characteristics: sections 4, 5.1 and 6.1."""

import math

import numpy
import pytest

from tests.support.dossiers import changed, failed_checks, record_of, results
from tests.support.valves import example, offers, point, valve

TENTHS = [tenth / 10 for tenth in range(1, 11)]


def injection(characteristic, **changes):
    """Example 3, controlling down to 4 % of its flow."""
    return example(3, {"duty.min_flow": "960 кг/ч", "characteristic": characteristic} | changes)


def test_linear_with_leakage(tmp_path):
    found = results(tmp_path, injection({"type": "linear", "leakage": "0,02"}))
    assert found["curve_flow_share"] == pytest.approx([0.02 + 0.98 * travel for travel in TENTHS])


@pytest.mark.parametrize("steep", [0, 0.05, 0.1])
def test_equal_percentage_is_rescaled_for_its_steep_start(tmp_path, steep):
    shares = results(tmp_path, injection({"type": "equal-percentage", "steep_start": steep}))["curve_flow_share"]
    travels = [(1 - math.log(share) / math.log(0.04) + steep) / (1 + steep) for share in shares]  # (29), then (30)
    assert travels == pytest.approx(TENTHS)


@pytest.mark.parametrize(
    ("plant", "shape"),
    [
        ("feed-flow", "linear"), ("water-level", "linear"), ("injection", "linear"),
        ("reducing-cooler", "equal-percentage"), ("startup-injection", "equal-percentage"),
    ],
)  # fmt: skip
def test_a_typical_plant_selects_its_characteristic(tmp_path, plant, shape):
    assert results(tmp_path, injection({"plant": plant}))["characteristic"] == shape


def test_a_gain_inverse_to_flow_integrates_to_equal_percentage(tmp_path):
    shares = [0.04 ** (1 - step / 40) for step in range(41)]
    gains = [{"share": f"{share:.6f}", "gain": f"{3 / share:.6f}"} for share in shares]
    found = results(tmp_path, injection({"gains": gains}))["curve_flow_share"]
    assert found == pytest.approx(
        results(tmp_path, injection({"type": "equal-percentage"}))["curve_flow_share"], rel=1e-4
    )


def test_a_straight_gain_integrates_exactly(tmp_path):
    """For K = 3 − 2q the area is 3q − q². The table is by flow, and overshoots the range at both ends."""
    gains = [{"flow": "0 т/ч", "gain": 3}, {"flow": "30 т/ч", "gain": "0,5"}]
    shares = results(tmp_path, injection({"gains": gains, "steep_start": 0}))["curve_flow_share"]
    first = 3 * 0.04 - 0.04**2
    assert [(3 * share - share**2 - first) / (2 - first) for share in shares] == pytest.approx(TENTHS)


def test_too_wide_a_range_of_flow_fails_its_check(tmp_path):
    assert failed_checks(record_of(tmp_path, example(3, {"duty.min_flow": "400 кг/ч"}))) == {"min_flow_share"}


def test_the_modulus_and_point_by_point_give_one_curve(tmp_path):
    """The two variants of example 4."""
    found = results(tmp_path, example(4))
    assert found["curve_kv"] == pytest.approx(found["point_kv"][1:])


def test_part_load_points_that_choke_are_corrected(tmp_path):
    changes = {"valve.type": "through-needle-b", "duty.saturation_pressure": "11 МПа", "duty.temperature": "318 °C"}
    plain, corrected = (results(tmp_path, example(4, one))["curve_kv"] for one in ({}, changes))
    ratio = 0.96 - 0.28 * (11 / 22.115) ** 0.5
    assert corrected[0] == pytest.approx(500 / (827 * 0.37 * (21.8 - 0.0135 - ratio * 11)) ** 0.5)
    assert [more > less * 1.001 for more, less in zip(corrected, plain, strict=True)] == [True] * 7 + [False] * 3
    assert corrected[7:] == plain[7:]


def test_steam_at_a_constant_drop_follows_its_flow_only_if_km_is_constant(tmp_path):
    data = valve(point(20, 4, 3.5, 400), medium="steam", characteristic={"type": "linear"})
    constant, tabulated = (results(tmp_path, one) for one in (changed(data, {"valve.km": "0,77"}), data))
    assert constant["curve_kv"] == pytest.approx([constant["kv_max"] * travel for travel in TENTHS])
    assert tabulated["curve_kv"][0] == pytest.approx(constant["curve_kv"][0] * (0.77 / 0.93) ** 0.5)


def test_between_points_the_pressures_are_interpolated(tmp_path):
    points = [point(flow, 2, drop, 20, density="1000 кг/м3") for flow, drop in ((100, 0.1), (20, 0.9))]
    found = results(tmp_path, valve(*points, characteristic={"type": "linear"}))["curve_kv"]
    assert (found[0], found[5]) == pytest.approx((10 / 3, 60 / 5**0.5))


def test_a_valve_that_holds_a_constant_flow_is_equal_percentage(tmp_path):
    found = results(tmp_path, example(1))
    assert found["characteristic"] == "equal-percentage"
    least = found["kv_min"] / found["kv_max"]
    assert found["curve_kv"] == pytest.approx([found["kv_max"] * least ** (1.1 - 1.1 * travel) for travel in TENTHS])


def test_a_valve_that_holds_a_pressure_against_cold_water(tmp_path):
    """P₁ = P₂ + c/Kv², and the travel must be linear in P₁."""
    points = [point(50, 4 + drop, drop, 20, density="1000 кг/м3") for drop in (0.1, 1.6)]
    found = results(tmp_path, valve(*points, holds="inlet-pressure", characteristic={"steep_start": 0}))
    assert found["characteristic"] == "from-gain"
    drops = [0.1 * (50 / kv) ** 2 for kv in found["curve_kv"]]
    assert [(1.6 - drop) / 1.5 for drop in drops] == pytest.approx(TENTHS, abs=0.002)


@pytest.mark.parametrize("wanted", [{"type": "linear"}, {"gains": [{"kv": f"{kv} м3/ч", "gain": 2} for kv in (5, 50)]}])
def test_a_held_outlet_pressure_takes_the_dossiers_characteristic(tmp_path, wanted):
    found = results(tmp_path, example(1, {"holds": "outlet-pressure", "characteristic": wanted | {"steep_start": 0}}))
    assert found["curve_kv"] == pytest.approx([found["kv_min"] * (1 - t) + found["kv_max"] * t for t in TENTHS])


@pytest.mark.parametrize("holds", ["inlet-pressure", "flow"])
@pytest.mark.parametrize(
    ("medium", "flow", "outlet", "temperature", "regime"),
    [
        ("water", 100, 3, 50, "plain"),
        ("water", 170, 0.5, 50, "choked"),
        ("water", 140, 0.5, 200, "flashing"),
        ("steam", 10, 3, 400, "subcritical"),
        ("steam", 12, 0.5, 400, "critical"),
        ("saturated-steam", 12, 3, None, "subcritical"),
        ("saturated-steam", 14, 0.5, None, "critical"),
    ],
)
def test_the_gain_is_the_derivative_of_what_is_held(tmp_path, holds, medium, flow, outlet, temperature, regime):
    """Against a central difference. The valve works where its Km is steep, so that term is tested too."""
    steps = [(1 + step, 1) if holds == "flow" else (1, 1 + step) for step in (-1e-4, 0, 1e-4)]
    more = {"density": "900 кг/м3"} if medium == "water" else {}
    points = [point(flow * g, 4 * p, 4 * p - outlet, temperature, **more) for g, p in steps]
    data = valve(*points, medium=medium, holds=holds, task="verify", catalogue=offers((100, 120)))
    found = results(tmp_path, changed(data, {"valve": {"type": "double-seat"}}))
    held, kv = found["point_flow" if holds == "flow" else "point_inlet_pressure"], found["point_kv"]
    assert found["point_regime"][1] == regime
    assert 0.2 < found["point_opening"][1] < 0.5
    gain = found["point_flow_gain" if holds == "flow" else "point_gain"][1]
    assert gain == pytest.approx(abs((held[2] - held[0]) / (kv[2] - kv[0])), rel=1e-4)


def test_the_area_gives_the_capacity_back(tmp_path):
    found = results(tmp_path, example(4))
    for kv, area in zip(found["curve_kv"], found["curve_area"], strict=True):
        opening = area / found["area_max"]
        effective = numpy.interp(opening, [0, 0.16, 0.3, 1], [0, 0.16, 0.285, 0.95])
        assert 5.04 * effective * found["area_max"] == pytest.approx(kv)


def test_a_discharge_curve_of_the_dossier(tmp_path):
    curve = [{"opening": "0,5", "discharge_coefficient": "0,8"}, {"opening": 1, "discharge_coefficient": "0,5"}]
    data = valve(point(50.4, 2, 0.1, 20, density="1000 кг/м3"), characteristic={"type": "linear"})
    found = results(tmp_path, changed(data, {"valve.discharge_curve": curve}))
    assert found["curve_area"] == pytest.approx([1.25 * tenth for tenth in range(1, 9)] + [15, 20])


def test_two_paths_close_linearly_below_their_working_range(tmp_path):
    curve = results(tmp_path, example(5))["curve_kv"]
    assert curve[:6] == pytest.approx([108.37 * travel / 0.65 for travel in TENTHS[:6]], rel=1e-4)
    assert curve[-1] == pytest.approx(249.01, rel=1e-4)
