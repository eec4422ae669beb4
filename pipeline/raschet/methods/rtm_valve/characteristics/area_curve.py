"""The area characteristic: clause 6.1."""

from math import isclose

from raschet.methods.rtm_valve.characteristics.curve import Curve, Node
from raschet.methods.rtm_valve.discharge import Discharge, Opening
from raschet.sheet.ledger import Value
from raschet.sheet.text import equals
from raschet.sheet.writer import Sheet


def find_area_curve(sheet: Sheet, curve: Curve, discharge: Discharge, full_area: Value) -> list[Opening]:
    """The opening at each of the curve's nodes."""
    if discharge.rows:
        sheet.assume(
            "discharge-between",
            "Между известными точками произведение коэффициента расхода и степени открытия линейно зависит "
            "от степени открытия.",
        )
    else:
        sheet.assume(
            "constant-discharge", "Коэффициент расхода ", equals(discharge.full), " принят постоянным на всем ходе."
        )
    nodes, upper_half = curve.nodes, curve.working_nodes[len(curve.working_nodes) // 2 :]

    def shows_discharge(node: Node) -> bool:  # where μ is 1, the two openings are one
        opening = discharge.opening_for(Sheet.trial(), node.kv, full_area)
        return not isclose(opening.share.number, opening.effective.number)

    worked = next(filter(shows_discharge, upper_half), upper_half[0])
    openings = []
    for node in nodes:
        key = "start" if node is curve.start else f"{node.travel.number:g}"
        with sheet.scope(f"area[{key}]"), sheet.unprinted(node is not worked):
            sheet.clause("При ходе ", equals(node.travel), " требуется ", equals(node.kv), ".")
            openings.append(discharge.opening_for(sheet, node.kv, full_area))
    areas = [opening.area for opening in openings]
    sheet.result("curve_area", [area for node, area in zip(nodes, areas, strict=True) if node in curve.tenths])
    return openings
