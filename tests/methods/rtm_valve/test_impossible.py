"""Bad input exits 2, and names its field and cause."""

import pytest

from tests.support.dossiers import changed, write
from tests.support.valves import example, offers, point, valve

P = "duty.points.0"
WATER = valve(point(10, 1, 0.2, 20))
STEAM = valve(point(10, 4, 1, 400), medium="steam")
TABLE = {"type": "table", "points": [{"travel": 0, "share": "0,1"}, {"travel": 1, "share": 1}]}


def gains(name, *arguments):
    return {"gains": [{name: argument, "gain": 1} for argument in arguments]}


@pytest.mark.parametrize(
    ("data", "changes", "message"),
    [
        (example(2), {f"{P}.outlet_pressure": "0,6 МПа"}, f"{P}.outlet_pressure: must be below the inlet"),
        (example(2), {f"{P}.outlet_pressure": "0,55 МПа (изб)"}, f"{P}.outlet_pressure: must be below the inlet"),
        (example(2), {f"{P}.drop": "0,1 МПа"}, f"{P}.drop: is given along with outlet_pressure"),
        (WATER, {f"{P}.drop": "1 МПа"}, f"{P}.drop: must be below the absolute inlet"),
        (WATER, {f"{P}.drop": None}, f"{P}.outlet_pressure: is required"),
        (WATER, {f"{P}.temperature": None, "medium": "steam"}, f"{P}.temperature: is required"),
        (WATER, {f"{P}.temperature": "182 °C"}, f"{P}.temperature: 182 °C at 1 MPa absolute is steam, not water"),
        (WATER, {f"{P}.temperature": "300 °C", f"{P}.saturation_pressure": "0,1 МПа"}, "is steam, not water"),
        (WATER, {f"{P}.temperature": "380 °C", f"{P}.inlet_pressure": "25 МПа"}, "no water above 374 °C"),
        (WATER, {f"{P}.saturation_pressure": "1,1 МПа"}, f"{P}.saturation_pressure: is above the inlet"),
        (WATER, {f"{P}.temperature": "-5 °C"}, "outside the steam tables"),
        (WATER, {f"{P}.inlet_pressure": "120 МПа"}, "outside the steam tables"),
        (WATER, {f"{P}.phase": "steam"}, f"{P}.phase: belongs to the medium 'water-steam'"),
        (WATER, {"medium": "water-steam", f"{P}.temperature": "180 °C"}, "on the saturation line"),
        (STEAM, {f"{P}.temperature": "250 °C"}, "is water, not steam: steam at this pressure is above 250.4 °C"),
        (STEAM, {f"{P}.temperature": "360 °C", f"{P}.inlet_pressure": "25 МПа"}, "is water, not steam"),
        (STEAM, {f"{P}.temperature": "900 °C", f"{P}.inlet_pressure": "60 МПа"}, "outside the steam tables"),
        (STEAM, {"medium": "saturated-steam"}, "has 250.4 °C, not 400 °C"),
        (
            STEAM,
            {"medium": "saturated-steam", f"{P}.temperature": None, f"{P}.inlet_pressure": "23 МПа"},
            "exists from",
        ),
        (STEAM, {f"{P}.saturation_pressure": "1 МПа"}, "has no use for steam"),
        (STEAM, {"materials": [{"part": "Седло", "name": "20"}]}, "materials: has no use"),
        (example(6), {"materials": [{"part": "А", "name": "20"}], "duty.points.9.longest_running": "yes"}, "is steam"),
        (WATER, {"materials": [{"part": "Седло", "name": "ЦН-7"}]}, "materials.0.name: App. 9 has no 'ЦН-7'"),
        (example(3), {"duty.flow": "23 т/ч"}, "duty.flow: at 46000 kg/h, with the margin, the line losses of 3.526"),
        (example(3), {"duty.rise": "500 м"}, "duty.end_pressure: leaves no head"),
        (example(3), {"duty.min_flow": "24 т/ч"}, "duty.min_flow: must be below the maximum flow"),
        (example(3), {"medium": "steam"}, "duty.nozzle: has no use for steam"),
        (example(4), {"medium": "steam"}, "duty.type: 'pump' is not worked for this medium"),
        (example(4), {"duty.temperature": None}, "duty.temperature: is required"),
        (WATER, {"medium": "saturated-water"}, "saturated steam or water at"),
        (WATER, {"valve.outlet_dn": "50 мм"}, "valve.outlet_dn: must be at least the inlet's dn"),
        (example(3), {"holds": "flow", "characteristic": None}, "holds: needs the duty 'points'"),
        (example(3), {"characteristic": {"type": "equal-percentage"}}, "duty.min_flow: is required"),
        (example(4), {"duty.end_pressure": "14 МПа"}, "duty.pump_curve: at 500000 kg/h the pump's 19.25 MPa does not"),
        (example(4), {"flow_margin": "1,1"}, "does not reach the flow with its margin, 550000 kg/h"),
        (example(4), {"duty.pump_curve.3.flow": "90 т/ч"}, "duty.pump_curve.3.flow: is out of order"),
        (example(4), {"duty.pump_curve": [{"flow": "1 т/ч", "pressure": "1 МПа"}]}, "duty.pump_curve: has too few"),
        (example(4), {"characteristic.leakage": "0,1"}, "characteristic.leakage: must not exceed"),
        (example(4), {"characteristic.type": "equal-percentage"}, "the plant 'water-level' calls for 'linear'"),
        (example(4), {"characteristic.steep_start": "0,05"}, "characteristic.steep_start: has no use"),
        (example(4), {"characteristic": gains("share", "0,2", 1)}, "characteristic.gains: must cover"),
        (example(4), {"characteristic": gains("share", 1, 0)}, "characteristic.gains.1.share: must be above 1"),
        (example(4), {"characteristic": gains("kv", "1 м3/ч", "2 м3/ч")}, "the gain is given against flow"),
        (example(5), {"duty.skews.0": "-18 т/ч"}, "duty.skews.0: is below the natural skew"),
        (example(5), {"duty.skews.1": "1000 т/ч"}, "duty.skews.1: must be below the total flow"),
        (example(5), {"characteristic.type": "equal-percentage"}, "characteristic: must be linear"),
        (example(1), {"valve.dn": "32 мм"}, "valve.dn: DN 32 is too small for its reducers"),
        (STEAM, {"valve.dn": "25 мм"}, "valve.dn: DN 25 is too small for its reducers"),
        (WATER, {"valve.dn": "10 мм", "pipe_diameter": "10 мм", "outlet_pipe_diameter": "15 мм"}, "too small"),
        (example(1), {"holds": None, "characteristic": {"type": "linear"}}, "two points have the same flow"),
        (example(1), {"holds": "outlet-pressure", "characteristic": {"steep_start": 0}}, "characteristic.type: is req"),
        (example(1), {"valve.type": None}, "valve.type: is required"),
        (example(1), {"valve.type": None, "nominal_pressure": "16 МПа"}, "App. 4 recommends none"),
        (example(1), {"valve.type": "cage"}, "valve.type: expected 'gate', "),
        (example(1), {"valve.full_angle": "60°"}, "valve.full_angle: belongs to"),
        (example(1), {"valve.type": "butterfly", "valve.characteristic": {"type": "butterfly"}}, "must be 60°"),
        (example(1), {"valve.characteristic": TABLE | {"of": "area"}}, "valve.discharge_coefficient: is required"),
        (example(1), {"valve.characteristic": TABLE, "valve.characteristic.points.1.share": "0,9"}, "full opening"),
        (example(1), {"catalogue": offers((50, 60))}, "catalogue: belongs to the task 'verify'"),
        (example(2), {"catalogue": None}, "catalogue: is required"),
        (example(2), {"valve": {"type": "cage-a"}}, "catalogue.0.area: gives no capacity without"),
        (
            valve(point(10, 1, 0.01, 20), point(20, 1, 0.5, 20)),
            {"characteristic": {"type": "linear"}},
            "characteristic: cannot be had: the capacity needed falls",
        ),
    ],
    ids=lambda item: item[:40] if isinstance(item, str) else "",
)
def test_is_refused(run, tmp_path, data, changes, message):
    done = run("calc", write(tmp_path, changed(data, changes)))
    assert done.exit_code == 2
    assert message in done.stderr


def test_every_point_in_the_wrong_phase_is_reported_at_once(run, tmp_path):
    done = run("calc", write(tmp_path, example(6, {"medium": "water"})))
    assert [line.split(": ")[1] for line in done.stderr.splitlines()] == [
        f"duty.points.{index}.temperature" for index in range(8, 14)
    ]
