"""What must hold for a random dossier of any method."""

import re
from random import Random

import pytest

import raschet
from raschet.record.record import as_tuple
from raschet.report.html import paged_html
from raschet.report.typeset.formulas import substitution_lines
from tests.support import calculator
from tests.support.dossiers import mangled, record_of, write
from tests.support.sweeps import few
from tests.support.variety import MAKERS


@pytest.fixture(scope="module", params=MAKERS)
def records(request, tmp_path_factory):
    """Anything but a record or a clear error fails here."""
    folder, found = tmp_path_factory.mktemp("random"), []
    count = few(12, 40)
    for seed in range(count):
        try:
            found.append(record_of(folder, MAKERS[request.param](Random(seed))))
        except raschet.DossierError:
            continue
    assert len(found) > 0.6 * count
    return found


def test_every_method_has_its_maker():
    assert MAKERS.keys() == raschet.list_methods().keys()


def test_every_line_can_be_redone(records):
    for record in records:
        for block in (block for section in record.sections for block in section.blocks):
            if block.kind == "substitution":
                line = calculator.read_lines(map(str, substitution_lines(record, block.value)))
                answer, printed, unit = calculator.redo(line)
                assert abs(answer - printed) <= unit * 1.001, line


def is_identity(record, value):
    operands = [record.values[one].value for ids in value.origin.operands.values() for one in as_tuple(ids)]
    return value.value in (0, 1, *operands)


def test_every_cited_formula_behind_a_table_is_shown(records):
    for record in records:
        cited = {
            f"formula:{value.origin.formula}"
            for value in record.values.values()
            if value.origin.formula and record.formulas[value.origin.formula].source and not is_identity(record, value)
        }
        assert cited <= record.numbers.keys()


def test_a_result_keeps_its_unit(records):
    units = {(key, result.unit) for record in records for key, result in record.results.items()}
    assert len(units) == len({key for key, _ in units})


def test_it_can_be_laid_out(records):
    for record in records[:5]:
        assert paged_html(record, {}).count("<figure>") == sum(key.startswith("figure:") for key in record.numbers)


@pytest.mark.parametrize("method", MAKERS)
def test_absurd_numbers_end_in_a_result_or_a_located_error(run, tmp_path, method):
    for random in map(Random, range(few(10, 30))):
        done = run("calc", write(tmp_path, mangled(random, MAKERS[method](random))))
        assert done.exit_code == 0 or (done.exit_code == 2 and re.match(r".*valve\.yaml:\d+: ", done.stderr))


def test_every_broken_range_is_listed(records):
    for record in records:
        broken = {check.id for check in record.checks if check.kind == "range" and not check.passed}
        assert broken == {assumption.id for assumption in record.assumptions if assumption.kind == "range"}
