"""Whether a report is what its own dossier gives."""

import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from raschet import running
from raschet.dossier.errors import DossierError, refusal
from raschet.dossier.files import DOSSIER_NAME, RECORD_NAME
from raschet.revisions.attachments import extract, lacking, read_attachments
from raschet.revisions.consistency import contradictions
from raschet.revisions.difference import is_same
from raschet.revisions.matching import meaning_of
from raschet.revisions.sides import read_record
from raschet.revisions.stamps import digest
from raschet.sheet.closing import this_program
from raschet.sheet.plots import Picture
from raschet.sheet.record import Record, blocks_of


@dataclass(frozen=True)
class ContentCheck:
    record: Record | None
    alterations: tuple[str, ...]
    differences: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()


def check_content(path: Path, content: bytes) -> ContentCheck:
    """Raises DossierError for a file that is no report, and OSError where Pango is missing."""
    attachments = read_attachments(path, content)
    absent = [name for name in (RECORD_NAME, DOSSIER_NAME) if name not in attachments]
    if len(absent) == 2:
        raise lacking(path, RECORD_NAME)
    if absent:
        return ContentCheck(None, (f"its attachment {absent[0]} is gone",))
    try:
        stored = read_record(attachments[RECORD_NAME])
    except ValueError as error:
        if "upgrade raschet" in str(error):
            raise refusal(path, str(error)) from None
        return ContentCheck(None, (str(error),))
    is_same_program = stored.program == this_program()
    alterations = [*_file_alterations(stored, attachments), *contradictions(stored)]
    try:
        fresh = _recalculated(path, attachments)
    except DossierError as error:
        differences = _refusals(error)
    else:
        alterations += _input_alterations(stored, fresh)
        differences = list(_differences(stored, fresh))
        if is_same_program and not differences:
            differences = list(_other_differences(stored.model_dump(), fresh.model_dump(), "record"))
    if is_same_program or alterations:  # then nothing else can explain them
        alterations, differences = alterations + differences, []
    findings, pages_note = _check_pages(content, stored, attachments, is_same_program)
    made_by = "this version" if is_same_program else f"another build, of version {stored.program.version}"
    notes = f"made by {made_by}; {len(stored.values)} recorded numbers compared", pages_note
    return ContentCheck(stored, (*alterations, *findings), tuple(differences), notes)


def recalculation_differences(path: Path, attachments: dict[str, bytes], stored: Record) -> list[str]:
    """The results and verdicts that this version would change."""
    try:
        found = _differences(stored, _recalculated(path, attachments))
    except DossierError as error:
        return _refusals(error)
    return [line for line in found if line.startswith(("check ", "result "))]


def _refusals(error: DossierError) -> list[str]:
    return [f"its dossier is refused: {problem.field}: {problem.message}" for problem in error.problems]


def _recalculated(path: Path, attachments: dict[str, bytes]) -> Record:
    with tempfile.TemporaryDirectory() as folder:
        return running.calculate(running.load(extract(path.with_name("report.pdf"), attachments, Path(folder))[0]))


def _pictures(record: Record) -> list[Picture]:
    plots = (getattr(block, "plot", None) for block in blocks_of(record))
    return [plot for plot in plots if isinstance(plot, Picture)]


def _file_alterations(record: Record, attachments: dict[str, bytes]) -> Iterator[str]:
    expected = {picture.file: picture.sha256 for picture in _pictures(record)} | {**record.files}
    for name, sha256 in expected.items():
        if name not in attachments or digest(attachments[name]) != sha256:
            yield f"its attachment {name} is {'not the one in the record' if name in attachments else 'gone'}"
    yield from (f"{name!r} was attached" for name in attachments if name not in (*expected, RECORD_NAME, DOSSIER_NAME))


def _input_alterations(stored: Record, fresh: Record) -> Iterator[str]:
    """Defaults are the program's, and may differ between versions."""
    for path in {**stored.inputs, **fresh.inputs}:
        was, now = (
            one if one and not one.is_default else None for one in (stored.inputs.get(path), fresh.inputs.get(path))
        )
        if (was and meaning_of(was)) != (now and meaning_of(now)):
            held, given = (f"{_text(one.value)} {one.unit}".rstrip() if one else "not given" for one in (was, now))
            yield f"the input {path} is {held} in the record, but {given} in the dossier"
    if stored.document != fresh.document:
        yield "the record's title block is not the dossier's"


def _differences(stored: Record, fresh: Record) -> Iterator[str]:
    """Results and verdicts first. What only the new version records is no difference."""
    recalculated = _numbers(fresh)
    for name, was in _numbers(stored).items():
        if not is_same(was, now := recalculated.get(name)):
            yield f"{name}: recorded {_text(was)}, recalculated {'nothing' if now is None else _text(now)}"


def _numbers(record: Record) -> dict[str, Any]:
    numbers: dict[str, Any] = {f"check {check.id}": check.passed for check in record.checks}
    for key, result in record.results.items():
        if isinstance(result.value, tuple):
            numbers |= {f"result {key}.{index}": item for index, item in enumerate(result.value)}
        else:
            numbers[f"result {key}"] = result.value
    return numbers | {value_id: value.value for value_id, value in record.values.items()}


def _other_differences(stored: Any, fresh: Any, path: str) -> Iterator[str]:
    """In the text, the tables and the figures' data."""
    if isinstance(stored, dict) and isinstance(fresh, dict):
        for key in stored | fresh:
            yield from _other_differences(stored.get(key), fresh.get(key), f"{path}.{key}")
    elif isinstance(stored, tuple) and isinstance(fresh, tuple) and len(stored) == len(fresh):
        for index, pair in enumerate(zip(stored, fresh, strict=True)):
            yield from _other_differences(*pair, f"{path}.{index}")
    elif not is_same(stored, fresh):
        yield f"{path}: recorded {_text(stored)}, recalculated {_text(fresh)}"


def _text(item: object) -> str:
    return f"{item:.12g}" if isinstance(item, float) else repr(item)[:100]


def _check_pages(
    content: bytes, record: Record, attachments: dict[str, bytes], is_same_program: bool
) -> tuple[list[str], str]:
    from raschet.rendering import reprint
    from raschet.revisions.page_check import check_pages

    try:
        fresh = reprint(record, {picture.file: attachments[picture.file] for picture in _pictures(record)})
        checked = check_pages(content, fresh, record, is_same_program=is_same_program)
    except OSError:
        raise
    except Exception as error:  # a record or a page that was tampered with can raise anything
        return [f"its pages cannot be compared with its record ({type(error).__name__}: {error})"], "pages not compared"
    if checked.compared_pictures:
        return checked.findings, "pages compared with the record, as text and as pictures"
    return checked.findings, "pages compared with the record as text only, since they were laid out by other software"
