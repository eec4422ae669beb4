"""A needle in a round seat."""

from collections.abc import Sequence

from raschet.hydraulics.throttling import AREA
from raschet.methods.common.outline import conclude
from raschet.methods.reprofile.flows import OLD_LIFT
from raschet.methods.reprofile.model import Needle
from raschet.methods.reprofile.target import Node, Target, draw_profile, enter_rows, read_old
from raschet.sheet.expression import PI, Symbol
from raschet.sheet.formula import Formula
from raschet.sheet.ledger import Value
from raschet.sheet.text import in_table
from raschet.sheet.units import MM
from raschet.sheet.writer import Sheet

_RADIUS = Symbol("radius", "R", "радиус исходного плунжера в плоскости седла", MM)
_NEW_RADIUS = Symbol("new_radius", "r", "радиус нового плунжера", MM)
_SEAT = Symbol("seat_diameter", "D_с", "диаметр седла", MM)

_RING = Formula("ring-area", AREA, PI * (_SEAT**2 / 4 - _NEW_RADIUS**2) / 100)


class NewNeedle(Target):
    title = "Новый профиль плунжера"

    def __init__(self, sheet: Sheet, given: Needle) -> None:
        self._seat = sheet.given(_SEAT, given.seat_diameter)
        self._rows = enter_rows(sheet, given, _RADIUS, "radius", "Исходный профиль плунжера")
        sheet.assume(
            "ring", "Проходным сечением плунжера считается кольцо в плоскости седла; наклон профиля не учитывается."
        )

    def sizes_at(self, sheet: Sheet, old_lift: Value, travel: Value) -> dict[str, Value]:
        radius = read_old(sheet, self._rows, _NEW_RADIUS, old_lift)
        return {"radius": radius, "area": sheet.step(_RING, seat_diameter=self._seat, new_radius=radius)}

    def made(self, old_lift: float) -> float:
        trial = Sheet.trial()
        return -read_old(trial, self._rows, _NEW_RADIUS, trial.adopted(OLD_LIFT, old_lift)).number

    def present(self, sheet: Sheet, nodes: Sequence[Node], more: dict[str, list[Value | None]]) -> None:
        self._show_areas(sheet, nodes)
        old = [(lift.number, radius.number) for lift, radius in self._rows]
        draw_profile(
            sheet, "плунжера", "Радиус, мм", old, [(node.lift.number, node.sizes["radius"].number) for node in nodes]
        )
        is_thinner = all(node.old_lift.number >= node.lift.number for node in nodes)
        sheet.result("fits_old_part", is_thinner)
        conclude(
            sheet, "Плунжер следует выполнить по радиусам, приведенным ", in_table("profile"), ". ",
            "В расчетных сечениях он не толще исходного и может быть получен его обточкой." if is_thinner
            else "Местами он толще исходного, поэтому нужен новый плунжер или наплавка.",
        )  # fmt: skip
