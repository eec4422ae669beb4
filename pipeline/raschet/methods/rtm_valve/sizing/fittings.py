"""What the reducers between the valve and its pipes add to the capacity needed."""

from dataclasses import replace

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
from raschet.sheet.solving import find_root
from raschet.sheet.text import amount, equals
from raschet.sheet.units import PERCENT
from raschet.sheet.writer import Sheet

_MOST_SHIFT = 2  # per cent, that a second pass may move the capacity

_fitted_choke = throttling.CHOKE.but(
    key="fitted_choke", name="ΔP_кав.п", meaning="эффективный критический перепад давления с учетом патрубков"
)
_uncorrected = KV.but(key="uncorrected", meaning="пропускная способность до поправки на патрубки", mark="″")
_second = KV.but(key="second_kv", name="K_v2", meaning="пропускная способность по второму приближению")

_FITTED_CHOKE = throttling.CHOKING_DROP.giving(_fitted_choke)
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
ASSUMED = KV.but(key="assumed", name="K_v пр", meaning="пропускная способность, принятая в приближении")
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
            _FITTED_CHOKE, km=fitted_km, inlet=state.inlet, pressure_ratio=bare.pressure_ratio,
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


def needed_at(bare: Passage, fittings: Fittings, loading: float) -> float:
    """The capacity that is needed where the reducers carry what a valve of `loading` lets through."""
    trial = Sheet.trial()
    return pass_fitted(trial, bare, fittings, KV, trial.adopted(ESTIMATE, loading)).kv.number


def converged(bare: Passage, fittings: Fittings) -> float | None:
    """None where the reducers alone would take the whole drop, so that no capacity is enough."""
    ample = fittings.bounded(1000 * max(fittings.bore.number**2, bare.kv.number))
    if bare.kv.number > ample or needed_at(bare, fittings, ample) > ample:
        return None
    return find_root(lambda kv: kv - needed_at(bare, fittings, kv), 0, ample)


def is_one_pass_enough(bare: Passage, fittings: Fittings) -> bool:
    first = needed_at(bare, fittings, bare.kv.number)
    return abs(needed_at(bare, fittings, fittings.bounded(first)) / first - 1) * 100 <= _MOST_SHIFT


def pass_converged(sheet: Sheet, bare: Passage, fittings: Fittings, result: Symbol, kv: float) -> Passage:
    assumed = sheet.solved(ASSUMED, kv)
    sheet.paragraph(
        "Второе приближение меняет результат более чем на ", amount(_MOST_SHIFT, PERCENT), ", поэтому приближения "
        "продолжены до совпадения. В последнем из них вместо ", ESTIMATE, " подставляется ", equals(assumed), ".",
    )  # fmt: skip
    passage = pass_fitted(sheet, bare, fittings, result, assumed)
    sheet.same_number(assumed, passage.kv)
    return passage


def state_second_pass(sheet: Sheet, passage: Passage, fittings: Fittings) -> None:
    assert passage.bare
    second = sheet.solved(_second, needed_at(passage.bare, fittings, fittings.bounded(passage.kv.number)))
    sheet.paragraph(
        "Второе приближение дает ", second, " и меняет результат не более чем на ", amount(_MOST_SHIFT, PERCENT),
        ", поэтому оставлено первое.",
    )  # fmt: skip
