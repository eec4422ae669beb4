"""Valves that an engineer would reject, and the ordinary ones beside them."""

import math

import pytest
from iapws import IAPWS97

import raschet
from raschet.report.typeset.inline import conclusion_lines, plain_text
from tests.support.dossiers import case, failed_checks, loaded, record_of, reservations, results, section_text, write
from tests.support.valves import example, offers, point, valve


@pytest.mark.parametrize(
    ("name", "failed", "key", "value"),
    [
        ("rtm-min-flow", {"rangeability"}, "kv_least", 0.0276),
        ("rtm-margin-on-minimum", {"rangeability"}, "kv_least", 0.0245 * 4.5),
        ("rtm-outlet", {"outlet_mach"}, "outlet_mach", 807 / 639),
        ("rtm-plain-reducer", {"outlet_mach"}, "outlet_velocity", 807),
        ("iec-outlet-supersonic", {"outlet_mach"}, "outlet_mach", 1635 / 618),
        ("rtm-oversized", {"oversizing", "rangeability"}, "travel_max", 0.0174),
        ("gas-valve-oversize", {"oversizing", "bore-within-pipe"}, "kv_max", 3.647),
        ("rtm-impossible-bore", {"bore"}, "kv_max", 2937),
        ("rtm-shut-off-head", {"nominal_pressure", "slope"}, "max_flow", 462_000),
        ("rtm-no-standard-curve", {"standard_characteristic"}, "min_flow", 10_000),
        ("rtm-erosion", {"erosion"}, "usual_drop", 1.75),
        ("rtm-one-stage", {"stage_drop"}, "valve_drop", 20.7),
    ],
)
def test_an_unfit_valve_fails_and_the_first_clause_says_so(run, tmp_path, name, failed, key, value):
    record = raschet.calculate(path := write(tmp_path, case(name)))
    assert (record.verdict, failed_checks(record)) == ("not-suitable", failed)
    assert record.results[key].value == pytest.approx(value, rel=0.005)
    first, *rest, last = conclusion_lines(record)
    assert (first.startswith("Клапан непригоден"), last.startswith("Расчетом не проверялись")) == (True, True)
    assert [line for line in rest if line.startswith(("Принят", "Выбран"))] == []
    assert run("calc", path, "--strict").exit_code == 1


@pytest.mark.parametrize(
    ("name", "warned", "key", "value"),
    [
        ("rtm-reducers", set(), "valve_name", "Кран 200-1600"),
        ("rtm-choice-by-slope", set(), "valve_name", "100-63 равнопроцентная"),
        ("rtm-contradiction", set(), "valve_found", True),
        ("rtm-vacuum", {"flashing", "mixture_velocity"}, "dn", 150),
        ("rtm-steam-line", set(), "dn", 200),
        ("rtm-saturated-water", {"saturated-water", "flashing", "mixture_velocity", "stage_drop"}, "dn", 20),
        ("iec-flashing", {"flashing", "mixture_velocity"}, "flashing", True),
        ("iec-oil-no-rated", set(), "kv", pytest.approx(0.897, rel=1e-3)),
        ("cv-gpm", {"inlet_velocity"}, "choked", False),
    ],
)
def test_a_sound_valve_passes(tmp_path, name, warned, key, value):
    record = record_of(tmp_path, case(name))
    assert (failed_checks(record), reservations(record), record.results[key].value) == (set(), warned, value)
    assert "не подходит" not in section_text(record, "conclusion")


@pytest.mark.parametrize("method", raschet.list_methods())
def test_what_new_writes_passes_with_no_warning(run, tmp_path, method):
    (tmp_path / "new.yaml").write_text(raschet.example(method), "utf-8")
    done = run("calc", "new.yaml", "--strict")
    assert (done.exit_code, done.stderr) == (0, "")


def test_each_smaller_entry_has_its_reason(tmp_path):
    assert "«Кран 150-1000»: пропускает только 616 " in section_text(
        record_of(tmp_path, case("rtm-reducers")), "calculation"
    )
    data = case("rtm-choice-by-slope")
    data["catalogue"] += offers((50, 16), (25, 60), (125, 62))
    record = record_of(tmp_path, data)
    (table,) = (
        block for section in record.sections for block in section.blocks if getattr(block, "id", "") == "choice"
    )
    reasons = [plain_text(record, row[3]).split()[0] for row in table.rows]
    assert reasons == ["пропускает", "пропускает", "шире", "крутизна"]


def test_a_long_catalogue_gives_a_short_table(tmp_path):
    record = record_of(tmp_path, case("rtm-reducers", {"catalogue": offers(*((300, 20 * n) for n in range(1, 60)))}))
    assert record.results["kvs"].value == 760
    assert "Остальные отклоненные (их 34)" in section_text(record, "calculation")


def test_a_wider_outlet_mends_a_reducing_station_only_with_a_wider_pipe(tmp_path):
    wide = {"valve.outlet_dn": "400 мм"}
    assert failed_checks(record_of(tmp_path, case("rtm-plain-reducer", wide))) == {"pipe_mach", "bore-within-pipe"}
    record = record_of(tmp_path, case("rtm-plain-reducer", wide | {"outlet_pipe_diameter": "400 мм"}))
    assert (failed_checks(record), "outlet_mach" in reservations(record)) == (set(), True)
    assert record.results["outlet_velocity"].value == pytest.approx(807 / 4, rel=0.005)
    assert record.results["reducer_factor"].value == 1
    assert "DN 200 с выходом DN 400" in section_text(record, "conclusion")


def test_no_wide_outlet_lets_a_bore_pass_more_than_a_choked_nozzle(tmp_path):
    trim = {"dn": "25 мм", "outlet_dn": "200 мм", "xt": "0,7", "rated_kv": "100 м3/ч"}
    assert "throat" in failed_checks(
        record_of(tmp_path, case("iec-outlet-supersonic", {"valve": trim, "flow": "10 т/ч"}))
    )


def test_flashing_water_has_its_vapour_and_speed(tmp_path):
    found = results(tmp_path, case("rtm-saturated-water", {"medium": "saturated-water"}))
    after = IAPWS97(P=0.7, h=IAPWS97(P=15.5, x=0).h)
    assert found["vapour_share"] == pytest.approx(after.x, rel=1e-3)
    assert found["mixture_velocity"] == pytest.approx(4620 / 3600 * after.v / (math.pi * 0.01**2), rel=0.005)


def test_another_liquid_that_flashes_has_no_mixture_made_up_for_it(tmp_path):
    record = record_of(
        tmp_path, case("iec-flashing", {"fluid.critical_pressure": "4,25 МПа", "fluid.density": "490 кг/м3"})
    )
    assert ("vapour_share" in record.results, "flashing" in reservations(record)) == (False, True)
    assert "the speed of the flashing mixture after the valve" in record.unchecked


@pytest.mark.parametrize(("task", "verdict"), [("design", "not-suitable"), ("verify", "suitable-with-reservations")])
def test_a_fast_inlet_fails_a_new_valve_and_warns_of_a_catalogue_one(tmp_path, task, verdict):
    data = valve(point(100, 2, 0.6, 20), dn=65, pipe=65)
    if task == "verify":
        data |= {"task": task, "valve": {"type": "single-seat"}, "catalogue": offers((65, 63))}
    record = record_of(tmp_path, data)
    assert (record.verdict, record.results["inlet_velocity"].value) == (verdict, pytest.approx(8.36, rel=0.002))


RATINGS = [{"temperature": "200 °C", "pressure": "6,3 МПа"}, {"temperature": "400 °C", "pressure": "3,6 МПа"}]


@pytest.mark.parametrize(("temperature", "passes"), [(300, True), (380, False), (410, False)])
def test_a_table_of_pressure_and_temperature_is_counted(tmp_path, temperature, passes):
    """At 380 °C it allows 3,87 MPa, and the gauge pressure is 3,9."""
    data = valve(point(10, 4, 1, temperature), medium="steam", nominal_pressure="6,3 МПа")
    plain, rated = record_of(tmp_path, data), record_of(tmp_path, data | {"pressure_ratings": RATINGS})
    assert ("без учета температуры" in conclusion_lines(plain)[0], plain.passed) == (True, True)
    assert ("без учета температуры" in conclusion_lines(rated)[0], rated.passed) == (False, passes)


@pytest.mark.parametrize(
    ("data", "pressure"),
    [
        (case("rtm-shut-off-head"), 22.5),
        (example(3, {"duty.valve_position": "end", "duty.rise": "-100 м", "nominal_pressure": "30 МПа"}), 30.44),
        (example(2, {"max_pressure": "3 МПа (изб)"}), 3.101),
        (loaded("iec-liquid", {"nominal_pressure": "0,4 МПа"}), 0.68),
        (loaded("gas-valve", {"nominal_pressure": "0,1 МПа", "max_pressure": "0,6 МПа"}), 0.6),
        (loaded("damper-air", {"nominal_pressure": "0,1 МПа", "max_pressure": "0,3 МПа"}), 0.3),
    ],
)
def test_the_class_meets_the_highest_pressure(tmp_path, data, pressure):
    record = record_of(tmp_path, data)
    assert "nominal_pressure" in failed_checks(record)
    assert record.values["working_pressure"].value == pytest.approx(pressure - 0.101, abs=0.002)


@pytest.mark.parametrize(
    ("name", "limits"),
    [
        ("rtm-oversized", {"min_load": "0,01", "rangeability": 400}),
        ("rtm-impossible-bore", {"bore_discharge": "1,3"}),
        ("rtm-one-stage", {"stage_drop": "25 МПа", "inlet_velocity": "25 м/с"}),
    ],
)
def test_a_dossier_overrides_the_programs_own_limits(tmp_path, name, limits):
    assert "из программы расчета взяты пределы" in section_text(record_of(tmp_path, case(name)), "assumptions")
    record = record_of(tmp_path, case(name, {"limits": limits}))
    assert (record.passed, reservations(record) - {"choked"}) == (True, set())


def test_a_great_drop_fails_only_where_it_lasts(tmp_path):
    start_up, running = point(30, 21, 19, 100), point(100, 21, 3, 100)
    assert failed_checks(record_of(tmp_path, valve(start_up, running))) == {"stage_drop"}
    record = record_of(tmp_path, valve(start_up, running | {"longest_running": True}))
    assert (record.passed, "stage_drop" in reservations(record)) == (True, True)


@pytest.mark.parametrize("position", ["start", "end"])
def test_a_steam_line_loses_what_small_steps_along_it_do(tmp_path, position):
    found = results(tmp_path, case("rtm-steam-line", {"duty.valve_position": position}))
    enthalpy, flux = IAPWS97(P=1.3, T=523.15).h, 24000 / 3600 / (math.pi * 0.207**2 / 4)
    pressure, sign = (0.6, 1) if position == "start" else (1.3, -1)
    for _ in range(60):
        pressure += sign * 0.02 * 2 / 0.207 * flux**2 * IAPWS97(P=pressure, h=enthalpy).v / 2e6
    key = "point_outlet_pressure" if position == "start" else "point_inlet_pressure"
    assert found[key][-1] == pytest.approx(pressure, rel=5e-4)


def test_a_pump_lifts_its_static_head(tmp_path):
    level, lifted = (results(tmp_path, example(4, changes)) for changes in ({}, {"duty.rise": "40 м"}))
    assert level["valve_drop"] - lifted["valve_drop"] == pytest.approx(827 * 9.81 * 40e-6)
