"""The stages of `throttle`, in order."""

from collections.abc import Mapping
from math import floor, log10

from raschet.hydraulics import local_losses
from raschet.hydraulics.throttles import CHANNEL, CHANNEL_AREA, RATIO, REVIEW
from raschet.methods.common import topics
from raschet.methods.common.known_errors import Bounds, bounds_of, within
from raschet.methods.common.outline import Outline, conclude
from raschet.methods.common.speeds import doubt_pipe_speed
from raschet.methods.common.throttle_elements import Gate, ThinPlate
from raschet.methods.common.throttle_resistance import find_ratio, resist
from raschet.methods.throttle import liquid
from raschet.methods.throttle.capacity import convert, find_capacity
from raschet.methods.throttle.expanding import pass_expanding
from raschet.methods.throttle.model import Known, SizedPlate, Throttle, ThrottledLiquid
from raschet.methods.throttle.opening import follow_shape, open_gate
from raschet.methods.throttle.resistance import resist_known, resist_plate
from raschet.record.plots import Device, Scheme
from raschet.sheet.expression import root
from raschet.sheet.formula import Formula
from raschet.sheet.ledger import CalculationError, Value
from raschet.sheet.solving import find_root
from raschet.sheet.text import equals, listed
from raschet.sheet.writer import Sheet
from raschet.system.messages import Message

_ROUND_PASSAGE = Formula(
    "round-passage",
    CHANNEL.but(key="passage_diameter", name="d_экв", meaning="диаметр круга, равного проходному сечению"),
    CHANNEL * root(RATIO),
)
_BORE = local_losses.NARROW.but(name="d", meaning="диаметр отверстия")
_PLATE_RATIO = Formula("area-ratio", RATIO, (_BORE / CHANNEL) ** 2)
_BORES = 0.002, 0.95  # of the channel, between which one is sought
_MOST_BOXES = 5


def calculate(sheet: Sheet, throttle: Throttle) -> None:
    element, fluid = throttle.element, throttle.fluid
    outline = Outline(sheet, throttle.document.product, "элемент", throttle.description, f" Его вид – {element.kind}.")
    is_sized = isinstance(element, SizedPlate) and not element.bore
    aims = ["диаметр отверстия"] * is_sized + ["сопротивление элемента", "его пропускную способность"]
    if fluid:
        aims.append("перепад давления жидкости" if isinstance(fluid, ThrottledLiquid) else "расход среды")
    sheet.clause("Задача расчета – по зависимостям из обзора ", REVIEW, " оценить ", listed(aims, last=" и "), ".")
    sheet.judge(liquid.ELEMENT, is_estimate=True)
    sheet.section("calculation")
    bore = None
    if isinstance(element, SizedPlate):
        bore = sheet.given(_BORE, element.bore) if element.bore else _solve_bore(sheet, throttle)
    _work(sheet, throttle, bore)
    sheet.leave_unchecked(topics.NOISE, topics.STRENGTH)
    outline.close(_scheme(throttle))


def _solve_bore(sheet: Sheet, throttle: Throttle) -> Value:
    def excess(bore: float) -> float:
        _work(scratch := sheet.scratch(), throttle, scratch.adopted(_BORE, bore))
        return scratch.ledger.values["ge_mismatch" if is_liquid else "flow_mismatch"].number

    is_liquid = isinstance(throttle.fluid, ThrottledLiquid)
    least, most = (share * throttle.element.diameter.number for share in _BORES)
    if not excess(least) < 0 < excess(most):
        message = Message(
            "no bore from {least:.3g} to {most:.3g} mm gives this flow at this drop; check both", least=least, most=most
        )
        raise CalculationError(message, "element.bore")
    exact = find_root(excess, least, most)
    bore = sheet.solved(_BORE, round(exact, max(1, 2 - floor(log10(exact)))))
    sheet.heading("Диаметр отверстия")
    sheet.clause(
        "Диаметр отверстия подобран последовательными приближениями по приведенным ниже формулам так, чтобы диафрагма "
        "пропускала заданный расход при заданном перепаде давления, и округлен: ", equals(bore), ".",
    )  # fmt: skip
    sheet.result("bore", bore)
    conclude(sheet, "Диаметр отверстия диафрагмы ", equals(bore), ".")
    return bore


def _work(sheet: Sheet, throttle: Throttle, bore: Value | None) -> None:
    element, fluid = throttle.element, throttle.fluid
    sheet.heading("Коэффициент сопротивления")
    inputs = {symbol.key: sheet.given(symbol, quantity) for symbol, quantity in element.parameters()}
    sheet.open_clause()
    area = sheet.step(CHANNEL_AREA, channel=inputs["channel"])
    ratio, size = _measure_passage(sheet, throttle, inputs, bore)
    reynolds = None
    stream = liquid.enter_stream(sheet, fluid, area) if isinstance(fluid, ThrottledLiquid) else None
    if stream:
        doubt_pipe_speed(sheet, stream.flow.number / stream.density.number, inputs["channel"], is_liquid=True)
    if isinstance(element, Known):
        correlations = resist_known(sheet, element, area, ratio)
    else:
        assert ratio
        reynolds = liquid.find_reynolds(sheet, stream, ratio, size) if stream and size else None
        if not reynolds:
            sheet.assume("turbulent", "Течение считается турбулентным; число Рейнольдса в расчете не определяется.")
            sheet.leave_unchecked(topics.TURBULENCE)
        if isinstance(element, ThinPlate):
            correlations = resist_plate(sheet, element, ratio, reynolds)
        else:
            sheet.open_clause()
            with sheet.scope(element.type):
                correlations = resist(sheet, element, inputs, ratio, reynolds)

    def bounds_at(zeta: float) -> Bounds:
        if isinstance(element, Known) or not ratio:
            return within(zeta, 0)
        return bounds_of(element, zeta, ratio.number, reynolds.number if reynolds else None)

    capacity = find_capacity(sheet, throttle, correlations, area, bounds_at)
    convert(sheet, throttle, capacity.zeta, ratio, inputs["channel"])
    if isinstance(element, Gate):
        open_gate(sheet, inputs["entry_zeta"], area)
    if throttle.characteristic:
        follow_shape(sheet, throttle.characteristic, capacity)
    if isinstance(fluid, ThrottledLiquid):
        assert stream
        liquid.find_drop(sheet, stream, capacity.zeta)
        if fluid.total_drop:
            liquid.match_drop(sheet, fluid, stream, capacity, area)
    elif fluid:
        pass_expanding(sheet, fluid, capacity, area, ratio)


def _measure_passage(
    sheet: Sheet, throttle: Throttle, inputs: Mapping[str, Value], bore: Value | None
) -> tuple[Value | None, Value | None]:
    """The passage's share of the channel, and the size that its Reynolds number takes."""
    element = throttle.element
    if bore:
        return sheet.step(_PLATE_RATIO, narrow=bore, channel=inputs["channel"]), bore
    if isinstance(element, Known) and not element.passage_area:
        return None, None
    ratio = find_ratio(sheet, element, inputs)
    if isinstance(element, Gate):
        with sheet.unprinted(not isinstance(throttle.fluid, ThrottledLiquid)):
            return ratio, sheet.step(_ROUND_PASSAGE, channel=inputs["channel"], area_ratio=ratio)
    return ratio, inputs.get("hydraulic_diameter") or inputs.get("hole_diameter")


def _scheme(throttle: Throttle) -> Scheme:
    stages = [stage.name for stage in throttle.fluid.stages] if isinstance(throttle.fluid, ThrottledLiquid) else []
    if len(stages) > _MOST_BOXES:
        stages = ["дополнительные ступени"]
    shape = "orifice" if isinstance(throttle.element, ThinPlate) else "valve"
    element = Device.model_validate({"shape": shape, "label": throttle.element.kind})
    boxes = (Device(shape="resistance", label=name) for name in stages)
    return Scheme(before=(Device(shape="tap", label="1"), element, *boxes, Device(shape="tap", label="2")))
