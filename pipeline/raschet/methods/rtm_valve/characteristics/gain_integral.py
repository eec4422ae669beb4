"""A characteristic from the plant's gain, by the tabular integration of App. 14."""

from collections.abc import Callable, Sequence
from itertools import pairwise

from raschet.hydraulics.characteristics import WORKING
from raschet.hydraulics.sources import RTM
from raschet.methods.common.input_tables import tabulate_inputs
from raschet.methods.common.outline import show_figure
from raschet.methods.rtm_valve.model.control import GainPoint
from raschet.record.plots import Chart, Series
from raschet.sheet.expression import Symbol, root
from raschet.sheet.formula import Formula
from raschet.sheet.interpolation import Row, interpolate, is_beyond, neighbours, rows_around
from raschet.sheet.ledger import CalculationError, Value
from raschet.sheet.series import Words, series_table
from raschet.sheet.text import equals, in_table, introduce
from raschet.sheet.units import Unit
from raschet.sheet.writer import Sheet
from raschet.system.messages import Message

GAIN = Symbol("gain", "K_уч", "коэффициент усиления регулируемого участка")
_COVER_SLACK = 0.01  # a table typed with three digits may stop just short of the range


def enter_gains(
    sheet: Sheet, gains: Sequence[GainPoint], argument_of: Callable[[Sheet, GainPoint], Value]
) -> list[Row]:
    rows = []
    for number, row in enumerate(gains, 1):
        with sheet.scope(f"gain#{number}"), sheet.unprinted():
            rows.append((argument_of(sheet, row), sheet.given(GAIN, row.gain)))
    lead = "Статическая характеристика регулируемого участка задана"
    tabulate_inputs(sheet, "characteristic.gains", "Статическая характеристика участка", lead)
    return rows


def clip(sheet: Sheet, rows: Sequence[Row], least: Value, most: Value) -> list[Row]:
    """The part of the dossier's table that lies in the working range, with rows at both its ends."""
    first, last = rows[0][0].number, rows[-1][0].number
    if first > least.number * (1 + _COVER_SLACK) or last < most.number * (1 - _COVER_SLACK):
        raise CalculationError(
            Message(
                "must cover the working range, from {least:.4g} to {most:.4g} of {name}; "
                "it runs from {first:.4g} to {last:.4g}",
                least=least.number,
                most=most.number,
                name=least.symbol.name[0],
                first=first,
                last=last,
            ),
            "characteristic.gains",
        )
    ends = []
    for name, end in (("least", least), ("most", most)):
        below, above = rows_around(rows, end)
        with sheet.scope(f"gain[{name}]"):
            if below is not above:
                sheet.paragraph(introduce(GAIN), " при ", equals(end), " находится линейной интерполяцией:")
            ends.append((sheet.alias(rows[0][0].symbol, end), interpolate(sheet, GAIN, end, below, above)))
        if is_beyond(rows, end):
            sheet.paragraph("При ", equals(end), " берется ближайшее заданное значение ", equals(ends[-1][1]), ".")
    return [ends[0], *(row for row in rows if least.number < row[0].number < most.number), ends[1]]


class GainIntegral:
    """The gain is linear between rows, so both the areas under it and their inversion are exact."""

    def __init__(
        self, sheet: Sheet, rows: Sequence[Row], result: Symbol, area_unit: Unit, formulas: tuple[int, int]
    ) -> None:
        self._rows, self._result = rows, result
        gain = rows[0][1].symbol
        self._x0, self._x1 = _ends(result, "x", result.meaning)
        self._k0, self._k1 = _ends(gain, "k", "коэффициент усиления участка")
        self._gain = gain
        # The widest interval, but not the first or the last, where the sums are trivial.
        worked = max(range(2, len(rows) - 1), key=lambda end: rows[end][0].number / rows[end - 1][0].number, default=1)
        sheet.clause(
            "Чтобы коэффициент усиления клапана вместе с участком был постоянным, ход должен быть пропорционален "
            "площади под статической характеристикой участка ", RTM.formula(*formulas), ". Площадь вычисляется "
            "по интервалам ", RTM.appendix(14), "; внутри интервала характеристика считается прямой.",
            f" Ниже приведен расчет интервала\u00a0{worked}." if len(rows) > 2 else "",
        )  # fmt: skip
        self._travels = self._integrate(sheet, area_unit, worked)

    def _integrate(self, sheet: Sheet, area_unit: Unit, worked: int) -> list[Value]:
        width = self._result.but(key="width", name=f"Δ{self._result.name}", meaning="длина интервала")
        mean = self._gain.but(key="mean_gain", name="K_уч ср", meaning="коэффициент усиления в середине интервала")
        part = Symbol("part_area", "ΔS", "площадь под характеристикой на интервале", area_unit)
        area = Symbol("gain_area", "S_i", "площадь от начала рабочего участка до конца интервала", area_unit)
        before = area.but(key="area_before", name="S_i−1", meaning="площадь до начала интервала")
        whole = area.but(key="whole_area", name="S_n", meaning="площадь под всей характеристикой")
        with sheet.scope("interval#0"):
            areas, travels = [sheet.adopted(area, 0)], [sheet.adopted(WORKING, 0)]
        columns: list[list[Value]] = []
        for number, ((x0, k0), (x1, k1)) in enumerate(pairwise(self._rows), 1):
            with sheet.scope(f"interval#{number}"), sheet.unprinted(number != worked):
                dx = sheet.step(Formula("interval-width", width, self._x1 - self._x0), x0=x0, x1=x1)
                middle = sheet.step(Formula("interval-gain", mean, (self._k0 + self._k1) / 2), k0=k0, k1=k1)
                ds = sheet.step(Formula("interval-area", part, mean * width), mean_gain=middle, width=dx)
                areas.append(sheet.step(Formula("gain-area", area, before + part), area_before=areas[-1], part_area=ds))
            columns.append([dx, middle, ds])
        share = Formula("area-share-of-travel", WORKING, area / whole)
        for number in range(1, len(areas)):
            with sheet.scope(f"interval#{number}"), sheet.unprinted(number != worked):
                travels.append(sheet.step(share, gain_area=areas[number], whole_area=areas[-1]))
        sheet.clause("Расчет всех интервалов приведен ", in_table("integration"), "; нулевая строка – начало первого.")
        series_table(
            sheet, "integration", "Интегрирование статической характеристики участка",
            Words("Интервал", [str(number) for number in range(len(areas))]),
            [x for x, _ in self._rows], [gain for _, gain in self._rows],
            *([None, *column] for column in zip(*columns, strict=True)), areas, travels,
        )  # fmt: skip
        return travels

    def ordinate_at(self, sheet: Sheet, travel: Value) -> Value:
        below, above = neighbours([one.number for one in self._travels], travel.number)
        if below == above:
            found = sheet.alias(self._result, self._rows[below][0])
            sheet.paragraph(f"Это конец интервала\u00a0{below}, где ", equals(found), ".")
            return found
        l0, l1 = _ends(WORKING, "l", "ход")
        passed = Symbol("passed", "s", "пройденная доля площади интервала")
        k0, k1, gain = (
            self._k0,
            self._k1,
            self._gain.but(key="local_gain", meaning=f"{self._gain.meaning} при этом ходе"),
        )
        sheet.paragraph(f"Этот ход попадает в интервал\u00a0{above}.")
        share = sheet.step(
            Formula("passed-share", passed, (WORKING - l0) / (l1 - l0)),
            working_travel=travel, l0=self._travels[below], l1=self._travels[above],
        )  # fmt: skip
        (x0, first), (x1, second) = self._rows[below], self._rows[above]
        ends = {"k0": first, "k1": second, "passed": share}
        local = sheet.step(Formula("local-gain", gain, root(k0**2 + (k1**2 - k0**2) * passed)), **ends)
        ordinate = self._x0 + (self._x1 - self._x0) * passed * ((k0 + k1) / (k0 + gain))
        return sheet.step(
            Formula("ordinate-in-interval", self._result, ordinate), x0=x0, x1=x1, local_gain=local, **ends
        )


def show_gain(sheet: Sheet, rows: Sequence[Row], x_title: str) -> None:
    unit = rows[0][1].symbol.unit.label
    x, y = zip(*((argument.number, gain.number) for argument, gain in rows), strict=True)
    chart = Chart(
        x_title=x_title,
        y_title="Коэффициент усиления" + (f",\n{unit}" if unit else ""),
        series=(Series(label="участок", x=x, y=y, marker="dot"),),
    )
    caption = "Статическая характеристика регулируемого участка"
    show_figure(sheet, "plant-gain", f"{caption} показана ", caption, chart)


def _ends(symbol: Symbol, key: str, meaning: str) -> tuple[Symbol, Symbol]:
    return (
        symbol.but(key=f"{key}0", meaning=f"{meaning} в начале интервала", mark="′"),
        symbol.but(key=f"{key}1", meaning=f"{meaning} в конце интервала", mark="″"),
    )
