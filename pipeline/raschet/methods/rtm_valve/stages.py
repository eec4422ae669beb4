"""The stages of `rtm-valve`, in order. Each runs if the dossier has the data for it."""

from collections.abc import Sequence

from raschet.hydraulics.nominal_sizes import NOMINAL_PRESSURE
from raschet.methods.common.fittings import Pipes, valve_with_reducers
from raschet.methods.common.speeds import doubt_pipe_speed
from raschet.methods.rtm_valve import figures, flow_area, outcome
from raschet.methods.rtm_valve.characteristics.area_curve import find_area_curve
from raschet.methods.rtm_valve.characteristics.curve import Curve, FlowCurve, HoldingCurve, SkewCurve
from raschet.methods.rtm_valve.characteristics.flow_law import find_flow_law
from raschet.methods.rtm_valve.characteristics.holding_law import find_holding_law
from raschet.methods.rtm_valve.characteristics.real_valve import basis_of, judge_valve
from raschet.methods.rtm_valve.characteristics.slopes import Comparer
from raschet.methods.rtm_valve.discharge import Discharge, enter_discharge
from raschet.methods.rtm_valve.duties.duty import Duty, FlowDuty
from raschet.methods.rtm_valve.duties.fluid import Water
from raschet.methods.rtm_valve.duties.line import ValveInLine
from raschet.methods.rtm_valve.duties.points import GivenPoints
from raschet.methods.rtm_valve.duties.pump import ValveAfterPump
from raschet.methods.rtm_valve.duties.two_paths import TwoPaths
from raschet.methods.rtm_valve.erosion import judge_erosion
from raschet.methods.rtm_valve.inherent import Characteristic, enter_characteristic
from raschet.methods.rtm_valve.model import RtmValve
from raschet.methods.rtm_valve.model.duties import LineDuty, PointsDuty, PumpDuty
from raschet.methods.rtm_valve.sizing.bore import choose_bore
from raschet.methods.rtm_valve.sizing.capacity import Size, size_new_valve
from raschet.methods.rtm_valve.sizing.catalogue import choose_from_catalogue
from raschet.methods.rtm_valve.sizing.coefficients import Coefficients, enter_coefficients
from raschet.methods.rtm_valve.sizing.cross_check import cross_check
from raschet.methods.rtm_valve.sizing.fittings import enter_pipes
from raschet.methods.rtm_valve.sizing.operation import Operation, pass_points
from raschet.methods.rtm_valve.sizing.regimes import Passage
from raschet.methods.rtm_valve.statement import state_task
from raschet.sheet.ledger import Value
from raschet.sheet.writer import Sheet


def calculate(sheet: Sheet, valve: RtmValve) -> None:
    outline = state_task(sheet, valve)
    sheet.section("calculation")
    pipes = enter_pipes(sheet, valve)
    duty = _enter_duty(sheet, valve)
    _doubt_speeds(sheet, duty, pipes.inlet)
    size, coefficients, discharge = _size(sheet, valve, duty, pipes)
    if valve.cross_check:
        cross_check(sheet, size, pipes)

    own = _enter_own_characteristic(sheet, valve, size)
    operation = Operation(size, coefficients.following(sheet, own))
    passages = pass_points(sheet, duty, operation)
    outcome.conclude_regimes(sheet, passages)
    figures.show_pressures(sheet, duty)
    figures.show_limits(sheet, passages)

    curve = _find_curve(sheet, valve, duty, operation, passages)
    if curve:
        outcome.conclude_curve(sheet, curve, passages, has_areas=bool(discharge))
    full_area, areas = _find_areas(sheet, valve, operation, discharge, curve)
    comparers: list[Comparer] = []
    if own or (curve and size.entry):
        basis = basis_of(own, size, discharge, full_area)
        comparers = judge_valve(sheet, valve, duty, size, passages, curve, own, basis)
    if curve:
        figures.show_flow(sheet, curve, comparers[0] if own else None)
        figures.show_capacity(sheet, curve, areas)
        figures.show_slopes(sheet, comparers, are_standard=not own)
    if valve.materials:
        judge_erosion(sheet, valve.materials, duty)

    outline.close(duty.scheme(valve_with_reducers(size.bore, pipes)))


def _enter_duty(sheet: Sheet, valve: RtmValve) -> Duty:
    sheet.heading("Расходы и давления")
    given = valve.duty
    duty: Duty
    if isinstance(given, PointsDuty):
        duty = GivenPoints(sheet, valve, given)
    elif isinstance(given, LineDuty):
        duty = ValveInLine(sheet, valve, given)
    elif isinstance(given, PumpDuty):
        duty = ValveAfterPump(sheet, valve, given)
    else:
        duty = TwoPaths(sheet, valve, given)
    for key in ("max_flow", "min_flow", "system_drop", "modulus"):
        if value := getattr(duty, key):
            sheet.result(key, value)
    return duty


def _doubt_speeds(sheet: Sheet, duty: Duty, diameter: Value) -> None:
    for state in (point.state for point in duty.sizing_points):
        is_liquid = isinstance(state.fluid, Water)
        volume = 1 / state.fluid.density.number if isinstance(state.fluid, Water) else state.fluid.volume.number
        doubt_pipe_speed(sheet, state.flow.number * volume, diameter, is_liquid=is_liquid)


def _size(sheet: Sheet, valve: RtmValve, duty: Duty, pipes: Pipes) -> tuple[Size, Coefficients, Discharge | None]:
    is_new = valve.task == "design"
    sheet.heading("Тип и условный проход клапана" if is_new else "Тип клапана")
    nominal_pressure = sheet.given(NOMINAL_PRESSURE, valve.nominal_pressure) if valve.nominal_pressure else None
    has_water = any(isinstance(point.state.fluid, Water) for point in duty.points)
    coefficients = enter_coefficients(sheet, valve, nominal_pressure, has_water=has_water)
    discharge = enter_discharge(sheet, valve.valve, coefficients.type_name)
    bore = choose_bore(sheet, valve.valve, duty, nominal_pressure) if is_new else None
    if bore:
        _doubt_speeds(sheet, duty, bore.diameter)
        size = size_new_valve(sheet, duty, coefficients, pipes, bore.diameter)
    else:
        size = choose_from_catalogue(sheet, valve.catalogue, duty, coefficients, pipes, discharge)
    outcome.conclude_size(sheet, coefficients.type_name, duty, size, bore)
    if nominal_pressure:
        outcome.check_class(sheet, duty, nominal_pressure)
    return size, coefficients, discharge


def _enter_own_characteristic(sheet: Sheet, valve: RtmValve, size: Size) -> Characteristic | None:
    if size.entry and size.entry.characteristic:
        return enter_characteristic(sheet, size.entry.characteristic, f"{size.entry_path}.characteristic")
    if valve.valve.characteristic and size.bore:
        return enter_characteristic(sheet, valve.valve.characteristic, "valve.characteristic")
    return None


def _find_curve(
    sheet: Sheet, valve: RtmValve, duty: Duty, operation: Operation, passages: Sequence[Passage]
) -> Curve | None:
    if valve.holds:
        law = find_holding_law(sheet, valve.holds, valve.characteristic, duty, operation, passages)
        return HoldingCurve(sheet, law) if law else None
    if not valve.characteristic:
        return None
    if isinstance(duty, TwoPaths):
        return SkewCurve(sheet, duty, operation)
    assert isinstance(duty, FlowDuty)
    return FlowCurve(sheet, find_flow_law(sheet, valve.characteristic, duty), duty, operation)


def _find_areas(
    sheet: Sheet, valve: RtmValve, operation: Operation, discharge: Discharge | None, curve: Curve | None
) -> tuple[Value | None, list[Value]]:
    """The area of the fully open valve, and the area at each node of the curve."""
    size = operation.size
    if not (discharge or valve.task == "design"):
        return None, []
    sheet.heading("Проходное сечение" + (" и конструктивная характеристика" if curve and discharge else ""))
    area = flow_area.find_area(sheet, size, discharge) if discharge else None
    if valve.task == "design":
        flow_area.shape_passage(sheet, size, area, operation.coefficients)
    elif size.entry and discharge and (curve or size.entry.characteristic or valve.valve.characteristic):
        area = flow_area.find_rated_area(sheet, size, discharge)
    return area, find_area_curve(sheet, curve, discharge, area) if curve and discharge and area else []
