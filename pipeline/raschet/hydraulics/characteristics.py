"""The standard shapes of a characteristic: relative capacity, or relative flow, against travel."""

from dataclasses import replace

from raschet.hydraulics.sources import RESISTANCE_REVIEW, RTM
from raschet.sheet.expression import Symbol, apply
from raschet.sheet.formula import Formula
from raschet.sheet.units import DEGREE

TRAVEL = Symbol("travel", "l", "относительный ход")
SHARE = Symbol("share", "K_v", "относительная пропускная способность", bar=True)
START = SHARE.but(key="start", name="K_v0", meaning="относительная пропускная способность при нулевом ходе")
ANGLE = Symbol("angle", "α", "угол поворота затвора", DEGREE)
DISC_RATIO = Symbol("disc_ratio", "δ", "отношение диаметра диска к условному проходу")
STEEP = Symbol("steep_start", "Δl", "ход начального участка в долях рабочего")
WORKING_START = TRAVEL.but(key="start_travel", name="l_н", meaning="ход в начале рабочего участка")
WORKING = TRAVEL.but(key="working_travel", name="l_р", meaning="ход в долях рабочего участка")

NAMES = {
    "linear": "линейная",
    "equal-percentage": "равнопроцентная",
    "butterfly": "заслоночная",
    "table": "заданная таблицей",
}
BUTTERFLY_ANGLE = 60  # at which the formula's share reaches one

_square = DISC_RATIO**2
_covered = _square * apply("cos", ANGLE)

STEEP_START = Formula("steep-start", WORKING_START, STEEP / (1 + STEEP), RTM.formula(30))
WORKING_TRAVEL = Formula("working-travel", WORKING, TRAVEL * (1 + STEEP) - STEEP, RTM.formula(30))


def linear(result: Symbol, start: Symbol) -> Formula:
    """A flow characteristic."""
    return Formula("linear-flow", result, start + (1 - start) * TRAVEL, RTM.formula(28))


def equal_percentage(result: Symbol, least: Symbol, travel: Symbol = WORKING) -> Formula:
    """A flow characteristic over its working range."""
    return Formula("equal-percentage-flow", result, least ** (1 - travel), RTM.formula(29))


LINEAR = replace(linear(SHARE, START), key="linear-share", source=RESISTANCE_REVIEW.formula(5))
EQUAL_PERCENTAGE = replace(equal_percentage(SHARE, START, TRAVEL), key="equal-percentage-share", source=LINEAR.source)
BUTTERFLY_TURN = Formula("butterfly-angle", ANGLE, BUTTERFLY_ANGLE * TRAVEL)
BUTTERFLY = Formula(
    "butterfly-share",
    SHARE,
    (0.56 + 0.5 * _square) * (1 - _covered) / ((0.56 + _covered) * (1 - 0.5 * _square)),
    RESISTANCE_REVIEW.formula(6),
)
