"""How far a correlation is known to be off, and the tolerance of Kv that follows."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from math import ceil, sqrt

from raschet.hydraulics import throttles
from raschet.hydraulics.sources import CRANE
from raschet.methods.common.throttle_elements import (
    Gate,
    PerforatedCage,
    RegulatorPlug,
    SingleSeat,
    ThinPlate,
    Throttling,
)
from raschet.sheet.expression import Symbol
from raschet.sheet.ledger import Value
from raschet.sheet.text import Text, amount
from raschet.sheet.units import ONE, PERCENT
from raschet.sheet.writer import Sheet
from raschet.system.digits import NBSP
from raschet.system.messages import Message

TOLERANCE = Symbol("tolerance", "Δ", "относительная погрешность оценки", PERCENT)
HANDBOOK = 5  # per cent of Kv: the best that an orifice's formulas do against ISO 5167
GLOBE_BODY = 6.5  # ζ of a whole globe valve, fully open

_UNTESTED = 10
_ORIFICE = ((0.25, HANDBOOK), (0.4, 10), (1, 20))  # up to this area ratio, the most that ISO 5167 differs by
_GATE = 2.2  # times the correlation's ζ, that published tables reach
_NEAR_JUMP = 5e3, 2e4  # Reynolds numbers
_WIDEST = 95


@dataclass(frozen=True)
class Flaw:
    key: str
    message: Message
    remark: Text


@dataclass(frozen=True)
class Bounds:
    """What a resistance may truly be."""

    zeta: float
    low: float
    high: float
    flaws: tuple[Flaw, ...] = ()
    body: float = 0  # the ζ of a valve's body, where the resistance is only that of its trim

    @property
    def error(self) -> int:
        """Of Kv, in per cent, rounded up to fives."""
        error = 100 * max(1 - sqrt(self.zeta / self.high), sqrt(self.zeta / self.low) - 1)
        return min(5 * ceil(round(error / 5, 6)), _WIDEST)

    def scaled(self, factor: float) -> "Bounds":
        return Bounds(self.zeta * factor, self.low * factor, self.high * factor, self.flaws, self.body * factor)


def within(zeta: float, percent: float) -> Bounds:
    """For a Kv that is known to so many per cent."""
    return Bounds(zeta, zeta / (1 + percent / 100) ** 2, zeta / (1 - percent / 100) ** 2)


def bounds_of(element: Throttling, zeta: float, ratio: float, reynolds: float | None = None) -> Bounds:
    """`zeta` is referred to the channel."""
    if isinstance(element, ThinPlate):
        is_viscous = reynolds is not None and reynolds < throttles.TURBULENT_REYNOLDS
        return within(zeta, next(error for most, error in _ORIFICE if ratio <= most and not (is_viscous and most < 1)))
    bounds = within(zeta, _UNTESTED)
    if isinstance(element, Gate):
        remark = (
            "зависимость для задвижки дает сопротивление примерно вдвое меньше справочного, то есть завышает "
            "пропускную способность"
        )
        flaw = Flaw("gate", Message("the gate's correlation gives about half the published resistance"), remark)
        return replace(bounds, high=_GATE * zeta, flaws=(flaw,))
    if isinstance(element, SingleSeat) and reynolds and _NEAR_JUMP[0] <= reynolds <= _NEAR_JUMP[1]:
        sides = [side / ratio**2 for side in (1, throttles.TURBULENT_SEAT(area_ratio=ratio))]
        remark = f"течение близко к Re{NBSP}={NBSP}10{NBSP}000, где зависимости для затвора расходятся скачком"
        flaw = Flaw(
            "seat-jump", Message("the seat's correlations jump at Re = 10 000, and the flow is near it"), remark
        )
        bounds = Bounds(zeta, min(bounds.low, *sides), max(bounds.high, *sides), (flaw,))
    return (
        replace(bounds, body=GLOBE_BODY) if isinstance(element, SingleSeat | RegulatorPlug | PerforatedCage) else bounds
    )


def in_series(parts: Sequence[Bounds]) -> Bounds:
    """All are referred to one section. The other parts count towards the body of a trim."""
    flaws = tuple(flaw for part in parts for flaw in part.flaws)
    zeta, low, high = (sum(getattr(part, name) for part in parts) for name in ("zeta", "low", "high"))
    missing = max(part.body for part in parts) - sum(part.zeta for part in parts if not part.body)
    if missing <= 0:
        return Bounds(zeta, low, high, flaws)
    remark: Text = (
        "зависимость описывает только затвор, без корпуса; у проходного клапана в сборе коэффициент сопротивления "
        "около ",
        amount(GLOBE_BODY, ONE), " ", CRANE.cite(), ", и его пропускная способность будет меньше найденной",
    )  # fmt: skip
    flaw = Flaw("body", Message("the correlation covers the trim only; with its body a valve passes less"), remark)
    return Bounds(zeta, low, max(high, zeta + missing), (*flaws, flaw))


def settle_tolerance(sheet: Sheet, stated: Value, bounds: Bounds, spread: Value | None = None) -> Value:
    """The stated tolerance, unless the known error or the correlations' spread is wider."""
    known = bounds.error
    for flaw in bounds.flaws:
        sheet.reserve(flaw.key, flaw.message, flaw.remark)
    if max(known, spread.number if spread else 0) <= stated.number:
        sheet.assume(
            "tolerance",
            f"Погрешность оценки пропускной способности принята равной{NBSP}±",
            stated,
            "; расчетом она не определяется.",
        )
        return stated
    widened = TOLERANCE.but(key="widened_tolerance", name="Δ_расш", meaning="расширенная погрешность оценки")
    is_spread = bool(spread and spread.number > known)
    tolerance = sheet.alias(widened, spread) if spread and is_spread else sheet.adopted(widened, known)
    cause = (
        "разброса результатов по разным зависимостям" if is_spread else "известной погрешности примененных зависимостей"
    )
    with sheet.within("conclusion"):
        sheet.clause(
            f"Погрешность оценки расширена с{NBSP}±", stated, f" до{NBSP}±", tolerance, f", то есть до {cause}."
        )
    return tolerance
