"""Figures, drawn by matplotlib from a record's plot data."""

from importlib import import_module
from typing import Any

from markupsafe import Markup

from raschet.record.plots import Bars, Channel, Chart, Profile, Scheme
from raschet.system.light_imports import spare_matplotlib_its_manual

Drawn = Channel | Bars | Chart | Profile | Scheme


def draw(plot: Drawn, figure_id: str) -> Markup:
    spare_matplotlib_its_manual()
    from raschet.report.figures.canvas import house_style, to_svg

    with house_style(figure_id):
        return to_svg(_figure(plot), figure_id)


def draw_png(plot: Drawn, dots_per_inch: int) -> bytes:
    from raschet.report.figures.canvas import house_style, to_png

    with house_style(""):
        return to_png(_figure(plot), dots_per_inch)


def _figure(plot: Drawn) -> Any:
    """Each kind has the module of its name."""
    return getattr(import_module(f"{__name__}.{plot.kind}"), f"draw_{plot.kind}")(plot)
