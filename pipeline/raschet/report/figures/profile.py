"""Two symmetric outlines on one axis, drawn to scale over a grid in millimetres."""

from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from raschet.record.numbers import significant
from raschet.record.plots import Profile
from raschet.report.figures.canvas import THICK_PT, THIN_PT, font, new_figure
from raschet.system.digits import russian

# In millimetres of paper.
_WIDTH, _LEFT, _BELOW, _ABOVE, _PAD, _TICK_STEP, _LEAST_SIDE = 170, 18, 21, 3, 4, 11, 40
_LABEL_PT = 10


def draw_profile(plot: Profile) -> Figure:
    length, half = (max(sizes) for sizes in zip(*plot.old, *plot.new, strict=True))
    pad = _PAD / plot.scale
    right, top = max(length + pad, _LEAST_SIDE / plot.scale), max(half + pad, _LEAST_SIDE / 2 / plot.scale)
    width, height = (right + pad) * plot.scale, 2 * top * plot.scale
    left, whole = max(_LEFT, (_WIDTH - width) / 2), height + _BELOW + _ABOVE
    figure = new_figure(_WIDTH, whole)
    axes = figure.add_axes((left / _WIDTH, _BELOW / whole, width / _WIDTH, height / whole))
    handles = []
    for outline, line_width, style in ((plot.old, THIN_PT * 1.5, (0, (6, 3))), (plot.new, THICK_PT, "-")):
        x, y = zip(*outline, *((along, -across) for along, across in reversed(outline)), outline[0], strict=True)
        handles += axes.plot(x, y, color="black", linewidth=line_width, linestyle=style, clip_on=False)
    axes.plot([-pad, right], [0, 0], color="black", linewidth=THIN_PT, linestyle=(0, (30, 5, 3, 5)))
    along, across = _ticks(right, plot.scale), _ticks(top, plot.scale)
    across = [-tick for tick in across[:0:-1]] + across
    axes.set_xticks(along, [russian(significant(tick)) for tick in along], font=font(_LABEL_PT))
    axes.set_yticks(across, [russian(significant(abs(tick))) for tick in across], font=font(_LABEL_PT))
    axes.set(xlim=(-pad, right), ylim=(-top, top), axisbelow=True)
    axes.set_xlabel(plot.x_title, font=font())
    axes.set_ylabel(plot.y_title, font=font())
    axes.grid(color="0.8", linewidth=THIN_PT * 0.7)
    figure.legend(
        handles, ["исходный", "новый"], loc="lower center", ncols=2, prop=font(_LABEL_PT), frameon=False,
        handlelength=3.2, borderaxespad=0,
    )  # fmt: skip
    return figure


def _ticks(reach: float, scale: float) -> list[float]:
    locator = MaxNLocator(max(2, int(reach * scale / _TICK_STEP)), steps=[1, 2, 5, 10])
    return [float(tick) for tick in locator.tick_values(0, reach) if 0 <= tick <= reach]
