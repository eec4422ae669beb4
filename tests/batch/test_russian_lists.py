"""Lists as a design institute keeps them."""

import pytest

import raschet
from raschet.building import running
from raschet.dossier.yaml.tree import parse
from tests.support.dossiers import loaded, record_of, results, section_text, write
from tests.support.tables import DESIGN, csv_file, dossiers_of, planned, workbook

DUTY = "Расход, т/ч;P1, МПа (изб);P2, МПа (изб);t, °C"
POINT = {"flow": "20 т/ч", "inlet_pressure": "1 МПа (изб)", "outlet_pressure": "0,4 МПа (изб)", "temperature": "70 °C"}
IEC = loaded("iec-liquid")


def read(tmp_path, text, common=DESIGN):
    return dossiers_of(csv_file(tmp_path, text), common)


def fault(tmp_path, text, common=DESIGN):
    with pytest.raises(raschet.DossierError) as failure:
        read(tmp_path, text, common)
    return str(failure.value)


def flows(dossier):
    return [point["flow"] for point in dossier["duty"]["points"]]


@pytest.mark.parametrize(
    ("heading", "path", "unit", "cases"),
    [
        ("Расход среды G, т/ч", "flow", "т/ч", ()),
        ("Gmax, кг/с", "flow", "кг/с", ("max",)),
        ("Q мин., м3/ч", "flow", "м3/ч", ("min",)),
        ("Расход (л/мин)", "flow", "л/мин", ()),
        ("Номинальный расход [т/ч]", "flow", "т/ч", ("rated",)),
        ("Расход, т/ч (мин./норм./макс.)", "flow", "т/ч", ("min", "normal", "max")),
        ("Давление на входе, МПа (изб.)", "inlet_pressure", "МПа (изб)", ()),
        ("Давление перед клапаном Р1, кгс/см2", "inlet_pressure", "кгс/см2", ()),
        ("Избыточное давление до клапана, бар", "inlet_pressure", "бар (изб)", ()),
        ("Рвх, ати", "inlet_pressure", "ат (изб)", ()),
        ("P₂, МПа(и)", "outlet_pressure", "МПа (изб)", ()),
        ("Давление после клапана (абс.), кПа", "outlet_pressure", "кПа (абс)", ()),
        ("ΔP, бар", "drop", "бар", ()),
        ("Перепад давления в МПа", "drop", "МПа", ()),
        ("t, С", "temperature", "С", ()),
        ("Т, К", "temperature", "К", ()),
        ("Темпе-\nратура рабочей среды, оС", "temperature", "оС", ()),
        ("DN трубопровода", "pipe_diameter", "", ()),
        ("Диаметр трубопровода, мм", "pipe_diameter", "мм", ()),
        ("Условный проход трубопровода за клапаном", "outlet_pipe_diameter", "", ()),
        ("Ду", "pipe_diameter", "", ()),
        ("Ду клапана", "valve.dn", "", ()),
        ("Ру, кгс/см²", "nominal_pressure", "кгс/см²", ()),
        ("Номинальное давление PN, МПа", "nominal_pressure", "МПа", ()),
        ("Kvy, т/ч", "catalogue.0.kvs", "м³/ч", ()),
        ("Наибольшее давление перед клапаном, МПа (изб)", "max_pressure", "МПа (изб)", ()),
        ("Р1и, МПа (кгс/см²)", "inlet_pressure", "МПа (изб)", ()),
        ("P2 при Gmax, МПа", "outlet_pressure", "МПа", ("max",)),
        ("Трубопровод Dн×S, мм", "pipe_diameter", "мм", ()),
        ("Кол-во, шт.", "", "", ()),
        ("Коэффициент запаса по расходу", "flow_margin", "", ()),
    ],
)
def test_a_heading(tmp_path, heading, path, unit, cases):
    cell = "1/2/3" if cases[1:] else 5
    column = planned(workbook(tmp_path, [["Поз.", heading], ["К-1", cell]])).table.headers[0].columns[1]
    assert (column.path.removeprefix("duty.points.*."), column.unit, column.cases) == (path, unit, cases)


@pytest.mark.parametrize(
    ("heading", "offered"),
    [
        ("Давление, МПа", ["duty.points.*.inlet_pressure", "duty.points.*.outlet_pressure", "nominal_pressure"]),
        ("Kv, м³/ч", ["catalogue.0.kvs"]),
        ("Расчетное давление, МПа", []),
        ("Температура на выходе, °C", []),
        ("Масса", []),
        ("Срок службы, лет", []),
        ("duty.points.0.max_flow", []),
    ],
)
def test_a_doubtful_column_prints_lines_that_settle_it(tmp_path, heading, offered):
    text = f"Поз.;Расход, т/ч;{heading}\nК-1;20;5"
    said = fault(tmp_path, text)
    lines = [parse("", line.encode()).data for line in said.splitlines() if line.startswith("  columns:")]
    assert [line["columns"] for line in lines] == [{heading: path} for path in (*offered, "(нет)")]
    assert "did you mean" not in said
    for line, path in zip(lines, (*offered, ""), strict=True):
        plan = planned(csv_file(tmp_path, text), DESIGN | line)
        assert (plan.table.headers[0].columns[2].path, b"columns" in plan.valves[0].content) == (path, False)


def test_a_dossier_with_columns_still_builds_by_itself(tmp_path):
    assert results(tmp_path, IEC | {"columns": {"Масса": "(нет)"}}) == results(tmp_path, IEC)


def test_a_bare_size_is_in_doubt_where_the_dossier_has_a_pipe(tmp_path):
    said = fault(tmp_path, f"Поз.;{DUTY};Ду\nК-1;20;1;0,4;70;50", DESIGN | {"pipe_diameter": "100 мм"})
    assert ("{Ду: valve.dn}" in said, "{Ду: pipe_diameter}" in said) == (True, True)


@pytest.mark.parametrize(
    "text",
    [
        "Поз.;Расход, т/ч;;;Давление, МПа (изб);;t\n;мин.;норм.;макс.;на входе;на выходе;°C\nК-1;-;20;30;1;0,4;70",
        "Поз.;Расход мин./норм./макс., т/ч;P1;P2;t, °C\n;;МПа;МПа\n;;изб.;изб.\nК-1;– / 20 / 30;1;0,4;70",
        f"Поз.;Режим;{DUTY}\nК-1;мин.;-;1;0,4;70\n;норм.;20;1;0,4\n;макс.;30;1;0,4",
        "Поз.;Gмакс, т/ч;Gнорм, т/ч;Gмин, т/ч;P1, МПа (изб);P2, МПа (изб);ΔP, бар;t, °C\nК-1;30;20;;1;0,4;6;70",
    ],
)
def test_cases_make_points_that_replace_the_dossiers(tmp_path, text):
    (dossier,) = read(tmp_path, text, loaded("rtm-steam"))
    assert dossier["duty"]["points"] == [
        POINT | {"name": "Нормальный режим"},
        POINT | {"name": "Максимальный режим", "flow": "30 т/ч"},
    ]


def test_a_dash_never_drops_a_flow_that_is_given(tmp_path):
    header = "Поз.;G мин, т/ч;G макс, т/ч;P1 мин, МПа;P1 макс, МПа"
    assert flows(read(tmp_path, f"{header}\nК-1;5;30;1;-")[0]) == ["5 т/ч", "30 т/ч"]
    assert "no operating point" in fault(tmp_path, f"{header}\nК-1;-;-;1;1")


def test_paths_that_change_only_some_points_warn_of_the_rest(tmp_path):
    header = ";".join(f"duty.points.{position}.flow, т/ч" for position in range(3))
    path = csv_file(tmp_path, f"{header};duty.points.0.inlet_pressure, МПа\n14;10;2;1,3\n14;10;2;")
    first, second = (valve.row.warnings for valve in planned(path, loaded("rtm-steam")).valves)
    assert (first[0].message.endswith("positions 1, 2 keep the dossier's inlet_pressure"), second) == (True, [])


@pytest.mark.parametrize(
    ("cell", "temperature", "medium", "kept"),
    [
        ("Пар", "250", "steam", True),
        ("Пар", "195", "saturated-steam", False),  # it boils at 195,1 °C
        ("Пар", "194", "saturated-steam", False),
        ("Пар", "", "saturated-steam", False),
        ("Пар", "150", "steam", True),  # which the calculation refuses
        ("Перегретый пар", "195", "Перегретый пар", True),
    ],
)
def test_steam_by_its_temperature(tmp_path, cell, temperature, medium, kept):
    (dossier,) = read(tmp_path, f"Поз.;Среда;{DUTY}\nК-1;{cell};10;1,3;0,6;{temperature}")
    assert (dossier["medium"], "temperature" in dossier["duty"]["points"][0]) == (medium, kept)


def test_names(tmp_path):
    header = "Позиция;Обозначение;Наименование;Назначение;Привод;Расход, т/ч"
    first, second = read(tmp_path, f"{header}\nК-1;А.1 РР;Клапан;Подпитка;МЭО;5\nК-2;;Кран;;;6")
    assert (first["document"], first["description"]) == ({"designation": "А.1 РР", "product": "Клапан"}, "Подпитка")
    assert second["document"]["designation"] == "К-2"
    assert read(tmp_path, "Поз.;Назначение;G, т/ч\nК-1;Подпитка;5")[0]["document"]["product"] == "Подпитка"


def test_a_row_with_a_kvs_is_verified_against_its_own_valve(tmp_path):
    text = f"Поз.;Среда;{DUTY};DN трубопровода;Марка;Ду;Ру;Kvy\nК-1;Вода;20;1;0,4;70;80;25с947нж;50;16;40"
    (dossier,) = read(tmp_path, text, DESIGN | {"task": "verify", "document": {"product": "Клапан"}})
    found = results(tmp_path, dossier)
    assert [found[key] for key in ("valve_name", "dn", "kvs")] == ["25с947нж", 50, 40]
    assert running.load(write(tmp_path, dossier)).model.nominal_pressure.number == 1.6


def test_a_method_of_one_state(tmp_path):
    (water, steam) = read(
        tmp_path, "Поз.;Среда;G, т/ч;P1, МПа (изб);ΔP, бар;t, °C;Ду\nК-1;Вода;9;1;2;;50\nК-2;Пар;9;1;2;250;80", IEC
    )
    assert (water["outlet_pressure"], water["valve"]["dn"]) == ("0,8 МПа (изб)", "50")
    assert steam["fluid"] == {"phase": "steam", "temperature": "250 °C"}
    assert "would take the dossier's density" in fault(tmp_path, "Поз.;Среда;G, т/ч\nК-1;Мазут;9", IEC)
    assert "column B: 'G норм, т/ч'" in fault(tmp_path, "Поз.;G норм, т/ч;G макс, т/ч\nК-1;5;9", IEC)
    (gas,) = read(tmp_path, "Поз.;Q мин, нм³/ч;Q макс, нм³/ч\nК-1;100;500", loaded("gas-valve"))
    assert (gas["min_normal_flow"], gas["max_normal_flow"]) == ("100 нм³/ч", "500 нм³/ч")
    assert "max_normal_flow}" in fault(tmp_path, "Поз.;Расход, м³/ч\nК-1;500", loaded("gas-valve"))


VALVES = "№;Поз.;Наименование;Расход, т/ч;P1, МПа\n1;К-1;Клапан;120;1\n2;К-2;Кран;60;1\n"


@pytest.mark.parametrize(
    ("line", "kind"),
    [
        ("Итого;;;180", "total"),
        ("3;;ВСЕГО по блоку;500;1", "total"),
        (";По цеху;;180", "total"),
        (";;;180", "total"),
        (";Среднее;по объекту;90;1", "total"),
        (";БЛОК 1;;180;", "total"),
        (";Котельная;;;", "footer"),
        (";Разработал;Иванова;;12.05.2026", "footer"),
        ("1;2;3;4;5", "numbering"),
        ("3;;;;", "blank"),
    ],
)
def test_a_line_that_is_no_valve_is_listed(tmp_path, line, kind):
    plan = planned(csv_file(tmp_path, VALVES + line))
    assert [valve.designation for valve in plan.valves] == ["К-1", "К-2"]
    assert [(one.line, one.kind) for one in plan.table.skipped] == [(4, kind)]


@pytest.mark.parametrize("line", ["3;К-3;Главный паровой;180;1", ";Резервный;Клапан;5;1", "3;К-3;;;", ";П-1;;5;"])
def test_a_line_that_is_one(tmp_path, line):
    assert len(read(tmp_path, VALVES + line)) == 3


@pytest.mark.parametrize(
    ("line", "message"),
    [
        (";;Клапан;75;1", "may be a valve"),
        (";По цеху;2 клапана;75;1", "may be a valve"),
        (";;Клапан общий;180;1", "may be a valve"),
        ("Все давления - ати", "gauge or absolute"),
        ("* по манометру", "gauge or absolute"),
        (";ТГ-2;;;", "may be a valve"),
        (";ТГ-1;;180;", "may be a valve"),
        ("3;К-3;Итого;180;1", "may be a valve"),
        ('3;К-3;Клапан;"200\n300";1', "two numbers"),
        ("3;К-3;Клапан;200  300;1", "two numbers"),
        ("3;К-3;Клапан;100 120;1", "two numbers"),
        (";;;кг/ч;бар", "a part of a header"),
        (";;;;изб.", "a part of a header"),
        ("Примечание. Давление избыточное", "gauge or absolute"),
        ("Паровые, давление в кгс/см2", "names the unit"),
        ("№;Поз.;Наименование;Расход, т/ч;Напор, м", "'Напор, м' is no field"),
    ],
)
def test_a_line_in_doubt_is_refused(tmp_path, line, message):
    said = fault(tmp_path, VALVES + line)
    assert (said.startswith(f"{tmp_path / 'list.csv'}:4: "), message in said) == (True, True)


def test_subtotals_with_like_labels_are_no_valves(tmp_path):
    section = "Клапан А;5;1\nКлапан Б;7;1\nПо цеху;12\n"
    assert len(read(tmp_path, "Наименование;G, т/ч;P1, МПа\n" + section * 2)) == 4


def test_a_second_header_starts_a_table_of_its_own(tmp_path):
    dossiers = read(tmp_path, VALVES + "Паровые\nПоз.;P1, бар (изб);G, кг/ч\nК-3;6;900")
    assert dossiers[2]["duty"]["points"] == [{"inlet_pressure": "6 бар (изб)", "flow": "900 кг/ч"}]


def test_a_row_of_marks_under_paths(tmp_path):
    (dossier,) = read(tmp_path, "№;inlet_pressure, МПа;flow\n1;2;3\n;изб.;м³/ч\n1;0,58;120", IEC)
    assert (dossier["inlet_pressure"], dossier["flow"]) == ("0,58 МПа (изб)", "120 м³/ч")


def test_one_tag_over_several_rows_makes_no_several_valves(tmp_path):
    path = workbook(
        tmp_path, [["Поз.", "G, т/ч"], ["К-1", 5], [None, 20]], then=lambda sheet: sheet.merge_cells("A2:A3")
    )
    with pytest.raises(raschet.DossierError, match="covers several rows"):
        dossiers_of(path)


def test_a_catalogue_has_the_same_reader(tmp_path):
    csv_file(
        tmp_path,
        "Каталог\nТип;Ду, мм;Kvy;Масса, кг;Цвет\nОдноседельные\nА-80;80;80;41;синий\nА-100;100;125;60",
        "k.csv",
    )
    record = record_of(tmp_path, loaded("rtm-steam", {"catalogue": "k.csv"}) | {"columns": {"Масса": "(нет)"}})
    assert [record.results[key].value for key in ("valve_name", "kvs")] == ["А-80", 80]
    assert "столбцы «Масса, кг», «Цвет»; строки «Каталог», «Односедельные»" in section_text(record, "inputs")


def test_words_that_are_no_remark(tmp_path):
    assert "{Исполнение: valve.type}" in fault(tmp_path, "Поз.;G, т/ч;Исполнение\nК-1;5;двухседельный")
    assert "'Присоединение' is no field" in fault(tmp_path, "Поз.;G, т/ч;Присоединение\nК-1;5;фланцы DN50")
    assert "gauge or absolute" in fault(tmp_path, "Поз.;P1, МПа;Прим.\nК-1;5;давление избыточное")
    (dossier,) = read(tmp_path, "Поз.;Продукт;Трубопровод\nК-1;мазут;Ду150")
    assert (dossier["medium"], dossier["pipe_diameter"]) == ("мазут", "Ду150")


def test_any_word_under_regime_names_a_point(tmp_path):
    first, second = read(tmp_path, "Поз.;Режим;G, т/ч\nК-1;мин.;5\nК-1;макс.;20\nК-2;пуск;2\n;зима;9")
    assert (flows(first), [point["name"] for point in second["duty"]["points"]]) == (
        ["5 т/ч", "20 т/ч"],
        ["пуск", "зима"],
    )


@pytest.mark.parametrize(("drops", "count"), [("0,2;1,1", 1), ("1,1;0,2", 0)])
def test_ranges_that_may_not_be_points(tmp_path, drops, count):
    header = "Поз.;Gmin, т/ч;Gmax, т/ч;ΔPmin, МПа;ΔPmax, МПа"
    assert len(planned(csv_file(tmp_path, f"{header}\nК-1;5;30;{drops}")).valves[0].row.warnings) == count
    assert "do not rise" in fault(tmp_path, f"{header}\nК-1;30;5;{drops}")


def test_what_the_list_as_a_whole_leaves_in_doubt(tmp_path):
    rows = [["Поз.", "P1, МПа (изб)", "P2, МПа", "Статус"], ["Среда: мазут"], ["К-1", 1, 0.5, "исключен"]]
    plan = planned(
        workbook(tmp_path, rows, then=lambda sheet: sheet.parent.create_sheet("Лист 2").append(["К-2", 1, 0.5]))
    )
    marks, medium, sheets = plan.table.caveats
    assert ("read as absolute" in marks, "names a medium" in medium, sheets.endswith("Лист 2")) == (True,) * 3
    assert "may cancel" in plan.valves[0].row.warnings[0].message


def test_every_printed_line_can_be_pasted_and_none_hides_a_multiplier(tmp_path):
    path = csv_file(tmp_path, "Поз.;DN трубопровода;DN трубопровода;Расход, ×10³ кг/ч\nК-1;100;150;30")
    lines = [
        line.strip() for line in fault(tmp_path, path.read_text("utf-8")).splitlines() if line.startswith("  columns")
    ]
    assert lines[0] == "columns: {столбец C: (нет)}"
    common = parse("", "\n".join(lines).encode())
    assert (common.problems, dossiers_of(path, DESIGN | common.data)[0]["pipe_diameter"]) == ([], "100")
    named = {"столбец C": "(нет)", "Расход, ×10³ кг/ч": "duty.points.*.flow"}
    assert "may qualify its unit" in fault(tmp_path, path.read_text("utf-8"), DESIGN | {"columns": named})
    named["Расход, ×10³ кг/ч"] += ", т/ч"
    assert flows(dossiers_of(path, DESIGN | {"columns": named})[0]) == ["30 т/ч"]


def test_cells_as_a_ledger_has_them(tmp_path):
    def dress(sheet):
        sheet["A2"].number_format, sheet["A3"].number_format = "0.00", '"К-"000'

    rows = [["Поз.", "Среда", "P1, МПа (кгс/см²)", "t, °C"], [1.1, "Пар", "1,6 (16)", "нас."], [7, '-"-', "то же", 300]]
    first, second = dossiers_of(workbook(tmp_path, rows, then=dress))
    assert [(one["document"]["designation"], one["medium"]) for one in (first, second)] == [
        ("1.10", "saturated-steam"),
        ("К-007", "steam"),
    ]
    assert second["duty"]["points"] == [{"inlet_pressure": "1,6 МПа", "temperature": "300 °C"}]
    assert read(tmp_path, "Поз.;Расход газа, м3/ч (н.у.)\nК-1;500", loaded("iec-gas"))[0]["normal_flow"] == "500 м3/ч"
