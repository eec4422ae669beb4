"""The section at any flow: the drop that it leaves the damper, and the angle that passes the flow."""

from collections.abc import Sequence
from dataclasses import dataclass

from raschet.hydraulics.gases import NORMAL_FLOW
from raschet.methods.common.gas import GasState
from raschet.methods.damper.sizing import BORE_AREA, DROP, EFFECTIVE, OPENING, RATIO, Passing, pass_flow
from raschet.sheet.formula import Formula
from raschet.sheet.interpolation import Row, interpolate, is_beyond, rows_around
from raschet.sheet.ledger import Value
from raschet.sheet.solving import invert
from raschet.sheet.text import amount, introduce
from raschet.sheet.units import PERCENT
from raschet.sheet.writer import Sheet

DESIGN_FLOW = NORMAL_FLOW.but(key="design_flow", name="Q_пр.р", meaning="расчетный приведенный расход")
NETWORK_DROP = DROP.but(key="network_drop", name="ΔP_с", meaning="перепад давления на участке")
DESIGN_DROP = DROP.but(key="design_drop", name="ΔP_р", meaning="перепад давления на заслонке при расчетном расходе")

_DROP = Formula("step-drop", DROP, NETWORK_DROP - (NETWORK_DROP - DESIGN_DROP) * (NORMAL_FLOW / DESIGN_FLOW) ** 2)
_RATIO = Formula("damper-ratio", RATIO, EFFECTIVE / BORE_AREA)
_SLACK = 0.02  # a ratio this far below the curve's first is that one, within its rounding


@dataclass(frozen=True)
class CurvePoint:
    passing: Passing
    ratio: Value
    angle: Value | None  # None below the blade's curve


@dataclass(frozen=True)
class Section:
    gas: GasState
    start: Value
    network_drop: Value
    design: Passing
    bore_area: Value
    blade: Sequence[Row]

    def point_at(self, sheet: Sheet, flow: Value) -> CurvePoint:
        design = {"design_drop": self.design.drop, "design_flow": self.design.normal_flow}
        drop = sheet.step(_DROP, network_drop=self.network_drop, normal_flow=flow, **design)
        passing = pass_flow(sheet, self.gas, self.start, flow, drop)
        ratio = sheet.step(_RATIO, effective_area=passing.effective_area, bore_area=self.bore_area)
        return CurvePoint(passing, ratio, self._angle(sheet, ratio))

    def tried(self, flow: float) -> CurvePoint:
        trial = Sheet.trial()
        return self.point_at(trial, trial.adopted(NORMAL_FLOW, flow))

    def flow_at(self, ratio: float) -> float:
        """The design flow at most."""
        return invert(lambda flow: self.tried(flow).ratio.number, ratio, 0, self.design.normal_flow.number)

    def _angle(self, sheet: Sheet, ratio: Value) -> Value | None:
        by_ratio = [(area, angle) for angle, area in self.blade]
        if ratio.number < by_ratio[0][0].number * (1 - _SLACK):
            sheet.paragraph("Для такого сечения угол открытия неизвестен.")
            sheet.assume(
                "below-blade",
                "Характеристика заслонки известна начиная с угла ", self.blade[0][0], ". Для точек с меньшим сечением "
                "угол не определяется.",
            )  # fmt: skip
            return None
        below, above = rows_around(by_ratio, ratio)
        if below is not above:
            sheet.paragraph(introduce(OPENING), " находится линейной интерполяцией:")
        elif is_beyond(by_ratio, ratio):
            sheet.assume(
                "near-blade",
                "Если сечение меньше первого табличного не более чем на ", amount(100 * _SLACK, PERCENT),
                ", угол принимается равным первому табличному.",
            )  # fmt: skip
        return interpolate(sheet, OPENING, ratio, below, above)
