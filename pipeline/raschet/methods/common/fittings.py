"""The loss coefficients of the reducers between a valve and its pipes."""

from dataclasses import dataclass, replace

from raschet.hydraulics import reducers
from raschet.record.plots import Device
from raschet.sheet.formula import Citation, Formula
from raschet.sheet.ledger import Value
from raschet.sheet.text import equals
from raschet.sheet.writer import Sheet


@dataclass(frozen=True)
class Pipes:
    inlet: Value
    outlet: Value


@dataclass(frozen=True)
class Fittings:
    bore: Value
    loss_sum: Value
    inlet_sum: Value


def has_fittings(bore: Value, pipes: Pipes) -> bool:
    return not bore.number == pipes.inlet.number == pipes.outlet.number


def enter_fittings(sheet: Sheet, bore: Value, pipes: Pipes, source: Citation | None = None) -> Fittings | None:
    """`source` replaces the РТМ, for a method whose own standard has the same formulas."""

    def step(formula: Formula, **operands: Value) -> Value:
        return sheet.step(replace(formula, source=source) if source else formula, **operands)

    if not has_fittings(bore, pipes):
        return None
    if pipes.inlet.number == pipes.outlet.number:
        loss_sum = step(reducers.EQUAL_PIPES_LOSS_SUM, bore=bore, pipe=pipes.inlet)
        inlet_sum = step(reducers.EQUAL_PIPES_INLET_SUM, bore=bore, pipe=pipes.inlet)
    else:
        inlet = {
            "inlet_loss": step(reducers.INLET_LOSS, bore=bore, inlet_pipe=pipes.inlet),
            "inlet_head": step(reducers.INLET_HEAD, bore=bore, inlet_pipe=pipes.inlet),
        }
        outlet = {
            "outlet_loss": step(reducers.OUTLET_LOSS, bore=bore, outlet_pipe=pipes.outlet),
            "outlet_head": step(reducers.OUTLET_HEAD, bore=bore, outlet_pipe=pipes.outlet),
        }
        loss_sum = step(reducers.LOSS_SUM, **inlet, **outlet)
        inlet_sum = step(reducers.INLET_SUM, **inlet)
    if inlet_sum.number < 0:
        inlet_sum = sheet.adopted(inlet_sum.symbol.but(key="inlet_sum_taken"), 0)
        sheet.paragraph("Рост давления в расширяющемся входном патрубке не учитывается: ", equals(inlet_sum), ".")
    return Fittings(bore, loss_sum, inlet_sum)


def valve_with_reducers(bore: Value | None, pipes: Pipes) -> list[Device]:
    """As a scheme shows them."""
    devices = [Device(shape="valve", label="рассчитываемый клапан")]
    if bore and bore.number != pipes.inlet.number:
        narrows = bore.number < pipes.inlet.number
        devices.insert(0, Device(shape="reducer" if narrows else "expander", label="входной патрубок"))
    if bore and bore.number != pipes.outlet.number:
        widens = bore.number < pipes.outlet.number
        devices.append(Device(shape="expander" if widens else "reducer", label="выходной патрубок"))
    return devices
