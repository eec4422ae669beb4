"""document.notes and document.appendices."""

import io
import re

import docx
import pytest
from PIL import Image

import raschet
from raschet.report.typeset.inline import conclusion_lines, plain_text
from tests.report.test_breaks import assert_well_broken
from tests.support.dossiers import edited, karelina, section_text, write
from tests.support.extreme import MARKUP
from tests.support.office import needs, small_dossier
from tests.support.pages import page_texts, squeezed
from tests.support.site import Site
from tests.support.tables import csv_file, dossiers_of
from tests.support.word import converted
from tests.verification.test_pages import findings

SECTIONS = ("task", "inputs", "assumptions", "calculation", "results", "conclusion")
APPENDICES = [
    {
        "title": "Виды",
        "drawings": [{"file": "tall.png", "caption": "Спереди"}, {"file": "wide.png", "caption": "Сверху"}],
    },
    {"title": MARKUP, "status": "обязательное", "text": f"Проверить:\n- седло;\n- {MARKUP}.\n\nЗаписать итог"},
]


def dossier(folder, data=None, **fields):
    Image.new("L", (500, 900), 90).save(folder / "tall.png")
    Image.new("L", (500, 100), 160).save(folder / "wide.png")
    data = data or karelina()
    data["document"] |= fields
    return write(folder, data)


def lines_of(record, section_id):
    """Clauses with their numbers, and items."""
    blocks = [block for section in record.sections if section.id == section_id for block in section.blocks]
    return [
        f"{getattr(block, 'number', '-')} {plain_text(record, run)}"
        for block in blocks
        for run in getattr(block, "items", [block.text] if hasattr(block, "text") else [])
    ]


def test_a_note_ends_any_section_and_changes_no_number(tmp_path, karelina_record):
    record = raschet.calculate(dossier(tmp_path, notes={name: f"Слова для {name}" for name in SECTIONS}))
    assert (record.results, record.verdict) == (karelina_record.results, karelina_record.verdict)
    for name in SECTIONS:
        assert section_text(record, name).startswith(f"{section_text(karelina_record, name)} Слова для {name}.")
    assert re.fullmatch(r"4\.\d\.1 Слова для calculation\.", lines_of(record, "calculation")[-1])
    assert record.sections[3].blocks[-2].title == "Дополнительные сведения"


def test_the_conclusion_says_which_clauses_are_the_authors(tmp_path):
    record = raschet.calculate(dossier(tmp_path, notes={"conclusion": ["Клапан пригоден", "Испытаний не нужно"]}))
    first, second, _ = (line.split()[0] for line in lines_of(record, "conclusion")[-3:])
    remark = f"Пункты {first} и {second} добавлены разработчиком и расчетом не проверялись."
    assert conclusion_lines(record)[-3:] == ["Клапан пригоден.", "Испытаний не нужно.", remark]


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("|\n      Первая строка\n      и вторая.\n\n      Иное", ["1.4 Первая строка и вторая.", "1.5 Иное."]),
        (">\n      Первая строка\n      и вторая.\n\n      Иное", ["1.4 Первая строка и вторая.", "1.5 Иное."]),
        ("|\n      Как в прил.\n      5 к ТЗ.\n      Иное", ["1.4 Как в прил. 5 к ТЗ.", "1.5 Иное."]),
        (
            "|\n      Учтены:\n      - износ\n        седла;\n      – нагар.",
            ["1.4 Учтены:", "- износ седла;", "- нагар."],
        ),
        ("\n      - Один\n      - Два", ["1.4 Один.", "1.5 Два."]),
    ],
)
def test_paragraphs_as_people_type_them(tmp_path, typed, expected):
    record = raschet.calculate(edited(tmp_path, ("year: 2026", f"notes:\n    task: {typed}")))
    assert lines_of(record, "task")[3:] == expected


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("Зимой температура равна\n– 40 °С, летом выше.", "1.4 Зимой температура равна – 40 °С, летом выше."),
        ("Корпус\n– сталь 20, седло\n– сталь 45.", "1.4 Корпус – сталь 20, седло – сталь 45."),
        ("Для ТЭЦ в г.\nТвери, по ТЗ А.С.\nФамилия.", "1.4 Для ТЭЦ в г. Твери, по ТЗ А.С. Фамилия."),
        ("До 40 °С.\nИное", "1.4 До 40 °С.|1.5 Иное."),
        ("Учтены:\nа) износ (см. п.\n2) седла;\nб) нагар.", "1.4 Учтены:|- а) износ (см. п. 2) седла;|- б) нагар."),
        ("1. Первое.\n2. Второе.\nА.3 Третье", "1.4 Первое.|1.5 Второе.|1.6 Третье."),
        ("1.6 МПа – предел", "1.4 1.6 МПа – предел."),
        ("Учтены\n-износ;\n-нагар\nВсе приборы поверены.", "1.4 Учтены|- износ;|- нагар|1.5 Все приборы поверены."),
        ("Учтены: - износ; - нагар.", "1.4 Учтены:|- износ;|- нагар."),
        ("Учтены:\x0b\uf0b7\tизнос;\r\n\uf0b7\tнагар.", "1.4 Учтены:|- износ;|- нагар."),
        (["Нужны:", "прямой участок;", "фильтр.", "Иное"], "1.4 Нужны:|- прямой участок;|- фильтр.|1.5 Иное."),
        ("- износ;\n- нагар", "1.4 Износ.|1.5 Нагар."),
        ("Иное.\nПримечание – Кроме пуска", "1.4 Иное.|- Кроме пуска."),
    ],
)  # fmt: skip
def test_lists_numbers_and_wrapped_lines(tmp_path, typed, expected):
    assert "|".join(lines_of(raschet.calculate(dossier(tmp_path, notes={"task": typed})), "task")[3:]) == expected


def test_a_number_stays_with_its_sign_and_its_unit(tmp_path):
    record = raschet.calculate(dossier(tmp_path, notes={"task": "По ГОСТ Р 52720, № 5: 24 000 кг/ч, 5 мест, DN 50"}))
    (text,) = record.sections[0].blocks[-1].text
    assert text.replace("\xa0", "~") == "По ГОСТ~Р~52720, №~5: 24~000~кг/ч, 5 мест, DN~50."


def test_what_the_author_typed_of_an_appendix_is_not_said_twice(tmp_path):
    drawings = [{"file": "wide.png", "caption": "Рисунок А.1 – Развертка."}]
    typed = {"title": "Приложение А. Протокол.", "text": "Вид дан на рис. А.1.", "drawings": drawings}
    section = raschet.calculate(dossier(tmp_path, appendices=[typed])).sections[-1]
    assert (section.title, len(section.blocks), section.blocks[1].caption) == ("Протокол", 2, "Развертка")


def test_the_page_keeps_paragraphs_and_lists(tmp_path):
    path = edited(tmp_path, ("year: 2026", "notes:\n    task: Было\n    results: [Раз, Два]"))
    form = Site(tmp_path).open()
    assert form.page.get_element_by_id("f-document.notes.results").value.strip() == "Раз\n\nДва"
    form.type("document.notes.task", "Первое\r\n\r\nУчтены:\n- износ;\n- нагар.\n").type(
        "document.notes.inputs", "А.\nБ."
    ).save()
    assert "    inputs: |-\n      А.\n      Б.\n" in path.read_text("utf-8")
    assert lines_of(raschet.calculate(path), "task")[3:] == ["1.4 Первое.", "1.5 Учтены:", "- износ;", "- нагар."]


def test_a_list_of_valves_may_give_a_version_and_a_clause(tmp_path):
    common = karelina(document={"product": "Клапан", "forms": "2023"})
    rows = csv_file(tmp_path, "Обозначение;Вер.;В раздел «Выводы»\nА.1 РР;3;Испытать\n")
    (one,) = dossiers_of(rows, common)
    assert (one["document"]["version"], one["document"]["notes"]) == ("3", {"conclusion": "Испытать"})


def test_a_comparison_shows_only_where_long_texts_differ(run, tmp_path):
    text = " ".join(f"Замер {number} сделан." for number in range(300))
    dossier(tmp_path, notes={"task": text}).rename(tmp_path / "old.yaml")
    output = run("diff", "old.yaml", dossier(tmp_path, notes={"task": text.replace("Замер 150", "Замер 999")})).stdout
    assert ("Замер 150" in output, "Замер 999" in output, len(output) < 400) == (True, True, True)


@pytest.fixture(scope="module", params=[pytest.param("2006", marks=pytest.mark.sweep), "2023"])
def report(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("appendices")
    fields = {"appendices": APPENDICES, "drawings": [{"file": "wide.png", "caption": "Общий вид"}]}
    return raschet.build(
        dossier(folder, small_dossier(), forms=request.param, **fields), folder, formats=["pdf", "docx"]
    )


def test_appendices_are_lettered_listed_and_verified(report):
    pdf = report.files[0].read_bytes()
    texts = page_texts(pdf)
    first, second = (next(at for at, text in enumerate(texts) if text.startswith(f"Приложение {one}")) for one in "АБ")
    assert re.search(rf"Приложение А \(справочное\) Виды ?\.+ {first + 1} ", texts[1])
    assert "приложение А «Виды»" in " ".join(texts[:first])
    assert "Рисунок А.1 – Спереди" in texts[first]
    assert "Рисунок А.2 – Сверху" in " ".join(texts[first:second])
    assert "Рисунок 1 – Общий вид" in " ".join(texts[:first])
    expected = f"Приложение Б (обязательное) {MARKUP} Б.1 Проверить: – седло; – {MARKUP}. Б.2 Записать итог."
    assert squeezed(texts[second]).startswith(squeezed(expected))
    assert texts[second + 1].startswith(("Список использованных", "Библиография"))
    assert_well_broken(pdf, report.record)
    assert findings(pdf) == ""
    assert "Записать" in findings(pdf, raschet.Record.from_json(report.record.to_json().replace("Записать", "Стереть")))


def test_word_has_them(report):
    paragraphs = [squeezed(one.text) for one in docx.Document(io.BytesIO(report.files[1].read_bytes())).paragraphs]
    assert {"ПриложениеА(справочное)Виды", "РисунокА.2–Сверху", "Б.2Записатьитог."} <= set(paragraphs)


@needs("soffice", "--version")
@pytest.mark.sweep
def test_and_counts_their_figures_apart(report, tmp_path):
    text = " ".join(page_texts(converted([report.files[1]], "pdf", tmp_path)[0]))
    assert re.findall(r"Рисунок (\S+) –", text) == ["1", "2", "3", "А.1", "А.2"]
    assert "на рисунках А.1 и А.2" in text


@pytest.mark.sweep
def test_every_letter_and_a_drawing_that_must_shrink(tmp_path):
    many = [{"title": f"Лист {number}", "text": "Слова"} for number in range(24)]
    last = {"title": "Вид", "text": "Слова о виде. " * 50, "drawings": [{"file": "tall.png", "caption": "Вид"}]}
    built = raschet.build(dossier(tmp_path, small_dossier(), forms="2023", appendices=[*many, last]), tmp_path)
    pdf = built.files[0].read_bytes()
    sheets = [text for text in page_texts(pdf)[2:] if re.match(r"Приложение . \(справочное\) \D+\d* .\.1 ", text)]
    assert "".join(text[11] for text in sheets) == "АБВГДЕЖИКЛМНПРСТУФХЦШЩЭЮЯ"
    assert "Рисунок Я.1" in sheets[-1]
    assert findings(pdf) == ""


def test_a_common_files_appendix_finds_its_drawing_beside_that_file(tmp_path):
    dossier(tmp_path)
    write(tmp_path, {"document": {"appendices": APPENDICES[:1], "notes": {"task": "Общее"}}}, "plant.common.yaml")
    (own := tmp_path / "unit").mkdir()
    data = karelina(extends="../plant.common.yaml")
    data["document"]["notes"] = {"results": "Свое"}
    record = raschet.calculate(write(own, data))
    assert set(record.files) == {"tall.png", "wide.png"}
    assert (section_text(record, "task")[-6:], section_text(record, "results")[-5:]) == ("Общее.", "Свое.")
    Image.new("L", (9, 9)).save(own / "wide.png")
    data["document"]["drawings"] = [{"file": "wide.png", "caption": "Другой"}]
    with pytest.raises(raschet.DossierError, match=r"appendices\.0\.drawings\.1\.file: .* another drawing"):
        raschet.load(write(own, data))


@pytest.mark.parametrize(
    ("fields", "error"),
    [
        ({"appendices": [{"title": "А"}]}, "appendices.0.text: an appendix needs"),
        (
            {"appendices": [{"title": "А", "drawings": [{"file": "no.png", "caption": "Б"}]}]},
            "0.drawings.0.file: 'no.png'",
        ),
        ({"appendices": [{"title": "Приложение В. Вид", "text": "А"}]}, "0.title: this is appendix А by its place"),
        ({"notes": {"task": "Ход Kv\n10 25\n50 125"}}, "'10 25' looks like a table's row"),
        ({"notes": {"task": "Ход\tKv\nпервый\tмалый"}}, "looks like a table's row"),
        ({"notes": {"conclusions": "А"}}, "did you mean 'conclusion'"),
    ],
)
def test_faults_name_their_fields(tmp_path, fields, error):
    with pytest.raises(raschet.DossierError, match=re.escape(error)):
        raschet.load(dossier(tmp_path, **fields))
