"""The shapes that a required characteristic takes: relative flow, or capacity, against travel."""

from collections.abc import Callable
from dataclasses import dataclass

from raschet.hydraulics.capacity import KV
from raschet.hydraulics.characteristics import TRAVEL
from raschet.hydraulics.sources import RTM
from raschet.methods.rtm_valve.model.control import Characteristic, Shape
from raschet.sheet.expression import Symbol
from raschet.sheet.formula import Formula
from raschet.sheet.ledger import Value
from raschet.sheet.text import equals
from raschet.sheet.writer import Sheet

SHARE = Symbol("flow_share", "q", "относительный расход")
LEAST_SHARE = SHARE.but(key="min_flow_share", name="q_min", meaning="относительный минимальный расход")
REQUIRED_KV = KV.but(meaning="требуемая пропускная способность")
START = TRAVEL.but(key="start_travel", name="l_н", meaning="ход в начале рабочего участка")
WORKING = TRAVEL.but(key="working_travel", name="l_р", meaning="ход в долях рабочего участка")
SHAPE_NAMES: dict[Shape, str] = {  # each follows «характеристика»
    "linear": "– линейная",
    "equal-percentage": "– равнопроцентная",
    "from-gain": "определяется статической характеристикой участка",
}

_STEEP = Symbol("steep_start", "Δl", "ход начального участка в долях рабочего")
_START = Formula("steep-start", START, _STEEP / (1 + _STEEP), RTM.formula(30))
_WORKING = Formula("working-travel", WORKING, TRAVEL * (1 + _STEEP) - _STEEP, RTM.formula(30))

Ordinate = Callable[[Sheet, Value], Value]


@dataclass(frozen=True)
class Law:
    shape: Shape
    ordinate_at: Ordinate  # takes the valve's travel
    start: Value | None  # of the working range, where a minimum flow is known
    least: Value | None  # the ordinate there
    closes: bool = True  # whether the ordinate is zero at zero travel


def with_steep_start(sheet: Sheet, shape: Shape, wanted: Characteristic | None, least: Value, inner: Ordinate) -> Law:
    """`inner` takes travel as a share of the working range, which follows a straight rise from zero."""
    source = RTM.clause("4.4.2")
    steep = sheet.given(_STEEP, wanted.steep_start) if wanted else sheet.tabulated(_STEEP, 0.1, source)
    if not steep.number:
        sheet.clause("Начального участка нет: рабочий участок занимает весь ход клапана.")
        return Law(shape, inner, sheet.adopted(START, 0), least, closes=False)
    sheet.clause(
        "Перед рабочим участком характеристика круто, по прямой, возрастает от нуля до ", least.symbol, " на ходе ",
        equals(steep), " ", source, ". Масштаб хода изменяется так, чтобы полный ход остался равным единице.",
    )  # fmt: skip
    start = sheet.step(_START, steep_start=steep)

    def ordinate_at(sheet: Sheet, travel: Value) -> Value:
        return inner(sheet, sheet.step(_WORKING, travel=travel, steep_start=steep))

    return Law(shape, ordinate_at, start, least)
