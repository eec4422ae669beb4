"""Turbulent flow through a valve by IEC 60534-2-1, with its reducers solved to convergence."""

from collections.abc import Mapping
from dataclasses import dataclass
from math import sqrt

from raschet.hydraulics import iec
from raschet.hydraulics.capacity import KV
from raschet.methods.common.fittings import Fittings
from raschet.sheet.expression import Symbol
from raschet.sheet.ledger import Value
from raschet.sheet.solving import find_root
from raschet.sheet.text import equals
from raschet.sheet.writer import Sheet


@dataclass(frozen=True)
class Liquid:
    volume_flow: Value
    density: Value
    vapour: Value
    critical_pressure: Value
    fl: Value


@dataclass(frozen=True)
class Compressible:
    amount: Mapping[str, Value]  # the operands of the equation by mass, or by normal volume, that say how much flows
    gamma: Value
    xt: Value


@dataclass(frozen=True)
class Service:
    fluid: Liquid | Compressible
    inlet: Value
    drop: Value
    bore: Value
    fittings: Fittings | None
    equations: iec.Equations = iec.OWN_EQUATIONS


@dataclass(frozen=True)
class Turbulent:
    kv: Value
    chokes: bool
    limit: Value  # the drop that chokes a liquid, or the ratio that chokes a gas
    factor: Value
    expansion: Value | None = None


def largest_capacity(service: Service) -> float:
    """Past it the equations have no meaning."""
    square = service.bore.number**2
    largest = iec.LARGEST_LOADING * iec.N18 * square
    if service.fittings and service.fittings.loss_sum.number < 0:
        return min(largest, 0.99 * square * sqrt(-iec.N2 / service.fittings.loss_sum.number))
    return largest


def size_turbulent(sheet: Sheet, service: Service, result: Symbol) -> Turbulent | None:
    """None, with nothing written, where no valve of this bore passes the flow."""

    def excess(kv: float) -> float:
        trial = Sheet.trial()
        return kv - pass_turbulent(trial, service, trial.solved(iec.ASSUMED, kv), KV).kv.number

    if excess(largest := largest_capacity(service)) < 0:
        return None
    if not service.fittings:
        return pass_turbulent(sheet, service, None, result)
    assumed = sheet.solved(iec.ASSUMED, find_root(excess, 0, largest))
    sheet.paragraph(
        "Поправки на патрубки зависят от искомой пропускной способности, и она находится последовательными "
        "приближениями; ниже приведено последнее, в котором принятое значение ", equals(assumed),
        " совпадает с полученным.",
    )  # fmt: skip
    found = pass_turbulent(sheet, service, assumed, result)
    sheet.same_number(assumed, found.kv)
    return found


def pass_turbulent(sheet: Sheet, service: Service, assumed: Value | None, result: Symbol) -> Turbulent:
    """The capacity needed where the reducers are loaded by a valve of the `assumed` one."""
    fluid, equations = service.fluid, service.equations
    factor, fitted = _fit(sheet, service, assumed)
    if isinstance(fluid, Liquid):
        ratio = sheet.step(equations.pressure_ratio, vapour=fluid.vapour, critical_pressure=fluid.critical_pressure)
        limit = sheet.step(
            equations.choking_drop, flp=fitted, fp=factor, inlet=service.inlet, ff=ratio, vapour=fluid.vapour
        )
        chokes, drop = _design_value(sheet, service.drop, limit)
        kv = sheet.step(
            equations.liquid_kv.giving(result),
            volume_flow=fluid.volume_flow,
            fp=factor,
            density=fluid.density,
            design_drop=drop,
        )
        return Turbulent(kv, chokes, limit, factor)
    actual = sheet.step(equations.drop_ratio, drop=service.drop, inlet=service.inlet)
    limit = sheet.step(equations.choking_ratio, xtp=fitted, gamma=fluid.gamma)
    chokes, ratio = _design_value(sheet, actual, limit)
    expansion = sheet.step(iec.EXPANSION, design_ratio=ratio, choke=limit)
    formula = equations.mass_kv if "mass_flow" in fluid.amount else iec.NORMAL_KV
    kv = sheet.step(
        formula.giving(result), fp=factor, inlet=service.inlet, expansion=expansion, design_ratio=ratio, **fluid.amount
    )
    return Turbulent(kv, chokes, limit, factor, expansion)


def _fit(sheet: Sheet, service: Service, assumed: Value | None) -> tuple[Value, Value]:
    """FP, and FLP or xTP."""
    fluid, fittings = service.fluid, service.fittings
    if not fittings:
        factor = sheet.adopted(iec.FP, 1)
        fitted = sheet.alias(iec.FLP, fluid.fl) if isinstance(fluid, Liquid) else sheet.alias(iec.XTP, fluid.xt)
        sheet.paragraph("Переходных патрубков нет, поэтому ", equals(factor), " и ", equals(fitted), ".")
        return factor, fitted
    assert assumed
    loading = {"assumed": assumed, "bore": service.bore}
    factor = sheet.step(iec.PIPING_FACTOR, loss_sum=fittings.loss_sum, **loading)
    if isinstance(fluid, Liquid):
        return factor, sheet.step(iec.FITTED_FL, fl=fluid.fl, inlet_sum=fittings.inlet_sum, **loading)
    return factor, sheet.step(iec.FITTED_XT, xt=fluid.xt, fp=factor, inlet_sum=fittings.inlet_sum, **loading)


def _design_value(sheet: Sheet, actual: Value, limit: Value) -> tuple[bool, Value]:
    chokes = sheet.compare(actual, "≥", limit)
    taken = limit if chokes else actual
    verdict = "Расход критический: " if chokes else "Критический расход не достигнут: "
    sheet.paragraph(verdict, chokes.text, ". Расчетным значением служит ", taken.symbol, ".")
    return chokes.holds, taken
