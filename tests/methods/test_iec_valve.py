import math

import pytest
from fluids.control_valve import (
    FF_critical_pressure_ratio_l,
    Reynolds_factor,
    Reynolds_valve,
    loss_coefficient_piping,
    size_control_valve_g,
    size_control_valve_l,
)
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.dossiers import changed, failed_checks, loaded, record_of, results, write

LIQUID = loaded("iec-liquid", {"inlet_pipe_diameter": None, "outlet_pipe_diameter": None, "valve.rated_kv": None})
LIQUID["valve"]["dn"] = "100 мм"
GAS = changed(LIQUID, {
    "fluid": {
        "phase": "gas", "molar_mass": "44,01 кг/кмоль", "heat_capacity_ratio": "1,3", "compressibility": "0,991",
        "temperature": "433 К", "kinematic_viscosity": "2,526e-6 м2/с",
    },
    "flow": None, "normal_flow": "3800 м3/ч", "base_temperature": "0 °C", "outlet_pressure": "450 кПа",
    "valve": {"dn": "100 мм", "fl": "0,85", "fd": "0,42", "xt": "0,6"},
})  # fmt: skip
STEAM = changed(GAS, {"fluid": {"phase": "steam"}, "normal_flow": None, "base_temperature": None, "flow": "5 т/ч"})


@pytest.mark.parametrize(("data", "kv"), [(changed(LIQUID, {"valve.dn": "150 мм"}), 165), (GAS, 67.2)])
def test_the_standards_examples(tmp_path, data, kv):
    found = results(tmp_path, data)
    assert (found["kv"], found["cv"]) == pytest.approx((kv, kv / 0.865), rel=0.003)
    assert found["choked"] is False


@settings(max_examples=40)
@given(st.floats(50, 300), st.floats(0.1, 0.95), st.floats(0.5, 1), st.floats(1, 600))
def test_liquids_agree_with_fluids(tmp_path, flow, outlet, fl, vapour):
    changes = {"flow": f"{flow} м3/ч", "outlet_pressure": f"{680 * outlet} кПа", "valve.fl": fl, "valve.dn": "200 мм"}
    found = results(tmp_path, changed(LIQUID, changes | {"fluid.vapour_pressure": f"{vapour} кПа"}))
    other = size_control_valve_l(
        rho=965.4, Psat=vapour * 1e3, Pc=22120e3, mu=3.1e-4, P1=680e3, P2=680e3 * outlet, Q=flow / 3600, FL=fl,
        full_output=True,
    )  # fmt: skip
    assert (found["kv"], found["choked"]) == (pytest.approx(other["Kv"], rel=1e-4), other["choked"])


@settings(max_examples=40)
@given(st.floats(500, 5000), st.floats(0.1, 0.95), st.floats(0.2, 0.84), st.floats(1.1, 1.6), st.floats(2, 60))
def test_gases_agree_with_fluids(tmp_path, flow, outlet, xt, gamma, molar_mass):
    changes = {"normal_flow": f"{flow} м3/ч", "outlet_pressure": f"{680 * outlet} кПа", "valve.xt": xt}
    changes |= {"fluid.heat_capacity_ratio": gamma, "fluid.molar_mass": f"{molar_mass} г/моль"}
    found = results(tmp_path, changed(GAS, changes))
    other = size_control_valve_g(
        T=433, MW=molar_mass, mu=2e-5, gamma=gamma, Z=0.991, P1=680e3, P2=680e3 * outlet, Q=flow / 3600, xT=xt,
        full_output=True,
    )  # fmt: skip
    assert (found["kv"], found["choked"]) == (pytest.approx(other["Kv"], rel=1e-4), other["choked"])


@pytest.mark.parametrize(("before", "after"), [(150, 150), (100, 200), (200, 100)])
@pytest.mark.parametrize("outlet", [500, 20])
def test_reducers_converge_to_the_closed_form_that_a_liquid_has(tmp_path, before, after, outlet):
    changes = {"inlet_pipe_diameter": f"{before} мм", "outlet_pipe_diameter": f"{after} мм"}
    found = results(tmp_path, changed(LIQUID, changes | {"outlet_pressure": f"{outlet} кПа"}))
    if outlet == 20:
        drop = 0.81 * (680 - FF_critical_pressure_ratio_l(70.1, 22120) * 70.1)
        losses = 0.81 * loss_coefficient_piping(100, before, 100)
    else:
        drop, losses = 180, loss_coefficient_piping(100, before, after)
    bare = 3600 * (965.4 / 999.1 / drop) ** 0.5
    assert found["choked"] == (outlet == 20)
    assert found["kv"] == pytest.approx(bare / (1 - losses / 0.0016 * (bare / 1e4) ** 2) ** 0.5)


def test_a_gas_valve_with_reducers_passes_its_flow(tmp_path):
    kv = results(tmp_path, changed(GAS, {"valve.dn": "50 мм", "inlet_pipe_diameter": "80 мм"}))["kv"]
    loading = (kv / 2500) ** 2
    fp = (1 + loss_coefficient_piping(50, 80, 80) * loading / 0.0016) ** -0.5
    limit = 0.6 / fp**2 / (1 + 0.6 * loss_coefficient_piping(50, 80, 50) * loading / 0.0018) * 1.3 / 1.4
    x = 230 / 680
    assert 24.6 * kv * fp * 680 * (1 - x / (3 * limit)) * (x / (44.01 * 433 * 0.991)) ** 0.5 == pytest.approx(3800)


@pytest.mark.parametrize(
    "changes",
    [
        {"normal_flow": f"{3800 * 288.15 / 273.15} м3/ч", "base_temperature": "15 °C"},
        {"normal_flow": None, "base_temperature": None, "flow": "7461,6 кг/ч"},
        {"normal_flow": None, "base_temperature": None, "flow": "889,5 м3/ч"},
    ],
)
def test_a_gas_flow_in_any_form(tmp_path, changes):
    expected, found = results(tmp_path, GAS), results(tmp_path, changed(GAS, changes))
    assert (found["kv"], found["reynolds"]) == pytest.approx((expected["kv"], expected["reynolds"]), rel=0.002)


def test_us_units(tmp_path):
    """Cv is the flow of water in gallons a minute at one psi."""
    data = changed(LIQUID, {
        "flow": "500 gpm", "inlet_pressure": "85,3 psig", "outlet_pressure": "75 psia", "valve.dn": "4 in",
        "fluid.density": "62,37 lb/ft3", "fluid.kinematic_viscosity": None, "fluid.viscosity": "1 cP",
    })  # fmt: skip
    assert results(tmp_path, data)["cv"] == pytest.approx(100, rel=1e-3)
    metric = changed(STEAM, {"flow": "4535,9237 кг/ч", "fluid.temperature": "260 °C"})
    us = changed(STEAM, {"flow": "10000 lb/h", "fluid.temperature": "500 °F"})
    assert results(tmp_path, us)["kv"] == pytest.approx(results(tmp_path, metric)["kv"])


def test_saturated_steam(tmp_path):
    # At 1 MPa its density is 5,145 kg/m³.
    found = results(tmp_path, changed(STEAM, {"inlet_pressure": "1 МПа"}))
    assert found["choked"] is True
    assert found["kv"] == pytest.approx(5000 / (3.16 * 2 / 3 * (0.6 * 1.135 / 1.4 * 5145) ** 0.5), rel=2e-4)


@pytest.mark.parametrize(("rated", "viscosity"), [(25, 400), (25, 30), (40, 400), (25, 40000)])
def test_a_viscous_liquid_passes_by_the_standards_factor(tmp_path, rated, viscosity):
    changes = {"valve.rated_kv": f"{rated} м3/ч", "fluid.kinematic_viscosity": f"{viscosity} cSt"}
    found = results(tmp_path, loaded("iec-viscous", changes))
    flow = 12000 / 950
    reynolds = Reynolds_valve(nu=viscosity * 1e-6, Q=flow, D1=50, FL=0.9, Fd=0.46, C=found["kv"])
    factor = Reynolds_factor(FL=0.9, C=found["kv"], d=50, Rev=reynolds, full_trim=rated == 40)
    assert found["turbulent"] is False
    assert found["reynolds"] == pytest.approx(reynolds)
    assert 0.1 * found["kv"] * factor * math.sqrt(200 * 999.1 / 950) == pytest.approx(flow, rel=1e-3)


def test_kv_never_falls_as_the_viscosity_grows(tmp_path):
    data = loaded("iec-viscous", {"inlet_pipe_diameter": "100 мм", "flow": "3 т/ч"})
    found = [results(tmp_path, changed(data, {"fluid.kinematic_viscosity": f"{2**n} cSt"}))["kv"] for n in range(12)]
    assert found == sorted(found)
    assert found[-1] > 2 * found[0]


@pytest.mark.parametrize(
    ("data", "changes", "failed"),
    [
        (LIQUID, {"valve.rated_kv": "160 м3/ч"}, "rated_kv"),
        (LIQUID, {"valve.dn": "62 мм"}, "iec-60534-2-1:loading"),
        (GAS, {"valve.xt": "0,9"}, "iec-60534-2-1:xt"),
        (GAS, {"fluid.heat_capacity_ratio": "1,67"}, "iec-60534-2-1:gamma"),
    ],
)
def test_checks(tmp_path, data, changes, failed):
    assert failed_checks(record_of(tmp_path, changed(data, changes))) == {failed}


@pytest.mark.parametrize(
    ("data", "changes", "message"),
    [
        (
            LIQUID,
            {"valve.dn": "60 мм", "inlet_pipe_diameter": "150 мм"},
            "valve.dn: DN 60 is too small for its reducers",
        ),
        (LIQUID, {"valve.dn": "50 мм", "outlet_pipe_diameter": "80 мм"}, "too small for its reducers"),
        (GAS, {"valve.dn": "40 мм", "inlet_pipe_diameter": "150 мм"}, "too small for its reducers"),
        (LIQUID, {"valve.dn": "25 мм"}, "too small for this flow"),
        (LIQUID, {"fluid.kinematic_viscosity": "1 м2/с"}, "too small for so viscous a flow"),
        (GAS, {"normal_flow": "0,01 м3/ч"}, "non-turbulent gas flow is not supported"),
        (LIQUID, {"outlet_pressure": "680 кПа"}, "outlet_pressure: must be below"),
        (LIQUID, {"fluid.vapour_pressure": "700 кПа"}, "no liquid there"),
        (LIQUID, {"inlet_pipe_diameter": "80 мм"}, "must be at least the valve's dn"),
        (GAS, {"base_temperature": None}, "base_temperature: is required"),
        (GAS, {"valve.xt": None}, "valve.xt: is required"),
        (STEAM, {"fluid.temperature": "150 °C"}, "is water, not steam"),
    ],
    ids=lambda item: item if isinstance(item, str) else "",
)
def test_is_refused(run, tmp_path, data, changes, message):
    done = run("calc", write(tmp_path, changed(data, changes)))
    assert (done.exit_code, message in done.stderr) == (2, True), done.output
