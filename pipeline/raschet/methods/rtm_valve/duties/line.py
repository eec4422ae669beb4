"""A valve in a line between two fixed pressures, with friction, local losses and a nozzle: example 3 of App. 13."""

from collections.abc import Sequence

from raschet.hydraulics import friction
from raschet.hydraulics.sources import RTM
from raschet.hydraulics.throttling import (
    AREA,
    AREA_CONSTANT,
    DENSITY,
    DISCHARGE,
    DROP,
    FLOW,
    HUNDREDTH,
    INLET,
    OUTLET,
)
from raschet.methods.common.fitness.pressure_class import Load
from raschet.methods.common.pressures import enter_pressure
from raschet.methods.common.resistances import sum_resistances
from raschet.methods.common.speeds import doubt_pipe_speed
from raschet.methods.rtm_valve.duties.duty import (
    State,
    between_taps,
    device,
    flow_chart,
    fluid_columns,
    state_columns,
)
from raschet.methods.rtm_valve.duties.fluid import enter_water, water_at
from raschet.methods.rtm_valve.duties.pressures import INLET_FROM_DROP, OUTLET_FROM_DROP
from raschet.methods.rtm_valve.duties.single_path import (
    END,
    RISE,
    START,
    STATIC_HEAD,
    SYSTEM_DROP,
    WHEN_SHUT,
    SinglePathDuty,
)
from raschet.methods.rtm_valve.model import RtmValve
from raschet.methods.rtm_valve.model.duties import Line, LineDuty
from raschet.record.plots import Chart, Device, Scheme, Series
from raschet.sheet.expression import Symbol
from raschet.sheet.formula import Formula
from raschet.sheet.ledger import CalculationError, Value
from raschet.sheet.text import equals
from raschet.sheet.units import MPA
from raschet.sheet.writer import Sheet
from raschet.system.messages import Message

_NOZZLE_AREA = AREA.but(key="nozzle_area", name="ω_ф", meaning="проходное сечение форсунки")
_NOZZLE_DISCHARGE = DISCHARGE.but(key="nozzle_discharge", name="μ_ф", meaning="коэффициент расхода форсунки")
_nozzle_loss = Symbol("nozzle_loss", "ΔP_ф", "потеря давления в форсунке", MPA)
_line_loss = friction.LINE_LOSS.result

_HEAD = Formula(
    "line-head",
    SYSTEM_DROP,
    START - END - STATIC_HEAD,
    RTM.cite("приложение\u00a013, пункт\u00a03.3"),
)
_NOZZLE_LOSS = Formula(
    "nozzle-loss",
    _nozzle_loss,
    1 / DENSITY * (HUNDREDTH * FLOW / (AREA_CONSTANT * _NOZZLE_DISCHARGE * _NOZZLE_AREA)) ** 2,
    RTM.formula(4, 15),
)
_VALVE_DROPS = {
    ("line_loss",): Formula("line-valve-drop", DROP, SYSTEM_DROP - _line_loss),
    ("nozzle_loss",): Formula("line-valve-drop", DROP, SYSTEM_DROP - _nozzle_loss),
    ("line_loss", "nozzle_loss"): Formula("line-valve-drop", DROP, SYSTEM_DROP - _line_loss - _nozzle_loss),
}
_FLOW_WORDS = {"flow[min]": "минимальном", "flow[nominal]": "номинальном", "flow[max]": "максимальном"}
_SHUT = Formula("shut-pressure", INLET.but(key="shut_pressure"), START - STATIC_HEAD)
_BEFORE_NOZZLE = Formula("before-nozzle", OUTLET, END + _nozzle_loss)


class LineOfValve(SinglePathDuty):
    """What lines of water and of steam have in common."""

    def __init__(self, sheet: Sheet, duty: LineDuty) -> None:
        self._duty = duty
        sheet.open_clause()
        self._start = enter_pressure(sheet, START, duty.start_pressure)
        self._end = enter_pressure(sheet, END, duty.end_pressure)
        if "valve_position" not in duty.model_fields_set:
            sheet.assume("valve-position", "Место клапана не задано; принято, что он стоит в начале участка.")

    def scheme(self, valve: Sequence[Device]) -> Scheme:
        line = [device("resistance", "трубопровод")] if self._duty.line else []
        parts = [*between_taps(valve), *line] if self._duty.valve_position == "start" else [*line, *between_taps(valve)]
        nozzle = [device("nozzle", "форсунка")] if self._duty.nozzle else []
        return Scheme(before=(device("tap", "0"), *parts, *nozzle, device("tap", "к")))

    def pressure_chart(self) -> Chart:
        states = self._sweep(0)
        ends = Series(label="в конце участка", x=(0, self.max_flow.number), y=(self._end.number,) * 2, line="chain")
        return flow_chart(states, ends, marked=False)

    def _work_top(self, sheet: Sheet) -> State:
        sheet.clause("Давления при максимальном расходе", is_title=True)
        with sheet.scope("flow[max]"):
            return self.state_at(sheet, self.max_flow)

    def _work_points(self, sheet: Sheet, top: State) -> None:
        named = {"flow[min]": self.min_flow, "flow[nominal]": self.nominal_flow, "flow[max]": self.max_flow}
        by_number = {flow.number: (key, flow) for key, flow in named.items() if flow}
        self._enter_points(sheet, top, dict(by_number[number] for number in sorted(by_number)))
        self.columns = [*state_columns(self.points), *fluid_columns(self.points)[3:]]
        if len(self.points) > 1:
            words = [_FLOW_WORDS[point.key] for point in self.points]
            sheet.clause(f"Рабочие точки взяты при {', '.join(words[:-1])} и {words[-1]} расходах и рассчитаны так же.")


class WaterLine(LineOfValve):
    has_constant_system_drop = True

    def __init__(self, sheet: Sheet, valve: RtmValve, duty: LineDuty) -> None:
        super().__init__(sheet, duty)
        self._water = enter_water(sheet, duty, self._start, "duty", is_saturated=valve.medium == "saturated-water")
        self._enter_flows(sheet, valve, duty, self._water)
        self._head = self._find_head(sheet)
        self._line = enter_line(sheet, duty.line) if duty.line else None
        self._nozzle = duty.nozzle and {
            "nozzle_area": sheet.given(_NOZZLE_AREA, duty.nozzle.area),
            "nozzle_discharge": sheet.given(_NOZZLE_DISCHARGE, duty.nozzle.discharge_coefficient),
        }
        sheet.assume(
            "line",
            "Давления в начале и в конце участка от расхода не зависят. Плотность воды по длине участка "
            "и коэффициенты сопротивления постоянны.",
        )
        top = self._work_top(sheet)
        if self._line:
            volume_flow = self.max_flow.number / self._water.density.number
            doubt_pipe_speed(sheet, volume_flow, self._line["line_diameter"], is_liquid=True)
        self._find_modulus(sheet, top)
        self._work_points(sheet, top)
        self._check_single_phase(sheet)

    def loads(self, sheet: Sheet) -> list[Load]:
        """A shut valve at the line's end has no losses before it."""
        if self._duty.valve_position == "start":
            return super().loads(sheet)
        operands = {"start_pressure": self._start, "density": self._water.density}
        sheet.paragraph("Давление перед закрытым клапаном в конце участка")
        shut = sheet.work(_SHUT, rise=sheet.given(RISE, self._duty.rise), **operands)
        return [Load(shut, self._water.temperature, WHEN_SHUT)]

    def state_at(self, sheet: Sheet, flow: Value) -> State:
        density, losses = self._water.density, {}
        if self._line:
            diameter = self._line["line_diameter"]
            velocity = sheet.step(friction.LINE_VELOCITY, flow=flow, line_diameter=diameter, density=density)
            losses["line_loss"] = sheet.step(friction.LINE_LOSS, **self._line, density=density, velocity=velocity)
        if self._nozzle:
            losses["nozzle_loss"] = sheet.step(_NOZZLE_LOSS, **self._nozzle, density=density, flow=flow)
        if losses:
            drop = sheet.step(_VALVE_DROPS[tuple(losses)], system_drop=self._head, **losses)
        else:
            drop = sheet.alias(DROP, self._head)
            sheet.paragraph("Других сопротивлений нет, и весь перепад приходится на клапан: ", equals(drop), ".")
        if drop.number <= 0:
            raise CalculationError(
                Message(
                    "at {flow:.6g} kg/h, with the margin, the line losses of {head:.4g} MPa take all of the "
                    "{available:.4g} MPa head and leave no drop for the valve",
                    flow=flow.number,
                    head=self._head.number - drop.number,
                    available=self._head.number,
                ),
                "duty.flow",
            )
        inlet, outlet = self._pressures(sheet, drop, losses.get("nozzle_loss"))
        if min(inlet.number, outlet.number) <= 0:
            message = Message(
                "at {flow:.6g} kg/h the pressure at the valve would fall below a full vacuum; "
                "check the rise and valve_position",
                flow=flow.number,
            )
            raise CalculationError(message, "duty.rise")
        return State(flow, inlet, outlet, drop, water_at(sheet, self._water, inlet, "duty"), self._head)

    def _pressures(self, sheet: Sheet, drop: Value, nozzle_loss: Value | None) -> tuple[Value, Value]:
        if self._duty.valve_position == "start":
            inlet = sheet.alias(INLET, self._start)
            sheet.paragraph("Клапан стоит в начале участка, поэтому ", equals(inlet), ".")
            return inlet, sheet.step(OUTLET_FROM_DROP, inlet=inlet, drop=drop)
        if nozzle_loss:
            outlet = sheet.step(_BEFORE_NOZZLE, end_pressure=self._end, nozzle_loss=nozzle_loss)
        else:
            outlet = sheet.alias(OUTLET, self._end)
            sheet.paragraph("Клапан стоит в конце участка, поэтому ", equals(outlet), ".")
        return sheet.step(INLET_FROM_DROP, outlet=outlet, drop=drop), outlet

    def _find_head(self, sheet: Sheet) -> Value:
        sheet.open_clause()
        head = sheet.step(
            _HEAD, start_pressure=self._start, end_pressure=self._end, density=self._water.density,
            rise=sheet.given(RISE, self._duty.rise),
        )  # fmt: skip
        if head.number <= 0:
            raise CalculationError(
                Message(
                    "leaves no head: the start pressure less the end pressure and the rise is {head:.4g} MPa",
                    head=head.number,
                ),
                "duty.end_pressure",
            )
        return head

    def _check_single_phase(self, sheet: Sheet) -> None:
        """The losses after the valve are those of water, which they are not if it boils there."""
        if self._nozzle or (self._line and self._duty.valve_position == "start"):
            lowest = min(self._end, *(point.state.outlet for point in self.points), key=lambda value: value.number)
            is_liquid = sheet.compare(lowest, "≥", self._water.saturation)
            sheet.caution(
                "single-phase-line", Message("the water does not boil in the line after the valve"), is_liquid.holds,
                "потери давления за клапаном вычислены как для воды, тогда как она там вскипает: ", is_liquid.text,
            )  # fmt: skip


def enter_line(sheet: Sheet, line: Line) -> dict[str, Value]:
    values = {
        "line_diameter": sheet.given(friction.LINE_DIAMETER, line.diameter),
        "line_length": sheet.given(friction.LINE_LENGTH, line.length),
        "friction_factor": sheet.given(friction.FRICTION_FACTOR, line.friction_factor),
    }
    return values | {"local_losses": sum_resistances(sheet, line.resistances, "duty.line.resistances")[0]}
