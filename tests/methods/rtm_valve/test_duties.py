import pytest

from tests.support.dossiers import changed, failed_checks, record_of, results, section_text
from tests.support.valves import example, point, valve


@pytest.mark.parametrize(
    ("changes", "margin"),
    [
        ({"service": "feed"}, 1.1),
        ({"service": "injection"}, 2),
        ({"service": "heater-level"}, 1.3),
        ({}, 1.1),
        ({"service": "injection", "flow_margin": "1,5"}, 1.5),
        ({"service": "injection", "medium": "steam", "duty.points.0.temperature": "300 °C"}, 1.2),
    ],
)
def test_the_flow_margin(tmp_path, changes, margin):
    data = changed(changed(valve(point(10, 1, 0.2, 20)), {"flow_margin": None}), changes)
    assert results(tmp_path, data)["max_flow"] == pytest.approx(10000 * margin)


def test_a_start_up_takes_each_phase_with_its_own_margin(tmp_path):
    data = changed(valve(point(10, 5, 1, 200), point(10, 5, 1, 400), medium="water-steam"), {"flow_margin": None})
    record = record_of(tmp_path, data)
    assert record.results["point_flow"].value == (11000, 12000)
    assert "η = 1,1 для воды и η = 1,2 для пара" in section_text(record, "conclusion")


def test_kv_is_the_flow_of_water_at_a_drop_of_one_bar(tmp_path):
    given = point(0, 1, 0.1, 20, density="1000 кг/м3") | {"flow": "37 м3/ч"}
    assert results(tmp_path, valve(given))["kv_max"] == pytest.approx(37)


def test_a_volume_flow_of_steam(tmp_path):
    given = point(0, 4, 1, 400, specific_volume="0,0734 м3/кг") | {"flow": "734 м3/ч"}
    assert results(tmp_path, valve(given, medium="steam"))["max_flow"] == pytest.approx(10000)


def test_gauge_pressures_are_converted_in_the_open(tmp_path):
    given = {"flow": "10 т/ч", "inlet_pressure": "5 barg", "outlet_pressure": "0,3 МПа", "temperature": "20 °C"}
    record = record_of(tmp_path, valve(given))
    assert record.results["valve_drop"].value == pytest.approx(0.301325)
    assert record.inputs["duty.points.0.inlet_pressure"].unit == "MPa(g)"
    assert "P1 изб = 0,5 МПа (5 barg); абсолютное давление за клапаном" in section_text(record, "inputs")


@pytest.mark.parametrize(("density", "is_noted"), [(985, False), (970, True)])
def test_a_given_property_far_from_the_tables_is_noted(tmp_path, density, is_noted):
    record = record_of(tmp_path, valve(point(10, 1, 0.2, 20, density=f"{density} кг/м3")))
    assert ("по IAPWS-IF97, равного 998,6" in section_text(record, "assumptions")) == is_noted
    assert record.results["kv_max"].value == pytest.approx(100 / (density * 0.2) ** 0.5)


def test_saturated_steam_needs_no_temperature(tmp_path):
    # At 1 MPa v″ = 0,1943 m³/kg; the critical drop is 0,6·1,135·0,77·1.
    found = results(tmp_path, valve(point(5, 1, 0.8, None), medium="saturated-steam"))
    assert found["point_regime"] == ("critical",)
    assert found["kv_max"] == pytest.approx(50 * 1.5 * (0.1943 / 0.52437) ** 0.5, rel=5e-4)


@pytest.mark.parametrize(("phase", "regime"), [("water", "flashing"), ("saturated-steam", "subcritical")])
def test_on_the_saturation_line_the_dossier_names_the_phase(tmp_path, phase, regime):
    data = valve(point(5, 1, 0.2, 180, phase=phase), medium="water-steam")
    assert results(tmp_path, data)["point_regime"] == (regime,)


def test_the_valves_place_in_a_line_moves_its_pressures_but_not_its_drop(tmp_path):
    start, end = (results(tmp_path, example(3, {"duty.valve_position": place})) for place in ("start", "end"))
    assert end["point_drop"] == start["point_drop"]
    assert start["point_inlet_pressure"][-1] == 29.65
    assert end["point_inlet_pressure"][-1] == pytest.approx(
        29.65 - 0.15 - 0.429, abs=1e-3
    )  # less the rise and the line
    assert end["point_outlet_pressure"][-1] == pytest.approx(26.1 + 0.531, abs=1e-3)  # and the nozzle


def test_boiling_in_the_line_after_the_valve_is_flagged(tmp_path):
    record = record_of(tmp_path, example(3, {"duty.end_pressure": "3 МПа"}))
    assert failed_checks(record) == {"single-phase-line", "stage_drop"}


def test_a_pump_with_a_margin_works_between_the_rows_of_its_curve(tmp_path):
    changes = {"flow_margin": "1,05", "duty.flow": "450 т/ч", "duty.min_flow": "75 т/ч"}
    found = results(tmp_path, example(4, changes))
    assert found["point_flow"] == (75000, *range(100000, 450001, 50000), 472500)
    assert found["valve_drop"] == pytest.approx(19.9 - 0.65 * 0.45 - 13 - 5.35 * 1.05**2)


def test_points_follow_a_pump_curve_that_is_listed_backwards(tmp_path):
    data = example(4)
    backwards = changed(data, {"duty.pump_curve": data["duty"]["pump_curve"][::-1]})
    assert results(tmp_path, backwards)["point_kv"] == results(tmp_path, data)["point_kv"][::-1]


def test_a_pump_takes_its_density_at_the_valves_inlet(tmp_path):
    found = results(tmp_path, example(4, {"duty.density": None}))
    assert found["kv_max"] == pytest.approx(5000 / (841 * 0.9) ** 0.5, rel=5e-4)


@pytest.mark.parametrize("margin", [1, 1.1])
def test_two_paths_lose_the_same_pressure_at_their_natural_skew(tmp_path, margin):
    changes = {"flow_margin": margin, "duty.skews": ["20 т/ч"], "duty.second_path_drop": "7,1 МПа"}
    found = results(tmp_path, example(5, changes))
    first, second = ((1e6 * margin + sign * found["natural_skew"]) / 1e6 for sign in (1, -1))
    assert (6.9 + 0.5) * first**2 == pytest.approx((7.1 + 0.5) * second**2)
    assert found["kv_max"] == pytest.approx(249.01, rel=1e-4)
