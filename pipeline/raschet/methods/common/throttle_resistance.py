"""The resistance of a throttling element by each correlation that applies, referred to its channel."""

from collections.abc import Mapping
from dataclasses import dataclass

from raschet.hydraulics import throttles
from raschet.hydraulics.throttles import PASSAGE_ZETA, REVIEW, TURBULENT_REYNOLDS
from raschet.methods.common.throttle_elements import (
    Contraction,
    Gate,
    PerforatedCage,
    RegulatorPlug,
    SingleSeat,
    Throttling,
    Venturi,
)
from raschet.sheet.expression import Symbol
from raschet.sheet.ledger import Value
from raschet.sheet.text import Text, basis_of, equals, inequality
from raschet.sheet.writer import Sheet
from raschet.system.messages import Message

AUTHORS: dict[Contraction, str] = {"altshul": "Альтшулю", "vedernikov": "Ведерникову", "khimitsky": "Химицкому"}
TURBULENT = "Re\u00a0≥\u00a010\u00a0000"

_TALLEST_CAGE = 3  # diameters

Inputs = Mapping[str, Value]  # by symbol key


@dataclass(frozen=True)
class Correlation:
    key: str
    name: str
    valid: Text  # its range, in words
    zeta: Value


def find_ratio(sheet: Sheet, element: Throttling, inputs: Inputs) -> Value:
    """The passage's area over the channel's, for any element but an orifice."""
    if isinstance(element, Gate):
        return inputs["area_ratio"]
    if not isinstance(element, PerforatedCage):
        return sheet.step(throttles.PASSAGE_RATIO, passage_area=inputs["passage_area"], channel=inputs["channel"])
    _check_holes_fit(sheet, inputs)
    passage = sheet.step(throttles.HOLES_AREA, holes=inputs["holes"], hole_diameter=inputs["hole_diameter"])
    ratio = sheet.step(throttles.PASSAGE_RATIO, passage_area=passage, channel=inputs["channel"])
    is_narrowest = ratio.number <= 1
    sheet.caution(
        "cage-area", Message("the holes are no larger than the channel"), is_narrowest,
        "площадь отверстий больше сечения канала, и поток ограничивают уже не они",
    )  # fmt: skip
    if is_narrowest:
        return ratio
    taken = sheet.adopted(ratio.symbol.but(key="area_ratio_taken"), 1)
    sheet.paragraph("Самое узкое сечение – сам канал, поэтому принимается ", equals(taken), ".")
    return taken


def _check_holes_fit(sheet: Sheet, inputs: Inputs) -> None:
    sizes = {key: inputs[key] for key in ("holes", "pitch", "hole_diameter", "cage_diameter")}
    needed = sheet.step(throttles.HOLES_HEIGHT, **sizes)
    height = inputs.get("cage_height") or sheet.limit(
        throttles.CAGE_HEIGHT, None, _TALLEST_CAGE * sizes["cage_diameter"].number
    )
    fit = sheet.compare(needed, "≤", height)
    sheet.require(
        "cage-fit", Message("the holes fit on the cage"), fit,
        f"отверстия с заданным шагом {'размещаются' if fit else 'не размещаются'} на сепараторе: ", fit.text,
        () if fit else basis_of(height),
    )  # fmt: skip


def resist(
    sheet: Sheet, element: Throttling, inputs: Inputs, ratio: Value, reynolds: Value | None
) -> list[Correlation]:
    """Without a Reynolds number the flow is taken as turbulent."""
    if isinstance(element, SingleSeat):
        return [_single_seat(sheet, inputs, ratio, reynolds)]
    if reynolds:
        is_turbulent = sheet.compare(reynolds, "≥", TURBULENT_REYNOLDS)
        sheet.paragraph(
            "Течение турбулентное: " if is_turbulent else "Течение нетурбулентное: ", is_turbulent.text, "."
        )
        sheet.caution(
            "turbulent", Message("the flow is turbulent, as the correlation assumes"), is_turbulent.holds,
            "зависимость для турбулентного течения применена при ", is_turbulent.text,
        )  # fmt: skip
    if isinstance(element, Gate):
        return [Correlation("gate", "для шиберной задвижки", TURBULENT, gate_zeta(sheet, inputs["entry_zeta"], ratio))]
    if isinstance(element, PerforatedCage):
        return _cage(sheet, inputs, ratio)
    slenderness = sheet.step(
        throttles.SLENDERNESS, passage_length=inputs["passage_length"], hydraulic_diameter=inputs["hydraulic_diameter"]
    )
    if isinstance(element, Venturi):
        formula, name = throttles.VENTURI, "для узла типа трубы Вентури"
        zeta = sheet.step(formula, slenderness=slenderness)
    else:
        assert isinstance(element, RegulatorPlug)
        formula, name = throttles.REGULATOR_PLUG, "для затвора регулятора"
        zeta = sheet.step(formula, slenderness=slenderness, shape_factor=inputs["shape_factor"])
    valid = TURBULENT, "; ", inequality(formula.ranges[0])
    return [Correlation(formula.key, name, valid, to_channel(sheet, zeta, ratio))]


def jet_zeta(
    sheet: Sheet, contraction: Contraction, ratio: Value, factors: Inputs, result: Symbol | None = None
) -> Value:
    """An orifice in turbulent flow. `factors` has the plate's loss factor and, if it is given, its slot factor."""
    operands = {"slot_factor": factors["slot_factor"]} if contraction == "khimitsky" else {}
    formula = throttles.CONTRACTIONS[contraction]
    lead = ("Коэффициент сжатия струи ", formula.result, f" по {AUTHORS[contraction]}")
    found = sheet.step(
        formula, lead if sheet.has_shown(formula) else (lead, " вычисляется"), area_ratio=ratio, **operands
    )
    loss = throttles.JET_LOSS.giving(result) if result else throttles.JET_LOSS
    return sheet.step(loss, loss_factor=factors["loss_factor"], area_ratio=ratio, contraction=found)


def gate_zeta(sheet: Sheet, entry_zeta: Value, ratio: Value) -> Value:
    contraction = sheet.step(throttles.GATE_CONTRACTION, area_ratio=ratio)
    return sheet.step(throttles.GATE, entry_zeta=entry_zeta, area_ratio=ratio, contraction=contraction)


def to_channel(sheet: Sheet, passage_zeta: Value, ratio: Value) -> Value:
    return sheet.step(throttles.TO_CHANNEL, passage_zeta=passage_zeta, area_ratio=ratio)


def _single_seat(sheet: Sheet, inputs: Inputs, ratio: Value, reynolds: Value | None) -> Correlation:
    gap_ratio = None
    if "gap" in inputs:
        gap_ratio = sheet.step(throttles.GAP_RATIO, gap=inputs["gap"], hydraulic_diameter=inputs["hydraulic_diameter"])
    is_turbulent = sheet.compare(reynolds, "≥", TURBULENT_REYNOLDS) if reynolds else None
    if is_turbulent is None or is_turbulent:
        if is_turbulent:
            sheet.paragraph("Течение турбулентное: ", is_turbulent.text, ".")
        zeta, valid = sheet.step(throttles.TURBULENT_SEAT, area_ratio=ratio), TURBULENT
        if gap_ratio:
            used = ("формула\u00a0", throttles.TURBULENT_SEAT, " применена")
            sheet.check_range(throttles.TURBULENT_SEAT.key, used, throttles.GAP_RANGE, gap_ratio)
        else:
            sheet.assume(
                "seat-gap", "Размеры дроссельного прохода односедельного затвора не заданы; принято, что условие ",
                inequality(throttles.GAP_RANGE), " для его относительного размера выполнено.",
            )  # fmt: skip
    else:
        assert reynolds
        assert gap_ratio
        is_laminar = sheet.compare(reynolds, "≤", throttles.SEAT_LAMINAR_REYNOLDS)
        valid = "Re\u00a0≤\u00a010" if is_laminar else "10\u00a0<\u00a0Re\u00a0<\u00a010\u00a0000"
        sheet.paragraph(f"Течение {'ламинарное' if is_laminar else 'переходное'}: {valid}.")
        formula = throttles.LAMINAR_SEAT if is_laminar else throttles.TRANSITIONAL_SEAT
        zeta = sheet.step(formula, gap_ratio=gap_ratio, reynolds=reynolds)
    ranges = valid, "; ", inequality(throttles.GAP_RANGE)
    return Correlation("single-seat", "для односедельного затвора", ranges, to_channel(sheet, zeta, ratio))


def _cage(sheet: Sheet, inputs: Inputs, ratio: Value) -> list[Correlation]:
    """Only two geometries are known. For any other, both are given and flagged."""
    sizes = sheet.step(
        throttles.CAGE_RATIO, cage_diameter=inputs["cage_diameter"], hole_diameter=inputs["hole_diameter"]
    )
    pitch = inputs["pitch"]
    wide, close = sheet.compare(sizes, "≥", 20), sheet.compare(sizes, "≥", 26)
    known: list[tuple[str, str, float, bool, Text]] = [
        (
            "sparse", "для редких отверстий", 1.5, wide.holds and pitch.number > 4,
            (sizes.symbol, " ≥ 20; ", pitch.symbol, " > 4"),
        ),
        (
            "dense", "для частых отверстий", 2, close.holds and 1.3 <= pitch.number <= 1.5,
            (sizes.symbol, " ≥ 26; 1,3 ≤ ", pitch.symbol, " ≤ 1,5"),
        ),
    ]  # fmt: skip
    suited = [row for row in known if row[3]]
    sheet.caution(
        "cage-geometry", Message("the cage has one of the two geometries whose resistance is known"), bool(suited),
        "сопротивление сепаратора при ", equals(sizes), " и ", equals(pitch),
        " неизвестно и оценено по двум другим геометриям",
    )  # fmt: skip
    found = []
    for key, name, number, _, valid in suited or known:
        with sheet.scope(key):
            zeta = sheet.tabulated(PASSAGE_ZETA, number, REVIEW)
            sheet.paragraph(
                f"По данным {name} (", valid, ") ", REVIEW, " коэффициент сопротивления, отнесенный к их площади, ",
                equals(zeta), ".",
            )  # fmt: skip
            found.append(Correlation(f"cage-{key}", name, valid, to_channel(sheet, zeta, ratio)))
    return found
