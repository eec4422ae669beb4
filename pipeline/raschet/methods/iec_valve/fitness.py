"""The valve of `iec-valve` before the shared fitness stage."""

from raschet.hydraulics import iec
from raschet.methods.common import topics
from raschet.methods.common.fitness.capacity import KVS, LOADED, judge_capacity
from raschet.methods.common.fitness.pressure_class import Load
from raschet.methods.common.fitness.stage import Body, Fitness
from raschet.methods.common.fitness.streams import Stream
from raschet.methods.common.fittings import Ends, Pipes
from raschet.methods.common.iec_sizing import Liquid, Service, pass_turbulent
from raschet.methods.iec_valve.fluid import Flowing
from raschet.methods.iec_valve.model import IecValve
from raschet.sheet.findings import Topic
from raschet.sheet.ledger import Value
from raschet.sheet.text import equals
from raschet.sheet.writer import Sheet
from raschet.system.messages import Message

_NEARLY_OPEN = 0.7  # of Kvs, from which the coefficients that were given are those of the open valve
_MOST_LOAD = 0.95
_OTHER_STATES = Topic("other operating states", "другие режимы работы")
_NO_RATING = Topic("the capacity of a particular valve", "пропускная способность конкретного клапана")


def judge_rating(sheet: Sheet, service: Service, flow: Value, kv: Value, rated: Value, *, is_turbulent: bool) -> None:
    if not is_turbulent:  # then the flow is not in proportion to the capacity
        is_enough = sheet.compare(rated, "≥", kv)
        sheet.require(
            "rated_kv", Message("the valve's rated capacity reaches the one needed"), is_enough,
            f"условная пропускная способность клапана {'достаточна' if is_enough else 'недостаточна'}: ",
            is_enough.text,
        )  # fmt: skip
        return
    sheet.open_clause()
    if service.fittings:
        loading = max(service.fittings.bounded(rated.number), min(kv.number, rated.number))
        rated = rated if loading == rated.number else sheet.solved(KVS.but(key="bounded_kvs", mark="′"), loading)
        with sheet.scope("open-valve"), sheet.unprinted():
            kv = pass_turbulent(sheet, service, rated, LOADED).kv
        sheet.paragraph(
            "Когда клапан открыт, в те же формулы вместо ", iec.ASSUMED, " подставляется ", equals(rated),
            ", и для расчетного расхода нужна пропускная способность ", equals(kv), ".",
        )  # fmt: skip
    judge_capacity(sheet, "rated_kv", flow, rated, kv)


def judge_fitness(
    sheet: Sheet, valve: IecValve, flowing: Flowing, stream: Stream, body: Body, pipes: Pipes, *, chokes: bool
) -> None:
    regime = "critical" if chokes else "subcritical"
    if stream.is_liquid:
        regime = "flashing" if stream.flashes else "choked" if chokes else "plain"
        sheet.result("flashing", stream.flashes)
        sheet.leave_unchecked(*[topics.CAVITATION] * (regime == "plain"), topics.EROSION)
    sheet.leave_unchecked(*[_NO_RATING] * (not body.kvs), _OTHER_STATES, topics.CHARACTERISTIC)
    Fitness(valve, [stream], pipes).judge(
        sheet, body, [(0, regime)], lambda _: [Load(stream.inlet, flowing.temperature)]
    )


def body_of(service: Service, ends: Ends, kv: Value, rated: Value | None) -> Body:
    """Its type is unknown, but its jet is no wider than its bore, and that limits Kv·FL."""
    fluid = service.fluid
    recovery = fluid.fl.number if isinstance(fluid, Liquid) else min(1, (fluid.xt.number / 0.84) ** 0.5)
    is_known = not rated or kv.number >= _NEARLY_OPEN * rated.number
    return Body(ends, rated, kv, round(1 / recovery, 2), is_type_known=is_known, most_load=_MOST_LOAD)
