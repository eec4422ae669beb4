"""Check a detached CMS signature, ГОСТ or other, through OpenSSL."""

import base64
import datetime
import re
import subprocess
import tempfile
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from asn1crypto import cms

from raschet.archive.signatures import ROLES, SignatureCheck, as_pem, name_in

_GOST = "1.2.643."
_SECONDS = 120


def check_detached(
    name: str, signature: bytes, content: bytes, trust: Sequence[bytes] | None, moment: datetime.datetime
) -> SignatureCheck:
    role = next((part for part in name.lower().split(".")[-2:-1] if part in ROLES), "")
    try:
        der = _as_der(signature)
        found, is_gost = _describe(cms.ContentInfo.load(der)["content"])
    except (ValueError, TypeError, KeyError, IndexError, AttributeError):
        return SignatureCheck(role, "?", intact=False, remark="it is no detached CMS signature", file=name)
    found = replace(found, role=role, file=name)
    # A missing engine exits just as a bad signature does, so it is asked for first.
    if not _openssl(*(("engine", "gost") if is_gost else ("version",))):
        return replace(found, remark=f"it needs OpenSSL{' with its GOST engine' * is_gost}")
    with tempfile.TemporaryDirectory() as folder:
        for file, data in {"signature": der, "content": content, "trust": as_pem(trust or ())}.items():
            Path(folder, file).write_bytes(data)
        command = ["cms", "-verify", *["-engine", "gost"] * is_gost, "-binary", "-inform", "DER"]
        command += ["-in", "signature", "-content", "content", "-out", "verified"]
        if not _openssl(*command, "-noverify", folder=folder):
            return replace(found, intact=False, remark="it does not match the file")
        if trust is None:
            return replace(found, intact=True)
        command += ["-CAfile", "trust", "-no-CApath", "-no-CAstore", "-partial_chain", "-purpose", "any"]
        trusted = _openssl(*command, "-attime", str(int(moment.timestamp())), folder=folder)
    remark = "" if trusted else "its certificate is not from a trusted CA, or is not valid now"
    return replace(found, intact=True, trusted=trusted, remark=remark)


def _as_der(signature: bytes) -> bytes:
    if signature.startswith(b"\x30"):
        return signature
    return base64.b64decode(re.sub(rb"-----.*?-----|[^A-Za-z0-9+/=]", b"", signature))


def _describe(signed: Any) -> tuple[SignatureCheck, bool]:
    """What it says of itself, and whether it is ГОСТ."""
    if signed["encap_content_info"]["content"].native is not None:
        raise ValueError("it holds a document of its own")
    carried = [choice.chosen for choice in signed["certificates"] if choice.name == "certificate"]
    infos = list(signed["signer_infos"])
    own = [one for info in infos for one in carried if _is_of(info["sid"], one)]
    attributes = infos[0]["signed_attrs"] or ()
    times = [attribute["values"][0].native for attribute in attributes if attribute["type"].native == "signing_time"]
    check = SignatureCheck(
        role="",
        signer=", ".join(map(name_in, own)) or "?",
        time=next(iter(times), None),
        certificates=tuple(dict.fromkeys(one.dump() for one in (*own, *carried))),
    )
    return check, any(info["digest_algorithm"]["algorithm"].dotted.startswith(_GOST) for info in infos)


def _is_of(signer: Any, certificate: Any) -> bool:
    if signer.name == "issuer_and_serial_number":
        return bool(signer.chosen["serial_number"].native == certificate.serial_number)
    return bool(signer.native == certificate.key_identifier)


def _openssl(*arguments: str, folder: str | None = None) -> bool:
    try:
        done = subprocess.run(["openssl", *arguments], cwd=folder, capture_output=True, timeout=_SECONDS, check=False)
    except FileNotFoundError:
        return False
    except subprocess.TimeoutExpired:
        raise OSError("OpenSSL did not answer") from None
    return done.returncode == 0
