"""Resistance correlations of throttling elements, as Капранова et al. review them."""

from raschet.hydraulics.capacity import KV, ZETA_CONSTANT
from raschet.hydraulics.friction import REYNOLDS
from raschet.hydraulics.sources import RESISTANCE_REVIEW
from raschet.sheet.expression import PI, Expression, Symbol, apply, constant, root
from raschet.sheet.formula import Formula, Range
from raschet.sheet.units import CM2, M2, MM

REVIEW = RESISTANCE_REVIEW.cite()
TURBULENT_REYNOLDS = 10_000
ORIFICE_LAMINAR_REYNOLDS, SEAT_LAMINAR_REYNOLDS = 3.2, 10

CHANNEL = Symbol("channel", "D", "диаметр канала", MM)
PASSAGE = Symbol("passage_area", "F_пр", "площадь проходного сечения", CM2)
RATIO = Symbol("area_ratio", "n_0", "степень сужения")
HYDRAULIC_DIAMETER = Symbol("hydraulic_diameter", "D_г", "гидравлический диаметр проходного сечения", MM)
LENGTH = Symbol("passage_length", "L", "длина проходного сечения по потоку", MM)
GAP = Symbol("gap", "h", "размер дроссельного прохода", MM)
SHAPE_FACTOR = Symbol("shape_factor", "b", "коэффициент формы затвора")
SLOT_FACTOR = Symbol("slot_factor", "k_0", "коэффициент формы щели")
LOSS_FACTOR = Symbol("loss_factor", "k", "поправка к потере на внезапное расширение струи")
ENTRY_ZETA = Symbol("entry_zeta", "ζ_вх", "коэффициент сопротивления входа в зазор")
CAGE_DIAMETER = Symbol("cage_diameter", "D_с", "внутренний диаметр сепаратора", MM)
CAGE_HEIGHT = Symbol("cage_height", "L_с", "высота сепаратора", MM)
HOLE_DIAMETER = Symbol("hole_diameter", "d_о", "диаметр отверстия сепаратора", MM)
HOLES = Symbol("holes", "N", "число отверстий сепаратора")
PITCH = Symbol("pitch", "H", "относительный шаг отверстий")
CONTRACTION = Symbol("contraction", "ε", "коэффициент сжатия струи")
PASSAGE_ZETA = Symbol("passage_zeta", "ζ_с", "коэффициент сопротивления, отнесенный к проходному сечению")
CHANNEL_ZETA = Symbol("channel_zeta", "ζ_к", "коэффициент сопротивления, отнесенный к сечению канала")

_gap_ratio = Symbol("gap_ratio", "u", "относительный размер дроссельного прохода")
_slenderness = Symbol("slenderness", "L", "относительная длина проходного сечения", bar=True)
QUADRATIC_ZETA = CHANNEL_ZETA.but(
    key="quadratic_zeta", name="ζ_кв", meaning="коэффициент сопротивления в квадратичной области"
)
_laminar = CHANNEL_ZETA.but(key="laminar_zeta", name="ζ_лам", meaning="ламинарная часть коэффициента сопротивления")

CHANNEL_AREA = Formula(
    "nominal-area",
    Symbol("nominal_area", "F_к", "площадь сечения канала", M2),
    PI * CHANNEL**2 / 4 * constant("1e-6"),
)
KV_FROM_ZETA = Formula("kv-from-zeta", KV, ZETA_CONSTANT * CHANNEL_AREA.result / root(CHANNEL_ZETA.but(key="zeta")))
PASSAGE_RATIO = Formula("passage-ratio", RATIO, 400 * PASSAGE / (PI * CHANNEL**2))
TO_CHANNEL = Formula("passage-to-channel", CHANNEL_ZETA, PASSAGE_ZETA / RATIO**2)
TO_PASSAGE = Formula("channel-to-passage", PASSAGE_ZETA, CHANNEL_ZETA * RATIO**2)


def altshul_contraction(area_ratio: Symbol) -> Expression:
    return 0.57 + 0.043 / (1.1 - area_ratio)


CONTRACTIONS = {
    "altshul": Formula("altshul-contraction", CONTRACTION, altshul_contraction(RATIO), REVIEW),
    "vedernikov": Formula("vedernikov-contraction", CONTRACTION, 0.611 + 0.148 * RATIO**2, REVIEW),
    "khimitsky": Formula("khimitsky-contraction", CONTRACTION, 1 / (1 + root(SLOT_FACTOR * (1 - RATIO))), REVIEW),
}
JET_LOSS = Formula(
    "jet-loss", CHANNEL_ZETA.but(key="quadratic_zeta"), LOSS_FACTOR * (1 / (RATIO * CONTRACTION) - 1) ** 2, REVIEW
)
LAMINAR_ORIFICE = Formula("laminar-orifice", _laminar, 25.2 / (REYNOLDS * RATIO**2), REVIEW)
TRANSITIONAL_ORIFICE = Formula("transitional-orifice", CHANNEL_ZETA, _laminar + QUADRATIC_ZETA, REVIEW)

GAP_RATIO = Formula("gap-ratio", _gap_ratio, GAP / HYDRAULIC_DIAMETER)
GAP_RANGE = Range(_gap_ratio, 1.7, 30)
LAMINAR_SEAT = Formula("laminar-seat", PASSAGE_ZETA, (4.1 * _gap_ratio + 23) / REYNOLDS, REVIEW, (GAP_RANGE,))
TRANSITIONAL_SEAT = Formula(
    "transitional-seat", PASSAGE_ZETA, (4.7 * _gap_ratio + 25) / REYNOLDS + 1, REVIEW, (GAP_RANGE,)
)
TURBULENT_SEAT = Formula("turbulent-seat", PASSAGE_ZETA, 1.18 - RATIO, REVIEW)

SLENDERNESS = Formula("slenderness", _slenderness, LENGTH / HYDRAULIC_DIAMETER)
VENTURI = Formula("venturi", PASSAGE_ZETA, 0.9 * _slenderness**-0.44, REVIEW, (Range(_slenderness, 0.75, 2.25),))
REGULATOR_PLUG = Formula(
    "regulator-plug", PASSAGE_ZETA, 6 * apply("exp", SHAPE_FACTOR / root(_slenderness)), REVIEW,
    (Range(SHAPE_FACTOR, 0.62, 1),),
)  # fmt: skip

GATE_CONTRACTION = Formula("gate-contraction", CONTRACTION, 0.62 + 0.38 * RATIO**2, REVIEW)
GATE = Formula(
    "gate",
    CHANNEL_ZETA,
    ENTRY_ZETA / (RATIO * CONTRACTION) ** 2 + (1 / RATIO * (1 / CONTRACTION - 1)) ** 2 + (1 / RATIO - 1) ** 2,
    REVIEW,
)

HOLES_AREA = Formula("holes-area", PASSAGE, HOLES * (PI * HOLE_DIAMETER**2 / 400))
CAGE_RATIO = Formula(
    "cage-ratio",
    Symbol("cage_ratio", "m_с", "отношение диаметров сепаратора и отверстия"),
    CAGE_DIAMETER / HOLE_DIAMETER,
)
HOLES_HEIGHT = Formula(
    "holes-height",
    Symbol("holes_height", "L_о", "высота, которую занимают отверстия", MM),
    HOLES * (PITCH * HOLE_DIAMETER) ** 2 / (PI * CAGE_DIAMETER),
)
