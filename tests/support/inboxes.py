"""A mail server and a webhook on loopback, which keep what they get and can refuse or stall."""

import asyncio
import email
import email.policy
import json
import socket
import ssl
import subprocess
import threading
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from aiosmtpd.controller import Controller
from aiosmtpd.smtp import AuthResult

TOKEN = "T0SYNTHETIC"  # pragma: allowlist secret
PASSWORD = "p@ss:w/rd#1"  # pragma: allowlist secret


class Inbox:
    """While ``is_open`` is cleared, the server takes a request, sets ``is_stalling``, and in the end drops it."""

    def __init__(self):
        self.messages = []
        self.is_open, self.is_stalling = threading.Event(), threading.Event()
        self.is_open.set()

    def stalled(self):
        if self.is_open.is_set():
            return False
        self.is_stalling.set()
        self.is_open.wait(120)
        return True


class Hook(Inbox):
    status = 200
    address = ""


@contextmanager
def webhook():
    hook = Hook()

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            content = self.rfile.read(int(self.headers["Content-Length"]))
            if hook.stalled():
                return
            if hook.status < 300 and self.headers["Content-Type"].startswith("application/json"):
                hook.messages.append(json.loads(content))
            with suppress(ConnectionError):
                self.send_response(hook.status)
                self.send_header("Location", "/elsewhere")
                self.send_header("Content-Length", "0")
                self.end_headers()

        def log_message(self, *_):
            """Silent."""

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
        hook.address = f"http://127.0.0.1:{server.server_port}/services/{TOKEN}"
        try:
            yield hook
        finally:
            hook.is_open.set()
            server.shutdown()


class Mailbox(Inbox):
    """``recipients`` has each message's envelope, and ``logins`` each password that came, with whether in TLS."""

    port = 0

    def __init__(self):
        super().__init__()
        self.recipients, self.logins, self.unknown = [], [], set()
        self.answer = "250 OK"

    async def handle_RCPT(self, server, session, envelope, address, options):
        if address in self.unknown:
            return "550 No such user"
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):
        if await asyncio.get_running_loop().run_in_executor(None, self.stalled):
            return "451 Too late"
        if self.answer.startswith("250"):
            self.messages.append(email.message_from_bytes(envelope.content, policy=email.policy.default))
            self.recipients.append(envelope.rcpt_tos)
        return self.answer

    def log_in(self, server, session, envelope, mechanism, given):
        password = given.password.decode()
        self.logins.append((password, server.transport.get_extra_info("ssl_object") is not None))
        return AuthResult(success=password == PASSWORD, handled=False)


@contextmanager
def mail_server(**tls):
    """Give ``ssl_context`` for a server that starts in TLS, or ``tls_context`` for one that can turn to it."""
    box = Mailbox()
    with socket.create_server(("127.0.0.1", 0)) as free:
        box.port = free.getsockname()[1]
    options = {"authenticator": box.log_in, "auth_require_tls": False, "server_hostname": "mail.test", **tls}
    controller = Controller(box, "127.0.0.1", box.port, ready_timeout=60, **options)
    controller.start()
    try:
        yield box
    finally:
        box.is_open.set()
        controller.stop()


def certificate(folder):
    """A self-signed one for 127.0.0.1: its file, and a server's context."""
    path, key = folder / "certificate.pem", folder / "key.pem"
    command = "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 2 -subj /CN=test"
    options = ["-addext", "subjectAltName=IP:127.0.0.1", "-keyout", key, "-out", path]
    subprocess.run([*command.split(), *options], check=True, capture_output=True)
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(path, key)
    return path, context


def text_of(mail):
    return mail.get_body(("plain",)).get_content().replace("\r\n", "\n").strip()
