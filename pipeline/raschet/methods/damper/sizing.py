"""The effective area that passes a flow, and the standard diameter that has it."""

from dataclasses import dataclass

from raschet.hydraulics.characteristics import ANGLE
from raschet.hydraulics.gases import NORMAL_DENSITY, NORMAL_FLOW
from raschet.hydraulics.sources import GLINKOV
from raschet.methods.common.gas import GasState
from raschet.methods.common.input_tables import tabulate_inputs
from raschet.methods.common.outline import conclude
from raschet.methods.common.speeds import doubt_pipe_speed
from raschet.methods.damper.model import SINGLE_BLADE, Damper
from raschet.sheet.expression import PI, Symbol, constant, root
from raschet.sheet.formula import Formula
from raschet.sheet.interpolation import Row, interpolate, rows_around
from raschet.sheet.ledger import CalculationError, Value
from raschet.sheet.tables import Column
from raschet.sheet.text import bare, equals, equals_briefly, in_table, introduce
from raschet.sheet.units import CM2, KG_M3, KPA, M3_H, MM
from raschet.sheet.writer import Sheet
from raschet.system.digits import NBSP
from raschet.system.messages import Message

OPENING = ANGLE.but(name="φ", meaning="угол открытия заслонки")
START = Symbol("start_pressure", "P_нач", "абсолютное давление в начале участка", KPA)
DROP = Symbol("drop", "ΔP", "перепад давления на заслонке", KPA)
EFFECTIVE = Symbol("effective_area", "F_эф", "эффективное проходное сечение", CM2)
RATIO = Symbol("area_ratio", "f", "отношение эффективного сечения к площади условного прохода")
BORE_AREA = Symbol("bore_area", "F_у", "площадь условного прохода", CM2)
_outlet = Symbol("outlet", "P_2", "абсолютное давление за заслонкой", KPA)
_density = Symbol("density", "ρ_2", "плотность газа за заслонкой", KG_M3)
_flow = Symbol("actual_flow", "Q", "расход газа при условиях за заслонкой", M3_H)
_DN = Symbol("dn", "DN", "условный проход заслонки", MM)
_PIPE = Symbol("pipe_diameter", "DN_тр", "условный проход трубопровода", MM)
_DESIGN_ANGLE = OPENING.but(key="design_angle", name="φ_р", meaning="расчетный угол открытия")

_OUTLET = Formula("damper-outlet", _outlet, START - DROP)
_ACTUAL_FLOW = Formula("actual-flow", _flow, NORMAL_FLOW * (NORMAL_DENSITY / _density))
_EFFECTIVE = Formula(
    "effective-area",
    EFFECTIVE,
    _flow / 5095 * root(_density / (DROP * constant("1e3"))) * constant("1e4"),
    GLINKOV.cite(),
)
_DIAMETER = Formula(
    "damper-diameter", _DN.but(key="diameter", name="d_р", meaning="расчетный диаметр заслонки"),
    10 * root(4 * EFFECTIVE / (PI * RATIO)),
)  # fmt: skip
_BORE_AREA = Formula("damper-bore-area", BORE_AREA, PI * _DN**2 / 400)
_DIAMETERS = (25, 32, 40, 50, 70, 80, 100, 125, 150, 175, 200, 225, 280, 300, 400, 500, 600, 700, 800, 1000, 1200, 1400)


@dataclass(frozen=True)
class Passing:
    normal_flow: Value
    drop: Value
    density: Value
    actual_flow: Value
    effective_area: Value


def pass_flow(sheet: Sheet, gas: GasState, start: Value, normal_flow: Value, drop: Value) -> Passing:
    density = gas.density_at(sheet, sheet.step(_OUTLET, start_pressure=start, drop=drop), _density)
    flow = sheet.step(_ACTUAL_FLOW, normal_flow=normal_flow, normal_density=gas.normal_density, density=density)
    return Passing(
        normal_flow, drop, density, flow, sheet.step(_EFFECTIVE, actual_flow=flow, density=density, drop=drop)
    )


def enter_blade(sheet: Sheet, damper: Damper) -> list[Row]:
    """The relative effective area against angle."""
    rows = []
    for number, point in enumerate(damper.curve, 1):
        with sheet.scope(f"blade#{number}"):
            rows.append((sheet.given(OPENING, point.angle), sheet.given(RATIO, point.area_ratio)))
    if rows:
        tabulate_inputs(sheet, "curve", "Эффективное сечение заслонки", "Зависимость сечения от угла открытия задана")
        return rows
    for number, (angle, ratio) in enumerate(SINGLE_BLADE, 1):
        with sheet.scope(f"blade#{number}"):
            rows.append(
                (sheet.tabulated(OPENING, angle, GLINKOV.cite()), sheet.tabulated(RATIO, ratio, GLINKOV.cite()))
            )
    sheet.assume(
        "single-blade", "Заслонка однолопастная; ее характеристика не задана и принята по ", GLINKOV.cite(), "."
    )
    sheet.clause(
        introduce(RATIO), " в зависимости от угла открытия ", OPENING, " приведено ", in_table("curve"), " ",
        GLINKOV.cite(), ".",
    )  # fmt: skip
    columns = [Column((OPENING, ", град"), 1.2), *(Column(bare(angle), 1, decimals=3) for angle, _ in rows)]
    sheet.table("curve", "Эффективное сечение заслонки", columns, [[RATIO, *(ratio for _, ratio in rows)]])
    return rows


def choose_diameter(sheet: Sheet, damper: Damper, blade: list[Row], design: Passing) -> Value:
    """Returns the area of the bore that is taken."""
    angle = sheet.given(_DESIGN_ANGLE, damper.design_angle)
    below, above = rows_around(blade, angle)
    if below is not above:
        sheet.clause("Углу ", equals(angle), " по интерполяции отвечает")
    ratio = interpolate(sheet, RATIO, angle, below, above)
    if below is above:
        sheet.clause("Углу ", equals(angle), " отвечает ", equals(ratio), ".")
    diameter = sheet.step(_DIAMETER, effective_area=design.effective_area, area_ratio=ratio)
    if diameter.number > _DIAMETERS[-1]:
        message = Message(
            "needs a damper of {diameter:.0f} mm, and the largest standard one is {diameters} mm",
            diameter=diameter.number,
            diameters=_DIAMETERS[-1],
        )
        raise CalculationError(message, "max_normal_flow")
    dn = sheet.tabulated(_DN, next(size for size in _DIAMETERS if size >= diameter.number), GLINKOV.cite())
    sheet.clause("Принимается ближайший больший стандартный диаметр: ", sheet.compare(dn, "≥", diameter).text, ".")
    pipe = sheet.given(_PIPE, damper.pipe_diameter)
    doubt_pipe_speed(sheet, design.actual_flow.number, pipe, is_liquid=False)
    fits = sheet.compare(dn, "≤", pipe)
    sheet.result("diameter", diameter)
    sheet.result("dn", dn)
    conclude(sheet, f"Принята заслонка DN{NBSP}", bare(dn), " при расчетном диаметре ", equals_briefly(diameter), ".")
    sheet.require(
        "pipe_diameter", Message("the damper is no wider than its pipe"), fits,
        f"заслонка {'не шире' if fits else 'шире'} трубопровода: ", fits.text,
        "" if fits else "; следует увеличить диаметр трубопровода или долю перепада давления на заслонке",
    )  # fmt: skip
    return sheet.step(_BORE_AREA, dn=dn)
