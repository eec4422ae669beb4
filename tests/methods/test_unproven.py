"""What the formulas would accept, though nothing shows that it works."""

import pytest
from iapws import IAPWS97

from raschet.hydraulics.steam_tables import greatest_flux
from raschet.report.typeset.inline import conclusion_lines
from tests.support.dossiers import case, failed_checks, karelina, loaded, record_of, reservations, straight, transition

COLD = {"phase": "liquid", "density": "998 кг/м³", "vapour_pressure": "2,3 кПа", "critical_pressure": "22,064 МПа"}


def dossier(method, **fields):
    return {"format": "1", "method": method, "document": {"designation": "А", "product": "Клапан"}, **fields}


def liquid(valve, flow="50 м³/ч", fluid=COLD, **more):
    pressures = {"inlet_pressure": "0,5 МПа", "outlet_pressure": "0,47 МПа"}
    return dossier("iec-valve", fluid=fluid, flow=flow, **pressures, valve={"dn": "50 мм", "fl": "0,9"} | valve, **more)


@pytest.mark.parametrize("kvs", [120, 140, 400, 800])
def test_a_larger_kvs_never_cures_an_impossible_bore(tmp_path, kvs):
    assert "bore" in failed_checks(record_of(tmp_path, liquid({"rated_kv": f"{kvs} м³/ч"})))


def test_a_ball_valve_can_say_that_it_is_one(tmp_path):
    record = record_of(tmp_path, liquid({"rated_kv": "400 м³/ч"}, limits={"bore_discharge": "5"}))
    assert record.verdict == "suitable"


@pytest.mark.parametrize(
    ("kvs", "limits", "expected"), [("37", {}, {"max_load"}), ("40", {}, set()), ("37", {"max_load": "1"}, set())]
)
def test_a_valve_without_reserve_gets_a_reservation(tmp_path, kvs, limits, expected):
    record = record_of(tmp_path, liquid({"rated_kv": f"{kvs} м³/ч"}, "20 м³/ч", limits=limits))  # Kv 36,5
    assert (set(reservations(record)), record.passed) == (expected, True)
    assert "Течение принято турбулентным" in " ".join(conclusion_lines(record))


@pytest.mark.parametrize(("temperature", "fields"), [("150 °C", ["fluid.vapour_pressure"]), ("20 °C", [])])
def test_a_vapour_pressure_left_from_cold_water(tmp_path, temperature, fields):
    record = record_of(tmp_path, liquid({}, "20 м³/ч", COLD | {"temperature": temperature}))
    assert [doubt.field for doubt in record.warnings] == fields


@pytest.mark.parametrize(("pressure", "outlet"), [(0.25, 0.05), (7, 0.1), (0.12, 0.118)])
def test_the_greatest_flux_of_saturated_water(pressure, outlet):
    start = IAPWS97(P=pressure, x=0)
    states = [IAPWS97(P=outlet + (pressure - outlet) * step / 60, s=start.s) for step in range(60)]
    scanned = max((2e3 * (start.h - state.h)) ** 0.5 / state.v for state in states)
    assert greatest_flux(start.h, pressure, outlet) == pytest.approx(scanned, rel=0.02)


@pytest.mark.parametrize(("outlet", "failed"), [("150 мм", {"throat"}), ("250 мм", set())])
def test_a_flashing_flow_must_get_out_of_the_valve(tmp_path, outlet, failed):
    """DN 150 passes 136 t/h of this mixture."""
    point = {"flow": "150 т/ч", "inlet_pressure": "0,25 МПа", "outlet_pressure": "0,05 МПа"}
    data = dossier(
        "rtm-valve", task="verify", medium="saturated-water", pipe_diameter="150 мм", outlet_pipe_diameter=outlet,
        valve={"type": "ball"}, duty={"type": "points", "points": [point]},
        catalogue=[{"name": "К", "dn": "150 мм", "outlet_dn": outlet, "kvs": "2000 м³/ч"}],
    )  # fmt: skip
    assert failed_checks(record_of(tmp_path, data)) == failed


def test_the_advice_leaves_a_wide_pipe_alone(tmp_path):
    text = " ".join(
        conclusion_lines(record_of(tmp_path, case("iec-outlet-supersonic", {"outlet_pipe_diameter": "600 мм"})))
    )
    assert "; выход клапана следует расширить" in text


@pytest.mark.parametrize(
    ("fluid", "expected"),
    [
        (
            {"phase": "steam", "temperature": "540 °C", "inlet_pressure": "13,7 МПа", "outlet_pressure": "0,2 МПа"},
            {"rough-match", "channel_mach"},
        ),
        ({"phase": "steam", "temperature": "540 °C", "inlet_pressure": "13,7 МПа", "outlet_pressure": "11 МПа"}, set()),
        (
            {"phase": "liquid", "density": "907 кг/м³", "total_drop": "18 МПа", "match_tolerance": "10 %"},
            {"stage_drop"},
        ),
    ],
)
def test_an_orifice_that_only_the_arithmetic_accepts(tmp_path, fluid, expected):
    data = dossier("throttle", element={"type": "orifice", "diameter": "50 мм"}, fluid=fluid | {"flow": "5 т/ч"})
    assert set(reservations(record_of(tmp_path, data))) == expected


def test_a_path_that_never_widens_again(tmp_path):
    elements = [transition("sudden-contraction", 200, 100), straight(100, 300)]
    assert "narrow-outlet" in reservations(record_of(tmp_path, karelina(elements=elements)))


def test_a_damper_beyond_the_series(tmp_path):
    changes = {"max_normal_flow": "120000 м³/ч", "temperature": "140 °C", "pipe_diameter": "2000 мм"}
    changes |= {"start_pressure": "-1 кПа (изб)", "end_pressure": "-3 кПа (изб)"}
    record = record_of(tmp_path, loaded("damper-air", changes))
    assert record.results["diameter"].value <= record.results["dn"].value in (1600, 1800, 2000)
    assert "large-damper" in [one.id for one in record.assumptions]
