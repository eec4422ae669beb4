"""A clean list in any dress gives the same valves or a refusal, and never other ones."""

import csv
import random

import pytest

import raschet
from raschet.building import running
from tests.support.dossiers import write
from tests.support.sweeps import few
from tests.support.tables import dossiers_of, workbook

TITLES = ["Ведомость регулирующих клапанов", "ТЭЦ-2, блок 3", "Объект:|Котельная", "Таблица 4", "123-ТХ.ВР||2026"]
SECTIONS = ["Машинный зал", "Котел 1", "БЛОК 2", "2. Деаэраторная", "Пар", "Клапаны впрыска", "ТГ-1", "Расход"]
TOTALS = ["Итого", "ВСЕГО:", "Итого по разделу 1", "Σ", "По цеху", "", "Суммарный расход", "Блок 1"]
FOOTERS = ["Составил|Инженер|12.05.2026", "* по данным завода", "Примечания:", "1|Привод электрический", "Лист|2"]
# Each column's headings, with its unit and that unit's size.
NAMES = ["Позиция", "Поз.", "№ поз.", "KKS", "Обозначение"], ["Наименование", "Назначение", "Наименование изделия"]
FLOW = ["Расход", "G", "Расход среды", "Массовый расход G"], {"т/ч": 1, "кг/ч": 1e-3, "т/сут": 1 / 24}
INLET = ["Давление на входе", "P1", "Р1", "Давление перед клапаном", "Давление до клапана Рвх"]
OUTLET = ["Давление на выходе", "P2", "Давление за клапаном", "Давление после клапана"]
PRESSURES = {"МПа": 1, "бар": 0.1, "кПа": 1e-3}
CASES = ["мин.", "норм.", "макс."], ["min", "norm", "max"], ["Минимальный", "Нормальный", "Максимальный"]


def clean_valves(chance):
    for number in range(1, chance.randint(2, 7)):
        flows = sorted(chance.sample(range(5, 200, 5), 3))
        flows[0] = None if chance.random() < 0.3 else flows[0]
        inlet = chance.randint(8, 40) / 10
        tag = f"{chance.choice(['FV', 'PV', 'РК'])}-{100 + number}"
        yield (
            tag,
            chance.choice(["Клапан подпитки", "Регулятор уровня"]),
            flows,
            inlet,
            inlet - 0.5,
            chance.randint(20, 140),
        )


def header(chance, has_serial):
    """Its rows, the ranges to merge in them, and the sizes of its units."""
    flow_unit, pressure_unit = chance.choice([*FLOW[1]]), chance.choice([*PRESSURES])
    flow, cases, mark = chance.choice(FLOW[0]), chance.choice(CASES), chance.choice(["(изб.)", "изб", "(изб)"])
    texts = [*["№ п/п"] * has_serial, *map(chance.choice, NAMES)]
    others = [(chance.choice(INLET), f"{pressure_unit} {mark}"), (chance.choice(OUTLET), f"{pressure_unit} {mark}")]
    others += [(chance.choice(["Температура", "t", "Температура среды"]), "°С"), ("DN трубопровода", "мм")]
    start, merges = len(texts), []
    layout = chance.choice(["flat", "units below", "merged"])
    if layout == "merged":
        rows = [
            [*texts, f"{flow}, {flow_unit}", None, None, *map(", ".join, others), "Примечание"],
            [None] * start + [*cases],
        ]
        merges = [
            (0, start, 0, start + 2),
            *((0, at, 1, at) for at in range(len(rows[0])) if not start <= at <= start + 2),
        ]
    else:
        named = [*((f"{flow} {case}", flow_unit) for case in cases), *others]
        rows = [[*texts, *(name for name, _ in named), "Примечание"], [None] * start + [unit for _, unit in named]]
        rows = rows if layout == "units below" else [[*texts, *map(",\n".join, named), "Примечание"]]
    rows += [[*range(1, len(rows[0]) + 1)]] * (chance.random() < 0.5)
    return rows, merges, FLOW[1][flow_unit], PRESSURES[pressure_unit]


def dressed(chance, valves, folder):
    has_serial, rows, merges, since = chance.random() < 0.6, [], [], []

    def lone(text, may_merge=True):
        rows.append([None] * chance.randrange(2 + has_serial) + text.split("|"))
        if may_merge and len(rows[-1]) == 1 and chance.random() < 0.5:
            merges.append((len(rows) - 1, 0, len(rows) - 1, 8))

    def total():
        sums = [round(sum(flows[case] or 0 for flows in since) / flow_size, 6) for case in range(3)]
        label = [None] * (2 + has_serial)
        label[chance.randrange(len(label))] = chance.choice(TOTALS)
        rows.append([*label, *sums])
        since.clear()

    for title in chance.sample(TITLES, chance.randrange(3)):
        lone(title)
    for number, (tag, name, flows, inlet, outlet, temperature) in enumerate(valves, 1):
        if number == 1 or chance.random() < 0.15:
            since.clear()
            head, ranges, flow_size, pressure_size = header(chance, has_serial)
            merges += [(top + len(rows), left, bottom + len(rows), right) for top, left, bottom, right in ranges]
            rows += head
        if chance.random() < 0.25:
            since.clear()
            lone(chance.choice(SECTIONS))
        numbers = [*(round(flow / flow_size, 6) if flow else chance.choice("-–") for flow in flows)]
        numbers += [round(inlet / pressure_size, 6), round(outlet / pressure_size, 6), temperature, 100]
        rows.append([*[number] * has_serial, tag, name, *numbers, chance.choice(["-", "сущ.", None, "всего 2 шт."])])
        since.append(flows)
        if chance.random() < 0.25:
            total()
        rows += [[]] * (chance.random() < 0.1)
    for footer in chance.sample(FOOTERS, chance.randrange(3)):
        lone(footer, may_merge=False)
    return saved(chance, rows, merges, folder)


def saved(chance, rows, merges, folder):
    def merge(sheet):
        for top, left, bottom, right in merges:
            sheet.merge_cells(None, top + 1, left + 1, bottom + 1, right + 1)

    if chance.random() < 0.5:
        return workbook(folder, rows, then=merge)
    with (path := folder / "list.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, delimiter=";").writerows(rows)
    return path


def as_read(folder, data):
    model = running.load(write(folder, data | {"medium": "water"})).model
    points = [
        (point.flow.number / 1000, point.inlet_pressure.number, point.outlet_pressure.number, point.temperature.number)
        for point in model.duty.points
    ]
    assert {point.inlet_pressure.unit.key for point in model.duty.points} == {"MPa(g)"}
    return model.document.designation, model.document.product, [tuple(round(n, 6) for n in one) for one in points]


@pytest.mark.parametrize("seed", range(few(1, 20)))
def test_the_same_valves_or_a_refusal(tmp_path, seed):
    chance, refusals = random.Random(seed), 0
    for _ in range(60):
        valves = list(clean_valves(chance))
        try:
            dossiers = dossiers_of(dressed(chance, valves, tmp_path))
        except raschet.DossierError:
            refusals += 1
            continue
        assert [as_read(tmp_path, one) for one in dossiers] == [
            (tag, name, [(flow, inlet, round(outlet, 6), temperature) for flow in flows if flow])
            for tag, name, flows, inlet, outlet, temperature in valves
        ]
    assert refusals < 15
