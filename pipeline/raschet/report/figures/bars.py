"""A horizontal bar chart."""

from itertools import accumulate, pairwise

from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from raschet.record.numbers import significant
from raschet.record.plots import Bars
from raschet.report.figures.canvas import THIN_PT, font, new_figure
from raschet.report.typeset.fitting import wrap
from raschet.report.typeset.fonts import PT_PER_MM, text_width
from raschet.system.digits import russian

# In millimetres.
_WIDTH, _WIDEST_LABEL, _BAR, _BELOW, _MARGIN = 165, 65, 3.6, 13, 3
_ROW_BY_LINES = {1: 6, 2: 9}
_LABEL_PT = 10


def draw_bars(plot: Bars) -> Figure:
    labels = [_label_lines(bar.label) for bar in plot.bars]
    left = max(text_width(line) for lines in labels for line in lines) * _LABEL_PT / PT_PER_MM + 2 * _MARGIN
    edges = list(accumulate((_ROW_BY_LINES[len(lines)] for lines in labels), initial=0))
    rows = [(top + bottom) / 2 for top, bottom in pairwise(edges)]
    height = edges[-1] + _BELOW + 1
    figure = new_figure(_WIDTH, height)
    axes = figure.add_axes((left / _WIDTH, _BELOW / height, 1 - (left + _MARGIN) / _WIDTH, edges[-1] / height))
    axes.barh(rows, [bar.value for bar in plot.bars], _BAR, color="0.7", edgecolor="black", linewidth=THIN_PT)
    reach = plot.axis_reach * 1.12
    for row, bar in zip(rows, plot.bars, strict=True):
        axes.text(bar.value + reach * 0.012, row, russian(bar.printed), va="center_baseline", font=font(_LABEL_PT))
    ticks = [float(tick) for tick in MaxNLocator(7, steps=[1, 2, 5, 10]).tick_values(0, plot.axis_reach)]
    ticks = [tick for tick in ticks if tick <= reach]
    axes.set_xticks(ticks, [russian(significant(tick)) for tick in ticks], font=font(_LABEL_PT))
    axes.set_yticks(rows, ["\n".join(lines) for lines in labels], font=font(_LABEL_PT), linespacing=1)
    axes.set(xlim=(0, reach), ylim=(edges[-1], 0))
    axes.set_xlabel(plot.axis_title, font=font())
    axes.tick_params(axis="y", length=0, pad=5)
    axes.spines[["top", "right"]].set_visible(False)
    return figure


def _label_lines(label: str) -> list[str]:
    """At most two lines: the table beside the figure has the name in full."""
    lines = wrap(label, _WIDEST_LABEL * PT_PER_MM / _LABEL_PT)
    return lines if len(lines) <= 2 else [lines[0], f"{lines[1]}…"]
