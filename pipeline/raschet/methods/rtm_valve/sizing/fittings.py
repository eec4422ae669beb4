"""What the reducers between the valve and its pipes add to the capacity needed."""

from dataclasses import replace
from math import sqrt

from raschet.hydraulics import reducers, throttling
from raschet.hydraulics.capacity import KV
from raschet.hydraulics.reducers import ESTIMATE, FACTOR
from raschet.hydraulics.sources import RTM
from raschet.methods.common.fittings import Fittings, Pipes
from raschet.methods.rtm_valve.duties.fluid import Steam
from raschet.methods.rtm_valve.model import RtmValve
from raschet.methods.rtm_valve.sizing.regimes import Passage, pass_steam, water_kv
from raschet.sheet.expression import Symbol
from raschet.sheet.formula import Formula
from raschet.sheet.ledger import Value
from raschet.sheet.text import amount, equals
from raschet.sheet.units import PERCENT
from raschet.sheet.writer import Sheet
from raschet.system.messages import Message

_MOST_SHIFT = 2  # per cent, that a second pass may move the capacity

_fitted_km = reducers.FITTED_KM.result
_fitted_choke = throttling.CHOKE.but(
    key="fitted_choke", name="ΔP_кав.п", meaning="эффективный критический перепад давления с учетом патрубков"
)
_ratio = throttling.PRESSURE_RATIO.result
_uncorrected = KV.but(key="uncorrected", meaning="пропускная способность до поправки на патрубки", mark="″")
_second = KV.but(key="second_kv", name="K_v2", meaning="пропускная способность по второму приближению")

_FITTED_CHOKE = Formula(
    "fitted-choke", _fitted_choke, _fitted_km * (throttling.INLET - _ratio * throttling.SATURATION), RTM.formula(12)
)
_THRESHOLD = Formula(
    "choking-threshold",
    throttling.CHOKE.but(
        key="threshold",
        name="ΔP_гр",
        meaning="перепад давления на клапане с патрубками, при котором расход критический",
    ),
    _fitted_choke / FACTOR**2,
)
_CORRECTED = Formula("corrected-kv", KV, _uncorrected / FACTOR, RTM.formula(11))
_SHIFT = Formula(
    "second-pass-shift",
    Symbol("shift", "δ_2", "изменение от второго приближения", PERCENT),
    (_second / KV - 1) * 100,
    digits=2,
)
_FITTED_EXPANSION = throttling.EXPANSION.but(
    key="fitted_expansion", name="Y_п", meaning="коэффициент расширения пара с учетом патрубков"
)


def enter_pipes(sheet: Sheet, valve: RtmValve) -> Pipes:
    if not valve.outlet_pipe_diameter:
        pipe = sheet.given(reducers.PIPE, valve.pipe_diameter)
        return Pipes(pipe, pipe)
    inlet = sheet.given(reducers.INLET_PIPE, valve.pipe_diameter)
    return Pipes(inlet, sheet.given(reducers.OUTLET_PIPE, valve.outlet_pipe_diameter))


def pass_fitted(
    sheet: Sheet, bare: Passage, fittings: Fittings, result: Symbol, estimate: Value | None = None
) -> Passage:
    """One pass from `estimate`, which is the capacity without reducers unless given."""
    state = bare.state
    loading = {"estimate": estimate or bare.kv, "bore": fittings.bore}
    factor = sheet.step(reducers.PIPING_FACTOR, loss_sum=fittings.loss_sum, **loading)
    inlet = {"km": bare.km, "inlet_sum": fittings.inlet_sum}
    expansion = None
    if isinstance(state.fluid, Steam):
        limit = sheet.step(
            reducers.FITTED_CRITICAL_DROP, critical=bare.limit, reducer_factor=factor, **inlet, **loading
        )
        chokes, expansion, uncorrected = pass_steam(sheet, state, limit, _FITTED_EXPANSION, _uncorrected)
    else:
        assert bare.pressure_ratio
        fitted_km = sheet.step(reducers.FITTED_KM, **inlet, **loading)
        choke = sheet.step(
            _FITTED_CHOKE, fitted_km=fitted_km, inlet=state.inlet, pressure_ratio=bare.pressure_ratio,
            saturation=state.fluid.saturation,
        )  # fmt: skip
        # Choking is judged with the reducers in, so that the two formulas meet at the border.
        limit = sheet.step(_THRESHOLD, fitted_choke=choke, reducer_factor=factor)
        comparison = sheet.compare(state.drop, "≥", limit)
        if chokes := comparison.holds:
            sheet.paragraph(
                "С патрубками расход критический: ", comparison.text, ". Выходной патрубок на него не влияет, "
                "и расчетным перепадом служит ", choke.symbol, ".",
            )  # fmt: skip
            return replace(bare, kv=water_kv(sheet, state, choke, result), limit=limit, chokes=True, bare=bare)
        sheet.paragraph("С патрубками критический расход не достигнут: ", comparison.text, ".")
        uncorrected = water_kv(sheet, state, state.drop, _uncorrected) if bare.chokes else bare.kv
        if not bare.chokes:
            sheet.paragraph("Расчетный перепад не меняется, поэтому ", equals(sheet.alias(_uncorrected, bare.kv)), ".")
    kv = sheet.step(_CORRECTED.giving(result), uncorrected=uncorrected, reducer_factor=factor)
    return replace(bare, kv=kv, limit=limit, chokes=chokes, expansion=expansion, reducer_factor=factor, bare=bare)


def can_pass(bare: Passage, fittings: Fittings) -> bool:
    """False where the reducers alone would take the whole drop, so that no capacity is enough."""
    square = fittings.bore.number**2
    ample = 1000 * max(square, bare.kv.number)
    if fittings.loss_sum.number < 0:  # an expander recovers pressure, and the formula then has a pole
        pole = square * sqrt(reducers.LIQUID_CONSTANT / -fittings.loss_sum.number)
        if bare.kv.number >= pole / sqrt(2):
            return False
        ample = 0.99 * pole
    trial = Sheet.trial()
    return pass_fitted(trial, bare, fittings, KV, trial.adopted(ESTIMATE, ample)).kv.number < ample


def check_fittings(sheet: Sheet, passage: Passage, fittings: Fittings, pipes: Pipes) -> None:
    """The limits of the method for the size that is finally taken."""
    assert passage.bare
    sheet.assume(
        "reducers",
        "Переходные патрубки рассматриваются как внезапные изменения прохода ", RTM.appendix(7),
        ". Поправка на них вычисляется в одно приближение, по пропускной способности без патрубков.",
    )  # fmt: skip
    fits = sheet.compare(fittings.bore, "≤", min(pipes.inlet, pipes.outlet, key=lambda pipe: pipe.number))
    sheet.caution(
        "bore-within-pipe", Message("the valve is no wider than its pipes, as App. 7 assumes"), fits.holds,
        "формулы переходных патрубков выведены для клапана не шире трубопровода, а применены при ", fits.text,
    )  # fmt: skip
    second = sheet.solved(_second, pass_fitted(Sheet.trial(), passage.bare, fittings, KV, passage.kv).kv.number)
    is_small = abs(_SHIFT(second_kv=second.number, kv=passage.kv.number)) <= _MOST_SHIFT
    sheet.paragraph(
        "Второе приближение, в котором вместо ", ESTIMATE, " подставлено найденное значение, дает ", second,
        " и меняет результат ", ("не более чем на ", amount(_MOST_SHIFT, PERCENT), ".") if is_small else "на",
    )  # fmt: skip
    with sheet.unprinted(is_small):  # so small a difference would ask many digits of every line before it
        sheet.work(_SHIFT, second_kv=second, kv=passage.kv)
    sheet.caution(
        "second-pass",
        Message("a second pass for the reducers moves Kv by no more than {most_shift} %", most_shift=_MOST_SHIFT),
        is_small,
        "поправка на патрубки найдена в одно приближение, тогда как второе меняет результат более чем на ",
        amount(_MOST_SHIFT, PERCENT), " и дает ", second,
    )  # fmt: skip
