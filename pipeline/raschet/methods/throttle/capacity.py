"""From the correlations to one capacity with its tolerance, and the other measures of the same resistance."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from raschet.hydraulics import friction, throttles
from raschet.hydraulics.capacity import KV, state_basis
from raschet.hydraulics.sources import RESISTANCE_REVIEW
from raschet.hydraulics.throttles import CHANNEL, CHANNEL_ZETA, KV_FROM_ZETA
from raschet.methods.common.known_errors import TOLERANCE, Bounds, in_series, settle_tolerance
from raschet.methods.common.outline import conclude, show_figure
from raschet.methods.common.throttle_resistance import Correlation
from raschet.methods.throttle.model import Throttle
from raschet.methods.throttle.resistance import CHANNEL_DISCHARGE, PASSAGE_DISCHARGE, ZETA_FROM_KV
from raschet.record.numbers import significant
from raschet.record.plots import Bar, Bars
from raschet.sheet.expression import Symbol, apply, constant, root, total
from raschet.sheet.formula import Formula
from raschet.sheet.ledger import Value
from raschet.sheet.series import Words, series_table
from raschet.sheet.text import capitalized, equals, equals_briefly, in_table
from raschet.sheet.units import METRE
from raschet.sheet.writer import Sheet

_one = KV.but(key="one", name="K_vi", meaning="пропускная способность по одной зависимости")
_most, _least = (
    KV.but(key=key, name=f"K_v {key}", meaning=f"{word} из найденных значений")
    for key, word in (("max", "наибольшее"), ("min", "наименьшее"))
)
_NEGLIGIBLE = 0.1  # per cent; a smaller spread would ask many digits of every line before it
_COUNT = Symbol("count", "N_з", "число зависимостей")

_MEAN = Formula("mean-kv", KV.but(meaning="средняя пропускная способность"), total(_one) / _COUNT)
_SPREAD = Formula(
    "spread",
    TOLERANCE.but(key="spread", name="Δ_р", meaning="наибольшее отклонение от среднего"),
    apply("max", _most - KV, KV - _least) / KV * 100,
    digits=2,
)
_DISCHARGE = Formula(
    "discharge-from-zeta",
    Symbol("discharge", "μ", "коэффициент расхода"),
    1 / root(Symbol("zeta", "ζ", "коэффициент сопротивления, отнесенный к тому же сечению")),
    RESISTANCE_REVIEW.formula(3),
)
_EQUIVALENT_LENGTH = Formula(
    "equivalent-length",
    Symbol("equivalent_length", "l_эк", "длина трубы с тем же сопротивлением", METRE),
    CHANNEL_ZETA * CHANNEL * constant("1e-3") / friction.FRICTION_FACTOR,
    RESISTANCE_REVIEW.formula(10),
)


@dataclass(frozen=True)
class Capacity:
    kv: Value
    zeta: Value  # referred to the channel
    tolerance: Value


def find_capacity(
    sheet: Sheet,
    throttle: Throttle,
    correlations: Sequence[Correlation],
    area: Value,
    bounds_at: Callable[[float], Bounds],
) -> Capacity:
    sheet.heading("Пропускная способность")
    state_basis(sheet)
    capacities = []
    for index, correlation in enumerate(correlations):
        with sheet.scope(f"capacity[{correlation.key}]"), sheet.unprinted(index > 0):
            sheet.clause(f"Коэффициент сопротивления {correlation.name} ", equals(correlation.zeta), ".")
            capacities.append(sheet.step(KV_FROM_ZETA, nominal_area=area, zeta=correlation.zeta))
    sheet.result("correlation", [correlation.key for correlation in correlations])
    sheet.result("correlation_zeta", [correlation.zeta for correlation in correlations])
    sheet.result("correlation_kv", capacities)
    if len(correlations) == 1:
        if valid := correlations[0].valid:
            sheet.paragraph("Область применения зависимости: ", valid, ".")
        kv, zeta, spread = capacities[0], correlations[0].zeta, None
    else:
        kv, zeta, spread = _combine(sheet, correlations, capacities, area)
    stated = sheet.given(TOLERANCE, throttle.tolerance)
    found = Capacity(kv, zeta, settle_tolerance(sheet, stated, in_series([bounds_at(zeta.number)]), spread))
    estimate = sheet.estimate(found.kv, found.tolerance)
    for key, value in (("zeta", found.zeta), ("kv", found.kv), ("tolerance", found.tolerance)):
        sheet.result(key, value)
    sheet.result("kv_rounded", estimate.rounded, is_main=False)
    sheet.result("kv_tolerance", estimate.margin, is_main=False)
    with sheet.within("conclusion", 0):
        sheet.clause("Пропускная способность элемента составляет ", estimate.text, ".")
    return found


def convert(sheet: Sheet, throttle: Throttle, zeta: Value, ratio: Value | None, channel: Value) -> None:
    sheet.heading("Другие меры сопротивления")
    sheet.open_clause()
    discharge = sheet.step(_DISCHARGE, (), CHANNEL_DISCHARGE, zeta=zeta)
    sheet.result("discharge_coefficient", discharge)
    if ratio:
        with sheet.scope("passage"):
            sheet.open_clause()
            passage_zeta = sheet.step(throttles.TO_PASSAGE, channel_zeta=zeta, area_ratio=ratio)
            sheet.result("passage_zeta", passage_zeta)
            sheet.result(
                "passage_discharge_coefficient", sheet.step(_DISCHARGE, (), PASSAGE_DISCHARGE, zeta=passage_zeta)
            )
    conclude(
        sheet, "Отнесенные к сечению канала коэффициенты сопротивления и расхода: ", equals_briefly(zeta), " и ",
        equals_briefly(discharge), ".",
    )  # fmt: skip
    if throttle.friction_factor:
        sheet.open_clause()
        factor = sheet.given(friction.FRICTION_FACTOR, throttle.friction_factor)
        length = sheet.step(_EQUIVALENT_LENGTH, channel_zeta=zeta, channel=channel, friction_factor=factor)
        sheet.result("equivalent_length", length)
        conclude(sheet, "Такое же сопротивление имеет труба длиной ", equals_briefly(length), ".")


def _combine(
    sheet: Sheet, correlations: Sequence[Correlation], capacities: Sequence[Value], area: Value
) -> tuple[Value, Value, Value]:
    """The mean capacity, its resistance, and the spread."""
    names = [capitalized(correlation.name) for correlation in correlations]
    sheet.clause("Результаты по всем зависимостям сопоставлены ", in_table("correlations"), ".")
    series_table(
        sheet, "correlations", "Сопоставление зависимостей", Words("Зависимость", names, 2, flush_left=True),
        Words("Область применения", [correlation.valid for correlation in correlations], 2),
        [correlation.zeta for correlation in correlations], capacities,
    )  # fmt: skip
    sheet.open_clause()
    kv = sheet.step(_MEAN, one=capacities, count=sheet.adopted(_COUNT, len(capacities)))
    ascending = sorted(capacities, key=lambda value: value.number)
    ends = {"kv": kv, "min": ascending[0], "max": ascending[-1]}
    with sheet.unprinted(Sheet.trial().work(_SPREAD, **ends).number < _NEGLIGIBLE):
        spread = sheet.step(_SPREAD, **ends)
    sheet.result("spread", spread, is_main=spread.number >= _NEGLIGIBLE)
    zeta = sheet.step(ZETA_FROM_KV, nominal_area=area, kv=kv)
    bars = tuple(
        Bar(label=name, value=one.number, printed=significant(one.number))
        for name, one in zip(names, capacities, strict=True)
    )
    plot = Bars(axis_title="Пропускная способность, м³/ч", axis_reach=ascending[-1].number, bars=bars)
    caption = "Пропускная способность по разным зависимостям"
    show_figure(sheet, "correlations", f"{caption} показана ", caption, plot)
    return kv, zeta, spread
