"""A certificate authority, with a time-stamp service and a list of revocations on this machine's loopback."""

import asyncio
import datetime
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, HTTPServer

from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import pkcs12

PASSWORD = "тайное слово"
DER = serialization.Encoding.DER


def days(count):
    return datetime.datetime.now(datetime.UTC) + datetime.timedelta(days=count)


def _name(text):
    return x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, text)])


def _usage(*allowed):
    names = "digital_signature content_commitment key_encipherment data_encipherment key_agreement key_cert_sign"
    names += " crl_sign encipher_only decipher_only"
    return x509.KeyUsage(**{name: name in allowed for name in names.split()})


class Authority:
    def __init__(self, folder, name="Тестовый центр"):
        self.folder, self.name, self.revoked = folder, _name(name), []
        self.key = ec.generate_private_key(ec.SECP256R1())
        extensions = x509.BasicConstraints(True, None), _usage("key_cert_sign", "crl_sign")
        self.certificate = self._issue(self.name, self.key, (-100, 9000), *extensions)
        self.file = folder / f"{name}.pem"
        self.file.write_bytes(self.certificate.public_bytes(serialization.Encoding.PEM))

    def _issue(self, subject, key, valid, *extensions, url=None):
        builder = x509.CertificateBuilder(self.name, subject, key.public_key(), x509.random_serial_number())
        builder = builder.not_valid_before(days(valid[0])).not_valid_after(days(valid[1]))
        for extension in extensions:
            builder = builder.add_extension(extension, critical=True)
        if url:
            point = x509.DistributionPoint([x509.UniformResourceIdentifier(url)], None, None, None)
            builder = builder.add_extension(x509.CRLDistributionPoints([point]), critical=False)
        return builder.sign(self.key, hashes.SHA256())

    def key_file(self, name, valid=(-1, 365), use="content_commitment", url=None, is_revoked=False, is_rsa=False):
        key = rsa.generate_private_key(65537, 2048) if is_rsa else ec.generate_private_key(ec.SECP256R1())
        certificate = self._issue(_name(name), key, valid, _usage(use), url=url)
        self.revoked += [certificate.serial_number] * is_revoked
        locked = serialization.BestAvailableEncryption(PASSWORD.encode())
        path = self.folder / f"{certificate.serial_number}.p12"
        path.write_bytes(pkcs12.serialize_key_and_certificates(b"", key, certificate, [self.certificate], locked))
        return path

    def _revocations(self):
        builder = x509.CertificateRevocationListBuilder(self.name, days(-0.001), days(7))
        for serial in self.revoked:
            builder = builder.add_revoked_certificate(x509.RevokedCertificateBuilder(serial, days(-0.5)).build())
        return builder.sign(self.key, hashes.SHA256()).public_bytes(DER)

    @contextmanager
    def online(self, stamps_for=8000):
        """Yields the address: a GET gives the revocations, and a POST a time stamp that lasts so many days."""
        from asn1crypto import keys, tsp
        from asn1crypto import x509 as asn1
        from pyhanko.sign.timestamps import DummyTimeStamper

        authority = self

        class Handler(BaseHTTPRequestHandler):
            def do_GET(self):
                self.answer("application/pkix-crl", authority._revocations())

            def do_POST(self):
                request = tsp.TimeStampReq.load(self.rfile.read(int(self.headers["Content-Length"])))
                self.answer(
                    "application/timestamp-reply", asyncio.run(stamper.async_request_tsa_response(request)).dump()
                )

            def answer(self, kind, body):
                self.send_response(200)
                self.send_header("Content-Type", kind)
                self.end_headers()
                self.wfile.write(body)

            def log_message(self, *arguments):
                pass

        with HTTPServer(("127.0.0.1", 0), Handler) as server:
            url, key = f"http://127.0.0.1:{server.server_port}/", rsa.generate_private_key(65537, 2048)
            uses = _usage("digital_signature"), x509.ExtendedKeyUsage([x509.ExtendedKeyUsageOID.TIME_STAMPING])
            certificate = self._issue(_name("Служба штампов"), key, (-1, stamps_for), *uses, url=url)
            plain = key.private_bytes(DER, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
            stamper = DummyTimeStamper(
                asn1.Certificate.load(certificate.public_bytes(DER)), keys.PrivateKeyInfo.load(plain)
            )
            threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
            try:
                yield url
            finally:
                server.shutdown()
