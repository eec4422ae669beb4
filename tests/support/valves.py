"""Dossiers of `rtm-valve`: the examples with changes, one-point valves, and random ones."""

from tests.support.dossiers import ROOT, loaded

TYPES = (
    "gate", "angle-needle", "through-needle-a", "through-needle-b", "rotary-single-flow", "rotary-double-flow",
    "cage-a", "cage-b", "single-seat", "double-seat", "ball", "butterfly",
)  # fmt: skip
_HEAD = {"format": 1, "method": "rtm-valve", "document": {"designation": "А", "product": "Клапан"}}


def example(number, changes=()):
    (path,) = (ROOT / "inputs").glob(f"rtm-{number}*.yaml")
    return loaded(path.stem, changes)


def point(flow, inlet, drop, temperature, **more):
    """In t/h, MPa and °C."""
    given = {"flow": f"{flow} т/ч", "inlet_pressure": f"{inlet} МПа", "drop": f"{drop} МПа"}
    return given | ({} if temperature is None else {"temperature": f"{temperature} °C"}) | more


def valve(*points, kind="single-seat", dn=100, pipe=100, medium="water", **more):
    return _HEAD | {
        "task": "design",
        "medium": medium,
        "flow_margin": 1,
        "pipe_diameter": f"{pipe} мм",
        "valve": {"type": kind, "dn": f"{dn} мм"},
        "duty": {"type": "points", "points": list(points)},
    } | more  # fmt: skip


def offers(*sizes):
    return [{"name": f"{dn}-{kvs}", "dn": f"{dn} мм", "kvs": f"{kvs} м3/ч"} for dn, kvs in sizes]


def random_valve(random):
    """Any mix of duty, task, valve and characteristic. Most are possible, and some are not."""
    pick = random.choice

    def maybe(share=0.5, **fields):
        return fields if random.random() < share else {}

    kind = pick(["points", "points", "line", "pump", "two-paths"])
    medium = pick(["water", "water", "steam", "saturated-steam", "water-steam"]) if kind == "points" else "water"
    data = _HEAD | {"medium": medium, "task": pick(["design", "verify"]), "pipe_diameter": "150 мм"}
    data |= maybe(0.3, outlet_pipe_diameter="200 мм") | maybe(0.3, nominal_pressure=pick(["16 МПа", "25 МПа"]))
    data |= pick([{}, {"service": "heater-level"}, {"flow_margin": "1,15"}])
    holds = kind == "points" and pick([None, None, "flow", "inlet-pressure", "outlet-pressure"])
    data["duty"] = _random_points(random, medium, holds) if kind == "points" else _random_system(random, kind, maybe)
    gains = [{"share": share, "gain": gain} for share, gain in ((0, 9), (0.3, 4), (0.6, 3), (1, 1))]
    shapes = [{"type": "linear"}, {"type": "equal-percentage"}, {"gains": gains}, {"gains": gains, "steep_start": 0}]
    if holds:
        data |= {"holds": holds} | maybe(1 if holds == "outlet-pressure" else 0.4, characteristic=pick(shapes))
    else:
        more = [{"plant": "startup-injection", "gain_tolerance": "0,8"}, {"type": "linear", "leakage": "0,02"}]
        data |= maybe(0.8, characteristic=shapes[0] if kind == "two-paths" else pick(shapes + more))

    table = [{"travel": travel, "share": share} for travel, share in ((0.05, 0.01), (0.5, 0.3), (1, 1))]
    inherent = pick(
        [{"type": "linear", "start": "0,02"}, {"type": "equal-percentage"}, {"type": "table", "points": table}]
    )
    curve = [{"opening": "0,2", "discharge_coefficient": "0,9"}, {"opening": 1, "discharge_coefficient": "0,7"}]
    discharge = pick([{}, {"discharge_coefficient": "0,7"}, {"discharge_curve": curve}])
    inherent |= maybe(0.4 * bool(discharge), of="area")
    data["valve"] = {"type": pick(TYPES)} | maybe(0.2, km="0,6") | maybe(0.2, kc="0,4") | discharge
    data["valve"] |= maybe(0.4, characteristic=inherent)
    if data["task"] == "design":
        data["valve"] |= pick([{}, {"dn": "150 мм"}, {"dn": "80 мм"}, {"inlet_velocity": "6 м/с"}])
    else:
        data["catalogue"] = offers((25, 16), (25, 40), (50, 40), (80, 100), (150, 160), (200, 250))
        data["catalogue"][3] |= maybe(0.3, characteristic=inherent)
    materials = [{"part": "Седло", "name": "30Х13"}, {"part": "Шток", "name": "Особый", "erosion_resistance": 2}]
    return data | maybe(0.4 * (medium in ("water", "water-steam")), materials=materials)


def _random_points(random, medium, holds):
    points = []
    for index in range(random.choice([1, 2, 3, 5])):
        temperatures = {"water": [40, 190, 240], "steam": [330, 450], "saturated-steam": [None]}
        temperature = random.choice(temperatures.get(medium, [200, 420] if holds else [200]))
        flow = 30 if holds and random.random() < 0.7 else round(30 * 0.6**index, 2)
        inlet, drop = 4 + 0.4 * index, round(random.choice([0.4, 0.7]) + 0.9 * index, 2)
        given = point(flow, inlet, drop, temperature)
        if random.random() < 0.2:
            given |= {"inlet_pressure": f"{inlet * 10:g} кгс/см2 (изб)", "name": "Пуск"}
        if medium == "water" and random.random() < 0.2:
            given |= {"flow": f"{flow} м3/ч", "density": "900 кг/м3"}
        points.append(given)
    return {"type": "points", "points": points}


def _random_system(random, kind, maybe):
    unit = random.choice(["т/ч", "т/ч", "м3/ч"])
    end = random.choice(["0,3 МПа", "2 МПа (изб)", "4 МПа"])
    duty = {"type": kind, "flow": f"50 {unit}", "end_pressure": end, "temperature": random.choice(["60 °C", "180 °C"])}
    if kind == "two-paths":
        drops = {"first_path_drop": "1,1 МПа", "second_path_drop": "1 МПа", "open_valve_drop": "0,2 МПа"}
        skews = [f"{skew} {unit}" for skew in random.sample([0, 2, 5, 9], random.choice([1, 3]))]
        return duty | drops | {"travel_range": "0,4", "skews": skews} | maybe(usual_skew=f"1 {unit}")
    duty |= maybe(0.8, min_flow=f"5 {unit}") | maybe(usual_flow=f"30 {unit}")
    if kind == "pump":
        curve = [{"flow": f"{flow} {unit}", "pressure": f"{head} МПа"} for flow, head in ((0, 8), (40, 7.5), (70, 6))]
        losses = [{"name": f"Элемент {number}", "drop": "0,15 МПа"} for number in range(random.choice([1, 5]))]
        curve = {"pump_curve": curve[:: random.choice([1, -1])]}
        return duty | curve | maybe(losses_before=losses) | maybe(losses_after=losses)
    line = {"diameter": "80 мм", "length": "150 м", "friction_factor": "0,03"}
    line |= maybe(resistances=[{"name": "Отводы", "zeta": 12}])
    nozzle = {"area": "6 см2", "discharge_coefficient": "0,8"}
    duty |= {"start_pressure": "7 МПа"} | maybe(0.8, line=line) | maybe(nozzle=nozzle)
    return duty | maybe(rise="-12 м") | maybe(valve_position="end")
