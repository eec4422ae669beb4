"""What a line and a pump have in common: one path whose losses are known at every flow."""

from collections.abc import Mapping

from raschet.hydraulics.sources import RTM
from raschet.hydraulics.throttling import DENSITY, DROP, FLOW, INLET
from raschet.methods.rtm_valve.duties import flows
from raschet.methods.rtm_valve.duties.duty import FlowDuty, Point, State
from raschet.methods.rtm_valve.duties.fluid import Fluid, Steam
from raschet.methods.rtm_valve.model import RtmValve
from raschet.methods.rtm_valve.model.duties import SinglePath
from raschet.sheet.expression import Symbol, constant, root
from raschet.sheet.formula import Formula
from raschet.sheet.ledger import Value
from raschet.sheet.text import equals
from raschet.sheet.units import METRE, MPA
from raschet.sheet.writer import Sheet

START = INLET.but(key="start_pressure", name="P_0", meaning="абсолютное давление в начале участка")
END = INLET.but(key="end_pressure", name="P_к", meaning="абсолютное давление в конце участка")
SYSTEM_DROP = Symbol("system_drop", "ΔP_с", "перепад давления в системе вместе с клапаном", MPA)
RISE = Symbol("rise", "ΔH", "превышение конца участка над его началом", METRE)
MODULUS = Symbol("modulus", "n", "модуль гидравлической системы")

_MODULUS = Formula("modulus", MODULUS, root((SYSTEM_DROP - DROP) / DROP), RTM.formula(33, 34))
STATIC_HEAD = 9.81 * DENSITY * RISE * constant("1e-6")  # MPa
WHEN_SHUT = " при закрытом клапане"
_CHART_STEPS = 40


class SinglePathDuty(FlowDuty):
    nominal_flow: Value
    _usual_flow: Value | None = None

    def is_lasting(self, point: Point) -> bool:
        """The drop falls as the flow grows, so the point at or next below the usual flow stands for it."""
        usual = (self._usual_flow or self.nominal_flow).number
        numbers = [one.state.flow.number for one in self.points]
        return point.state.flow.number >= max((flow for flow in numbers if flow <= usual), default=0)

    def usual_state(self, sheet: Sheet) -> State:
        flow = self._usual_flow or self.nominal_flow
        if not self._usual_flow:
            sheet.assume("longest-running", "Наиболее длительным считается режим с номинальным расходом.")
        with sheet.scope("usual"), sheet.unprinted():
            state = self.state_at(sheet, flow)
        sheet.clause("В наиболее длительном режиме ", state.summary, ".")
        return state

    def _enter_flows(self, sheet: Sheet, valve: RtmValve, duty: SinglePath, fluid: Fluid | None) -> None:
        self.margins = [flows.enter_margin(sheet, valve, for_steam=isinstance(fluid, Steam))]
        sheet.open_clause()
        self.nominal_flow = flows.enter_flow(sheet, flows.NOMINAL_FLOW, duty.flow, fluid)
        self.max_flow = sheet.step(flows.WITH_MARGIN, flow_margin=self.margins[0], nominal_flow=self.nominal_flow)
        if duty.min_flow:
            self.min_flow = flows.enter_flow(sheet, flows.MIN_FLOW, duty.min_flow, fluid)
            flows.require_within(self.min_flow, self.max_flow, "duty.min_flow")
        if duty.usual_flow and valve.materials:
            self._usual_flow = flows.enter_flow(sheet, flows.USUAL_FLOW, duty.usual_flow, fluid)
            flows.require_within(self._usual_flow, self.max_flow, "duty.usual_flow", may_equal=True)

    def _find_modulus(self, sheet: Sheet, top: State) -> None:
        assert top.system_drop
        sheet.open_clause()
        self.system_drop = top.system_drop
        self.modulus = sheet.step(_MODULUS, system_drop=top.system_drop, drop=top.drop)

    def _enter_points(self, sheet: Sheet, top: State, named: Mapping[str, Value]) -> None:
        """A point at each of the flows, in their order. The one at the maximum flow has been worked."""
        points = []
        for number, (key, flow) in enumerate(named.items(), 1):
            with sheet.scope(key), sheet.printed_if_new():
                sheet.clause("Расход ", equals(flow), is_title=True)
                state = top if flow is self.max_flow else self.state_at(sheet, sheet.alias(FLOW, flow))
            points.append(Point(key, number, state))
        self.points = points

    def _sweep(self, lowest: float) -> list[State]:
        """States for a chart, from `lowest` to the maximum flow."""
        step = (self.max_flow.number - lowest) / _CHART_STEPS
        trials = [Sheet.trial() for _ in range(_CHART_STEPS + 1)]
        return [self.state_at(trial, trial.adopted(FLOW, lowest + step * index)) for index, trial in enumerate(trials)]
