"""A dossier's pressures, as absolute values."""

from raschet.dossier.quantities import ATMOSPHERE
from raschet.hydraulics.sources import RTM
from raschet.hydraulics.throttling import DROP, INLET, OUTLET
from raschet.sheet.expression import Symbol
from raschet.sheet.formula import Formula
from raschet.sheet.ledger import Value
from raschet.sheet.text import amount, introduce
from raschet.sheet.units import MPA, MPA_GAUGE, Quantity
from raschet.sheet.writer import Sheet

_gauge = Symbol("gauge", "P_изб", "избыточное давление", MPA_GAUGE)
_ABSOLUTE = Formula("absolute-pressure", Symbol("absolute", "P", "абсолютное давление", MPA), _gauge + ATMOSPHERE)

OUTLET_FROM_DROP = Formula("outlet-from-drop", OUTLET, INLET - DROP, RTM.formula(3))
DROP_FROM_OUTLET = Formula("drop-from-outlet", DROP, INLET - OUTLET)
INLET_FROM_DROP = Formula("inlet-from-drop", INLET, OUTLET + DROP)
GAUGE_INLET = Formula(
    "gauge-inlet",
    INLET.but(key="working_pressure", name="P_раб", meaning="наибольшее избыточное давление перед клапаном"),
    INLET - ATMOSPHERE,
)


def enter_pressure(sheet: Sheet, symbol: Symbol, given: Quantity) -> Value:
    if given.unit != MPA_GAUGE:
        return sheet.given(symbol, given)
    meaning = f"избыточное {symbol.meaning.removeprefix('абсолютное ')}"
    gauge = sheet.given(Symbol(f"{symbol.key}_gauge", f"{symbol.name} изб", meaning, MPA_GAUGE), given)
    sheet.assume(
        "atmosphere",
        "Расчет ведется в абсолютных давлениях. К давлениям, заданным как избыточные, прибавлено атмосферное, ",
        amount(ATMOSPHERE, MPA), ".",
    )  # fmt: skip
    sheet.paragraph(introduce(symbol), " равно сумме избыточного и атмосферного:")
    return sheet.work(_ABSOLUTE, symbol, gauge=gauge)
