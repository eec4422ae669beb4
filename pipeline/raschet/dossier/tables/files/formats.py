"""Tell a table's format by its content, and say why one cannot be read."""

import io
import re
import zipfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import PurePath

from raschet.dossier.tables.cells import BadTable, Line
from raschet.dossier.tables.files.csv_file import read_csv
from raschet.system.messages import Message

MEDIA_TYPES = {
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    ".xlsm": "application/vnd.ms-excel.sheet.macroEnabled.12",
    ".xlsb": "application/vnd.ms-excel.sheet.binary.macroEnabled.12",
    ".xls": "application/vnd.ms-excel",
    ".ods": "application/vnd.oasis.opendocument.spreadsheet",
    ".csv": "text/csv",
    ".tsv": "text/tab-separated-values",
    ".txt": "text/plain",
}
MAX_UNPACKED_MEGABYTES = 30

_PASSWORD = Message("has a password; save a copy without one")
_DOCUMENT = Message("is a text document, not a workbook; copy its table into a workbook")


@dataclass(frozen=True)
class Book:
    sheets: dict[str, list[Line]]  # the visible ones
    caveat: Message | None = None


def read_book(file: str, content: bytes, likeness: Callable[[Sequence[Line]], tuple[int, ...]]) -> Book:
    """Raises BadTable."""
    try:
        if content.startswith(b"PK"):
            with zipfile.ZipFile(io.BytesIO(content)) as archive:
                return _read_package(content, archive)
        if content.startswith(b"\xd0\xcf\x11\xe0"):
            return _read_compound(content)
    except (BadTable, MemoryError):
        raise
    except Exception as error:  # the libraries have no error of their own for a damaged file
        raise BadTable(Message("is not a whole workbook ({error}); save it again from Excel", error=error)) from None
    if content.startswith(b"%PDF-"):
        raise BadTable(Message("is a PDF; ask for the workbook that it was printed from"))
    if re.match(rb"(?i)\W*<(?:\?xml|!doctype|html|table)", content[:100].replace(b"\0", b"")):
        raise BadTable(Message("is a web page or XML, whatever its name; open it in Excel and save it as .xlsx"))
    if PurePath(file).name.startswith("~$"):
        raise BadTable(Message("is Excel's lock on an open workbook; give the workbook itself"))
    if PurePath(file).suffix.lower() in (".xlsx", ".xlsm", ".xlsb", ".ods"):
        raise BadTable(Message("is not a workbook, whatever its name; if it is CSV, name it .csv"))
    return Book({"": read_csv(content, likeness)})


def _read_package(content: bytes, archive: zipfile.ZipFile) -> Book:
    if sum(entry.file_size for entry in archive.infolist()) > MAX_UNPACKED_MEGABYTES * 2**20:
        raise BadTable(
            Message(
                "unpacks to over {max_unpacked_megabytes} MB; copy the list into a new workbook",
                max_unpacked_megabytes=MAX_UNPACKED_MEGABYTES,
            )
        )
    names = {name.replace("\\", "/").lstrip("/").lower(): name for name in archive.namelist()}  # 1С capitalises some

    def part(name: str) -> bytes:
        return archive.read(names[name.lower()]) if name.lower() in names else b""

    if "word/document.xml" in names or b"opendocument.text" in part("mimetype"):
        raise BadTable(_DOCUMENT)
    if b"encryption-data" in part("META-INF/manifest.xml"):
        raise BadTable(_PASSWORD)
    if "content.xml" in names:
        from raschet.dossier.tables.files.ods_file import read_ods

        return Book(read_ods(part("content.xml"), part("styles.xml")))
    if "xl/workbook.bin" in names:
        from raschet.dossier.tables.files.xlsb_file import CAVEAT, read_xlsb

        return Book(read_xlsb(content, {name: part(name) for name in names if name.endswith(".bin")}), CAVEAT)
    if "_rels/.rels" not in names:
        raise BadTable(Message("is a ZIP archive, not a workbook; unpack it"))
    from raschet.dossier.tables.files.xlsx_file import read_xlsx

    return Book(read_xlsx(part))


def _read_compound(content: bytes) -> Book:
    def has_stream(name: str) -> bool:
        return name.encode("utf-16-le") in content

    if has_stream("EncryptedPackage"):
        raise BadTable(_PASSWORD)
    if has_stream("WordDocument") and not has_stream("Workbook"):
        raise BadTable(_DOCUMENT)
    from xlrd import XLRDError

    from raschet.dossier.tables.files.xls_file import read_xls

    try:
        return Book(read_xls(content))
    except XLRDError as error:
        if "encrypted" in str(error):
            raise BadTable(_PASSWORD) from None
        raise
