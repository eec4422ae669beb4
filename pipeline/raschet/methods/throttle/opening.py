"""The element at part opening: a gate by its correlation, or any element by a standard characteristic."""

from collections.abc import Sequence

from raschet.hydraulics import characteristics as standard
from raschet.hydraulics.capacity import KV
from raschet.hydraulics.throttles import CHANNEL_ZETA, KV_FROM_ZETA, RATIO
from raschet.methods.common.outline import show_figure
from raschet.methods.common.throttle_resistance import gate_zeta
from raschet.methods.throttle.capacity import Capacity
from raschet.methods.throttle.model import Shape
from raschet.record.plots import Chart, Series
from raschet.sheet.formula import Formula
from raschet.sheet.ledger import Value
from raschet.sheet.series import series_table
from raschet.sheet.text import equals, in_table
from raschet.sheet.writer import Sheet

_full_kv = KV.but(key="full_kv", name="K_v у", meaning="пропускная способность при полном открытии")
_full_zeta = CHANNEL_ZETA.but(key="full_zeta", name="ζ_у", meaning="коэффициент сопротивления при полном открытии")
_KV = Formula("kv-at-travel", KV, standard.SHARE * _full_kv)
_ZETA = Formula("zeta-at-travel", CHANNEL_ZETA, _full_zeta / standard.SHARE**2)
_TENTHS = [tenth / 10 for tenth in range(1, 11)]
_WORKED = 0.5


def open_gate(sheet: Sheet, entry_zeta: Value, area: Value) -> None:
    sheet.heading("Сопротивление задвижки при разных открытиях")
    rows = []
    for tenth in _TENTHS:
        with sheet.scope(f"gate[{tenth:g}]"), sheet.unprinted():
            ratio = sheet.adopted(RATIO, tenth)
            zeta = gate_zeta(sheet, entry_zeta, ratio)
            rows.append((ratio, zeta, sheet.step(KV_FROM_ZETA, nominal_area=area, zeta=zeta)))
    openings, zetas, capacities = zip(*rows, strict=True)
    sheet.clause("Результаты расчета по тем же формулам приведены ", in_table("gate"), ".")
    series_table(sheet, "gate", "Сопротивление задвижки при разных открытиях", openings, zetas, capacities)
    for key, column in (("gate_opening", openings), ("gate_zeta", zetas), ("gate_kv", capacities)):
        sheet.result(key, column)
    _show(sheet, "gate", "Степень открытия сечения", "открытия задвижки", openings, capacities)


def follow_shape(sheet: Sheet, shape: Shape, capacity: Capacity) -> None:
    sheet.heading("Пропускная характеристика")
    sheet.assume("full-opening", "Найденная пропускная способность относится к полному открытию.")
    given = shape.disc_ratio or shape.start
    assert given
    parameter = sheet.given(standard.DISC_RATIO if shape.disc_ratio else standard.START, given)
    rows = []
    for tenth in _TENTHS:
        with sheet.scope(f"curve[{tenth:g}]"), sheet.unprinted(tenth != _WORKED):
            travel = sheet.adopted(standard.TRAVEL, tenth)
            sheet.clause(
                f"Характеристика {standard.NAMES[shape.type]}. Ниже приведен расчет для хода ", equals(travel), "."
            )
            if shape.type == "butterfly":
                angle = sheet.step(standard.BUTTERFLY_TURN, travel=travel)
                share = sheet.step(standard.BUTTERFLY, disc_ratio=parameter, angle=angle)
            else:
                formula = standard.LINEAR if shape.type == "linear" else standard.EQUAL_PERCENTAGE
                share = sheet.step(formula, start=parameter, travel=travel)
            kv = sheet.step(_KV, share=share, full_kv=capacity.kv)
            rows.append((travel, share, kv, sheet.step(_ZETA, share=share, full_zeta=capacity.zeta)))
    travels, shares, capacities, zetas = zip(*rows, strict=True)
    sheet.clause("Вся характеристика приведена ", in_table("curve"), ".")
    series_table(sheet, "curve", "Пропускная характеристика", travels, shares, capacities, zetas)
    for key, column in (
        ("curve_travel", travels),
        ("curve_share", shares),
        ("curve_kv", capacities),
        ("curve_zeta", zetas),
    ):
        sheet.result(key, column)
    _show(sheet, "curve", "Относительный ход", "хода", travels, capacities)


def _show(sheet: Sheet, figure_id: str, x_title: str, of_what: str, x: Sequence[Value], y: Sequence[Value]) -> None:
    series = Series(label="элемент", x=tuple(one.number for one in x), y=tuple(one.number for one in y), marker="dot")
    chart = Chart(x_title=x_title, y_title="Пропускная способность, м³/ч", series=(series,))
    caption = f"Пропускная способность в зависимости от {of_what}"
    show_figure(sheet, figure_id, f"{caption} показана ", caption, chart)
