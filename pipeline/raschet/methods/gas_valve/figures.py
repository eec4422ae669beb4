"""The line with its resistances, and the pressure along it."""

from collections.abc import Sequence

from raschet.methods.common.outline import show_figure
from raschet.methods.gas_valve.capacity import Case
from raschet.methods.gas_valve.line import Line
from raschet.methods.gas_valve.model import GasLine
from raschet.record.plots import Chart, Device, Scheme, Series
from raschet.sheet.writer import Sheet

_MOST_BOXES = 6


def scheme(line: GasLine) -> Scheme:
    names = [resistance.name for resistance in line.resistances]
    if len(names) > _MOST_BOXES:
        names = ["местные сопротивления линии"]
    valve = Device(shape="valve", label="рассчитываемый клапан")
    first, second, last = (Device(shape="tap", label=index) for index in "12к")
    return Scheme(before=(first, valve, second, *(Device(shape="resistance", label=name) for name in names), last))


def show_pressure(sheet: Sheet, line: Line, cases: Sequence[Case]) -> None:
    length, count = line.length.number, len(line.zetas)
    places = [one.number for one in line.positions] or [length * (index + 1) / (count + 1) for index in range(count)]
    series: list[Series] = []
    for case, label in zip(cases, ("при максимальном расходе", "при минимальном расходе"), strict=False):
        per_metre = case.line.friction_factor.number * 1000 / line.diameter.number
        remaining = whole = per_metre * length + sum(zeta.number for zeta in line.zetas)
        points, passed = [(0.0, remaining)], 0.0
        for place, zeta in zip(places, line.zetas, strict=True):
            remaining -= per_metre * (place - passed)
            points += [(place, remaining), (place, remaining - zeta.number)]
            remaining, passed = remaining - zeta.number, place
        x, shares = zip(*points, (length, 0), strict=True)
        y = tuple(line.end.number + case.line.loss.number * share / whole for share in shares)
        series.append(Series(label=label, x=x, y=y, line="dashed" if series else "solid"))
    chart = Chart(
        x_title="Расстояние от клапана, м", y_title="Абсолютное давление, кПа", series=tuple(series), from_zero=False
    )
    spread = " (местные сопротивления условно расставлены через равные промежутки)" * bool(count and not line.positions)
    show_figure(sheet, "pressure", f"Давление вдоль линии{spread} показано ", "Давление вдоль линии за клапаном", chart)
