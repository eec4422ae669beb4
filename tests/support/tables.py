"""Valve lists and catalogues for tests."""

import openpyxl


def csv_file(folder, text, name="list.csv", encoding="utf-8"):
    (folder / name).write_bytes(text.encode(encoding))
    return folder / name


def workbook(folder, rows, name="list.xlsx", then=lambda sheet: None):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    then(book.active)
    book.save(folder / name)
    return folder / name
