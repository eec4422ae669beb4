"""The shapes that a required characteristic takes: relative flow, or capacity, against travel."""

from collections.abc import Callable
from dataclasses import dataclass

from raschet.hydraulics.capacity import KV
from raschet.hydraulics.characteristics import STEEP, STEEP_START, WORKING_START, WORKING_TRAVEL
from raschet.hydraulics.sources import RTM
from raschet.methods.rtm_valve.model.control import Characteristic, Shape
from raschet.sheet.expression import Symbol
from raschet.sheet.ledger import Value
from raschet.sheet.text import equals
from raschet.sheet.writer import Sheet

SHARE = Symbol("flow_share", "q", "относительный расход")
LEAST_SHARE = SHARE.but(key="min_flow_share", name="q_min", meaning="относительный минимальный расход")
REQUIRED_KV = KV.but(meaning="требуемая пропускная способность")
SHAPE_NAMES: dict[Shape, str] = {  # each follows «характеристика»
    "linear": "– линейная",
    "equal-percentage": "– равнопроцентная",
    "from-gain": "определяется статической характеристикой участка",
}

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
    steep = sheet.given(STEEP, wanted.steep_start) if wanted else sheet.tabulated(STEEP, 0.1, source)
    if not steep.number:
        sheet.clause("Начального участка нет: рабочий участок занимает весь ход клапана.")
        return Law(shape, inner, sheet.adopted(WORKING_START, 0), least, closes=False)
    sheet.clause(
        "Перед рабочим участком характеристика круто, по прямой, возрастает от нуля до ", least.symbol, " на ходе ",
        equals(steep), " ", source, ". Масштаб хода изменяется так, чтобы полный ход остался равным единице.",
    )  # fmt: skip
    start = sheet.step(STEEP_START, steep_start=steep)

    def ordinate_at(sheet: Sheet, travel: Value) -> Value:
        return inner(sheet, sheet.step(WORKING_TRAVEL, travel=travel, steep_start=steep))

    return Law(shape, ordinate_at, start, least)
