"""A liquid through the element: its Reynolds number, its drop, and the share left to it by other stages."""

from dataclasses import dataclass

from raschet.hydraulics import friction
from raschet.hydraulics.sources import RESISTANCE_REVIEW, RTM
from raschet.hydraulics.throttles import CHANNEL_AREA, CHANNEL_ZETA, RATIO, REVIEW
from raschet.hydraulics.throttling import DENSITY, FLOW
from raschet.methods.common import topics
from raschet.methods.common.fitness.regimes import BEST_MATERIAL
from raschet.methods.common.fitness.streams import megapascals
from raschet.methods.common.input_tables import tabulate_inputs
from raschet.methods.common.outline import conclude
from raschet.methods.throttle.capacity import Capacity
from raschet.methods.throttle.model import ThrottledLiquid
from raschet.sheet.expression import Symbol, constant, root, total
from raschet.sheet.findings import Subject
from raschet.sheet.formula import Formula
from raschet.sheet.ledger import CalculationError, Value
from raschet.sheet.series import Words, series_table
from raschet.sheet.text import amount, equals, equals_briefly, in_table
from raschet.sheet.units import CM2, KG_H, KPA, M3_H, M_S, MM, MPA, PERCENT, Unit
from raschet.sheet.writer import Sheet
from raschet.system.messages import Message

ELEMENT = Subject("Элемент")
_area = CHANNEL_AREA.result
_VOLUME_FLOW = Symbol("volume_flow", "Q", "объемный расход", M3_H)
_velocity = Symbol("velocity", "w", "скорость в канале", M_S)
_size = Symbol("size", "d_х", "характерный размер проходного сечения", MM)
_drop = Symbol("drop", "ΔP", "перепад давления на элементе", KPA)
_TOTAL = _drop.but(key="total_drop", name="ΔP_Σ", meaning="заданный перепад давления на элементе и всех ступенях")
_STAGE_ZETA = Symbol("stage_zeta", "ζ_i", "коэффициент сопротивления ступени")
_STAGE_AREA = Symbol("stage_area", "F_i", "расчетное сечение ступени", CM2)
_stage_velocity = _velocity.but(name="w_i", meaning="скорость в ступени")
_stage_drop = _drop.but(key="stage_drop", name="ΔP_i", meaning="перепад давления на ступени")
_left = _drop.but(key="left_drop", name="ΔP_пр", meaning="перепад давления, который должен сработать элемент")
_GE = Symbol(
    "ge", "Ge", "геометрический фактор элемента", Unit("1/m4", "м⁻⁴", Message("a geometric factor")), rough=True
)
_required = _GE.but(key="required_ge", name="Ge_треб", meaning="требуемый геометрический фактор")
_mismatch = Symbol("ge_mismatch", "δ", "отклонение пропускной способности элемента от требуемой", PERCENT)
_TOLERANCE = _mismatch.but(key="match_tolerance", name="δ_доп", meaning="допуск на пропускную способность")
_KILO = constant("1e-3")
_NEGLIGIBLE = 0.1  # per cent; a smaller mismatch would ask many digits of every line before it

_MASS_FLOW = Formula("liquid-mass-flow", FLOW, DENSITY * _VOLUME_FLOW)
_VELOCITY = Formula("channel-velocity", _velocity, FLOW / (3600 * DENSITY * _area))
_REYNOLDS = Formula(
    "passage-reynolds",
    friction.REYNOLDS.but(meaning="число Рейнольдса в проходном сечении"),
    _velocity * _size * _KILO / (RATIO * friction.KINEMATIC),
)
_DROP = Formula("weisbach", _drop, CHANNEL_ZETA * (DENSITY * _velocity**2 / 2) * _KILO, RESISTANCE_REVIEW.formula(2))
_STAGE_VELOCITY = Formula("stage-velocity", _stage_velocity, FLOW / (0.36 * DENSITY * _STAGE_AREA))
_LEFT = Formula("left-drop", _left, _TOTAL - total(_stage_drop), REVIEW)
_OWN_GE = Formula("own-ge", _GE, CHANNEL_ZETA / _area**2, REVIEW)
_REQUIRED_GE = Formula("required-ge", _required, 2 * _left * constant("1e3") * DENSITY * (3600 / FLOW) ** 2, REVIEW)
_MISMATCH = Formula("ge-mismatch", _mismatch, (root(_required / _GE) - 1) * 100, digits=2)


@dataclass(frozen=True)
class Stream:
    flow: Value
    density: Value
    velocity: Value
    kinematic_viscosity: Value | None


def enter_stream(sheet: Sheet, liquid: ThrottledLiquid, area: Value) -> Stream:
    density = sheet.given(DENSITY, liquid.density)
    if liquid.flow.unit == KG_H:
        flow = sheet.given(FLOW, liquid.flow)
    else:
        flow = sheet.step(_MASS_FLOW, density=density, volume_flow=sheet.given(_VOLUME_FLOW, liquid.flow))
    velocity = sheet.step(_VELOCITY, flow=flow, density=density, nominal_area=area)
    kinematic = sheet.given(friction.KINEMATIC, liquid.kinematic_viscosity) if liquid.kinematic_viscosity else None
    if liquid.viscosity:
        dynamic = sheet.given(friction.VISCOSITY.but(name="η"), liquid.viscosity)  # μ is the discharge coefficient here
        sheet.paragraph("Кинематическая вязкость равна отношению динамической к плотности:")
        kinematic = sheet.work(friction.KINEMATIC_VISCOSITY, viscosity=dynamic, density=density)
    sheet.assume("liquid", "Жидкость несжимаема; кавитации и вскипания нет.")
    sheet.leave_unchecked(topics.CAVITATION)
    return Stream(flow, density, velocity, kinematic)


def find_reynolds(sheet: Sheet, stream: Stream, ratio: Value, size: Value) -> Value | None:
    if not stream.kinematic_viscosity:
        return None
    sheet.paragraph("Характерным размером проходного сечения служит ", equals(size), ".")
    reynolds = sheet.step(
        _REYNOLDS, velocity=stream.velocity, size=size, area_ratio=ratio, kinematic_viscosity=stream.kinematic_viscosity
    )
    sheet.result("reynolds", reynolds)
    return reynolds


def find_drop(sheet: Sheet, stream: Stream, zeta: Value) -> None:
    sheet.heading("Перепад давления")
    sheet.open_clause()
    drop = sheet.step(_DROP, channel_zeta=zeta, density=stream.density, velocity=stream.velocity)
    sheet.result("drop", drop, MPA)
    conclude(sheet, "При заданном расходе перепад давления на элементе ", equals_briefly(drop), ".")
    if megapascals(drop) > BEST_MATERIAL:
        sheet.reserve(
            "stage_drop", Message("the drop is more than one stage bears for long; consider several stages"),
            "перепад давления больше ", amount(BEST_MATERIAL, MPA), ", которые на одной ступени выдерживает самый "
            "стойкий материал ", RTM.appendix(9), "; при длительной работе нужно несколько ступеней",
        )  # fmt: skip


def match_drop(sheet: Sheet, liquid: ThrottledLiquid, stream: Stream, capacity: Capacity, area: Value) -> None:
    """Whether the element takes the drop that its stages leave."""
    assert liquid.total_drop
    sheet.heading("Соответствие элемента заданному перепаду")
    left = whole = sheet.given(_TOTAL, liquid.total_drop)
    if liquid.stages:
        drops = _stage_drops(sheet, liquid, stream)
        sheet.open_clause()
        left = sheet.step(_LEFT, total_drop=whole, stage_drop=drops)
        sheet.result("stage_drop", drops, MPA)
        if left.number <= 0:
            taken = whole.number - left.number
            raise CalculationError(
                Message("is less than the {taken:.4g} kPa that the stages alone take", taken=taken), "fluid.total_drop"
            )
    sheet.clause("Элемент подходит, если его геометрический фактор равен требуемому ", REVIEW, ".")
    required = sheet.step(_REQUIRED_GE, left_drop=left, density=stream.density, flow=stream.flow)
    own = sheet.step(_OWN_GE, channel_zeta=capacity.zeta, nominal_area=area)
    is_close = abs(_MISMATCH(required_ge=required.number, ge=own.number)) < _NEGLIGIBLE
    with sheet.unprinted(is_close):
        mismatch = sheet.step(_MISMATCH, required_ge=required, ge=own)
    tolerance = sheet.given(_TOLERANCE, liquid.match_tolerance)
    matches = abs(mismatch.number) <= tolerance.number
    sheet.compare(mismatch, "≤", tolerance.number if mismatch.number > 0 else -tolerance.number)  # for its digits
    sheet.result("ge", own)
    sheet.result("required_ge", required)
    sheet.result("ge_mismatch", mismatch, is_main=not is_close)
    if matches:
        warn_of_rough_match(sheet, capacity.tolerance, tolerance)
    sheet.judge(ELEMENT)
    sheet.require(
        "ge", Message("the element's Ge matches the required one within match_tolerance"), matches,
        "пропускная способность отличается от нужной для заданного перепада ",
        ("менее чем на ", amount(_NEGLIGIBLE, PERCENT)) if is_close else ("на ", mismatch), " при допуске\u00a0±",
        tolerance,
    )  # fmt: skip


def warn_of_rough_match(sheet: Sheet, error: Value, allowed: Value | float) -> None:
    if is_rough := sheet.compare(error, ">", allowed):
        sheet.reserve(
            "rough-match", Message("the estimate's tolerance is wider than that of the match; confirm it by a test"),
            "погрешность оценки больше допуска, ", is_rough.text, ", и соответствие нужно подтвердить испытанием",
        )  # fmt: skip


def _stage_drops(sheet: Sheet, liquid: ThrottledLiquid, stream: Stream) -> list[Value]:
    velocities, drops = [], []
    for number, stage in enumerate(liquid.stages, 1):
        with sheet.scope(f"stage#{number}"), sheet.unprinted(number > 1):
            sheet.clause(f"Ступень «{stage.name}»", is_title=True)
            zeta, area = sheet.given(_STAGE_ZETA, stage.zeta), sheet.given(_STAGE_AREA, stage.area)
            velocities.append(sheet.step(_STAGE_VELOCITY, flow=stream.flow, density=stream.density, stage_area=area))
            operands = {"channel_zeta": zeta, "density": stream.density, "velocity": velocities[-1]}
            drops.append(sheet.step(_DROP.giving(_stage_drop), **operands))
    names = Words("Ступень", [stage.name for stage in liquid.stages], 3, flush_left=True)
    tabulate_inputs(sheet, "fluid.stages", "Дополнительные ступени", "Ступени дросселирования перечислены", names)
    if len(drops) > 1:
        sheet.clause("Результаты для всех ступеней приведены ", in_table("stages"), ".")
        series_table(sheet, "stages", "Перепады давления на ступенях", names, velocities, drops)
    sheet.assume("stages", "Взаимное влияние ступеней не учитывается.")
    return drops
