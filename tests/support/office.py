"""Small reports, signed once for all tests."""

import io
import os
import shutil
import subprocess

import pytest
from click.testing import CliRunner
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.serialization import pkcs7, pkcs12
from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign import signers

import raschet
from raschet.cli import main
from raschet.signing.signatures import read_certificates
from raschet.signing.signed_report import Report, check_signatures
from tests.support.authority import PASSWORD, Authority, days
from tests.support.dossiers import given, write

ROLES = ("developed", "checked", "norm_control", "approved")
NAMES = dict(zip(ROLES, ("Разработчик", "Проверяющий", "Нормоконтролер", "Утверждающий"), strict=True))


def sign(pdf, role, key, *options, password=PASSWORD):
    arguments = ["sign", str(pdf), "--role", role, "--key", str(key), *map(str, options)]
    return CliRunner().invoke(main, arguments, env={"RASCHET_KEY_PASSWORD": password}, catch_exceptions=False)


def needs(*command):
    """Skips without the tool, except where CI has installed it."""
    is_there = shutil.which(command[0]) and subprocess.run(command, capture_output=True).returncode == 0
    return pytest.mark.skipif(not is_there and not os.environ.get("RASCHET_NO_SKIPS"), reason=f"needs {command}")


def small_dossier(designation="АБВГ.001 РР", change=0, zeta=2, roles=ROLES):
    document = {"designation": designation, "product": "Клапан"}
    document |= {"signers": {role: {"name": NAMES[role]} for role in roles}} if roles != ROLES else {}
    if change:
        document["revisions"] = [{"number": change, "notice": "7-26", "date": "01.12.2026", "reason": "Новое седло"}]
    return {
        "format": 1,
        "method": "flow-path",
        "document": document,
        "nominal_diameter": "50 мм",
        "elements": [given(zeta)],
    }


class Office:
    def __init__(self, folder):
        self.folder, self.authority, self._made = folder, Authority(folder), {}
        self.keys = {role: self.authority.key_file(name) for role, name in NAMES.items()}

    def report(self, folder, signatures=None, name="report.pdf", roles=ROLES, **fields):
        """A copy in `folder`, signed in the first so many of its roles; by default in all."""
        (path := folder / name).write_bytes(
            self._content(len(roles) if signatures is None else signatures, roles, fields)
        )
        return path

    def _content(self, signatures, roles, fields):
        if (key := repr((signatures, roles, fields))) not in self._made:
            if signatures:
                path = self.report(self.folder, signatures - 1, "work.pdf", roles, **fields)
                result = sign(path, roles[signatures - 1], self.keys[roles[signatures - 1]])
                assert (result.exit_code, result.stderr) == (0, "")
            else:
                path = raschet.build(
                    write(self.folder, small_dossier(roles=roles, **fields)), self.folder / "out"
                ).files[0]
            self._made[key] = path.read_bytes()
        return self._made[key]


def gost_signature(folder, pdf, name, form="DER"):
    """Signs with a new self-signed ГОСТ Р 34.10-2012 key, and returns its certificate's file."""

    def openssl(command):
        subprocess.run(["openssl", *command.split(), "-engine", "gost"], cwd=folder, check=True, capture_output=True)

    shutil.copy(pdf, folder / "gost.in")
    openssl("genpkey -algorithm gost2012_256 -pkeyopt paramset:XA -out gost.key")
    openssl("req -new -x509 -key gost.key -utf8 -subj /CN=Подписант -days 30 -out gost.pem")
    openssl(f"cms -sign -binary -in gost.in -signer gost.pem -inkey gost.key -outform {form} -out gost.out")
    (folder / "gost.out").rename(pdf.with_name(name))
    return folder / "gost.pem"


def signed_elsewhere(pdf, key, field, **options):
    """By pyHanko's own means, as another program would."""
    signer = signers.SimpleSigner.load_pkcs12(key, passphrase=PASSWORD.encode())
    writer = IncrementalPdfFileWriter(io.BytesIO(pdf.read_bytes()))
    pdf.write_bytes(signers.sign_pdf(writer, signers.PdfSignatureMetadata(field), signer, **options).getvalue())
    return pdf


def updated(pdf, change):
    writer = IncrementalPdfFileWriter(io.BytesIO(pdf.read_bytes()))
    change(writer)
    writer.write(output := io.BytesIO())
    pdf.write_bytes(output.getvalue())
    return pdf


def paint(writer):
    patch = generic.StreamObject(stream_data=b"1 g 0 0 600 600 re f")
    writer.add_stream_to_page(2, writer.add_object(patch))


def judged(path, trust=None, moment=None):
    return check_signatures(Report.read(path), read_certificates([trust]) if trust else None, moment or days(0))


def cms_signature(pdf, name, *keys, options=("DetachedSignature",), encoding="DER"):
    """By the `cryptography` library, with each key."""
    builder = pkcs7.PKCS7SignatureBuilder().set_data(pdf.read_bytes())
    for file in keys:
        key, certificate, _ = pkcs12.load_key_and_certificates(file.read_bytes(), PASSWORD.encode())
        builder = builder.add_signer(certificate, key, hashes.SHA256())
    flags = [pkcs7.PKCS7Options[option] for option in ("Binary", *options)]
    pdf.with_name(name).write_bytes(builder.sign(getattr(serialization.Encoding, encoding), flags))
    return pdf.with_name(name)
