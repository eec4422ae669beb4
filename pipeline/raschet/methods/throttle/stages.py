"""The stages of `throttle`, in order."""

from collections.abc import Mapping

from raschet.hydraulics import local_losses
from raschet.hydraulics.throttles import CHANNEL, CHANNEL_AREA, RATIO, REVIEW
from raschet.methods.common import topics
from raschet.methods.common.outline import Outline
from raschet.methods.common.speeds import doubt_pipe_speed
from raschet.methods.common.throttle_elements import Gate, ThinPlate
from raschet.methods.common.throttle_resistance import find_ratio, resist
from raschet.methods.throttle import liquid
from raschet.methods.throttle.capacity import convert, find_capacity
from raschet.methods.throttle.expanding import pass_expanding
from raschet.methods.throttle.model import Known, Throttle, ThrottledLiquid
from raschet.methods.throttle.opening import follow_shape, open_gate
from raschet.methods.throttle.resistance import resist_known, resist_plate
from raschet.record.plots import Device, Scheme
from raschet.sheet.expression import root
from raschet.sheet.formula import Formula
from raschet.sheet.ledger import Value
from raschet.sheet.text import listed
from raschet.sheet.writer import Sheet

_ROUND_PASSAGE = Formula(
    "round-passage",
    CHANNEL.but(key="passage_diameter", name="d_экв", meaning="диаметр круга, равного проходному сечению"),
    CHANNEL * root(RATIO),
)
_BORE = local_losses.NARROW.but(name="d", meaning="диаметр отверстия")
_PLATE_RATIO = Formula("area-ratio", RATIO, (_BORE / CHANNEL) ** 2)
_MOST_BOXES = 5


def calculate(sheet: Sheet, throttle: Throttle) -> None:
    element, fluid = throttle.element, throttle.fluid
    outline = Outline(sheet, throttle.document.product, "элемент", throttle.description, f" Его вид – {element.kind}.")
    aims = ["сопротивление элемента", "его пропускную способность"]
    if fluid:
        aims.append("перепад давления жидкости" if isinstance(fluid, ThrottledLiquid) else "расход среды")
    sheet.clause("Задача расчета – по зависимостям из обзора ", REVIEW, " оценить ", listed(aims, last=" и "), ".")
    sheet.section("calculation")
    sheet.heading("Коэффициент сопротивления")
    inputs = {symbol.key: sheet.given(symbol, quantity) for symbol, quantity in element.parameters()}
    sheet.open_clause()
    area = sheet.step(CHANNEL_AREA, channel=inputs["channel"])
    ratio, size = _measure_passage(sheet, throttle, inputs)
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

    capacity = find_capacity(sheet, throttle, correlations, area)
    convert(sheet, throttle, capacity.zeta, ratio, inputs["channel"])
    if isinstance(element, Gate):
        open_gate(sheet, inputs["entry_zeta"], area)
    if throttle.characteristic:
        follow_shape(sheet, throttle.characteristic, capacity)
    if isinstance(fluid, ThrottledLiquid):
        assert stream
        liquid.find_drop(sheet, stream, capacity.zeta)
        if fluid.total_drop:
            liquid.match_drop(sheet, fluid, stream, capacity.zeta, area)
    elif fluid:
        pass_expanding(sheet, fluid, capacity.zeta, area, capacity.tolerance)
    sheet.leave_unchecked(topics.NOISE, topics.STRENGTH)
    outline.close(_scheme(throttle))


def _measure_passage(
    sheet: Sheet, throttle: Throttle, inputs: Mapping[str, Value]
) -> tuple[Value | None, Value | None]:
    """The passage's share of the channel, and the size that its Reynolds number takes."""
    element = throttle.element
    if isinstance(element, ThinPlate):
        bore = sheet.given(_BORE, element.bore)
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
