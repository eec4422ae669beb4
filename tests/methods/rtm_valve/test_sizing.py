import pytest
from fluids.control_valve import size_control_valve_g, size_control_valve_l

from tests.support.dossiers import changed, failed_checks, record_of, results, section_text
from tests.support.valves import example, offers, point, valve

WATER = {"density": "1000 кг/м3", "saturation_pressure": "0,01 МПа"}


@pytest.mark.parametrize(
    ("drop", "regime"), [(0.3, "plain"), (0.7, "cavitating"), (0.9, "choked"), (0.995, "flashing")]
)
@pytest.mark.parametrize(("pipe", "outlet"), [(80, 80), (100, 100), (80, 125), (125, 80)])
def test_water_agrees_with_iec_60534(tmp_path, drop, regime, pipe, outlet):
    data = valve(point(100, 1, drop, 46, **WATER), dn=80, pipe=pipe, outlet_pipe_diameter=f"{outlet} мм")
    found = results(tmp_path, data)
    iec = size_control_valve_l(
        rho=1000, Psat=1e4, Pc=22.115e6, mu=6e-4, P1=1e6, P2=1e6 * (1 - drop), Q=100 / 3600, FL=0.77**0.5, Fd=0.5,
        D1=pipe / 1000, D2=outlet / 1000, d=0.08,
    )  # fmt: skip
    assert found["point_regime"] == (regime,)
    assert found["kv_max"] == pytest.approx(iec, rel=0.003)


@pytest.mark.parametrize(("drop", "regime"), [(0.4, "subcritical"), (2, "subcritical"), (3, "critical")])
def test_steam_agrees_with_iec_60534(tmp_path, drop, regime):
    found = results(tmp_path, valve(point(20, 4, drop, 400), dn=150, pipe=150, medium="steam"))
    compressibility = 4e6 * 0.07343 / (461.526 * 673.15)
    normal_flow = 20000 / 18.015 * 22.414 / 3600
    iec = size_control_valve_g(
        T=673.15, MW=18.015, mu=2.4e-5, gamma=1.3, Z=compressibility, P1=4e6, P2=(4 - drop) * 1e6, Q=normal_flow,
        xT=0.84 * 0.77,
    )  # fmt: skip
    assert found["point_regime"] == (regime,)
    assert found["kv_max"] == pytest.approx(iec, rel=0.005)


def test_a_part_load_point_takes_the_coefficient_of_its_own_opening(tmp_path):
    # Choked at K̄v = 0,35 of a double-seat valve, where Km = 0,605: Kv = 35, against 31 with the open valve's 0,77.
    effective = 2 - (0.96 - 0.28 * (0.01 / 22.115) ** 0.5) * 0.01
    flow = 35 * 0.1 * (1000 * 0.605 * effective) ** 0.5
    data = valve(point(100, 2, 0.1, 46, **WATER), point(flow, 2, 1.9, 46, **WATER), kind="double-seat")
    found = results(tmp_path, data)
    assert found["point_kv"] == pytest.approx((100, 35))
    assert found["point_km"] == pytest.approx((0.77, 0.605))


def test_a_ball_valves_coefficients_go_by_the_angle_of_its_characteristic(tmp_path):
    data = valve(point(100, 2, 0.1, 46, **WATER), point(50, 2, 0.1, 46, **WATER), kind="ball")
    linear = changed(data, {"valve.characteristic": {"type": "linear"}})
    assert results(tmp_path, linear)["point_km"] == pytest.approx((0.30, 0.85))  # 90° and 45°
    assert results(tmp_path, changed(linear, {"valve.full_angle": "60°"}))["point_km"] == pytest.approx((0.76, 0.86))
    assert "принята равнопроцентной" in section_text(record_of(tmp_path, data), "assumptions")


def test_past_the_end_of_its_row_a_coefficient_is_the_nearest_and_the_report_says_so(tmp_path):
    record = record_of(tmp_path, example(2))
    assert record.results["point_km"].value == (0.77,)
    assert "принято ближайшее табличное значение" in section_text(record, "assumptions")


def test_given_coefficients_need_no_type(tmp_path):
    data = changed(valve(point(100, 1, 0.6, 46, **WATER)), {"valve": {"dn": "100 мм", "km": "0,5", "kc": "0,3"}})
    assert results(tmp_path, data)["kv_max"] == pytest.approx(1000 / (500 * (1 - 0.954 * 0.01)) ** 0.5, rel=1e-5)


def test_flashing_water_below_its_choking_drop_is_sized_by_its_own_drop(tmp_path):
    found = results(tmp_path, valve(point(70, 0.6, 0.02, 159)))
    assert found["point_regime"] == ("flashing",)
    assert found["kv_max"] == pytest.approx(700 / (908.4 * 0.02) ** 0.5, rel=1e-4)


def test_the_size_is_set_by_the_point_that_needs_most_not_by_the_largest_flow(tmp_path):
    found = results(tmp_path, valve(point(100, 2, 0.9, 46, **WATER), point(50, 2, 0.1, 46, **WATER)))
    assert (found["max_flow"], found["kv_max"], found["valve_drop"]) == pytest.approx((100000, 50, 0.1))


@pytest.mark.parametrize(("dn", "failed"), [(65, set()), (50, set()), (125, {"bore-within-pipe"})])
def test_the_limits_of_the_reducer_formulas_are_flagged(tmp_path, dn, failed):
    record = record_of(tmp_path, valve(point(50, 2, 0.05, 46, **WATER), dn=dn))
    assert failed_checks(record) == failed
    assert ("требуют подтверждения" in section_text(record, "conclusion")) == bool(failed)


def verify(*sizes):
    """Needs Kv 100 without reducers."""
    data = valve(point(100, 2, 0.1, 46, **WATER), task="verify", catalogue=offers(*sizes))
    return changed(data, {"valve.dn": None})


def test_the_catalogue_is_stepped_up_until_a_size_holds(tmp_path):
    # DN 25 cannot pass its reducers, and DN 65 needs 108,6.
    found = results(tmp_path, verify((100, 250), (100, 90), (25, 101), (65, 105), (80, 110), (100, 160)))
    assert (found["valve_name"], found["dn"], found["kvs"]) == ("80-110", 80, 110)
    assert found["kv_max"] == pytest.approx(100 * (1 + 1.5 * 0.36**2 / 0.00157 * (100 / 6400) ** 2) ** 0.5)
    assert found["kv_reserve"] == pytest.approx(100 * (110 / found["kv_max"] - 1))


def test_a_valve_exactly_large_enough_holds(tmp_path):
    assert results(tmp_path, verify((100, 100), (100, 160)))["kvs"] == 100


def test_where_no_size_holds_the_conclusion_says_so(tmp_path):
    record = record_of(tmp_path, verify((100, 90), (65, 105)))
    assert failed_checks(record) == {"catalogue"}
    assert record.results["valve_found"].value is False
    assert "kvs" not in record.results
    assert section_text(record, "conclusion").startswith("Клапан непригоден")


@pytest.mark.parametrize(("flow", "velocity", "dn"), [(66, 5, 65), (100, 8, 80), (90, 8, 65), (100, None, 80)])
def test_the_nearest_bore_is_taken_unless_it_breaks_the_velocity_limit(tmp_path, flow, velocity, dn):
    given = {"type": "gate"} | ({"inlet_velocity": f"{velocity} м/с"} if velocity else {})
    record = record_of(tmp_path, valve(point(flow, 2, 0.5, 46, **WATER), valve=given))
    assert record.results["dn"].value == dn
    assert record.results["inlet_velocity"].value == pytest.approx(flow / 3600 / (3.14159 * dn**2 / 4e6), rel=0.002)


@pytest.mark.parametrize(("nominal", "limit"), [(None, 55), (4, 55), (6.3, 65), (10, 65), (16, 65), (25, 75), (50, 80)])
def test_the_velocity_limit_of_steam(tmp_path, nominal, limit):
    data = valve(point(20, 4, 1, 400), medium="steam", **({"nominal_pressure": f"{nominal} МПа"} if nominal else {}))
    assert results(tmp_path, data)["inlet_diameter"] == pytest.approx((353 * 20000 * 0.07343 / limit) ** 0.5, rel=1e-4)


def test_too_fast_an_inlet_and_too_low_a_class_fail_their_checks(tmp_path):
    record = record_of(tmp_path, valve(point(300, 2, 0.5, 46), nominal_pressure="1,6 МПа"))
    assert failed_checks(record) == {"inlet_velocity", "nominal_pressure"}
    assert "выше допустимой" in section_text(record, "conclusion")


@pytest.mark.parametrize(("nominal", "kind"), [(2.5, "rotary-double-flow"), (6.4, "through-needle-a"), (25, "gate")])
def test_the_type_follows_from_the_class(tmp_path, nominal, kind):
    """Examples 2 and 3 choose the same."""
    data = valve(point(10, 2, 0.5, 46), nominal_pressure=f"{nominal} МПа", valve={"dn": "100 мм"})
    assert results(tmp_path, data)["valve_type"] == kind


def test_the_passage_of_a_new_valve(tmp_path):
    found = results(tmp_path, example(1, {"valve.discharge_coefficient": "0,6"}))
    assert found["area_max"] == pytest.approx(15.83, rel=1e-3)
    assert found["area_ratio"] == pytest.approx(0.4773, rel=1e-3)
    assert found["contraction"] == pytest.approx(0.6390, rel=1e-3)
    # ζ = 2ΔP/(ρW²), with Kv m³/h at 1 kgf/cm².
    assert found["zeta_d"] == pytest.approx(2 * 98.0665 / (47.866 / 3600 / 33.18e-4) ** 2, rel=2e-3)
    # Formula (1) of App. 8 gives Kc back.
    jet = (found["contraction"] * found["area_ratio"]) ** 2
    assert found["zeta_c"] / (1 - jet + found["zeta_1c"]) == pytest.approx(0.85)


def test_an_area_larger_than_the_bore_fails(tmp_path):
    record = record_of(tmp_path, example(1, {"valve.discharge_coefficient": "0,2", "valve.dn": "65 мм"}))
    assert failed_checks(record) == {"area_ratio"}
    assert "contraction" not in record.results


MATERIALS = [
    {"part": "Корпус", "name": "сталь 12X18H10T"},
    {"part": "Седло", "name": "30Х13"},
    {"part": "Шар", "name": "Керамика", "erosion_resistance": 3},
]


@pytest.mark.parametrize(
    ("number", "changes", "drop", "erodes"),
    [
        (1, {}, 8.8, (True, True, False)),
        (1, {"duty.points.0.longest_running": "true"}, 0.2, (False, False, False)),
        (3, {}, 3.4 - 0.96 / 4, (False, True, False)),
        (4, {"duty.usual_flow": "400 т/ч"}, 4.076, (True, True, False)),
        (5, {"duty.usual_skew": "0 т/ч"}, 1, (False, False, False)),
        (6, {}, 23.5, (True, True, True)),
    ],
)
def test_erosion_is_judged_in_the_longest_running_state(tmp_path, number, changes, drop, erodes):
    record = record_of(tmp_path, example(number, changes | {"materials": MATERIALS}))
    assert record.results["usual_drop"].value == pytest.approx(drop, rel=1e-3)
    assert record.results["erosion_drop"].value == pytest.approx(1.032)
    assert record.results["material_erodes"].value == erodes
    assert ("erosion" in failed_checks(record)) == any(erodes)


@pytest.mark.parametrize(("number", "within"), [(1, 0.2), (2, 0.2), (3, 0.2), (6, 0.2), ("steam", 0.5)])
def test_the_iec_cross_check_is_close(tmp_path, number, within):
    record = record_of(tmp_path, example(number, {"cross_check": "iec"}))
    found = {key: result.value for key, result in record.results.items()}
    assert found["iec_difference"] == pytest.approx(100 * (found["iec_kv"] / found["kv_max"] - 1))
    assert 0 < abs(found["iec_difference"]) < within
    assert "Проверка по МЭК" in section_text(record, "conclusion")


def test_reducers_that_one_pass_would_miss_converge_as_the_iec_does(tmp_path):
    found = results(tmp_path, valve(point(50, 2, 0.05, 46, **WATER), dn=50, cross_check="iec"))
    loading = 1.5 * 0.75**2 / 0.0016 * (found["kv_preliminary"] / 2500) ** 2
    assert found["iec_kv"] == pytest.approx(found["kv_preliminary"] / (1 - loading) ** 0.5, rel=1e-3)
    assert found["kv_max"] == pytest.approx(found["kv_preliminary"] / (1 - loading * 0.0016 / 0.00157) ** 0.5)
    assert found["point_kv"] == pytest.approx((found["kv_max"],))
