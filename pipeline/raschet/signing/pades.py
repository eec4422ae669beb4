"""Check the signatures inside a PDF. Nothing is fetched: revocation is known only from what the file carries."""

import datetime
from collections.abc import Sequence
from typing import Any

from asn1crypto import parser, x509
from pyhanko.sign import validation
from pyhanko.sign.diff_analysis import ModificationLevel
from pyhanko.sign.validation.settings import KeyUsageConstraints
from pyhanko_certvalidator import ValidationContext
from pyhanko_certvalidator.policy_decl import CertRevTrustPolicy, FreshnessReqType, RevocationCheckingPolicy

from raschet.signing.signatures import ROLES, SignatureCheck, Signatures, name_in
from raschet.signing.updates import POLICY, is_only_validation_data_after, open_signed
from raschet.system.messages import Message, at

SIGNING_USES = {"non_repudiation", "digital_signature"}

_Coverage = validation.SignatureCoverageLevel
# A list of revocations counts however old it is, and is fetched a moment after the signing.
_UNLESS_REVOKED = CertRevTrustPolicy(
    RevocationCheckingPolicy.from_legacy("soft-fail"),
    freshness=datetime.timedelta(days=365_000),
    freshness_req_type=FreshnessReqType.MAX_DIFF_REVOCATION_VALIDATION,
    retroactive_revinfo=True,
)
_PROVED_UNREVOKED = CertRevTrustPolicy(RevocationCheckingPolicy.from_legacy("require"), retroactive_revinfo=True)
_REASONS = {
    "NO_CERTIFICATE_CHAIN_FOUND": Message("its certificate is not from a trusted CA"),
    "OUT_OF_BOUNDS_NO_POE": Message("its certificate is not valid now, and the file has no long-term validation data"),
    "REVOKED_NO_POE": Message("its certificate is revoked"),
    "REVOKED": Message("its certificate is revoked"),
}


def check_embedded(content: bytes, trust: Sequence[bytes] | None, moment: datetime.datetime) -> Signatures:
    """In the order in which they were made."""
    found = Signatures()
    try:
        reader = open_signed(content)
        everything = sorted(reader.embedded_signatures, key=lambda signature: signature.signed_revision)
        checker = _Checker(reader, trust, moment, found)
        for signature in reversed(everything):
            if signature.sig_object_type == "/DocTimeStamp":
                checker.add_stamp(signature)
            else:
                checker.add_signature(signature)
        if everything and is_only_validation_data_after(everything[-1], content):
            found.notes.append(
                Message("validation data was added after the last signature, and no signature covers it")
            )
        elif not everything or everything[-1].evaluate_signature_coverage() != _Coverage.ENTIRE_FILE:
            found.faults.append(Message("it was changed after its last signature"))
    except MemoryError:
        raise
    except Exception as error:  # a damaged file can raise anything
        return Signatures(
            faults=[Message("its signatures cannot be read ({name}: {error})", name=type(error).__name__, error=error)]
        )
    return found


class _Checker:
    """Goes from the newest to the oldest: a trusted time stamp proves that all before it was there by then."""

    def __init__(
        self, reader: Any, trust: Sequence[bytes] | None, moment: datetime.datetime, found: Signatures
    ) -> None:
        self._has_trust = trust is not None
        self._roots = [x509.Certificate.load(der) for der in trust or ()]
        self._moment, self._found = moment, found
        self._sealed: datetime.datetime | None = None  # by the next trusted document time stamp
        self._store = validation.DocumentSecurityStore.read_dss(reader) if "/DSS" in reader.root else None

    def add_signature(self, signature: Any) -> None:
        status = self._validate(signature, self._moment, _UNLESS_REVOKED)
        stamp = status.timestamp_validity
        made = stamp.timestamp if stamp and stamp.trusted else self._sealed
        if not status.trusted and made and self._store:
            # Was it good when the time stamp was made? Only embedded revocation data can say.
            then = self._validate(signature, made, _PROVED_UNREVOKED)
            status = then if then.trusted else status
        damage = _damage(signature, status)
        trusted = bool(status.trusted and (not stamp or stamp.trusted)) if self._has_trust and not damage else None
        certificates = (signature.signer_cert, *signature.other_embedded_certs)
        check = SignatureCheck(
            role=signature.field_name if signature.field_name in ROLES else "",
            signer=name_in(signature.signer_cert),
            time=stamp.timestamp if stamp else status.signer_reported_dt,
            is_time_stamped=bool(stamp),
            intact=not damage,
            trusted=trusted,
            remark=damage or (_distrust(status) if trusted is False else ""),
            certificates=tuple(certificate.dump() for certificate in certificates),
            pdf_field=str(signature.field_name),
        )
        self._found.checks.insert(0, check)

    def add_stamp(self, stamp: Any) -> None:
        status = validation.validate_pdf_timestamp(stamp, self._stamp_context(), diff_policy=POLICY)
        name = Message(
            "the document time stamp of {timestamp:%d.%m.%Y %H:%M} UTC, by {name}",
            timestamp=status.timestamp,
            name=name_in(stamp.signer_cert),
        )
        if not (status.intact and status.valid and _has_clean_padding(stamp)):
            self._found.faults.append(Message("its time stamp does not match it"))
        elif status.coverage < _Coverage.ENTIRE_REVISION or status.modification_level > ModificationLevel.FORM_FILLING:
            self._found.faults.append(Message("it was changed after {name}", name=name))
        elif self._has_trust and not status.trusted:
            self._found.distrust.append(at(name, _reason(status)))
        else:
            self._sealed = status.timestamp if status.trusted else self._sealed
            trust = Message("trusted") if self._has_trust else Message("trust not checked")
            self._found.notes.insert(0, Message("{name}: intact, {trust}", name=name, trust=trust))

    def _validate(self, signature: Any, moment: datetime.datetime, revocation: CertRevTrustPolicy) -> Any:
        uses = SIGNING_USES if signature.signer_cert.key_usage_value else set()
        return validation.validate_pdf_signature(
            signature,
            self._context(moment, revocation),
            self._stamp_context(),
            diff_policy=POLICY,
            key_usage_settings=KeyUsageConstraints(key_usage=uses),
        )

    def _stamp_context(self) -> Any:
        return self._context(self._sealed or self._moment, _UNLESS_REVOKED)

    def _context(self, moment: datetime.datetime, revocation: CertRevTrustPolicy) -> Any:
        settings: dict[str, Any] = {"trust_roots": self._roots, "moment": moment, "revinfo_policy": revocation}
        return self._store.as_validation_context(settings) if self._store else ValidationContext(**settings)


def _damage(signature: Any, status: Any) -> str:
    """`intact` and `valid` stay true after an incremental update; only the analysis of later revisions sees it."""
    stamp = status.timestamp_validity
    if not (status.intact and status.valid and _has_clean_padding(signature)):
        return Message("the signed bytes, or the signature, were changed")
    if stamp and not (stamp.intact and stamp.valid):
        return Message("its time stamp does not match it")
    is_whole = status.coverage >= _Coverage.ENTIRE_REVISION
    if not (is_whole and status.docmdp_ok and status.modification_level <= ModificationLevel.FORM_FILLING):
        return Message("the document was changed after this signature")
    return ""


def _has_clean_padding(signature: Any) -> bool:
    """The space left after a signature is covered by nothing."""
    stored = bytes(signature.pkcs7_content)
    return not stored[parser.peek(stored) :].strip(b"\0")


def _distrust(status: Any) -> str:
    return Message("its time stamp is not from a trusted authority") if status.trusted else _reason(status)


def _reason(status: Any) -> str:
    cause = getattr(status.trust_problem_indic, "name", "")
    return _REASONS.get(
        cause, Message("its certificate cannot be trusted ({text})", text=cause.lower().replace("_", " "))
    )
