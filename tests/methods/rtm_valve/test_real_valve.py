"""A real valve against the required characteristic. The expectations run forwards, from travel to flow."""

import math

import pytest

from tests.support.dossiers import failed_checks, record_of, results, section_text
from tests.support.valves import example, offers

HEAD, LOSSES, KV_MAX = 3.39996, 0.95990, 5.41513  # of example 3, at 24 t/h
SHAPES = {
    "linear": lambda travel: travel,
    "equal-percentage": lambda travel: 0.03 ** (1 - travel),
    "butterfly": lambda travel: butterfly(0.99263, 60 * travel),
}


def butterfly(square, degrees):
    covered = square * math.cos(math.radians(degrees))
    return (0.56 + 0.5 * square) * (1 - covered) / ((0.56 + covered) * (1 - 0.5 * square))


def flow_share(kv):
    """From the balance of pressures: the head is the line's loss plus the valve's, each going as flow squared."""
    return (HEAD / (LOSSES + 240**2 / (805 * kv**2))) ** 0.5


def real(inherent, kvs=6.3, wanted=None, **changes):
    return example(
        3,
        {
            "task": "verify",
            "valve": {"type": "gate"} | ({"characteristic": inherent} if inherent else {}),
            "catalogue": offers((50, kvs)),
            "duty.min_flow": "2400 кг/ч",
            "characteristic": wanted or {"type": "linear"},
        }
        | changes,
    )


@pytest.mark.parametrize("kind", SHAPES)
@pytest.mark.parametrize("wanted", ["linear", "equal-percentage"])
def test_travel_slope_and_gain_agree_with_the_balance_of_pressures(tmp_path, kind, wanted):
    record = record_of(tmp_path, real({"type": kind}, wanted={"type": wanted}))
    found = {key: result.value for key, result in record.results.items()}

    def flow_at(travel):
        return flow_share(6.3 * SHAPES[kind](travel))

    assert (flow_at(found["travel_min"]), flow_at(found["travel_max"])) == pytest.approx((0.1, 1), rel=1e-3)
    ratios, deviations, full = [], [], flow_at(1)
    for step in range(201):
        travel = found["travel_min"] + (found["travel_max"] - found["travel_min"]) * step / 200
        gain = (flow_at(travel + 1e-6) - flow_at(travel - 1e-6)) / 2e-6
        required = 1 if wanted == "linear" else 1.1 * flow_at(travel) * math.log(10)
        ratios += [gain / required, required / gain]
        deviations.append(abs(gain / full - (1 if wanted == "linear" else required / full)))
    assert found["slope_mismatch"] == pytest.approx(max(ratios), rel=0.01)
    assert found["gain_deviation"] == pytest.approx(max(deviations), rel=0.01)
    assert ("slope" in failed_checks(record)) == (max(ratios) > 1.5)
    assert ("gain" in failed_checks(record)) == (max(deviations) > 0.5)

    (figure,) = (b for section in record.sections for b in section.blocks if b.kind == "figure" and b.id == "flow")
    installed = figure.plot.series[1]
    assert [flow_at(travel) for travel in installed.x] == pytest.approx(installed.y, rel=1e-3)


def test_the_two_rules_are_apart(tmp_path):
    """An oversized valve of the right shape is too steep, although its gain is even."""
    record = record_of(tmp_path, real({"type": "linear"}, kvs=7.3))
    assert failed_checks(record) == {"slope"}
    assert "перепрофилировать" in section_text(record, "conclusion")
    strict = real({"type": "linear"}, wanted={"type": "linear", "gain_tolerance": "0,1"})
    assert failed_checks(record_of(tmp_path, strict)) == {"gain"}


@pytest.mark.parametrize(("of", "key"), [("kv", "curve_kv"), ("area", "curve_area")])
def test_a_valve_made_to_the_required_curve_matches_it(tmp_path, of, key):
    curve = results(tmp_path, example(3))[key]
    points = [{"travel": tenth / 10, "share": f"{y / curve[-1]:.9f}"} for tenth, y in enumerate((0, *curve))]
    changes = {"duty.min_flow": "4800 кг/ч", "valve.characteristic": {"type": "table", "of": of, "points": points}}
    found = results(tmp_path, example(3, changes))
    assert (found["travel_min"], found["travel_max"]) == pytest.approx((0.2, 1))
    assert 1 <= found["slope_mismatch"] < 1.12  # what straight pieces leave


@pytest.mark.parametrize(("wanted", "best"), [("linear", "linear"), ("equal-percentage", "equal-percentage")])
def test_the_best_standard_characteristic(tmp_path, wanted, best):
    record = record_of(tmp_path, real(None, wanted={"type": wanted}))
    assert record.results["best_characteristic"].value == best
    assert "slope_mismatch" not in record.results


def test_a_valve_that_cannot_close_far_enough_fails(tmp_path):
    record = record_of(tmp_path, real({"type": "equal-percentage", "start": "0,1"}))
    assert "rangeability" in failed_checks(record)
    assert "выходит из диапазона регулирования" in section_text(record, "conclusion")


def test_a_catalogue_entry_brings_its_own_characteristic(tmp_path):
    data = real({"type": "equal-percentage"}, **{"catalogue.0.characteristic": {"type": "linear"}})
    assert results(tmp_path, data)["travel_max"] == pytest.approx(KV_MAX / 6.3, rel=1e-4)


def test_a_holding_valve_is_judged_by_its_slope_alone(tmp_path):
    found = results(tmp_path, example(1, {"valve.characteristic": {"type": "equal-percentage", "start": "0,1"}}))
    assert found["slope_mismatch"] == pytest.approx(math.log(10) / (1.1 * math.log(found["kv_max"] / found["kv_min"])))
    assert "gain_deviation" not in found
