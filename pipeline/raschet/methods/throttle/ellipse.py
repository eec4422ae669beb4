"""The share of the critical flow by the elliptic law, for a converging nozzle and for a Laval one."""

from collections.abc import Mapping

from raschet.hydraulics.throttles import REVIEW
from raschet.methods.common.outline import conclude, show_figure
from raschet.record.plots import Chart, Series
from raschet.sheet.expression import Symbol, root
from raschet.sheet.formula import Formula
from raschet.sheet.ledger import Value
from raschet.sheet.text import capitalized, equals, equals_briefly
from raschet.sheet.units import KG_S, Quantity
from raschet.sheet.writer import Sheet
from raschet.system.messages import Message

EXPONENT = Symbol("exponent", "k", "показатель адиабаты")
RATIO = Symbol("pressure_ratio", "β", "отношение давлений")
FLOW = Symbol("mass_flow", "G", "массовый расход", KG_S)
_critical = RATIO.but(key="critical_ratio", name="β_кр", meaning="критическое отношение давлений сужающегося сопла")
_laval = RATIO.but(key="laval_ratio", name="β_кр.л", meaning="критическое отношение давлений сопла Лаваля")
_CRITICAL_FLOW = FLOW.but(key="critical_flow", name="G_кр", meaning="заданный критический расход")
_share = Symbol("flow_share", "q", "расход в долях критического")

CRITICAL_RATIO = Formula("critical-ratio", _critical, (2 / (EXPONENT + 1)) ** (EXPONENT / (EXPONENT - 1)), REVIEW)
_LAVAL_RATIO = Formula("laval-ratio", _laval, _critical + (1 - _critical) * root(1 - 1 / EXPONENT), REVIEW)
_ELLIPSE = Formula("ellipse", _share, root(1 - ((RATIO - _critical) / (1 - _critical)) ** 2), REVIEW)
_ELLIPTIC_FLOW = Formula("elliptic-flow", FLOW, _share * _CRITICAL_FLOW)
_NOZZLES = {"converging": "сужающееся сопло", "laval": "сопло Лаваля"}
_CHART_STEPS = 100


def follow_ellipse(
    sheet: Sheet, ratio: Value, exponent: Value, critical: Value, critical_flow: Quantity | None, most: Value
) -> None:
    """`most` is the choked flow of the throat."""
    sheet.heading("Расход в долях критического")
    sheet.clause(
        "Клапан, близкий к полному открытию, работает как сужающееся сопло, а профилированный клапан при малом "
        "подъеме – как сопло Лаваля ", REVIEW, ". Доля критического расхода для этих двух идеальных случаев находится "
        "по уравнению эллипса; на найденные выше расход и режим она не влияет.",
    )  # fmt: skip
    limits = {"converging": critical, "laval": sheet.step(_LAVAL_RATIO, critical_ratio=critical, exponent=exponent)}
    known = _possible(sheet, sheet.given(_CRITICAL_FLOW, critical_flow), most) if critical_flow else None
    shares, flows = [], []
    for key, limit in limits.items():
        with sheet.scope(key):
            is_critical = sheet.compare(ratio, "≤", limit)
            sheet.clause(f"{capitalized(_NOZZLES[key])}: ", is_critical.text, ".")
            if is_critical:
                shares.append(sheet.adopted(_share, 1))
                sheet.paragraph("Расход равен критическому: ", equals(shares[-1]), ".")
            else:
                shares.append(sheet.step(_ELLIPSE, pressure_ratio=ratio, critical_ratio=limit))
            if known:
                flows.append(sheet.step(_ELLIPTIC_FLOW, flow_share=shares[-1], critical_flow=known))
    sheet.result("laval_ratio", limits["laval"])
    sheet.result("elliptic_share", shares)
    if flows:
        sheet.result("elliptic_flow", flows)
        conclude(
            sheet, "По заданному критическому расходу получается ", equals_briefly(flows[0]),
            " для сужающегося сопла и ",
            equals_briefly(flows[1]), " для сопла Лаваля.",
        )  # fmt: skip
    _show_ellipses(sheet, limits, ratio, shares)


def _possible(sheet: Sheet, given: Value, most: Value) -> Value:
    is_possible = sheet.compare(given, "≤", most)
    sheet.caution(
        "critical-flow", Message("critical_flow is within the choked flow of the passage"), is_possible.holds,
        "заданный критический расход больше, чем у идеального сопла того же сечения, и заменен им: ", is_possible.text,
    )  # fmt: skip
    return given if is_possible else most


def _show_ellipses(sheet: Sheet, limits: Mapping[str, Value], ratio: Value, shares: list[Value]) -> None:
    series: list[Series] = []
    for key, limit in limits.items():
        x = [limit.number + (1 - limit.number) * (1 - (1 - step / _CHART_STEPS) ** 2) for step in range(_CHART_STEPS)]
        y = [_ELLIPSE(pressure_ratio=one, critical_ratio=limit.number) for one in x]
        series.append(Series(label=_NOZZLES[key], x=(0, *x, 1), y=(1, *y, 0), line="dashed" if series else "solid"))
    y_points = tuple(share.number for share in shares)
    series.append(Series(label="рабочая точка", x=(ratio.number,) * 2, y=y_points, line="none", marker="dot"))
    chart = Chart(x_title="Отношение давлений", y_title="Расход в долях критического", series=tuple(series))
    caption = "Расход в зависимости от отношения давлений"
    show_figure(sheet, "ellipse", f"{caption} показан ", caption, chart)
