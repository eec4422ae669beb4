"""Which incremental updates of a signed PDF leave the document as it was."""

import io
from collections.abc import Iterator
from typing import Any

from pyhanko.pdf_utils.generic import Reference, StreamObject
from pyhanko.pdf_utils.misc import PdfStrictReadError
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign import diff_analysis
from pyhanko.sign.diff_analysis.constants import VALUE_UPDATE_KEYS
from pyhanko.sign.validation import SignatureCoverageLevel


class _BlankAppearances(diff_analysis.WhitelistRule):
    """Poppler writes empty appearances under numbers that were empty appearances, or were skipped."""

    def apply(self, old: Any, new: Any) -> Iterator[diff_analysis.ReferenceUpdate]:
        for reference in new.explicit_refs_in_revision():
            if _is_blank(new(reference)) and _was_blank(old.reader, reference, old.revision):
                yield diff_analysis.ReferenceUpdate(reference)


# pyHanko's own, but that a countersignature may be visible, and that poppler dates the field that it signs.
POLICY = diff_analysis.StandardDiffPolicy(
    global_rules=[
        *diff_analysis.DEFAULT_DIFF_POLICY.global_rules,
        _BlankAppearances().as_qualified(diff_analysis.ModificationLevel.FORM_FILLING),
    ],
    form_rule=diff_analysis.FormUpdatingRule(
        field_rules=[
            diff_analysis.SigFieldCreationRule(allow_new_visible_after_certify=True),  # type: ignore[no-untyped-call]
            diff_analysis.SigFieldModificationRule(value_update_keys=VALUE_UPDATE_KEYS | {"/M"}),
            diff_analysis.GenericFieldModificationRule(),
        ]
    ),
)


def open_signed(content: bytes) -> Any:
    """Strictly, but that poppler reuses the number of an empty field's appearance without freeing it first."""
    try:
        return PdfFileReader(io.BytesIO(content))
    except PdfStrictReadError as error:
        if "orphaned generation" not in str(error):
            raise
        reader = PdfFileReader(io.BytesIO(content), strict=False)
        reader.strict = True
        for revision in range(1, reader.xrefs.total_revisions):
            for reference in reader.xrefs.explicit_refs_in_revision(revision):
                formers = (Reference(reference.idnum, older, reader) for older in range(reference.generation))
                if not all(_was_blank(reader, former, revision - 1) for former in formers):
                    raise
        return reader


def _was_blank(reader: Any, reference: Any, revision: int) -> bool:
    is_absent = reader.xrefs.get_historical_ref(reference, revision) is None
    return is_absent or _is_blank(reader.get_object(reference, revision=revision))


def _is_blank(form: Any) -> bool:
    return isinstance(form, StreamObject) and form.get("/Subtype") == "/Form" and not form.data.strip(b"qQ \r\n")


def is_only_validation_data_after(last: Any, content: bytes) -> bool:
    """Whether all that follows the last signature or time stamp is whole updates of the validation data."""
    reader, tail = last.reader, content[last.byte_range[2] + last.byte_range[3] :]
    later = reader.xrefs.total_revisions - 1 - last.signed_revision
    if not (later and "/DSS" in reader.root and tail.count(b"%%EOF") == later and tail.rstrip().endswith(b"%%EOF")):
        return False
    last.compute_integrity_info(POLICY)
    level = getattr(last.diff_result, "modification_level", diff_analysis.ModificationLevel.OTHER)
    is_whole = last.coverage == SignatureCoverageLevel.ENTIRE_REVISION
    return bool(is_whole and level <= diff_analysis.ModificationLevel.LTA_UPDATES)
