"""Gas or steam through the element: its flow, the critical pressure ratios, and the elliptic law."""

from collections.abc import Mapping

from raschet.hydraulics import gases, steam_tables
from raschet.hydraulics.iec import MOLAR_MASS
from raschet.hydraulics.sources import IF97
from raschet.hydraulics.throttles import CHANNEL_AREA, CHANNEL_ZETA, REVIEW
from raschet.methods.common.gas import enter_kelvin
from raschet.methods.common.outline import conclude, show_figure
from raschet.methods.common.pressures import enter_pressure
from raschet.methods.common.steam import STEAM_TEMPERATURE, blamed_on, enter_exponent, from_tables
from raschet.methods.throttle.model import ThrottledGas, ThrottledSteam
from raschet.record.plots import Chart, Series
from raschet.sheet.expression import Symbol, apply, constant, root
from raschet.sheet.formula import Formula, Range
from raschet.sheet.ledger import Value
from raschet.sheet.solving import find_root
from raschet.sheet.text import capitalized, equals, equals_briefly
from raschet.sheet.units import KG_M3, KG_S, MPA, Unit
from raschet.sheet.writer import Sheet
from raschet.system.messages import Message

_INLET = Symbol("inlet", "P_1", "абсолютное давление на входе", MPA)
_OUTLET = Symbol("outlet", "P_2", "абсолютное давление на выходе", MPA)
_EXPONENT = Symbol("exponent", "k", "показатель адиабаты")
_ratio = Symbol("pressure_ratio", "β", "отношение давлений")
_choking = _ratio.but(key="choking_ratio", name="β_ζ", meaning="отношение давлений, при котором расход наибольший")
_critical = _ratio.but(key="critical_ratio", name="β_кр", meaning="критическое отношение давлений сужающегося сопла")
_laval = _ratio.but(key="laval_ratio", name="β_кр.л", meaning="критическое отношение давлений сопла Лаваля")
_constant = Symbol(
    "gas_constant", "R", "удельная газовая постоянная", Unit("J/(kg*K)", "Дж/(кг·К)", Message("a gas constant"))
)
_first, _second = (
    Symbol(f"density_{n}", f"ρ_{n}", f"плотность пара на {end}", KG_M3) for n, end in ((1, "входе"), (2, "выходе"))
)
_mean = _first.but(key="mean_density", name="ρ_ср", meaning="средняя плотность пара")
_flow = Symbol("mass_flow", "G", "массовый расход", KG_S)
_CRITICAL_FLOW = _flow.but(key="critical_flow", name="G_кр", meaning="заданный критический расход")
_share = Symbol("flow_share", "q", "расход в долях критического")
_area = CHANNEL_AREA.result
_resistance = CHANNEL_ZETA - 2 * apply("ln", _ratio)
_VALID = (Range(_ratio, 0.55, 0.99),)

_RATIO = Formula("pressure-ratio", _ratio, _OUTLET / _INLET)
CHOKING_ZETA = Formula("choking-zeta", CHANNEL_ZETA, 1 / _choking**2 + 2 * apply("ln", _choking) - 1, REVIEW)
_GAS_CONSTANT = Formula("gas-constant", _constant, 8314 / MOLAR_MASS)
_GAS_FLOW = Formula(
    "gas-flow", _flow,
    _area * _INLET * constant("1e6")
    * root((1 - _ratio**2) / (gases.COMPRESSIBILITY * _constant * gases.TEMPERATURE * _resistance)),
    REVIEW, _VALID,
)  # fmt: skip
_MEAN_DENSITY = Formula("mean-density", _mean, (_first + _second) / 2)
_STEAM_FLOW = Formula(
    "steam-flow", _flow, _area * root(2 * _mean * _INLET * constant("1e6") * (1 - _ratio) / _resistance), REVIEW, _VALID
)
CRITICAL_RATIO = Formula("critical-ratio", _critical, (2 / (_EXPONENT + 1)) ** (_EXPONENT / (_EXPONENT - 1)), REVIEW)
_LAVAL_RATIO = Formula("laval-ratio", _laval, _critical + (1 - _critical) * root(1 - 1 / _EXPONENT), REVIEW)
_ELLIPSE = Formula("ellipse", _share, root(1 - ((_ratio - _critical) / (1 - _critical)) ** 2), REVIEW)
_ELLIPTIC_FLOW = Formula("elliptic-flow", _flow, _share * _CRITICAL_FLOW)
_NOZZLES = {"converging": "сужающееся сопло", "laval": "сопло Лаваля"}
_CHART_STEPS = 100


def pass_expanding(
    sheet: Sheet, fluid: ThrottledGas | ThrottledSteam, zeta: Value, area: Value, tolerance: Value
) -> None:
    sheet.heading("Расход газа" if isinstance(fluid, ThrottledGas) else "Расход пара")
    sheet.assume(
        "isothermal", "Течение считается изотермическим, а коэффициент сопротивления – таким же, как для жидкости."
    )
    sheet.open_clause()
    inlet = enter_pressure(sheet, _INLET, fluid.inlet_pressure)
    ratio = sheet.step(_RATIO, inlet=inlet, outlet=enter_pressure(sheet, _OUTLET, fluid.outlet_pressure))
    choking = sheet.solved(_choking, find_root(lambda one: CHOKING_ZETA(choking_ratio=one) - zeta.number, 1e-30, 1))
    sheet.clause(
        "С падением давления на выходе расход растет, пока отношение давлений не достигнет корня уравнения ", REVIEW
    )
    sheet.show(CHOKING_ZETA)
    chokes = sheet.compare(ratio, "≤", choking)
    verdict = "Расход критический, и вместо отношения давлений берется этот корень: " if chokes else "Он не достигнут: "
    sheet.paragraph("При ", equals(zeta), " корень равен ", choking, ". ", verdict, chokes.text, ".")
    common = {
        "nominal_area": area,
        "inlet": inlet,
        "pressure_ratio": choking if chokes else ratio,
        "channel_zeta": zeta,
    }
    sheet.open_clause()
    flow = _gas_flow(sheet, fluid, common) if isinstance(fluid, ThrottledGas) else _steam_flow(sheet, fluid, common)
    for key, value in (("pressure_ratio", ratio), ("choking_ratio", choking), ("mass_flow", flow)):
        sheet.result(key, value)
    sheet.result("choked", chokes.holds)
    regime = "критический" if chokes else "докритический"
    conclude(sheet, f"Расход среды {regime} и составляет ", sheet.estimate(flow, tolerance).text, ".")
    _follow_ellipse(sheet, fluid, ratio)


def _gas_flow(sheet: Sheet, gas: ThrottledGas, common: Mapping[str, Value]) -> Value:
    temperature = enter_kelvin(sheet, gases.TEMPERATURE, gas.temperature)
    gas_constant = sheet.step(_GAS_CONSTANT, molar_mass=sheet.given(MOLAR_MASS, gas.molar_mass))
    compressibility = sheet.given(gases.COMPRESSIBILITY, gas.compressibility)
    return sheet.step(
        _GAS_FLOW, gas_constant=gas_constant, temperature=temperature, compressibility=compressibility, **common
    )


def _steam_flow(sheet: Sheet, steam: ThrottledSteam, common: Mapping[str, Value]) -> Value:
    inlet, ratio = common["inlet"], common["pressure_ratio"]
    with blamed_on("fluid.temperature" if steam.temperature else "fluid.inlet_pressure"):
        if steam.temperature:
            temperature = sheet.given(STEAM_TEMPERATURE, steam.temperature)
            steam_tables.require_steam(inlet.number, temperature.number, Message("leave it out for saturated steam"))
        else:
            temperature = from_tables(
                sheet, STEAM_TEMPERATURE, steam_tables.saturation_temperature(inlet.number), inlet
            )
    with blamed_on("fluid.outlet_pressure"):
        first, second = (
            from_tables(sheet, symbol, 1 / steam_tables.steam_volume(pressure, temperature.number), inlet, temperature)
            for symbol, pressure in ((_first, inlet.number), (_second, inlet.number * ratio.number))
        )
    sheet.paragraph(
        "Плотность пара при ", equals(temperature), " ", IF97.cite(), " на входе ", equals(first), ", на выходе ",
        equals(second), ".",
    )  # fmt: skip
    return sheet.step(_STEAM_FLOW, mean_density=sheet.step(_MEAN_DENSITY, density_1=first, density_2=second), **common)


def _follow_ellipse(sheet: Sheet, fluid: ThrottledGas | ThrottledSteam, ratio: Value) -> None:
    sheet.heading("Расход в долях критического")
    if fluid.heat_capacity_ratio:
        exponent = sheet.given(_EXPONENT, fluid.heat_capacity_ratio)
    else:
        exponent = enter_exponent(sheet, _EXPONENT, is_saturated=not fluid.temperature)
    sheet.clause(
        "Клапан, близкий к полному открытию, работает как сужающееся сопло, а профилированный клапан при малом "
        "подъеме – как сопло Лаваля ", REVIEW, ". Доля критического расхода находится для обоих случаев по уравнению "
        "эллипса; эта оценка не связана с коэффициентом сопротивления и не зависит от предыдущей.",
    )  # fmt: skip
    critical = sheet.step(CRITICAL_RATIO, exponent=exponent)
    limits = {"converging": critical, "laval": sheet.step(_LAVAL_RATIO, critical_ratio=critical, exponent=exponent)}
    known = sheet.given(_CRITICAL_FLOW, fluid.critical_flow) if fluid.critical_flow else None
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
    sheet.result("critical_ratio", critical)
    sheet.result("laval_ratio", limits["laval"])
    sheet.result("elliptic_share", shares)
    if flows:
        sheet.result("elliptic_flow", flows)
    low, high = flows or shares
    what = "Расход по заданному критическому" if flows else "Доля критического расхода"
    conclude(
        sheet, f"{what}: ", equals_briefly(low), " для сужающегося сопла и ", equals_briefly(high), " для сопла Лаваля."
    )
    _show_ellipses(sheet, limits, ratio, shares)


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
