"""Check the CMS signatures that lie beside a PDF. Only ГОСТ ones need OpenSSL."""

import asyncio
import datetime
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from asn1crypto import cms, core, x509
from pyhanko.sign.validation import async_validate_detached_cms
from pyhanko.sign.validation.settings import KeyUsageConstraints
from pyhanko_certvalidator import ValidationContext
from pyhanko_certvalidator.policy_decl import AcceptAllAlgorithms

from raschet.signing import gost
from raschet.signing.signatures import ROLES, SignatureCheck, as_der, certificates_of, name_in
from raschet.system.messages import Message

_UNTRUSTED = Message("its certificate is not from a trusted CA, or is not valid now")
_MISMATCH = Message("it does not match the file")


def check_detached(
    files: Mapping[str, bytes], content: bytes, trust: Sequence[bytes] | None, moment: datetime.datetime
) -> Iterator[SignatureCheck]:
    """A role is only the file's name, so one signature could be copied under them all."""
    used: dict[bytes, str] = {}
    for name in sorted(files, key=lambda name: (*ROLES, "").index(_role_of(name))):
        try:
            signed = cms.ContentInfo.load(as_der(files[name]))["content"]
            values = [info["signature"].native for info in signed["signer_infos"]]
            found = replace(_check(signed, content, trust, moment), role=_role_of(name), file=name)
        except (ValueError, TypeError, LookupError, AttributeError):
            yield SignatureCheck(_role_of(name), "?", intact=False, remark=Message("it is no CMS signature"), file=name)
            continue
        if found.role and found.intact:
            if free := [value for value in values if value not in used]:
                used[free[0]] = name
            else:
                remark = Message(
                    "it is the same signature as {used}, and one signature stands for one role", used=used[values[0]]
                )
                found = replace(found, trusted=False, remark=remark)
        yield found


def _role_of(name: str) -> str:
    return next((part for part in name.lower().split(".")[-2:-1] if part in ROLES), "")


def _check(signed: Any, content: bytes, trust: Sequence[bytes] | None, moment: datetime.datetime) -> SignatureCheck:
    infos, roots = list(signed["signer_infos"]), [x509.Certificate.load(der) for der in trust or ()]
    carried = certificates_of(signed)
    owners = [next((one for one in (*carried, *roots) if _is_of(info["sid"], one)), None) for info in infos]
    known = list({one.dump(): one for one in (*filter(None, owners), *carried)}.values())
    attributes = infos[0]["signed_attrs"] or ()
    times = [attribute["values"][0].native for attribute in attributes if attribute["type"].native == "signing_time"]
    found = SignatureCheck(
        role="",
        signer=", ".join(name_in(owner) if owner else "?" for owner in owners),
        time=next(iter(times), None),
        certificates=tuple(one.dump() for one in known),
    )
    if signed["encap_content_info"]["content"].native not in (None, content):
        return replace(found, intact=False, remark=Message("it holds another document than this file"))
    if not all(owners):
        return replace(found, remark=Message("it carries no certificate; give the signer's own with --trust"))
    is_gost = any(info["digest_algorithm"]["algorithm"].dotted.startswith(gost.ARC) for info in infos)
    if is_gost and not gost.is_available():
        return replace(found, remark=Message("it needs OpenSSL with its GOST engine"))
    if is_gost:
        signature = cms.ContentInfo({"content_type": "signed_data", "content": _bare(signed, infos, known)})
        intact, trusted = gost.check(signature.dump(), content, trust, moment)
    else:
        try:
            verdicts = [_check_one(_bare(signed, [info], known), content, roots, moment) for info in infos]
        except NotImplementedError:
            return replace(found, remark=Message("its algorithm is neither RSA, EC nor GOST"))
        intact, trusted = (all(column) for column in zip(*verdicts, strict=True))
    if not intact or trust is None:
        return replace(found, intact=intact, remark="" if intact else _MISMATCH)
    return replace(found, intact=True, trusted=trusted, remark="" if trusted else _UNTRUSTED)


def _is_of(signer: Any, certificate: Any) -> bool:
    if signer.name == "issuer_and_serial_number":
        named = signer.chosen
        return bool(
            named["serial_number"].native == certificate.serial_number and named["issuer"] == certificate.issuer
        )
    return bool(signer.native == certificate.key_identifier)


def _bare(signed: Any, infos: Sequence[Any], certificates: Sequence[Any]) -> Any:
    """Detached, with its signers' certificates, and without the unsigned attributes, which are not judged."""
    return cms.SignedData(
        {
            "version": signed["version"],
            "digest_algorithms": signed["digest_algorithms"],
            "encap_content_info": {"content_type": signed["encap_content_info"]["content_type"]},
            "certificates": certificates,
            "signer_infos": [
                {key: info[key] for key in info if key != "unsigned_attrs" and info[key] is not core.VOID}
                for info in infos
            ],
        }
    )


def _check_one(signed: Any, content: bytes, roots: Sequence[Any], moment: datetime.datetime) -> tuple[bool, bool]:
    """Whether it is intact, and whether it is trusted."""
    context = ValidationContext(roots, moment=moment, algorithm_usage_policy=AcceptAllAlgorithms())
    uses = KeyUsageConstraints(key_usage=set())
    status = asyncio.run(async_validate_detached_cms(content, signed, context, key_usage_settings=uses))
    is_current = status.signing_cert.not_valid_before <= moment <= status.signing_cert.not_valid_after
    return status.intact and status.valid, status.trusted and is_current
