"""Reducers between a valve and its pipes, by РТМ 108.711.02-79, App. 7."""

from raschet.hydraulics.sources import RTM
from raschet.hydraulics.throttling import CRITICAL, KM
from raschet.sheet.expression import Symbol, root
from raschet.sheet.formula import Formula
from raschet.sheet.units import M3_H, MM

BORE = Symbol("bore", "DN", "условный проход клапана", MM)
OUTLET_BORE = Symbol("outlet_bore", "DN_вых", "условный проход на выходе из клапана", MM)
PIPE = Symbol("pipe", "DN_тр", "условный проход трубопровода", MM)
INLET_PIPE = Symbol("inlet_pipe", "DN_тр1", "условный проход трубопровода перед клапаном", MM)
OUTLET_PIPE = Symbol("outlet_pipe", "DN_тр2", "условный проход трубопровода за клапаном", MM)
ESTIMATE = Symbol("estimate", "K_v", "пропускная способность без учета переходных патрубков", M3_H, mark="′")
FACTOR = Symbol("reducer_factor", "K_п", "коэффициент влияния переходных патрубков")

_k1 = Symbol("inlet_loss", "K_1", "коэффициент сопротивления входного патрубка")
_k2 = Symbol("outlet_loss", "K_2", "коэффициент сопротивления выходного патрубка")
_kb1 = Symbol("inlet_head", "K_B1", "коэффициент изменения скоростного напора на входе")
_kb2 = Symbol("outlet_head", "K_B2", "коэффициент изменения скоростного напора на выходе")
_sum = Symbol("loss_sum", "ΣK", "суммарный коэффициент патрубков")
_ki = Symbol("inlet_sum", "K_i", "суммарный коэффициент входного патрубка")
_loading = (ESTIMATE / BORE**2) ** 2
LIQUID_CONSTANT = 0.00157

INLET_LOSS = Formula("inlet-loss", _k1, 0.5 * (1 - (BORE / INLET_PIPE) ** 2) ** 2, RTM.appendix(7, 3))
OUTLET_LOSS = Formula("outlet-loss", _k2, (1 - (BORE / OUTLET_PIPE) ** 2) ** 2, RTM.appendix(7, 4))
INLET_HEAD = Formula("inlet-head", _kb1, 1 - (BORE / INLET_PIPE) ** 4, RTM.appendix(7, 5, 6))
OUTLET_HEAD = INLET_HEAD.giving(_kb2)
LOSS_SUM = Formula("loss-sum", _sum, _k1 + _k2 + _kb1 - _kb2, RTM.appendix(7, 2))
WIDE_LOSS_SUM = Formula("wide-loss-sum", _sum, _k1 + _kb1 + (_k2 - _kb2) * (BORE / OUTLET_BORE) ** 4)
INLET_SUM = Formula("inlet-sum", _ki, _k1 + _kb1, RTM.appendix(7, 9))

_pipe_ratio = BORE / PIPE
EQUAL_PIPES_LOSS_SUM = Formula("equal-loss-sum", _sum, 1.5 * (1 - _pipe_ratio**2) ** 2, RTM.appendix(7, 7))
EQUAL_PIPES_INLET_SUM = Formula(
    "equal-inlet-sum", _ki, 0.5 * (1 - _pipe_ratio**2) ** 2 + 1 - _pipe_ratio**4, RTM.appendix(7, 3, 5, 9)
)


def piping_factor(kv: Symbol) -> Formula:
    expression = 1 / root(1 + _sum / LIQUID_CONSTANT * (kv / BORE**2) ** 2)
    return Formula("piping-factor", FACTOR, expression, RTM.appendix(7, 1))


PIPING_FACTOR = piping_factor(ESTIMATE)
FITTED_KM = Formula(
    "fitted-km",
    KM.but(key="fitted_km", name="K_m п", meaning="коэффициент критического расхода с учетом патрубков"),
    (1 / KM + _ki / LIQUID_CONSTANT * _loading) ** -1,
    RTM.appendix(7, 8),
)
FITTED_CRITICAL_DROP = Formula(
    "fitted-critical-drop",
    CRITICAL.but(key="fitted_critical", name="ΔP_кр.п", meaning="критический перепад давления с учетом патрубков"),
    CRITICAL / FACTOR**2 * (1 + KM * _ki / 0.00211 * _loading) ** -1,
    RTM.appendix(7, 10),
)
