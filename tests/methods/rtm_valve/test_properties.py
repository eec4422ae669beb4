"""What must hold for any input."""

from itertools import pairwise

import pytest
from hypothesis import Phase, assume, example, given, settings
from hypothesis import strategies as st

from tests.support.dossiers import changed, results
from tests.support.sweeps import few
from tests.support.valves import TYPES, point, valve

_MEDIA = st.sampled_from([("water", 30), ("water", 170), ("water", 209), ("steam", 350), ("saturated-steam", None)])
_PIPES = st.sampled_from([(100, 100), (150, 150), (100, 200), (200, 100), (125, 250)])
_INLET = 2


def sized(folder, kind, medium, pipes, points):
    name, temperature = medium
    scale = 1 if name == "water" else 0.1
    states = [point(f"{flow * scale:.9f}", _INLET, f"{drop:.9f}", temperature) for flow, drop in points]
    data = valve(*states, kind=kind, medium=name, pipe=pipes[0], outlet_pipe_diameter=f"{pipes[1]} мм")
    return results(folder, data)


@settings(max_examples=few(20, 60))
@given(
    st.sampled_from(TYPES), _MEDIA, _PIPES, st.floats(1, 60), st.floats(0.05, 1.9), st.floats(1, 1.5), st.floats(0.5, 1)
)
def test_kv_never_falls_as_the_flow_grows_or_the_drop_shrinks(tmp_path, kind, medium, pipes, flow, drop, more, less):
    states = [(flow, drop), (flow * more, drop), (flow * more, drop * less)]
    alone = [sized(tmp_path, kind, medium, pipes, [state])["kv_max"] for state in states]
    together = sized(tmp_path, kind, medium, pipes, states)["point_kv"]  # each at its own opening
    for capacities in (alone, together):
        assert all(after >= before * (1 - 1e-9) for before, after in pairwise(capacities))


@settings(max_examples=few(2, 12), phases=[Phase.explicit, Phase.generate])
@given(st.sampled_from(TYPES), _MEDIA, _PIPES, st.floats(30, 90))
@example("cage-b", ("water", 30), (200, 100), 90)
@example("cage-b", ("water", 209), (150, 150), 90)
def test_kv_is_continuous_across_the_borders_of_regimes(tmp_path, kind, medium, pipes, flow):
    def borders(low, high):
        """Each close pair of drops that differ in regime, with their capacities. The first point sets the size."""
        drops = [low * (high / low) ** (step / 12) for step in range(13)]
        found = sized(tmp_path, kind, medium, pipes, [(flow, drop) for drop in (0.05, *drops)])
        rows = zip(drops, found["point_regime"][1:], found["point_kv"][1:], strict=True)
        for before, after in pairwise(rows):
            if before[1] != after[1]:
                yield from borders(before[0], after[0]) if after[0] > before[0] * 1.00002 else [(before[2], after[2])]

    crossings = list(borders(0.05, 1.975))
    assume(crossings)
    assert [after for _, after in crossings] == pytest.approx([before for before, _ in crossings], rel=2e-5)


@settings(max_examples=25)
@given(
    st.floats(0.05, 3), st.floats(0, 0.9), st.floats(0.02, 0.3),
    st.sampled_from([{"type": "linear"}, {"type": "equal-percentage"}]),
)  # fmt: skip
def test_the_capacity_curve_put_back_into_its_system_gives_the_flow_curve(tmp_path, losses, droop, least, wanted):
    """Formula (14) of App. 10 is the inverse of (37)."""
    duty = {
        "type": "pump", "flow": "100 т/ч", "min_flow": f"{100 * least:.6f} т/ч", "end_pressure": "20 МПа",
        "temperature": "50 °C", "losses_after": [{"name": "Линия", "drop": f"{losses:.6f} МПа"}],
        "pump_curve": [
            {"flow": "0 т/ч", "pressure": f"{24 + droop:.6f} МПа"}, {"flow": "100 т/ч", "pressure": "24 МПа"},
        ],
    }  # fmt: skip
    found = results(tmp_path, valve(duty=duty, characteristic=wanted))
    for kv, share in zip(found["curve_kv"], found["curve_flow_share"], strict=True):
        relative_drop = (4 + droop * (1 - share)) / 4
        passed = (relative_drop / (1 + ((found["kv_max"] / kv) ** 2 - 1) / (1 + found["modulus"] ** 2))) ** 0.5
        assert passed == pytest.approx(share, rel=1e-5)


def test_the_order_of_points_changes_nothing_but_their_order(tmp_path):
    points = [point(30, 4, 0.4, 190), point(18, 4.4, 3.6, 190), point(6, 4.8, 2.5, 190)]
    data = valve(*points, dn=65, characteristic={"type": "equal-percentage"})
    forwards, backwards = (results(tmp_path, one) for one in (data, changed(data, {"duty.points": points[::-1]})))
    assert {key: item[::-1] if key.startswith("point_") else item for key, item in backwards.items()} == forwards
