"""The printed derivation of Kv is true line by line."""

import fluids
import pytest

from raschet.hydraulics import capacity
from raschet.record.tree import evaluate

FLOW = {"flow": 0.3, "density": 970}
AREA, DROP = 0.0314, 25_000
ZETA = capacity.ZETA_FROM_DROP(drop=DROP, expansion=1, nominal_area=AREA, **FLOW)


def test_zeta_is_the_drop_in_velocity_heads():
    assert fluids.dP_from_K(ZETA, 970, 0.3 / AREA) == pytest.approx(DROP)


def test_the_rearranged_formula_returns_the_flow():
    assert capacity.FLOW_FROM_ZETA(zeta=ZETA, nominal_area=AREA, drop=DROP, density=970) == pytest.approx(0.3)


def test_the_derived_factor_rounds_to_the_constant():
    assert f"{evaluate(capacity.KV_FACTOR.node, {}):.2e}" == "5.04e+04"


def test_the_constant_belongs_to_a_drop_of_one_kgf_per_cm2():
    kv = capacity.KV_FROM_ZETA(zeta=2, nominal_area=capacity.NOMINAL_AREA(nominal_diameter=100))
    velocity = kv / 3600 / (3.14159265 * 0.05**2)
    assert fluids.dP_from_K(2, 1000, velocity) == pytest.approx(98_066.5, rel=0.001)
    assert fluids.K_to_Kv(2, 0.1) == pytest.approx(kv * 1.01, rel=0.001)
