"""Round trips: the new part, put through the measured relation of flow to area, must give the required curve."""

import math
import re

import numpy
import pytest

from raschet.report.figures import draw
from raschet.report.typeset.fonts import PT_PER_MM
from tests.support.dossiers import case, failed_checks, loaded, record_of, reservations, results, section_text, write

NEEDLE_LIFTS, NEEDLE_FLOWS = range(0, 41, 5), (0, 6.2, 11.3, 15.1, 17.8, 19.7, 21, 21.9, 22.5)
TABLE = {"type": "table", "points": [{"travel": t, "share": q} for t, q in ((0, 0.1), (0.4, 0.2), (1, 1))]}
REQUIRED = [
    ({"type": "linear"}, lambda travel: travel),
    (
        {"type": "equal-percentage", "min_share": "0,05"},
        lambda travel: 0.05 * 11 * travel if travel < 1 / 11 else 0.05 ** (1.1 - 1.1 * travel),
    ),
    (TABLE, lambda travel: numpy.interp(travel, (0, 0.4, 1), (0.1, 0.2, 1))),
]
each_required = pytest.mark.parametrize(("required", "share_at"), REQUIRED, ids=["linear", "equal-percentage", "table"])


def expected(share_at, steps=20):
    return pytest.approx([share_at(step / steps) for step in range(steps + 1)], abs=1e-5)


@each_required
def test_a_needle(tmp_path, required, share_at):
    found = results(tmp_path, loaded("reprofile-needle", {"required": required, "steps": 20}))
    old_lifts = numpy.interp(found["profile_radius"], (7, 11.5, 15), (40, 20, 0))
    assert list(numpy.interp(old_lifts, NEEDLE_LIFTS, NEEDLE_FLOWS) / 22.5) == expected(share_at)
    assert found["profile_area"] == pytest.approx([math.pi * (225 - r**2) / 100 for r in found["profile_radius"]])


@each_required
def test_a_window(tmp_path, required, share_at):
    found = results(tmp_path, loaded("reprofile-gate", {"required": required, "steps": 20}))
    lifts = numpy.linspace(0, 100, 100_001)
    widths = numpy.interp(lifts, (0, 3, 10, 90, 97, 100), (0, 14, 20, 20, 14, 0))
    old_areas = numpy.concatenate([[0], numpy.cumsum((widths[1:] + widths[:-1]) / 2 * 0.001)])
    new_areas = 100 * found["profile_area"][0] + numpy.cumsum([0, *found["profile_width"]]) * 5
    flows = numpy.interp(numpy.interp(new_areas, old_areas, lifts), range(0, 101, 20), (0, 41, 83, 114, 135, 146))
    assert list(flows / 146) == expected(share_at)


@each_required
def test_a_linkage(tmp_path, required, share_at):
    changes = {"required": required, "steps": 20, "target": {"type": "linkage", "full_angle": "90°"}}
    found = results(tmp_path, loaded("reprofile-needle", changes))
    assert found["profile_angle"] == pytest.approx([4.5 * step for step in range(21)])
    assert list(numpy.interp(found["profile_old_lift"], NEEDLE_LIFTS, NEEDLE_FLOWS) / 22.5) == expected(share_at)


def test_areas_against_a_system_that_is_known_in_closed_form(tmp_path):
    """A linear valve in a line of modulus 1 needs the curve of the РТМ's formula (38)."""
    measured = [
        {"travel": f"{lift} мм", "flow": f"{(2 / (1 + (100 / lift) ** 2)) ** 0.5 if lift else 0:.8f} т/ч"}
        for lift in range(101)
    ]
    target = {"type": "area", "profile": [{"travel": "0 мм", "area": "0 см2"}, {"travel": "100 мм", "area": "10 см2"}]}
    found = results(tmp_path, loaded("reprofile-needle", {"measured": measured, "target": target}))
    shares = [step / 10 for step in range(1, 11)]
    assert found["profile_area"][1:] == pytest.approx([10 / (2 / share**2 - 1) ** 0.5 for share in shares], rel=1e-4)


def test_the_stated_departure_is_that_of_the_straight_pieces(tmp_path):
    coarse, fine = (results(tmp_path, loaded("reprofile-needle", {"steps": steps})) for steps in (4, 40))
    travels = numpy.linspace(0, 1, 41)
    radii = numpy.interp(travels, coarse["profile_travel"], coarse["profile_radius"])
    flows = numpy.interp(numpy.interp(radii, (7, 11.5, 15), (40, 20, 0)), NEEDLE_LIFTS, NEEDLE_FLOWS) / 22.5
    assert coarse["departure_of_steps"] == pytest.approx(100 * max(abs(flows - travels)), abs=0.051)
    assert fine["departure_of_steps"] < coarse["departure_of_steps"] / 5
    assert fine["departure_before"] == pytest.approx(100 * (15.1 / 22.5 - 15 / 40), abs=0.051)


def test_the_stated_error_covers_what_lies_between_the_measurements(tmp_path):
    record = record_of(tmp_path, case("reprofile-3-points"))
    assert record.results["departure_after"].value > 14
    assert "few-measurements" in reservations(record)
    for rows in (4, 7, 21):  # of a valve whose true curve is known

        def true_flow(lift):
            return (5 / (4 + (40 / lift) ** 2)) ** 0.5 if lift else 0

        lifts = numpy.linspace(0, 40, rows).round(3)
        measured = [{"travel": f"{lift} мм", "flow": f"{true_flow(lift):.6f} т/ч"} for lift in lifts]
        found = results(tmp_path, case("reprofile-3-points", {"measured": measured}))
        pairs = zip(found["profile_old_lift"], found["profile_flow_share"], strict=True)
        assert 0 < 100 * max(abs(true_flow(lift) - share) for lift, share in pairs) <= found["departure_after"]


def test_a_window_must_fit_its_gate(tmp_path):
    record = record_of(tmp_path, case("reprofile-window-wide"))
    assert (failed_checks(record), "следует выполнить" in section_text(record, "conclusion")) == (
        {"window_width"},
        False,
    )
    assert record_of(tmp_path, case("reprofile-window-wide", {"target.max_width": "310 мм"})).passed


def test_a_valve_that_has_the_characteristic_is_left_alone(tmp_path):
    record = record_of(tmp_path, case("reprofile-already-linear"))
    assert record.results["needs_change"].value is False
    assert "следует выполнить" not in section_text(record, "conclusion")


@pytest.mark.parametrize("name", ["reprofile-dead-travel", "reprofile-saturated"])
def test_dead_travel_and_a_flat_top(tmp_path, name):
    found = results(tmp_path, data := case(name))
    lifts, flows = ([float(row[key].split()[0]) for row in data["measured"]] for key in ("travel", "flow"))
    shares = numpy.interp(found["profile_old_lift"], lifts, flows) / flows[-1]
    assert shares == pytest.approx(found["profile_travel"])


def test_a_needle_that_must_open_sooner_can_be_turned_from_the_old_one(tmp_path):
    measured = [{"travel": f"{lift} мм", "flow": f"{flow} т/ч"} for lift, flow in ((0, 0), (20, 3), (40, 10))]
    assert results(tmp_path, loaded("reprofile-needle", {"measured": measured}))["fits_old_part"] is True
    assert results(tmp_path, loaded("reprofile-needle"))["fits_old_part"] is False


def test_the_drawing_is_to_its_scale(tmp_path):
    record = record_of(tmp_path, loaded("reprofile-needle"))
    (figure,) = (b for section in record.sections for b in section.blocks if b.kind == "figure" and b.id == "drawing")
    outline = re.search(
        r'<path d="([^"]*)" style="fill: none; stroke: #000000; stroke-width: 1\.41', draw(figure.plot, "a")
    )
    x, y = zip(*(map(float, pair) for pair in re.findall(r"([\d.]+) ([\d.]+)", outline[1])), strict=True)
    assert figure.caption.endswith("(2,5:1)")
    assert [(max(side) - min(side)) / PT_PER_MM for side in (x, y)] == pytest.approx([100, 75])


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"measured.4.flow": "15 т/ч"}, "measured.4.flow: must be above 15100"),
        ({"measured.4.flow": "17 м3/ч"}, "measured.4.flow: must be a mass or a volume flow, as the first is"),
        ({"measured.4.travel": "15 мм"}, "measured.4.travel: must be above 15"),
        ({"measured.0.travel": "1 мм"}, "measured.0.travel: must be 0"),
        ({"target.profile.2.travel": "35 мм"}, "target.profile: must reach the last measured travel"),
        ({"target.profile.2.radius": "12 мм"}, "target.profile.2.radius: must not be above"),
        ({"target.seat_diameter": "28 мм"}, "must not exceed the seat's radius"),
        ({"required": {"type": "equal-percentage"}}, "required.min_share: is required"),
        ({"required": TABLE, "measured.0.flow": "3 т/ч"}, "is below what the closed valve passes"),
    ],
)
def test_is_refused(run, tmp_path, changes, message):
    done = run("calc", write(tmp_path, loaded("reprofile-needle", changes)))
    assert (done.exit_code, message in done.stderr) == (2, True), done.output
