"""The drop that the line leaves to the valve, and the capacity that passes the flow at it."""

from dataclasses import dataclass

from raschet.hydraulics.capacity import KV
from raschet.hydraulics.gases import (
    BASE_TEMPERATURE,
    COMPRESSIBILITY,
    NORMAL_DENSITY,
    NORMAL_FLOW,
    TEMPERATURE,
    rebased_flow,
)
from raschet.methods.gas_valve.line import END, LOSS, Line, LineFlow
from raschet.sheet.expression import Symbol, root
from raschet.sheet.formula import Formula
from raschet.sheet.ledger import CalculationError, Value
from raschet.sheet.units import KPA
from raschet.sheet.writer import Sheet
from raschet.system.messages import Message

NETWORK_DROP = Symbol("network_drop", "ΔP_с", "перепад давления в сети", KPA)
_INLET = Symbol("inlet", "P_1", "абсолютное давление перед клапаном", KPA)
_outlet = Symbol("outlet", "P_2", "абсолютное давление за клапаном", KPA)
_drop = Symbol("drop", "ΔP_РО", "перепад давления на клапане", KPA)
_critical = Symbol("critical", "ΔP_кр", "критический перепад давления", KPA)
_BASE = 293.15  # K, which the constant 5,35 belongs to
_flow = NORMAL_FLOW.but(key="flow_20", name="Q_20", meaning="расход газа при 20\u00a0°C и нормальном давлении")
_density = NORMAL_DENSITY.but(
    key="density_20", name="ρ_20", meaning="плотность газа при 20\u00a0°C и нормальном давлении"
)

INLET = Formula("gas-inlet", _INLET, END + NETWORK_DROP)
CRITICAL = Formula("gas-critical", _critical, _INLET / 2)
_OUTLET = Formula("gas-outlet", _outlet, END + LOSS.result)
_DROP = Formula("gas-drop", _drop, NETWORK_DROP - LOSS.result)
_REBASED_DENSITY = Formula("rebased-density", _density, NORMAL_DENSITY * (BASE_TEMPERATURE / _BASE))
_state = _density * TEMPERATURE * COMPRESSIBILITY
_SUBCRITICAL_KV = Formula("subcritical-kv", KV, _flow / 5.35 * root(_state / (_drop * _outlet)))
_CRITICAL_KV = Formula("critical-kv", KV, _flow / (5.35 * _critical) * root(_state))


@dataclass(frozen=True)
class Network:
    line: Line
    drop: Value
    inlet: Value
    critical: Value


@dataclass(frozen=True)
class Case:
    normal_flow: Value
    line: LineFlow
    outlet: Value
    drop: Value
    is_critical: bool
    kv: Value


def size_case(sheet: Sheet, network: Network, normal_flow: Value, result: Symbol) -> Case:
    gas = network.line.gas
    flow = network.line.carry(sheet, normal_flow)
    if flow.loss.number >= network.drop.number:
        raise CalculationError(
            Message(
                "is {drop:.4g} kPa, but the line alone loses {loss:.4g} kPa at {normal_flow:g} m3/h and leaves no drop "
                "for the valve",
                drop=network.drop.number,
                loss=flow.loss.number,
                normal_flow=normal_flow.number,
            ),
            "network_drop",
        )
    drop = sheet.step(_DROP, network_drop=network.drop, line_loss=flow.loss)
    outlet = sheet.step(_OUTLET, end_pressure=network.line.end, line_loss=flow.loss)
    state = {"flow_20": normal_flow, "density_20": gas.normal_density}
    if gas.base_temperature.number != _BASE:
        base = gas.base_temperature
        state = {
            "flow_20": sheet.step(rebased_flow(_flow, _BASE), normal_flow=normal_flow, base_temperature=base),
            "density_20": sheet.step(_REBASED_DENSITY, normal_density=gas.normal_density, base_temperature=base),
        }
    state |= {"temperature": gas.temperature, "compressibility": gas.compressibility}
    is_critical = sheet.compare(drop, "≥", network.critical)
    sheet.paragraph(f"Режим течения {'критический' if is_critical else 'докритический'}: ", is_critical.text, ".")
    if is_critical:
        kv = sheet.step(_CRITICAL_KV.giving(result), critical=network.critical, **state)
    else:
        kv = sheet.step(_SUBCRITICAL_KV.giving(result), drop=drop, outlet=outlet, **state)
    return Case(normal_flow, flow, outlet, drop, is_critical.holds, kv)
