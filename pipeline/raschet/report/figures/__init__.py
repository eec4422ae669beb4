"""Figures, drawn by matplotlib from a record's plot data."""

from collections.abc import Callable, Mapping
from typing import Any

from markupsafe import Markup
from matplotlib.figure import Figure

from raschet.record.plots import Bars, Channel, Chart, Profile, Scheme
from raschet.report.figures.bars import draw_bars
from raschet.report.figures.canvas import house_style, to_png, to_svg
from raschet.report.figures.channel import draw_channel
from raschet.report.figures.chart import draw_chart
from raschet.report.figures.profile import draw_profile
from raschet.report.figures.scheme import draw_scheme

_DRAWERS: Mapping[str, Callable[[Any], Figure]] = {
    "channel": draw_channel,
    "bars": draw_bars,
    "chart": draw_chart,
    "profile": draw_profile,
    "scheme": draw_scheme,
}


def draw(plot: Channel | Bars | Chart | Profile | Scheme, figure_id: str) -> Markup:
    with house_style(figure_id):
        return to_svg(_DRAWERS[plot.kind](plot), figure_id)


def draw_png(plot: Channel | Bars | Chart | Profile | Scheme, dots_per_inch: int) -> bytes:
    with house_style(""):
        return to_png(_DRAWERS[plot.kind](plot), dots_per_inch)
