"""A message by e-mail. A password goes only over TLS with a checked certificate, and no error holds it."""

from __future__ import annotations

import mimetypes
import re
import smtplib
import ssl
from collections.abc import Sequence
from contextlib import closing, suppress
from dataclasses import dataclass, field
from email.message import EmailMessage
from email.policy import SMTP
from email.utils import formatdate
from pathlib import Path
from urllib.parse import unquote, urlsplit

from ...core.errors import InputError
from ...core.i18n import tr
from ...core.jma.message import Message
from ...formats.text import plain

#: Seconds without an answer.
SILENCE_S = 30.0
_ADDRESS = re.compile(r"[\w.!#$%&'*+/=?^`{|}~-]+@[\w.-]+", re.ASCII)
_USUAL_PORTS = {"smtp": 25, "smtps": 465}
#: In place of the computer's name, which may not be ASCII, and takes time to look up.
_OWN_NAME = "[127.0.0.1]"


@dataclass(frozen=True)
class MailServer:
    host: str
    port: int
    #: Whether the connection starts in TLS, as opposed to turning to it.
    starts_in_tls: bool
    user: str
    password: str = field(repr=False)
    #: Empty for the first recipient's own address.
    sender: str


def mail_server(setting: str) -> MailServer:
    """From ``smtp[s]://[user:password@]host[:port][?from=address]``."""
    scheme, _, rest = setting.strip().partition("://")
    # Split by hand, so that a password may hold any character, and the sender its @.
    rest, _, sender = rest.partition("?from=")
    login, _, place = rest.rpartition("@")
    user, _, password = login.partition(":")
    try:
        parts = urlsplit(f"//{place}")
        host, port = parts.hostname, parts.port or _USUAL_PORTS.get(scheme)
    except ValueError:
        host = port = None
    sender = unquote(sender)
    if scheme not in _USUAL_PORTS or not host or not port or (sender and not _ADDRESS.fullmatch(sender)):
        raise InputError(
            tr(
                "Give the mail server as smtp://host:port or smtps://[user:password@]host:port, under Settings > "
                "Options > Processing > Providers, or in SEISMIC_INTENSITY_SMTP."
            )
        )
    user = unquote(user)
    if not sender and _ADDRESS.fullmatch(user):
        sender = user
    return MailServer(host, port, scheme == "smtps", user, unquote(password), sender)


def mail_addresses(text: str) -> list[str]:
    """Those of a typed list, each once."""
    addresses = list(dict.fromkeys(filter(None, re.split(r"[\s,;、]+", plain(text)))))
    for address in addresses:
        if not _ADDRESS.fullmatch(address):
            raise InputError(tr('"{text}" is not an e-mail address. Separate addresses with commas.', text=address))
    return addresses


def send_mail(server: MailServer, recipients: Sequence[str], message: Message, folder: Path) -> dict[str, str]:
    """Send it with its attachments from ``folder``. Returns the server's answer for each recipient that it refused."""
    sender = server.sender or recipients[0]
    content = _composed(message, sender, recipients, folder)
    try:
        with closing(_connected(server)) as connection:
            if server.user:
                connection.login(server.user, server.password)
            refused = connection.sendmail(sender, list(recipients), content)
            with suppress(OSError):  # It has the message.
                connection.quit()
    except smtplib.SMTPRecipientsRefused as error:
        refused = error.recipients
    except (OSError, UnicodeError) as error:
        raise InputError(_reason(error, server)) from None
    return {address: _answer(code, text, server) for address, (code, text) in refused.items()}


def _composed(message: Message, sender: str, recipients: Sequence[str], folder: Path) -> bytes:
    mail = EmailMessage(SMTP.clone(cte_type="7bit"))
    # "=?" would start an encoded word, which may hold anything.
    mail["Subject"] = " ".join(message.subject.split()).replace("=?", "= ?")
    mail["From"] = sender
    mail["To"] = ", ".join(recipients)
    mail["Date"] = formatdate(localtime=True)
    mail["Message-ID"] = f"<{message.key}@{sender.partition('@')[2]}>"
    mail["Auto-Submitted"] = "auto-generated"
    mail.set_content(message.text)
    for path in filter(Path.is_file, (folder / name for name in message.attachments)):
        kind, _, subkind = (mimetypes.guess_type(path.name)[0] or "application/octet-stream").partition("/")
        mail.add_attachment(path.read_bytes(), maintype=kind, subtype=subkind, filename=path.name)
    return mail.as_bytes()


def _connected(server: MailServer) -> smtplib.SMTP:
    """Over TLS with a checked certificate, unless there is no password to guard and the server cannot do that."""
    context = ssl.create_default_context()
    if server.starts_in_tls:
        return smtplib.SMTP_SSL(server.host, server.port, _OWN_NAME, timeout=SILENCE_S, context=context)
    connection = smtplib.SMTP(server.host, server.port, _OWN_NAME, SILENCE_S)
    try:
        connection.ehlo_or_helo_if_needed()
        if server.user or connection.has_extn("starttls"):
            connection.starttls(context=context)
    except OSError as error:
        connection.close()
        if server.user or not isinstance(error, ssl.SSLError):
            raise
        return smtplib.SMTP(server.host, server.port, _OWN_NAME, SILENCE_S)
    return connection


def _reason(error: Exception, server: MailServer) -> str:
    if isinstance(error, ssl.SSLCertVerificationError):
        return tr("The mail server's certificate is not trusted ({reason}).", reason=error.verify_message)
    if isinstance(error, smtplib.SMTPNotSupportedError):
        return tr("The mail server offers no login over TLS, so the password was not sent. Check its port.")
    if isinstance(error, smtplib.SMTPAuthenticationError):
        return tr("The mail server refused the user's name or password.")
    if isinstance(error, UnicodeError):
        return tr("The mail server's name, the user's name and the password must be in ASCII.")
    if isinstance(error, smtplib.SMTPResponseException):
        return tr("The mail server refused it: {answer}", answer=_answer(error.smtp_code, error.smtp_error, server))
    if "timed out" in str(error):
        return tr("The server did not answer in time.")
    return tr("The server could not be reached ({reason}).", reason=error)


def _answer(code: int, text: bytes | str, server: MailServer) -> str:
    words = text.decode("utf-8", "replace") if isinstance(text, bytes) else text
    if server.password:
        words = words.replace(server.password, "…")
    return " ".join([str(code), *words.split()])[:200]
