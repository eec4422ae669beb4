"""The window of a gate."""

from collections.abc import Sequence
from itertools import pairwise

from raschet.hydraulics.throttling import AREA
from raschet.methods.common.outline import conclude
from raschet.methods.reprofile.flows import LIFT, OLD_LIFT
from raschet.methods.reprofile.model import Window
from raschet.methods.reprofile.target import Node, Target, draw_profile, enter_rows, read_old
from raschet.sheet.expression import Symbol
from raschet.sheet.formula import Formula
from raschet.sheet.interpolation import neighbours
from raschet.sheet.ledger import Value
from raschet.sheet.text import basis_of, equals, in_table
from raschet.sheet.units import MM
from raschet.sheet.writer import Sheet
from raschet.system.messages import Message

_WIDTH = Symbol("width", "B", "ширина исходного окна", MM)
_NEW_WIDTH = Symbol("new_width", "b", "ширина нового окна на интервале перед этим ходом", MM)
_ROOM = Symbol("max_width", "b_max", "наибольшая возможная ширина окна", MM)
_width_before = _WIDTH.but(key="width_before", meaning="ширина исходного окна в предыдущей заданной точке", mark="′")
_lift_before = LIFT.but(key="lift_before", meaning="ход в этой точке", mark="′")
_area_before = AREA.but(key="area_before", meaning="площадь, открытая до этой точки", mark="′")
_STEP = LIFT.but(key="step", name="Δh", meaning="длина интервала")
_last_area = AREA.but(key="last_area", name="ω_пред", meaning="площадь при предыдущем ходе")

_WINDOW = Formula("window-area", AREA, _area_before + (_width_before + _WIDTH) * (OLD_LIFT - _lift_before) / 200)
_WINDOW_WIDTH = Formula("window-width", _NEW_WIDTH, 100 * (AREA - _last_area) / _STEP)


class NewWindow(Target):
    title = "Новый профиль окна"

    def __init__(self, sheet: Sheet, given: Window) -> None:
        self._room = given.max_width
        self._rows = enter_rows(sheet, given, _WIDTH, "width", "Исходный профиль окна")
        self._areas = [sheet.adopted(AREA.but(key="closed_area"), 0)]
        for number, ((lift, width), (next_lift, next_width)) in enumerate(pairwise(self._rows), 2):
            with sheet.scope(f"profile#{number}"), sheet.unprinted():
                before = {"area_before": self._areas[-1], "width_before": width, "lift_before": lift}
                self._areas.append(sheet.step(_WINDOW, width=next_width, old_lift=next_lift, **before))

    def sizes_at(self, sheet: Sheet, old_lift: Value, travel: Value) -> dict[str, Value]:
        below, above = neighbours([lift.number for lift, _ in self._rows], old_lift.number)
        index = max(below - (below == above), 0)
        before = {
            "area_before": self._areas[index],
            "width_before": self._rows[index][1],
            "lift_before": self._rows[index][0],
        }
        width = read_old(sheet, self._rows, _WIDTH, old_lift)
        return {"area": sheet.step(_WINDOW, width=width, old_lift=old_lift, **before)}

    def finish(self, sheet: Sheet, nodes: Sequence[Node]) -> dict[str, list[Value | None]]:
        step = sheet.alias(_STEP, nodes[1].lift)
        sheet.clause("Новое окно строится из прямоугольников высотой ", equals(step), " по ходу затвора.")
        widths: list[Value | None] = [None]
        for number, (before, node) in enumerate(pairwise(nodes), 1):
            with sheet.scope(f"window#{number}"), sheet.unprinted(number != len(nodes) // 2):
                widths.append(
                    sheet.step(_WINDOW_WIDTH, area=node.sizes["area"], last_area=before.sizes["area"], step=step)
                )
        return {"width": widths}

    def present(self, sheet: Sheet, nodes: Sequence[Node], more: dict[str, list[Value | None]]) -> None:
        self._show_areas(sheet, nodes)
        new = [
            (node.lift.number, width.number / 2)
            for pair, width in zip(pairwise(nodes), more["width"][1:], strict=True)
            for node in pair
            if width
        ]
        draw_profile(
            sheet, "окна", "Расстояние от оси, мм", [(lift.number, width.number / 2) for lift, width in self._rows], new
        )
        if not self._can_be_made(sheet, [width for width in more["width"] if width], nodes[-1].lift):
            return
        conclude(
            sheet, "Окно следует выполнить по ширинам, приведенным ", in_table("profile"), "; уступы можно сгладить "
            "линией, проходящей через их середины.",
            (" При нулевом ходе уже должна быть открыта площадь ", equals(nodes[0].sizes["area"]), ".")
            if nodes[0].sizes["area"].number else (),
        )  # fmt: skip

    def _can_be_made(self, sheet: Sheet, widths: Sequence[Value], full_lift: Value) -> bool:
        """A window lies within a round seat, which is about as wide as the gate's travel."""
        own = max(full_lift.number, *(width.number for _, width in self._rows))
        room = sheet.limit(_ROOM, self._room, own)
        fits = sheet.compare(max(widths, key=lambda width: width.number), "≤", room)
        remedy = basis_of(room), "; следует задать более пологую характеристику или изменить сочленение с приводом"
        sheet.require(
            "window_width", Message("the new window is no wider than the gate has room for"), fits,
            f"новое окно {'размещается' if fits else 'не размещается'} в шибере по ширине: ", fits.text,
            () if fits else remedy,
        )  # fmt: skip
        return fits.holds
