import math

import pytest
from fluids.compressible import P_isothermal_critical_flow, isothermal_gas

from raschet.hydraulics.throttles import CONTRACTIONS
from raschet.methods.throttle.expanding import CHOKING_ZETA, CRITICAL_RATIO
from tests.support.dossiers import changed, failed_checks, karelina, loaded, record_of, results, section_text, write
from tests.support.variety import ELEMENTS, STEAM, element

AIR = loaded("throttle-gate")["fluid"]
AREA = math.pi * 25  # cm², of the 100 mm channel


def throttle(kind, fluid=None, **more):
    return loaded("throttle-gate", {"element": element(kind, **more), "fluid": fluid})


def liquid(viscosity, **more):
    return {
        "phase": "liquid",
        "flow": "7,2 м3/ч",
        "density": "1000 кг/м3",
        "kinematic_viscosity": f"{viscosity} м2/с",
    } | more


def test_known_values():
    assert [CRITICAL_RATIO(exponent=k) for k in (1.4, 1.3)] == pytest.approx([0.528, 0.546], abs=5e-4)
    assert CHOKING_ZETA(choking_ratio=0.5) == pytest.approx(1.614, abs=5e-4)


@pytest.mark.parametrize("name", CONTRACTIONS)
def test_a_jet_from_a_large_vessel_contracts_as_kirchhoff_found(name):
    assert CONTRACTIONS[name](area_ratio=0, slot_factor=0.4) == pytest.approx(math.pi / (math.pi + 2), rel=0.004)


def test_correlations_side_by_side_give_their_mean(tmp_path):
    record = record_of(tmp_path, throttle("orifice", bore="50 мм"))
    found = {key: result.value for key, result in record.results.items()}
    assert found["correlation"] == ("altshul", "vedernikov", "khimitsky", "idelchik")
    contractions = (0.57 + 0.043 / 0.85, 0.611 + 0.148 / 16, 1 / (1 + 0.3**0.5))
    assert found["correlation_zeta"][:3] == pytest.approx([(4 / one - 1) ** 2 for one in contractions])
    capacities = [5.04 * AREA / zeta**0.5 for zeta in found["correlation_zeta"]]
    mean = sum(capacities) / 4
    assert (found["kv"], found["spread"]) == pytest.approx((mean, max(abs(kv / mean - 1) for kv in capacities) * 100))
    assert f"Kv = ({mean:.1f} ± {mean / 10:.1f}) м³/ч".replace(".", ",") in section_text(record, "conclusion")


@pytest.mark.parametrize(("stated", "taken"), [("20 %", 20), ("1 %", 5)])
def test_a_stated_tolerance_can_only_widen_the_known_error(tmp_path, stated, taken):
    assert results(tmp_path, changed(throttle("orifice"), {"tolerance": stated}))["tolerance"] == taken


def test_an_orifice_in_creeping_and_transitional_flow(tmp_path):
    creeping = results(tmp_path, throttle("orifice", liquid(0.1)))
    assert creeping["drop"] * 1e6 == pytest.approx(50.4 * 100 * 0.002 / (math.pi * 0.04**3))  # Wuest's own form
    turbulent, between = (results(tmp_path, throttle("orifice", liquid(nu))) for nu in (5e-6, 1e-3))
    assert turbulent["correlation"] == between["correlation"] == ("altshul", "vedernikov", "khimitsky")
    extra = 25.2 / between["reynolds"] / 0.16**2
    assert between["correlation_zeta"] == pytest.approx([zeta + extra for zeta in turbulent["correlation_zeta"]])


@pytest.mark.parametrize(
    ("kind", "fluid", "passage_zeta"),
    [
        ("single-seat", liquid(1e-3), (4.1 * 2.5 + 23) / 8),  # 1 m/s in the passage, so Re = 8
        ("single-seat", liquid(1e-5), (4.7 * 2.5 + 25) / 800 + 1),
        ("single-seat", liquid(5e-7), 1.18 - 20 / AREA),
        ("single-seat", None, 1.18 - 20 / AREA),
        ("venturi", None, 0.83063),
        ("regulator-plug", None, 8.9509),
        ("gate", None, 0.1 / 0.715**2 + (1 / 0.715 - 1) ** 2 + 0.25),
        ("perforated-cage", None, 1.5),
    ],
)
def test_each_element(tmp_path, kind, fluid, passage_zeta):
    record = record_of(tmp_path, throttle(kind, fluid))
    passage = {"gate": AREA / 2, "perforated-cage": 8 * math.pi}.get(kind, 20)
    assert record.results["passage_zeta"].value == pytest.approx(passage_zeta, rel=1e-4)
    assert record.results["kv"].value == pytest.approx(5.04 * passage / passage_zeta**0.5, rel=1e-4)
    assert failed_checks(record) == set()


def test_a_gate_loses_only_its_entry_when_open_and_more_as_it_closes(tmp_path):
    zetas = results(tmp_path, throttle("gate"))["gate_zeta"]
    assert zetas[-1] == pytest.approx(0.1)
    assert list(zetas) == sorted(zetas, reverse=True)


@pytest.mark.parametrize(
    ("data", "failed"),
    [
        (throttle("venturi", length="200 мм"), "venturi/venturi:slenderness"),
        (throttle("venturi", liquid(1e-4)), "venturi/turbulent"),
        (throttle("regulator-plug", shape_factor="0,5"), "regulator-plug/regulator-plug:shape_factor"),
        (throttle("single-seat", gap="8 мм"), "single-seat/turbulent-seat:gap_ratio"),
        (throttle("perforated-cage", pitch="1,4"), "perforated-cage/cage-geometry"),
    ],
    ids=lambda item: item if isinstance(item, str) else "",
)
def test_a_correlation_outside_its_range_is_flagged(tmp_path, data, failed):
    assert failed_checks(record_of(tmp_path, data)) == {failed}


@pytest.mark.parametrize(
    "given",
    [
        {"zeta": 4}, {"discharge_coefficient": "0,5"}, {"kv": f"{2.52 * AREA:.8f} м3/ч"},
        {"zeta": "0,25", "refers_to": "passage"}, {"discharge_coefficient": 2, "refers_to": "passage"},
    ],
)  # fmt: skip
def test_conversions(tmp_path, given):
    data = changed(throttle("known", passage_area=f"{AREA / 4:.9f} см2", **given), {"friction_factor": "0,02"})
    found = results(tmp_path, data)
    keys = ("zeta", "discharge_coefficient", "kv", "passage_zeta", "passage_discharge_coefficient", "equivalent_length")
    assert [found[key] for key in keys] == pytest.approx([4, 0.5, 2.52 * AREA, 0.25, 2, 20])


@pytest.mark.parametrize(
    ("shape", "half_way"),
    [
        ({"type": "linear", "start": "0,1"}, 0.55),
        ({"type": "equal-percentage", "start": "0,04"}, 0.2),
        ({"type": "butterfly", "disc_ratio": 1}, 1.06 * 0.13397 / (1.42603 * 0.5)),
    ],
)
def test_characteristics(tmp_path, shape, half_way):
    found = results(tmp_path, changed(throttle("known", zeta=4), {"characteristic": shape}))
    assert (found["curve_share"][4], found["curve_share"][9]) == pytest.approx((half_way, 1), rel=1e-4)
    assert found["curve_zeta"][4] == pytest.approx(4 / half_way**2, rel=2e-4)


@pytest.mark.parametrize("outlet", [0.55, 0.4, 0.1])
def test_gas_flows_as_through_an_isothermal_pipe_of_the_same_resistance(tmp_path, outlet):
    found = results(tmp_path, throttle("known", AIR | {"outlet_pressure": f"{outlet} МПа"}, zeta=3))
    critical = P_isothermal_critical_flow(P=6e5, fd=0.03, D=0.1, L=10)
    density = 6e5 * 28.96 / (8314 * 293.15)
    flow = isothermal_gas(rho=density, fd=0.03, P1=6e5, P2=max(outlet * 1e6, critical * (1 + 1e-9)), L=10, D=0.1)
    assert (found["choking_ratio"], found["mass_flow"]) == pytest.approx((critical / 6e5, flow))
    assert found["choked"] == (outlet == 0.1)


def test_thin_steam_flows_like_an_ideal_gas(tmp_path):
    pressures = {"inlet_pressure": "0,1 МПа", "outlet_pressure": "0,07 МПа", "temperature": "500 °C"}
    steam, gas = (
        results(tmp_path, throttle("known", fluid | pressures, zeta=3))
        for fluid in (STEAM, AIR | {"molar_mass": "18,015 кг/кмоль"})
    )
    assert steam["mass_flow"] == pytest.approx(gas["mass_flow"], rel=1e-3)


def test_the_ellipse_is_close_to_an_isentropic_nozzle(tmp_path):
    found = results(tmp_path, throttle("known", AIR | {"critical_flow": "2 кг/с"}, zeta=3))

    def nozzle(ratio):
        return (ratio ** (2 / 1.4) - ratio ** (2.4 / 1.4)) ** 0.5

    assert found["elliptic_share"][0] == pytest.approx(nozzle(0.8) / nozzle(0.5283), rel=0.003)
    assert found["laval_ratio"] == pytest.approx(0.5283 + 0.4717 * (0.4 / 1.4) ** 0.5, rel=1e-4)
    assert found["elliptic_flow"] == pytest.approx([2 * share for share in found["elliptic_share"]])


@pytest.mark.parametrize(("total", "mismatch", "failed"), [(4, 0, set()), (7, 100, {"ge"}), (3.25, -50, {"ge"})])
def test_stages_leave_the_element_its_share_of_the_drop(tmp_path, total, mismatch, failed):
    """At 1 m/s the stages take 1 and 2 kPa, and the element 1."""
    stages = [{"name": "Решетка", "zeta": zeta, "area": "20 см2"} for zeta in (2, 4)]
    fluid = liquid(1e-6, total_drop=f"{total} кПа", stages=stages)
    record = record_of(tmp_path, throttle("known", fluid, zeta=2, passage_area="20 см2", refers_to="passage"))
    assert record.results["stage_drop"].value == pytest.approx((0.001, 0.002))
    assert record.results["ge"].value == pytest.approx(2 / 0.002**2)
    assert record.results["ge_mismatch"].value == pytest.approx(mismatch, abs=1e-6)
    assert failed_checks(record) == failed


@pytest.mark.parametrize("kind", ELEMENTS)
def test_an_element_resists_the_same_in_a_flow_path(tmp_path, kind):
    part = element(kind) | ({"contraction": "khimitsky"} if kind == "orifice" else {})
    alone = results(tmp_path, throttle(kind))["correlation_zeta"][2 if kind == "orifice" else 0]
    assert results(tmp_path, karelina(nominal_diameter="200 мм", elements=[part]))["zeta"] == pytest.approx(16 * alone)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (throttle("orifice", bore="100 мм"), "element.bore: must be below"),
        (throttle("venturi", passage_area="80 см2"), "element.passage_area: must not exceed"),
        (throttle("known"), "element.zeta: is required"),
        (throttle("known", zeta=1, kv="5 м3/ч"), "element.kv: is given along with zeta"),
        (throttle("perforated-cage", holes="2,5"), "element.holes: expected a whole number"),
        (changed(throttle("single-seat", liquid(1)), {"element.gap": None, "element.hydraulic_diameter": None}), "gap"),
        (throttle("gate", AIR | {"outlet_pressure": "1 МПа"}), "fluid.outlet_pressure: must be below"),
        (throttle("gate", STEAM | {"temperature": "100 °C"}), "is water, not steam"),
        (loaded("throttle-orifice", {"fluid.total_drop": "50 кПа"}), "fluid.total_drop: is less than the 100.7 kPa"),
        (karelina(elements=[element("orifice")]), "elements.0.slot_factor: goes with the contraction"),
    ],
    ids=lambda item: item if isinstance(item, str) else "",
)
def test_is_refused(run, tmp_path, data, message):
    done = run("calc", write(tmp_path, data))
    assert (done.exit_code, message in done.stderr) == (2, True), done.output
