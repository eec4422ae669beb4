"""The standard inherent characteristics of a valve: its relative capacity against travel."""

from raschet.hydraulics.sources import RESISTANCE_REVIEW
from raschet.sheet.expression import Symbol, apply
from raschet.sheet.formula import Formula
from raschet.sheet.units import DEGREE

TRAVEL = Symbol("travel", "l", "относительный ход")
SHARE = Symbol("share", "σ", "ордината характеристики клапана в долях наибольшей")
START = Symbol("start", "σ_0", "ордината характеристики клапана при нулевом ходе")
ANGLE = Symbol("angle", "α", "угол поворота затвора", DEGREE)
DISC_RATIO = Symbol("disc_ratio", "δ", "отношение диаметра диска к условному проходу")

BUTTERFLY_ANGLE = 60  # at which the formula's share reaches one

_square = DISC_RATIO**2
_covered = _square * apply("cos", ANGLE)

LINEAR = Formula("linear-share", SHARE, START + (1 - START) * TRAVEL, RESISTANCE_REVIEW.formula(5))
EQUAL_PERCENTAGE = Formula("equal-percentage-share", SHARE, START ** (1 - TRAVEL), RESISTANCE_REVIEW.formula(5))
BUTTERFLY = Formula(
    "butterfly-share",
    SHARE,
    (0.56 + 0.5 * _square) * (1 - _covered) / ((0.56 + _covered) * (1 - 0.5 * _square)),
    RESISTANCE_REVIEW.formula(6),
)
