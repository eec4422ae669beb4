"""The loss coefficients of the reducers between a valve and its pipes."""

from dataclasses import dataclass, replace
from math import sqrt

from raschet.hydraulics import reducers
from raschet.record.plots import Device
from raschet.sheet.formula import Citation, Formula
from raschet.sheet.ledger import Value
from raschet.sheet.text import equals
from raschet.sheet.units import Quantity
from raschet.sheet.writer import Sheet
from raschet.system.messages import Message


@dataclass(frozen=True)
class Pipes:
    inlet: Value
    outlet: Value


@dataclass(frozen=True)
class Fittings:
    bore: Value
    loss_sum: Value
    inlet_sum: Value

    def bounded(self, kv: float) -> float:
        """An expander recovers pressure, and the formulas then have a pole. They are trusted to 0,7 of it."""
        if self.loss_sum.number >= 0:
            return kv
        return min(kv, self.bore.number**2 * sqrt(reducers.LIQUID_CONSTANT / (-2 * self.loss_sum.number)))


@dataclass(frozen=True)
class Ends:
    """The bores of a valve. They are one value, unless its outlet is wider."""

    inlet: Value
    outlet: Value

    @property
    def widens(self) -> bool:
        return self.outlet.number > self.inlet.number


def enter_ends(sheet: Sheet, bore: Value, outlet_dn: Quantity | None) -> Ends:
    outlet = sheet.given(reducers.OUTLET_BORE, outlet_dn) if outlet_dn else bore
    return Ends(bore, outlet if outlet.number > bore.number else bore)


def has_fittings(ends: Ends, pipes: Pipes) -> bool:
    return (ends.inlet.number, ends.outlet.number) != (pipes.inlet.number, pipes.outlet.number)


def check_within_pipes(sheet: Sheet, ends: Ends, pipes: Pipes) -> None:
    pairs = (ends.inlet, pipes.inlet), (ends.outlet, pipes.outlet)
    bore, pipe = max(pairs, key=lambda pair: pair[0].number / pair[1].number)
    fits = sheet.compare(bore, "≤", pipe)
    sheet.caution(
        "bore-within-pipe", Message("the valve is no wider than its pipes, as App. 7 assumes"), fits.holds,
        "формулы переходных патрубков выведены для клапана не шире трубопровода, а применены при ", fits.text,
    )  # fmt: skip


def enter_fittings(
    sheet: Sheet, ends: Ends, pipes: Pipes, source: Citation | None = None, *, has_inlet_sum: bool = True
) -> Fittings | None:
    """`source` replaces the РТМ, for a method whose own standard has the same formulas.

    The inlet's sum is found only for a method that has a use for it.
    """

    def step(formula: Formula, **operands: Value) -> Value:
        return sheet.step(replace(formula, source=source) if source else formula, **operands)

    if not has_fittings(ends, pipes):
        return None
    bore = ends.inlet
    if pipes.inlet.number == pipes.outlet.number and not ends.widens:
        loss_sum = step(reducers.EQUAL_PIPES_LOSS_SUM, bore=bore, pipe=pipes.inlet)
        inlet_formula, inlet = reducers.EQUAL_PIPES_INLET_SUM, {"bore": bore, "pipe": pipes.inlet}
    else:
        inlet = {
            "inlet_loss": step(reducers.INLET_LOSS, bore=bore, inlet_pipe=pipes.inlet),
            "inlet_head": step(reducers.INLET_HEAD, bore=bore, inlet_pipe=pipes.inlet),
        }
        outlet = {
            "outlet_loss": step(reducers.OUTLET_LOSS, bore=ends.outlet, outlet_pipe=pipes.outlet),
            "outlet_head": step(reducers.OUTLET_HEAD, bore=ends.outlet, inlet_pipe=pipes.outlet),
        }
        if ends.widens:  # the outlet's coefficients belong to its own, lower velocity
            loss_sum = sheet.step(reducers.WIDE_LOSS_SUM, bore=bore, outlet_bore=ends.outlet, **inlet, **outlet)
        else:
            loss_sum = step(reducers.LOSS_SUM, **inlet, **outlet)
        inlet_formula = reducers.INLET_SUM
    inlet_sum = step(inlet_formula, **inlet) if has_inlet_sum else sheet.adopted(inlet_formula.result, 0)
    if inlet_sum.number < 0:
        inlet_sum = sheet.adopted(inlet_sum.symbol.but(key="inlet_sum_taken"), 0)
        sheet.paragraph("Рост давления в расширяющемся входном патрубке не учитывается: ", equals(inlet_sum), ".")
    return Fittings(bore, loss_sum, inlet_sum)


def factor_when_open(sheet: Sheet, fittings: Fittings, kvs: Value) -> Value:
    formula = reducers.piping_factor(kvs.symbol.but(key="estimate"))
    return sheet.step(formula, loss_sum=fittings.loss_sum, estimate=kvs, bore=fittings.bore)


def valve_with_reducers(ends: Ends | None, pipes: Pipes) -> list[Device]:
    """As a scheme shows them."""
    devices = [Device(shape="valve", label="рассчитываемый клапан")]
    if ends and ends.inlet.number != pipes.inlet.number:
        narrows = ends.inlet.number < pipes.inlet.number
        devices.insert(0, Device(shape="reducer" if narrows else "expander", label="входной патрубок"))
    if ends and ends.outlet.number != pipes.outlet.number:
        widens = ends.outlet.number < pipes.outlet.number
        devices.append(Device(shape="expander" if widens else "reducer", label="выходной патрубок"))
    return devices
