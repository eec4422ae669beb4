"""Random duties. Each valve that is accepted goes through a forward calculation that shares no code with raschet."""

import math
from random import Random

from iapws import IAPWS97

import raschet
from tests.support.dossiers import loaded, record_of
from tests.support.sweeps import few
from tests.support.valves import offers, point, valve

SIZES = [(dn, round(dn**2 * share, 1)) for dn in (15, 25, 40, 65, 100, 150, 200) for share in (0.004, 0.011, 0.016)]
SLACK = 0.99  # the РТМ's constants against the IEC's, and the ideal gas


def accepted(tmp_path, make):
    """Both outcomes must be common, or the test would show nothing."""
    found, count = [], few(24, 200)
    for random in map(Random, range(count)):
        data, duty = make(random)
        try:
            record = record_of(tmp_path, data)
        except raschet.DossierError:
            continue
        if record.passed:
            found.append((duty, {key: result.value for key, result in record.results.items()}))
    assert 0.15 * count < len(found) < 0.95 * count
    return found


def area(diameter):
    return math.pi * diameter**2 / 4e6


def forward_flow(kv, dn, pipe, *, inlet, outlet, density, fl=None, vapour=None, xt=None, gamma=None):
    """In kg/h, from kPa, by the flow equations of IEC 60534-2-1."""
    ratio, loading = (dn / pipe) ** 2, (kv / dn**2) ** 2
    before = 0.5 * (1 - ratio) ** 2 + 1 - ratio**2
    fp = (1 + 1.5 * (1 - ratio) ** 2 * loading / 0.0016) ** -0.5
    if vapour is not None:
        flp = fl / (1 + fl**2 * before * loading / 0.0016) ** 0.5
        drop = min(inlet - outlet, (flp / fp) ** 2 * (inlet - (0.96 - 0.28 * (vapour / 22064) ** 0.5) * vapour))
        return 0.1 * fp * kv * (drop * 999.1 * density) ** 0.5
    choking = gamma / 1.4 * xt / fp**2 / (1 + xt * before * loading / 0.0018)
    x = min(1 - outlet / inlet, choking)
    return 3.16 * fp * kv * (1 - x / (3 * choking)) * (x * inlet * density) ** 0.5


def steam_mach(flow, inlet, temperature, outlet, diameter):
    after = IAPWS97(P=outlet, h=IAPWS97(P=inlet, T=temperature + 273.15).h)
    return flow / 3600 * after.v / area(diameter) / after.w


def rtm_duty(random):
    is_steam, inlet = random.random() < 0.5, round(random.uniform(0.5, 9), 2)
    temperature = random.choice([380, 480] if is_steam else [30, 120, 145])
    outlet = round(inlet * random.choice([0.03, 0.3, 0.7, 0.95]), 3)
    flow, turndown = round(10 ** random.uniform(0, 2.2), 1), random.choice([2, 8, 60])
    pipe, is_new = random.choice([65, 100, 200]), random.random() < 0.3
    points = [point(round(one, 4), inlet, round(inlet - outlet, 3), temperature) for one in (flow, flow / turndown)]
    trim = {"km": "0,7", "kc": "0,5", "characteristic": {"type": "equal-percentage", "start": "0,03"}}
    data = valve(*points, pipe=pipe, medium="steam" if is_steam else "water", valve=trim, flow_margin="1,2")
    data |= {} if is_new else {"task": "verify", "catalogue": offers(*SIZES)}
    return data, (is_steam, inlet, outlet, temperature, 1000 * flow, turndown, pipe)


def test_rtm_valve(tmp_path):
    for (is_steam, inlet, outlet, temperature, flow, turndown, pipe), found in accepted(tmp_path, rtm_duty):
        state = {
            "inlet": 1000 * inlet,
            "outlet": 1000 * outlet,
            "density": IAPWS97(P=inlet, T=temperature + 273.15).rho,
        }
        if is_steam:
            state |= {"xt": 0.84 * 0.7, "gamma": 1.3}
            assert steam_mach(1.2 * flow, inlet, temperature, outlet, min(found["dn"], pipe)) < 1 / SLACK
        else:
            state |= {"fl": 0.7**0.5, "vapour": 1000 * IAPWS97(T=temperature + 273.15, x=0).P}
        kvs = found.get("kvs") or found["kv_max"] * 1.02  # a new valve may rest on one pass for its reducers
        assert 1.2 * flow * SLACK <= forward_flow(kvs, found["dn"], pipe, **state) <= 12 * flow / SLACK
        assert forward_flow(0.03 * kvs, found["dn"], pipe, **state) * SLACK / 1.02 <= flow / turndown
        assert found["dn"] <= pipe


def iec_duty(random):
    dn, kvs = random.choice(SIZES)
    inlet, pipe = round(random.uniform(300, 4000)), dn * random.choice([1, 2])
    outlet, is_steam = round(inlet * random.choice([0.05, 0.4, 0.8])), random.random() < 0.5
    density = IAPWS97(P=inlet / 1000, T=673.15).rho if is_steam else 965.4
    flow = round(3 * kvs * ((inlet - outlet) * density) ** 0.5 * random.choice([0.04, 0.3, 0.5, 0.9]), 1)
    changes = {
        "flow": f"{flow} кг/ч", "inlet_pressure": f"{inlet} кПа", "outlet_pressure": f"{outlet} кПа",
        "valve": {"dn": f"{dn} мм", "fl": "0,9", "fd": "0,46", "xt": "0,7", "rated_kv": f"{kvs} м3/ч"},
        "inlet_pipe_diameter": f"{pipe} мм", "outlet_pipe_diameter": f"{pipe} мм",
    } | ({"fluid": {"phase": "steam", "temperature": "400 °C"}} if is_steam else {})  # fmt: skip
    return loaded("iec-liquid", changes), (is_steam, dn, kvs, pipe, inlet, outlet, density, flow)


def test_iec_valve(tmp_path):
    for (is_steam, dn, kvs, pipe, inlet, outlet, density, flow), _ in accepted(tmp_path, iec_duty):
        fluid = {"xt": 0.7, "gamma": 1.3} if is_steam else {"fl": 0.9, "vapour": 70.1}
        passed = forward_flow(kvs, dn, pipe, inlet=inlet, outlet=outlet, density=density, **fluid)
        assert 0.999 * flow <= passed <= 10.01 * flow
        assert not is_steam or steam_mach(flow, inlet / 1000, 400, outlet / 1000, dn) < 1 / SLACK


def gas_duty(random):
    flow, drop = round(10 ** random.uniform(1, 3.6)), random.choice([5, 40, 400, 1500])
    pipe, turndown = random.choice([40, 100, 200]), random.choice([3, 12, 40])
    changes = {
        "max_normal_flow": f"{flow} м3/ч", "min_normal_flow": f"{flow / turndown:.4f} м3/ч",
        "line.diameter": f"{pipe} мм",
        "network_drop": f"{drop} кПа", "catalogue": offers(*SIZES),
    }  # fmt: skip
    return loaded("gas-valve", changes), (0.6795 * flow, turndown, pipe)


def test_gas_valve(tmp_path):
    for (flow, turndown, pipe), found in accepted(tmp_path, gas_duty):
        inlet, drop = 1000 * found["inlet_pressure"], 1000 * found["valve_drop"]
        per_kilopascal = 0.6795 / 101.325 * 293.15 / 283.15
        state = {"inlet": inlet, "outlet": inlet - drop, "density": per_kilopascal * inlet, "xt": 0.7, "gamma": 1.3}
        assert flow <= forward_flow(found["kvs"], found["dn"], pipe, **state)
        assert forward_flow(found["kvs"] / 25, found["dn"], pipe, **state) <= 1.15 * flow / turndown  # another formula
        speed = flow / 3600 / (per_kilopascal * (inlet - drop)) / area(found["dn"])
        assert speed * SLACK < (1.3 * 1000 / per_kilopascal) ** 0.5


def damper_duty(random):
    flow, pipe = round(10 ** random.uniform(2, 4)), random.choice([100, 200, 500])
    share = random.choice([10, 30, 50])
    changes = {"max_normal_flow": f"{flow} м3/ч", "pipe_diameter": f"{pipe} мм", "damper_share": f"{share} %"}
    return loaded("damper-air", changes), (1.205 * 1.15 * flow, pipe, 60 * share)


def test_damper(tmp_path):
    for (flow, pipe, drop), found in accepted(tmp_path, damper_duty):
        density = 1.205 * (107_325 - drop) / 101_325
        velocity_heads = 1 / 0.6**2 + 1.5 * (1 - (found["dn"] / pipe) ** 2) ** 2
        assert 3600 * area(found["dn"]) * (2 * drop * density / velocity_heads) ** 0.5 >= 0.999 * flow
        assert found["dn"] <= pipe
