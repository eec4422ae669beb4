"""The sheet on small made-up methods: steps, branches, iteration, series, look-ups and integrals."""

import math

import pytest

from raschet.record.record import TitleData
from raschet.report.html import paged_html
from raschet.sheet.closing import close
from raschet.sheet.expression import Symbol, root, total
from raschet.sheet.formula import Formula, LookupTable, Range, Source
from raschet.sheet.ledger import CalculationError, DossierEntry
from raschet.sheet.tables import Column
from raschet.sheet.text import table_number
from raschet.sheet.units import M2, MM, ONE, Quantity
from raschet.sheet.writer import Sheet
from tests.support.calculator import redo, substituted_lines
from tests.support.dossiers import section_text

BOOK = Source("book", "Справочник.")
X, Y, Z = (Symbol(name, name, f"величина {name}") for name in "xyz")
THIRD = Formula("third", Y, X / 3, BOOK.formula(7))
ROOT = Formula("root", Y, root(X), BOOK.clause("2.1"), ranges=(Range(X, 1, 9),))
TABLE = LookupTable("table", Y, X, ((1, 10), (2, 30), (4, 31)), BOOK.cite("таблица 3"))


def start(*numbers, unit=ONE, is_default=False):
    quantities = [Quantity(number, unit) for number in numbers]
    sheet = Sheet([DossierEntry(f"field.{i}", quantity, is_default) for i, quantity in enumerate(quantities)])
    sheet.section("calculation")
    return sheet, *quantities


def finish(sheet):
    return close(sheet, "test", TitleData(designation="А", product="Б", title="В", signers={}, revisions=()))


def kinds(record):
    return [block.kind for section in record.sections if section.id == "calculation" for block in section.blocks]


def test_a_step_records_its_value_operands_and_source():
    sheet, x = start(2)
    sheet.step(THIRD, x=sheet.given(X, x))
    record = finish(sheet)
    assert record.values["y"].value == pytest.approx(2 / 3)
    assert record.values["y"].origin.operands == {"x": "x"}
    assert record.values["x"].origin.field == "field.0"
    assert section_text(record, "calculation") == "Величина y y вычисляется согласно [1, формула (7)]:"
    assert record.sources == {"book": "Справочник."}


def test_a_formula_is_shown_and_explained_once():
    sheet, *points = start(1, 2)
    for name, x in zip("ab", points, strict=True):
        with sheet.scope(name):
            sheet.step(THIRD, x=sheet.given(X, x))
    record = finish(sheet)
    assert kinds(record) == ["paragraph", "equation", "substitution", "paragraph", "substitution"]
    assert section_text(record, "calculation").endswith("по формуле (1):")


def test_a_letter_that_changes_its_meaning_is_explained_again():
    sheet, *_ = start()
    other_x = X.but(meaning="другая величина")
    for formula in (THIRD, Formula("same", Z, X * 2), Formula("other", Z, other_x * 2)):
        sheet.show(formula)
    legends = [[line.meaning for line in block.legend] for block in finish(sheet).sections[0].blocks]
    assert legends == [["величина y", "величина x"], ["величина z"], ["другая величина"]]


def test_a_series_works_one_point_and_tabulates_the_rest():
    sheet, *points = start(1, 4, 16)
    rows = []
    for number, x in enumerate(points):
        with sheet.scope(f"point-{number}", f"точка {number}"), sheet.unprinted(number > 0):
            value = sheet.given(X, x)
            rows.append([value, sheet.step(ROOT, x=value)])
    sheet.paragraph("См. таблицу", table_number("series"))
    sheet.table("series", "Ряд", [Column(X, 1), Column(Y, 1)], [*rows, ["", None]])
    sheet.result("point_y", [row[1] for row in rows])
    record = finish(sheet)
    assert kinds(record).count("substitution") == 1
    assert record.results["point_y"].value == (1, 2, 4)
    assert record.sections[1].blocks[-1].rows[-1] == (("–",), None)
    # An unprinted point is checked all the same.
    assert [check.passed for check in record.checks] == [True, True, False]
    assert "формула (1) применена при x = 16 (точка 2)" in section_text(record, "assumptions")
    assert "недействительны" in section_text(record, "conclusion")


def test_a_solver_iterates_on_the_formula_that_is_then_printed():
    heron = Formula("heron", Z, (Y + X / Y) / 2)
    guess = 1.0
    for _ in range(6):
        guess = heron(x=2, y=guess)
    sheet, x, y = start(2, guess)
    assert sheet.step(heron, x=sheet.given(X, x), y=sheet.given(Y, y)).number == pytest.approx(math.sqrt(2))


def test_a_total_integrates_by_trapezoids():
    step = Symbol("step", "h", "шаг")
    integral = Formula("integral", Z, total((X + Y) / 2 * step))
    sheet, width, *heights = start(0.25, *((i / 4) ** 2 for i in range(5)))
    values = [sheet.given(X.but(key=f"x{i}"), height) for i, height in enumerate(heights)]
    area = sheet.step(integral, x=values[:-1], y=values[1:], step=sheet.given(step, width))
    assert area.number == pytest.approx(1 / 3 + 0.25**2 / 6)
    (line,) = substituted_lines(paged_html(finish(sheet), {}))
    assert redo(line)[0] == pytest.approx(area.number)


@pytest.mark.parametrize(
    ("argument", "expected", "within"),
    [(2, 30, True), (1.25, 15, True), (3, 30.5, True), (5, 31, False), (0, 10, False)],
)
def test_a_look_up_interpolates_and_owns_up_past_the_end(argument, expected, within):
    sheet, x = start(argument)
    assert sheet.look_up(TABLE, sheet.given(X, x)).number == expected
    record = finish(sheet)
    assert record.passed == within
    assert "[1, таблица 3]" in section_text(record, "calculation")


def test_digits_grow_where_a_difference_cancels_them():
    sheet, *points = start(1000.001, 1000)
    thirds = []
    for name, x in zip("ab", points, strict=True):
        with sheet.scope(name):
            thirds.append(sheet.step(THIRD, x=sheet.given(X, x)))
    sheet.step(Formula("reciprocal", Z, 1 / (X - Y)), x=thirds[0], y=thirds[1])
    record = finish(sheet)
    assert len(record.values["a/y"].printed) > 9
    for line in substituted_lines(paged_html(record, {})):
        redone, printed, unit = redo(line)
        assert abs(redone - printed) <= unit


def test_a_comparison_prints_the_digits_that_decide_it():
    sheet, x = start(2.99997)
    comparison = sheet.compare(sheet.step(THIRD, x=sheet.given(X, x)), "≥", 1)
    sheet.paragraph(comparison.text)
    assert not comparison
    assert section_text(finish(sheet), "calculation").endswith("y = 0,99999 < 1")


def test_a_default_is_listed():
    sheet, x = start(2, is_default=True)
    sheet.given(X, x)
    assert "По умолчанию принято: величина x x = 2" in section_text(finish(sheet), "assumptions")


@pytest.mark.parametrize(("expression", "number"), [(1 / X, 0), (root(X), -1), (X**X, 1e9), (X**0.5, -4)])
def test_a_step_without_a_value_is_an_error_not_a_number(expression, number):
    sheet, x = start(number)
    with pytest.raises(CalculationError, match="cannot be calculated"):
        sheet.step(Formula("bad", Y, expression), x=sheet.given(X, x))


def test_an_operand_in_another_unit_is_refused():
    sheet, x = start(2, unit=MM)
    area = Formula("area", Y, Symbol("x", "F", "площадь", M2) * 2)
    with pytest.raises(TypeError, match="takes 'x' in 'm2'"):
        sheet.step(area, x=sheet.given(Symbol("x", "l", "длина", MM), x))


def test_a_value_cannot_be_overwritten():
    sheet, x = start(2)
    sheet.step(THIRD, x=sheet.given(X, x))
    with pytest.raises(TypeError, match="recorded twice"):
        sheet.step(THIRD, x=sheet.given(X, x))


def test_a_table_must_be_referred_to_before_it_appears():
    sheet, *_ = start()
    sheet.table("lonely", "Таблица", [Column("А", 1)], [["б"]])
    sheet.paragraph(table_number("lonely"))
    with pytest.raises(TypeError, match="does not refer"):
        finish(sheet)


def test_a_reference_must_lead_somewhere():
    sheet, *_ = start()
    sheet.paragraph(THIRD)
    with pytest.raises(TypeError, match="never appear"):
        finish(sheet)


def test_a_member_of_a_series_is_printed_only_for_a_new_formula():
    sheet, x = start(2)
    for key, formula in (("a", THIRD), ("b", THIRD), ("c", ROOT)):
        with sheet.scope(key), sheet.printed_if_new():
            sheet.step(formula, x=sheet.given(X, x))
    record = finish(sheet)
    blocks = record.sections[0].blocks
    assert [block.value for block in blocks if block.kind == "substitution"] == ["a/y", "c/y"]
    assert "b/y" in record.values


def test_an_alias_gains_the_digits_that_its_namesake_needs():
    sheet, x = start(2)
    third = sheet.step(THIRD, x=sheet.given(X, x))
    sheet.step(Formula("gap", Symbol("gap", "g", "зазор"), Z - 0.666), z=sheet.alias(Z, third))
    values = finish(sheet).values
    assert values["y"].printed == values["z"].printed == "0.6666667"


def test_blocks_can_be_put_before_those_already_written():
    sheet, _ = start(1)
    for text, position in (("Второй.", None), ("Первый.", 0)):
        with sheet.within("results", position):
            sheet.clause(text)
    sheet.clause("Расчет.")
    record = finish(sheet)
    assert (section_text(record, "results"), section_text(record, "calculation")) == ("Первый. Второй.", "Расчет.")


@pytest.mark.parametrize(
    ("expression", "numbers", "text"),
    [
        (X * (Y / Y.but(key="z", name="z")) ** 4, (7, 200, 200), "Так как y = z, то итог s = 7 [1, формула (7)]."),
        (X / Y + Z, (0, 22500, 0), "Так как x = 0 и z = 0, то итог s = 0 [1, формула (7)]."),
        (X + (1 - X) * Y * Z, (0, 0.5, 1), "Так как x = 0 и z = 1, то итог s = 0,5 [1, формула (7)]."),
    ],
)
def test_an_identity_is_stated_and_not_worked(expression, numbers, text):
    sheet, *quantities = start(*numbers)
    operands = {symbol.key: sheet.given(symbol, one) for symbol, one in zip((X, Y, Z), quantities, strict=True)}
    sheet.step(Formula("sum", Symbol("s", "s", "итог"), expression, BOOK.formula(7)), **operands)
    assert (kinds(record := finish(sheet)), section_text(record, "calculation")) == (["paragraph"], text)


def test_a_constant_times_one_is_still_a_formula():
    sheet, x = start(1)
    sheet.step(Formula("four", Y, 4 * X), x=sheet.given(X, x))
    assert kinds(finish(sheet)) == ["paragraph", "equation", "substitution"]


def test_the_same_step_is_not_worked_twice():
    sheet, *quantities = start(2, 2, 5, 2)
    for number, quantity in enumerate(quantities):
        with sheet.scope(str(number)):
            sheet.step(THIRD, x=sheet.given(X, quantity))
    record = finish(sheet)
    assert kinds(record).count("substitution") == 2
    assert section_text(record, "calculation").endswith("по формуле (1): Как и выше, величина y y = 0,6667.")
