import pytest
from fluids.compressible import isothermal_gas
from fluids.control_valve import size_control_valve_g
from fluids.friction import Colebrook

from tests.support.dossiers import failed_checks, loaded, record_of, results, section_text, write


def valve(**changes):
    return loaded("gas-valve", {path.replace("__", "."): item for path, item in changes.items()})


def test_the_mended_worked_example(tmp_path):
    found = results(tmp_path, valve())
    expected = {
        "velocity": 21.46,
        "line_drop": 0.00058242,
        "valve_drop": 0.048451,
        "kv_max": 23.245,
        "kv_required": 27.894,
    }
    assert {key: found[key] for key in expected} == pytest.approx(expected, rel=1e-3)
    assert (found["kvs"], found["dn"]) == (40, 50)


def test_the_worked_example_with_its_own_mistakes(tmp_path):
    data = valve(
        network_drop="5 кПа", gas__compressibility="0,93", line__roughness=None, line__friction_factor="0,176",
        line__density="0,6795 кг/м3", catalogue=None,
    )  # fmt: skip
    found = results(tmp_path, data)
    assert (found["velocity"], found["line_drop"]) == pytest.approx((22.29, 0.0023305), rel=1e-3)  # as printed
    assert (found["kv_max"], found["kvs"]) == pytest.approx((94.675, 160), rel=1e-4)


def test_a_small_drop_agrees_with_iec_60534(tmp_path):
    found = results(tmp_path, valve(network_drop="3 кПа", end_pressure="200 кПа"))
    iec = size_control_valve_g(
        T=283.15, MW=0.6795 * 24.055, mu=1e-5, gamma=1.3, Z=1, P1=203e3, P2=203e3 - found["valve_drop"] * 1e6,
        Q=630 / 3600 * 273.15 / 293.15, xT=0.7,
    )  # fmt: skip
    assert found["kv_max"] == pytest.approx(iec, rel=0.01)


def test_a_long_line_agrees_with_isothermal_flow(tmp_path):
    found = results(tmp_path, valve(line__length="600 м", line__resistances=[], network_drop="80 кПа"))
    assert found["friction_factor"] == pytest.approx(Colebrook(found["reynolds"], 0.005), rel=0.05)
    start = 101325 + found["line_drop"] * 1e6
    density = 0.6795 * start / 101325 * 293.15 / 283.15
    flow = isothermal_gas(rho=density, fd=found["friction_factor"], P1=start, P2=101325, L=600, D=0.1)
    assert found["line_drop"] > 0.02
    assert flow == pytest.approx(630 * 0.6795 / 3600, rel=0.002)


def test_laminar_flow_follows_poiseuille(tmp_path):
    data = valve(max_normal_flow="5 м3/ч", min_normal_flow=None, line__resistances=[])
    found = results(tmp_path, data)
    assert found["line_drop"] * 1e6 == pytest.approx(32 * 1.07e-5 * 7 * found["velocity"] / 0.1**2)


def test_the_base_temperature_changes_nothing_for_the_same_mass(tmp_path):
    ratio = 273.15 / 293.15
    data = valve(
        gas__base_temperature="0 °C", gas__normal_density=f"{0.6795 / ratio:.9f} кг/м3",
        max_normal_flow=f"{630 * ratio:.7f} м3/ч",
    )  # fmt: skip
    assert results(tmp_path, data)["kv_max"] == pytest.approx(results(tmp_path, valve())["kv_max"])


def test_critical_flow_joins_subcritical_and_goes_by_the_inlet_alone(tmp_path):
    below, above = (results(tmp_path, valve(network_drop=f"{drop} кПа")) for drop in (102.48, 102.5))
    assert (below["regime_max"], below["regime_min"], above["regime_max"]) == ("subcritical", "critical", "critical")
    assert above["kv_max"] == pytest.approx(below["kv_max"], rel=2e-4)
    first, second = (
        results(tmp_path, valve(network_drop=f"{600 - end} кПа", end_pressure=f"{end} кПа")) for end in (100, 250)
    )
    assert first["kv_max"] == second["kv_max"]


@pytest.mark.parametrize(
    ("changes", "failed", "phrase"),
    [
        ({"min_normal_flow": "20 м3/ч"}, {"rangeability"}, "выходит из диапазона"),
        ({"min_normal_flow": "30 м3/ч", "rangeability": 50}, set(), "наименьший расход регулируется"),
        ({"network_drop": "3 кПа"}, {"catalogue"}, "ни один типоразмер"),
        (
            {"line__diameter": "20 мм", "network_drop": "2 МПа"},
            {"line-speed", "bore-within-pipe"},
            "требуют подтверждения",
        ),
    ],
)
def test_verdicts(tmp_path, changes, failed, phrase):
    record = record_of(tmp_path, valve(**changes))
    assert failed_checks(record) == failed
    assert phrase in section_text(record, "conclusion")


def test_the_pressure_falls_by_each_resistance_at_its_place(tmp_path):
    resistances = [{"name": "Отвод", "zeta": 2, "position": "3 м"}]
    record = record_of(tmp_path, valve(line__resistances=resistances, line__density="0,6795 кг/м3"))
    (figure,) = (b for section in record.sections for b in section.blocks if b.kind == "figure" and b.id == "pressure")
    curve = figure.plot.series[0]
    assert curve.x == (0, 3, 3, 7)
    assert curve.y[1] - curve.y[2] == pytest.approx(0.6795 * 22.282**2 / 1000, rel=1e-4)
    assert (curve.y[0], curve.y[-1]) == pytest.approx((101.325 + 1000 * record.results["line_drop"].value, 101.325))


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"network_drop": "0,5 кПа"}, "network_drop: is 0.5 kPa, but the line alone loses 0.5824"),
        ({"min_normal_flow": "700 м3/ч"}, "min_normal_flow: must be below"),
        ({"max_normal_flow": "400 кг/ч"}, "does not measure a volume flow"),
        ({"gas__viscosity": None}, "gas.viscosity: is required"),
        ({"line__friction_factor": "0,03"}, "is given along with roughness"),
        ({"line__resistances__1__position": "2 м"}, "for every resistance or for none"),
    ],
)
def test_is_refused(run, tmp_path, changes, message):
    done = run("calc", write(tmp_path, valve(**changes)))
    assert (done.exit_code, message in done.stderr) == (2, True)
