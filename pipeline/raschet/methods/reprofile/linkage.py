"""The linkage between the actuator and an unchanged valve."""

from collections.abc import Sequence

from raschet.hydraulics.characteristics import ANGLE, TRAVEL
from raschet.methods.common.outline import conclude, show_figure
from raschet.methods.reprofile.flows import OLD_LIFT
from raschet.methods.reprofile.model import Linkage
from raschet.methods.reprofile.target import Node, Target
from raschet.record.plots import Chart, Series
from raschet.sheet.formula import Formula
from raschet.sheet.ledger import Value
from raschet.sheet.text import in_table
from raschet.sheet.writer import Sheet

_FULL_ANGLE = ANGLE.but(key="full_angle", name="α_max", meaning="полный угол поворота исполнительного механизма")
_TURN = Formula("actuator-angle", ANGLE.but(meaning="угол поворота исполнительного механизма"), _FULL_ANGLE * TRAVEL)


class NewLinkage(Target):
    title = "Характеристика сочленения"

    def __init__(self, sheet: Sheet, given: Linkage) -> None:
        self._full = sheet.given(_FULL_ANGLE, given.full_angle)

    def sizes_at(self, sheet: Sheet, old_lift: Value, travel: Value) -> dict[str, Value]:
        return {"angle": sheet.step(_TURN, full_angle=self._full, travel=travel)}

    def made(self, old_lift: float) -> float:
        return old_lift

    def present(self, sheet: Sheet, nodes: Sequence[Node], more: dict[str, list[Value | None]]) -> None:
        angles = tuple(node.sizes["angle"].number for node in nodes)
        series = (
            Series(label="линейное сочленение", x=angles, y=tuple(node.lift.number for node in nodes), line="dashed"),
            Series(label="требуемое", x=angles, y=tuple(node.old_lift.number for node in nodes), marker="dot"),
        )
        chart = Chart(x_title="Угол поворота исполнительного механизма, град", y_title="Ход затвора, мм", series=series)
        show_figure(sheet, "linkage", f"{self.title} показана ", self.title, chart)
        conclude(
            sheet, "Клапан остается прежним. Сочленение должно при каждом угле ", ANGLE, " давать ход затвора ",
            OLD_LIFT, ", приведенный ", in_table("profile"), ".",
        )  # fmt: skip
