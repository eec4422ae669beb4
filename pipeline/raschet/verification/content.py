"""Whether a report is what its own dossier gives."""

import tempfile
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from raschet.building import running
from raschet.building.attachments import extract, lacking, read_attachments
from raschet.building.stamps import digest
from raschet.dossier.errors import DossierError, refusal
from raschet.dossier.files import DOSSIER_NAME, RECORD_NAME
from raschet.record.plots import Picture
from raschet.record.reading import read_record
from raschet.record.record import Check, Record, blocks_of
from raschet.sheet.closing import this_program
from raschet.verification.consistency import contradictions, is_same, meaning_of
from raschet.verification.pages import PageCheck, PagesCompared

_MOST_NAMED = 10
_PAGE_NOTES = {
    "pictures": "pages compared with the record, as text and as pictures",
    "text": "pages compared with the record as text only: each character, its place and its ink",
    "nothing": "pages not compared",
}


@dataclass(frozen=True)
class ContentCheck:
    record: Record | None
    alterations: tuple[str, ...]
    differences: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    pages_compared: PagesCompared = "nothing"


def check_content(path: Path, content: bytes, signed_fields: Collection[str], *, is_vouched_for: bool) -> ContentCheck:
    """`is_vouched_for` by a valid signature, whose signer answers for the wording.

    Raises DossierError for a file that is no report, and OSError where Pango is missing.
    """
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
    made_by = "this version" if is_same_program else f"another build, of version {stored.program.version}"
    notes = [f"made by {made_by}"]
    try:
        fresh = _recalculated(path, attachments)
    except DossierError as error:
        differences = _refusals(error)
    else:
        notes[0] += f"; {len(stored.values)} recorded numbers compared"
        alterations += _input_alterations(stored, fresh)
        differences = list(_differences(stored, fresh))
        if is_same_program:
            differences = differences or list(_other_differences(stored.model_dump(), fresh.model_dump(), "record"))
        else:
            from raschet.verification.wording import rewordings

            reworded = rewordings(stored, fresh)
            if differences:  # then the same words with other numbers are no news
                differences += reworded.conclusion
            else:
                (notes if is_vouched_for else differences).extend(reworded.conclusion + reworded.numbers)
                notes += reworded.others
            notes += _novelties(stored, fresh)
    if is_same_program or alterations:  # then nothing else can explain them
        alterations, differences = alterations + differences, []
    pages = _check_pages(content, stored, attachments, signed_fields, is_same_program)
    notes[1:1] = [_PAGE_NOTES[pages.compared], *pages.notes]
    return ContentCheck(stored, (*alterations, *pages.findings), tuple(differences), tuple(notes), pages.compared)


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
    """Results and verdicts first. What only the new version records is no difference, unless it is a failed check."""
    yield from (
        f"check {check.id}: only this version makes it, and it fails: {check.summary}"
        for check in _new_checks(stored, fresh)
        if not check.passed
    )
    recalculated = _numbers(fresh)
    for name, was in _numbers(stored).items():
        if not is_same(was, now := recalculated.get(name)):
            yield f"{name}: recorded {_text(was)}, recalculated {'nothing' if now is None else _text(now)}"


def _new_checks(stored: Record, fresh: Record) -> list[Check]:
    known = {check.id for check in stored.checks}
    return [check for check in fresh.checks if check.id not in known]


def _novelties(stored: Record, fresh: Record) -> Iterator[str]:
    for check in _new_checks(stored, fresh):
        if check.passed:
            yield f"check {check.id}: only this version makes it, and it passes: {check.summary}"
    for kind, was, now in (("results", stored.results, fresh.results), ("values", stored.values, fresh.values)):
        if new := [name for name in now if name not in was]:
            more = f", and {len(new) - _MOST_NAMED} more" * (len(new) > _MOST_NAMED)
            yield f"{kind} that only this version has: {', '.join(new[:_MOST_NAMED])}{more}"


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
    content: bytes, record: Record, files: dict[str, bytes], signed_fields: Collection[str], is_same_program: bool
) -> PageCheck:
    from raschet.building.rendering import PangoMissing, reprint
    from raschet.verification.pages.check import check_pages

    # A record or a page that was tampered with can raise anything.
    try:
        fresh = reprint(record, {picture.file: files[picture.file] for picture in _pictures(record)})
    except PangoMissing:
        raise
    except Exception:
        fresh = None
    try:
        return check_pages(content, fresh, record, files, signed_fields, is_same_program=is_same_program)
    except Exception as error:
        return PageCheck([f"its pages cannot be compared with its record ({type(error).__name__}: {error})"], "nothing")
