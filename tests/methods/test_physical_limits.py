"""No flow beats a choked nozzle, and no tolerance is narrower than what is known of the error."""

import math
from random import Random

import numpy
import pytest
from fluids.fittings import K_globe_valve_Crane
from fluids.flow_meter import C_Reader_Harris_Gallagher, discharge_coefficient_to_K

from tests.support.dossiers import (
    case,
    changed,
    failed_checks,
    karelina,
    loaded,
    orifice,
    record_of,
    reservations,
    results,
    section_text,
    straight,
    transition,
    write,
)
from tests.support.sweeps import few
from tests.support.variety import element


def capacity(diameter, zeta):
    return 5.04 * math.pi * diameter**2 / 400 / zeta**0.5


def covers(found, kv):
    return abs(kv / found["kv"] - 1) <= found["tolerance"] / 100


def nozzle(area, inlet, molar_mass=28.96, k=1.4, kelvin=293.15):
    """The choked flow in kg/s, from m² and MPa."""
    return area * inlet * 1e6 * (k * molar_mass / 8314 / kelvin * (2 / (k + 1)) ** ((k + 1) / (k - 1))) ** 0.5


def test_a_gate_passes_no_more_than_its_throat(tmp_path):
    record = record_of(tmp_path, case("gate-gas-impossible"))
    assert record.results["mass_flow"].value == pytest.approx(nozzle(0.4 * math.pi * 0.04**2, 0.6), rel=1e-3)
    assert (record.results["choked"].value, "choked-flow" in reservations(record)) == (True, True)


def test_an_orifice_chokes_in_its_jet(tmp_path):
    record = record_of(tmp_path, case("orifice-gas-choke"))
    assert "докритическ" not in section_text(record, "conclusion")
    assert record.results["choked"].value is True
    share = record.results["mass_flow"].value / nozzle(math.pi * 0.008**2, 0.6)
    assert share * 0.8 < 0.84 < share * 1.2  # the discharge coefficient of a choked sharp orifice


def test_no_gas_flow_beats_a_choked_nozzle_or_falls_as_the_drop_grows(tmp_path):
    for random in map(Random, range(few(12, 120))):
        share, inlet = random.choice([0.04, 0.25, 0.49, 0.81]), random.choice([0.2, 0.6, 9])
        area = {"passage_area": f"{share * math.pi * 25:.6f} см2"}
        kind = random.choice(
            [
                element("orifice", bore=f"{100 * share**0.5:.1f} мм"), element("gate", opening=share),
                element("venturi", **area), element("single-seat", **area), element("known", zeta=0.5, **area),
            ]
        )  # fmt: skip
        most, flows = nozzle(share * math.pi * 0.05**2, inlet), []
        for ratio in (0.97, 0.8, 0.6, 0.5, 0.05):
            pressures = {"fluid.inlet_pressure": f"{inlet} МПа", "fluid.outlet_pressure": f"{inlet * ratio:.4f} МПа"}
            found = results(tmp_path, changed(case("gate-gas-impossible"), pressures | {"element": kind}))
            flows.append(found["mass_flow"])
            assert flows[-1] <= 1.001 * most
            assert found["choked"] or flows[-1] < 0.999 * most
        assert flows == sorted(flows)
        assert found["choked"]


@pytest.mark.parametrize("bore", [20, 40, 50, 60, 70, 75])
def test_an_orifices_tolerance_covers_iso_5167(tmp_path, bore):
    flow = 998 * 0.0785 * bore / 200
    discharge = C_Reader_Harris_Gallagher(0.1, bore / 1000, 998, 1e-3, flow, taps="corner")
    measured = capacity(100, discharge_coefficient_to_K(0.1, bore / 1000, discharge))
    changes = {"element.bore": f"{bore} мм", "fluid.flow": f"{flow:.3f} кг/с", "tolerance": "1 %"}
    assert covers(results(tmp_path, case("orifice-tolerance", changes)), measured)


@pytest.mark.parametrize(("opening", "published"), [(0.75, 0.26), (0.5, 2.1), (0.25, 17)])
def test_a_gates_tolerance_covers_the_published_tables(tmp_path, opening, published):
    data = case("gate-quarter-open", {"element.opening": opening, "element.diameter": "100 мм"})
    record = record_of(tmp_path, data)
    assert covers({key: one.value for key, one in record.results.items()}, capacity(100, published))
    assert reservations(record) == {"gate"}


@pytest.mark.parametrize("name", ["single-seat-open", "globe"])
def test_a_trim_without_its_body_covers_a_whole_globe_valve(tmp_path, name):
    record = record_of(tmp_path, case(name))
    whole = capacity(50, K_globe_valve_Crane(0.05, 0.05))
    assert whole == pytest.approx(39, abs=1)
    assert covers({key: one.value for key, one in record.results.items()}, whole)
    assert "без корпуса" in section_text(record, "conclusion")


def test_long_cones_have_their_friction(tmp_path):
    record = record_of(tmp_path, case("cones-4deg"))
    assert (record.verdict, failed_checks(record)) == ("not-valid", {"cone-friction"})
    calculated = record_of(tmp_path, case("cones-4deg", {"cone_friction": "calculated"}))
    kv = calculated.results["kv"].value
    assert (calculated.verdict, kv) == ("valid", pytest.approx(2700, rel=0.02))
    assert covers({key: one.value for key, one in record.results.items()}, kv)
    diameters = numpy.linspace(158, 200, 2001)  # Darcy's loss, added up along the cone
    friction = numpy.trapezoid(0.027 * (158 / diameters) ** 4 / diameters, diameters / (2 * math.tan(math.radians(2))))
    taken = next(one for key, one in calculated.values.items() if key.endswith("cone_friction"))
    assert taken.value == pytest.approx(friction, rel=2e-3)


def chain(*elements):
    return karelina(nominal_diameter="100 мм", elements=list(elements))


def test_a_short_step_is_an_orifice_and_a_long_one_is_two_losses(tmp_path):
    def kv(length):
        ends = transition("sudden-contraction", 100, 50), transition("sudden-expansion", 50, 100)
        return results(tmp_path, chain(ends[0], straight(50, length), ends[1]))["kv"]

    assert kv(5) == pytest.approx(results(tmp_path, chain(orifice(100, 50)))["kv"], rel=0.04)
    assert kv(5) < kv(40) < kv(119) == pytest.approx(kv(121), rel=0.01)


@pytest.mark.parametrize(
    ("gap", "verdict", "is_reserved"), [(50, "not-valid", False), (150, "valid", True), (300, "valid", False)]
)
def test_an_element_in_the_jet_of_another(tmp_path, gap, verdict, is_reserved):
    record = record_of(tmp_path, chain(orifice(100, 50), straight(100, gap), orifice(100, 50)))
    assert (record.verdict, bool(reservations(record))) == (verdict, is_reserved)


def test_holes_must_fit_their_cage_and_pass_no_more_than_the_channel(tmp_path):
    record = record_of(tmp_path, case("cage-too-many-holes"))
    assert {name.rpartition("/")[2] for name in failed_checks(record)} == {"cage-fit", "cage-area"}
    assert record.results["kv"].value < capacity(50, 1)
    tall = record_of(tmp_path, case("cage-too-many-holes", {"element.holes": 90, "element.cage_height": "150 мм"}))
    low = record_of(tmp_path, case("cage-too-many-holes", {"element.holes": 90, "element.cage_height": "140 мм"}))
    assert (tall.passed, low.passed) == (True, False)


def test_throttle_says_which_drop_its_capacity_belongs_to(tmp_path):
    assert "1 кгс/см²" in section_text(record_of(tmp_path, case("kv-basis")), "assumptions")


@pytest.mark.parametrize(
    ("data", "key"),
    [
        (loaded("throttle-orifice"), "ge_mismatch"),
        (case("orifice-gas-choke", {"fluid.flow": "500 кг/ч"}), "flow_mismatch"),
        (case("orifice-gas-choke", {"fluid.flow": "1 кг/с", "fluid.outlet_pressure": "0,5 МПа"}), "flow_mismatch"),
    ],
)
def test_the_bore_that_is_found_gives_the_flow(tmp_path, data, key):
    bore = results(tmp_path, changed(data, {"element.bore": None}))["bore"]
    assert abs(results(tmp_path, changed(data, {"element.bore": f"{bore} мм"}))[key]) < 1


def test_a_flow_that_no_bore_gives_is_refused(run, tmp_path):
    data = case("orifice-gas-choke", {"fluid.flow": "900 кг/с", "element.bore": None})
    done = run("calc", write(tmp_path, data))
    assert (done.exit_code, "element.bore: no bore from" in done.stderr) == (2, True)
