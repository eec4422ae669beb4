"""What is printed is what was computed: every substituted line is redone from the page."""

import math
import random
import re
from collections import defaultdict

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import raschet
from raschet.record.tree import evaluate
from raschet.report.html import paged_html
from raschet.report.typeset.formulas import _lines
from raschet.report.typeset.notation import notation
from raschet.sheet.expression import PI, apply, constant, root
from tests.support import calculator
from tests.support.dossiers import EXAMPLES, KARELINA, calculate, random_chain


def wrong_lines(html, record):
    lines = list(calculator.substituted_lines(html))
    assert len(lines) == sum(block.kind == "substitution" for section in record.sections for block in section.blocks)
    assert len(lines) > 5
    redone = ((line, *calculator.redo(line)) for line in lines)
    return [(line, answer) for line, answer, printed, unit in redone if abs(answer - printed) > unit * 1.001]


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.stem)
def test_every_line_of_every_example(example):
    record = raschet.calculate(example)
    assert wrong_lines(paged_html(record, defaultdict(str)), record) == []


@pytest.mark.parametrize("seed", range(8))
def test_every_line_of_awkward_chains(tmp_path, seed):
    record = calculate(tmp_path, elements=random_chain(random.Random(seed), 14), required_kv="1 м3/ч")
    assert wrong_lines(paged_html(record, {}), record) == []


@pytest.mark.parametrize(("old", "new"), [(">63<", ">64<"), ("= 3495", "= 3497"), (">4</text>", ">3</text>")])
def test_the_calculator_catches_a_misprint(built, karelina_record, old, new):
    html = built(KARELINA, "html")["html"].decode()
    assert old in html
    assert wrong_lines(html.replace(old, new), karelina_record)


_NUMBERS = st.sampled_from(["2", "3.5", "-1.25", "0.4", "3.26e-2", "1e2", "-2e1", "12345.5"]).map(constant)
_EXPONENTS = st.sampled_from([2, 3, -1, 0.5])
_TREES = st.recursive(
    _NUMBERS | st.just(PI),
    lambda parts: st.one_of(
        st.builds(apply, st.sampled_from(["add", "subtract", "multiply", "divide", "min", "max"]), parts, parts),
        st.builds(apply, st.sampled_from(["negate", "ln", "lg", "exp"]), parts),
        st.builds(apply, st.just("power"), parts, _EXPONENTS),
        st.builds(root, parts, st.sampled_from([2, 3])),
    ),
    max_leaves=9,
)


@settings(max_examples=400)
@given(_TREES, st.sampled_from([40, 175]))
def test_any_expression_reads_back_as_what_it_evaluates_to(karelina_record, expression, width):
    try:
        expected = evaluate(expression.node, {})
    except ArithmeticError:
        expected = math.nan
    assume(math.isfinite(expected))
    source = calculator.read_lines(_lines(karelina_record, notation(expression.node), width))
    assert calculator.evaluate(source) == pytest.approx(expected, rel=1e-6, abs=1e-6)


def test_a_long_product_breaks_with_a_repeated_cross(built):
    html = built(KARELINA, "html")["html"].decode()
    assert re.search(r"\) ×</text></svg></div>\s*<div><svg[^>]*><text[^>]*>× \(", html)
