import pytest
from hypothesis import given
from hypothesis import strategies as st

from raschet.record.numbers import column_decimals, fixed, significant, with_tolerance
from raschet.system.digits import russian


@pytest.mark.parametrize(
    ("number", "printed"),
    [
        (0.20527, "0,2053"),
        (0.110001, "0,1100"),
        (0.027 * 50 / 200, "0,00675"),
        (200, "200"),
        (3494.8, "3495"),
        (123456.7, "123\u00a0457"),
        (3.26e-7, "3,26·10⁻⁷"),
        (1e-6, "10⁻⁶"),
        (2.54812e9, "2,548·10⁹"),
        (-17.5, "−17,5"),
        (-0.0, "0"),
    ],
)
def test_numbers_print_as_in_russian_documents(number, printed):
    assert russian(significant(number)) == printed


def test_a_half_rounds_up_as_on_paper():
    assert (fixed(0.00675, 4), fixed(2.5, 0), fixed(-0.004, 2)) == ("0.0068", "3", "0.00")


@pytest.mark.parametrize(
    ("numbers", "decimals"), [([0.00675, 0.20527], 4), ([200, 158], 0), ([1234.567, 0.05123], 3), ([0, 0.5], 1)]
)
def test_a_column_keeps_its_decimals(numbers, decimals):
    assert column_decimals(numbers) == decimals


@pytest.mark.parametrize(
    ("number", "percent", "printed"),
    [
        (3494.8, 10, ("3500", "350")),
        (3489.2, 10, ("3500", "350")),
        (104.9, 10, ("100", "10")),
        (104.9, 1, ("104.9", "1.1")),
        (13.27, 10, ("13.3", "1.3")),
        (0.04321, 5, ("0.0432", "0.0022")),
    ],
)
def test_an_estimate_and_its_margin(number, percent, printed):
    assert with_tolerance(number, percent) == printed


@given(st.floats(1e-6, 1e7), st.floats(0.01, 99))
def test_the_stated_interval_holds_the_true_value(number, percent):
    estimate, margin = map(float, with_tolerance(number, percent))
    assert abs(estimate - number) <= 0.55 * margin
    assert margin == pytest.approx(number * percent / 100, rel=0.11)
