import random
import re
from xml.etree import ElementTree

import pytest

from raschet.record.blocks import Figure
from raschet.record.plots import Chart, Series
from raschet.report.figures import draw
from raschet.report.typeset.fonts import PT_PER_MM
from tests.support.dossiers import calculate, random_chain, record_of, straight
from tests.support.valves import example


def figures(record, kind):
    blocks = (block for section in record.sections for block in section.blocks)
    return [block for block in blocks if block.kind == "figure" and block.plot.kind == kind]


def drawn(figure):
    return ElementTree.fromstring(str(draw(figure.plot, figure.id)).replace("xlink:", ""))


def labels(svg):
    return [text.text for text in svg.iter("text")]


def wall_corners(svg):
    """The corners of the hatched walls in millimetres of paper."""
    outline = svg.find(".//clipPath/path").get("d")
    return [(float(x) / PT_PER_MM, float(y) / PT_PER_MM) for x, y in re.findall(r"([-\d.]+) ([-\d.]+)", outline)]


def test_karelina_is_drawn_to_its_stated_scale(karelina_record):
    (figure,) = figures(karelina_record, "channel")
    svg = drawn(figure)
    assert sorted(labels(svg)) == sorted(
        ["Масштаб 1:4", "Ø200", "Ø158", "Ø200", "50", "63", "50", "14°", "14°", "1", "2", "3", "4", "5"]
    )
    xs, ys = zip(*wall_corners(svg), strict=True)
    # Each cone is (200 − 158)/2 / tg 7° = 171,03 mm long.
    along = sorted({round((x - min(xs)) * 4, 1) for x in xs})
    assert along == pytest.approx([0, 50, 221.0, 284.0, 455.1, 505.1], abs=0.11)
    axis = (min(ys) + max(ys)) / 2
    assert {158, 200} <= {round(abs(y - axis) * 8) for y in ys}


def test_a_long_pipe_is_broken_rather_than_drawn_as_a_thread(tmp_path):
    svg = drawn(figures(calculate(tmp_path, elements=[straight(50, 40_000)]), "channel")[0])
    assert {"Масштаб 1:1", "40\u00a0000"} <= set(labels(svg))


@pytest.mark.parametrize("seed", range(6))
def test_any_chain_fits_the_page_with_every_size_and_number(tmp_path, seed):
    record = calculate(tmp_path, elements=random_chain(random.Random(seed), 16))
    numbers = []
    for figure in figures(record, "channel"):
        svg = drawn(figure)
        assert float(svg.get("width").removesuffix("pt")) <= 175 * PT_PER_MM
        assert float(svg.get("height").removesuffix("pt")) <= 170 * PT_PER_MM
        written = {text.replace(",", ".").replace("\u00a0", "") for text in labels(svg)}
        for segment in figure.plot.segments:
            sizes = {"Ø{}": (segment.inlet, segment.outlet, segment.bore), "{}": (segment.length,)}
            sizes |= {"{}°": (segment.angle,), "R{}": (segment.radius,)}
            assert {form.format(f"{n:.7g}") for form, group in sizes.items() for n in group if n} <= written
            assert segment.label in written
            numbers.append(int(segment.label))
    assert numbers == list(range(1, 17))


def test_the_bar_chart_has_decimal_commas(karelina_record):
    written = labels(drawn(figures(karelina_record, "bars")[0]))
    assert {"4\u00a0Диффузор", "53,6", "Доля потери давления, %"} <= set(written)
    assert not any("." in text for text in written)


def test_a_chart_has_decimal_commas_and_a_right_axis_on_its_grid():
    series = (
        Series(label="$левая$", x=(0, 0.5, 1), y=(0, 0.2, 0.47)),
        Series(label="правая", x=(0, 1), y=(0, 38), on_right=True),
    )
    chart = Chart(x_title="Ход", y_title="Слева", right_title="Справа", series=series)
    texts = labels(drawn(Figure(id="chart", caption="", plot=chart)))
    left = texts[texts.index("Ход") + 1 : texts.index("Слева")]
    right = texts[texts.index("Слева") + 1 : texts.index("Справа")]
    assert left == ["0", "0,1", "0,2", "0,3", "0,4", "0,5"]
    assert right == ["0", "20", "40", "60", "80", "100"]
    assert texts[-2:] == ["$левая$", "правая"]


@pytest.mark.parametrize("number", [4, 5])
def test_a_scheme_fits_the_column_and_names_its_parts(tmp_path, number):
    changes = {"valve.dn": "200 мм"}
    if number == 4:
        changes["duty.losses_before"] = [{"name": "Щ" * 150, "drop": "0,1 МПа"}] * 3
    (figure,) = figures(record_of(tmp_path, example(number, changes)), "scheme")
    svg = drawn(figure)
    assert float(svg.get("width").removesuffix("pt")) / PT_PER_MM <= 175
    assert "рассчитываемый клапан" in " ".join(" ".join(labels(svg)).split())
