"""One request over HTTP, through QGIS's network stack, so that the user's proxy and certificates apply."""

from __future__ import annotations

import io
import time
from collections.abc import Container, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import IO, NamedTuple

from qgis.core import QgsNetworkAccessManager
from qgis.PyQt.QtCore import QEventLoop, QObject, QTimer, QUrl
from qgis.PyQt.QtNetwork import QNetworkReply, QNetworkRequest

from ...core.errors import InputError
from ...core.i18n import tr
from ...core.monitor import Monitor
from ...formats.whole import replacing
from ..lifetime import unwatched

MOST_BYTES = 20 * 2**20
#: Seconds without any data, and for the whole file.
SILENCE_S = 20.0
WHOLE_S = 120.0
#: The same for a large file. Its server may be slow, or make the file only when it is asked for.
LARGE_SILENCE_S = 120.0
LARGE_WHOLE_S = 7200.0
#: Seconds to wait before each new try at a server that is busy or silent.
RETRY_PAUSES_S = (5.0, 15.0, 45.0)

OK = 200
NOT_MODIFIED = 304
NOT_FOUND = 404
_BUSY = (502, 503, 504)
_Attribute = QNetworkRequest.Attribute


class DownloadError(InputError):
    """A file that could not be fetched, with the reason and the way round. ``status`` is HTTP's, if it is the cause."""

    def __init__(self, address: str, reason: str, status: int | None = None) -> None:
        cure = tr("Open {address} in a browser, save the file, and give it to the tool.", address=address)
        super().__init__(f"{tr('The download failed.')} {reason} {cure}")
        self.reason = reason
        self.status = status


class _NoAnswer(DownloadError):
    def __init__(self, address: str) -> None:
        super().__init__(address, tr("The server did not answer in time."))


class Reply(NamedTuple):
    """A server's answer. ``content`` is empty with status 304, and a header that was not sent is empty text."""

    status: int
    content: bytes
    etag: str
    last_modified: str


class _Limits(NamedTuple):
    size: int
    silence_s: float
    whole_s: float


def fetch(address: str, monitor: Monitor, *, headers: Mapping[str, str] | None = None) -> Reply:
    """A small file, or status 304 if ``headers`` such as If-None-Match say that we have it already."""
    content = io.BytesIO()
    reply = _transfer(address, content, _Limits(MOST_BYTES, SILENCE_S, WHOLE_S), monitor.muted(), headers or {})
    _refuse_web_page(address, content.getvalue())
    return reply._replace(content=content.getvalue())


def download(address: str, monitor: Monitor) -> bytes:
    """The content of a small file."""
    return fetch(address, monitor).content


def download_to(path: Path, address: str, most_bytes: int, monitor: Monitor) -> None:
    """Save a large file, with progress, trying again while the server is busy. ``path`` appears only when whole."""
    for pause_s in RETRY_PAUSES_S:
        try:
            _save(path, address, most_bytes, monitor)
        except DownloadError as error:
            if error.status not in _BUSY and not isinstance(error, _NoAnswer):
                raise
            monitor.info(tr("The server is busy. Trying again in {seconds:.0f} seconds.", seconds=pause_s))
            pause(pause_s, monitor)
        else:
            return
    _save(path, address, most_bytes, monitor)


def post(address: str, content: bytes, content_type: str, monitor: Monitor) -> None:
    """Send something to this address, and to no other that it may name."""
    request = _request(address, {"Content-Type": content_type})
    request.setAttribute(_Attribute.RedirectPolicyAttribute, QNetworkRequest.RedirectPolicy.ManualRedirectPolicy)
    limits = _Limits(MOST_BYTES, SILENCE_S, WHOLE_S)
    with _open(_manager().post(request, content), limits) as reply:
        _receive(reply, address, io.BytesIO(), limits, monitor.muted())
        _status(reply, address, range(OK, 300))


def pause(seconds: float, monitor: Monitor) -> None:
    """Wait, but stop at once when cancelled."""
    end = time.monotonic() + seconds
    while time.monotonic() < end:
        monitor.check()
        time.sleep(min(0.05, seconds))


def _save(path: Path, address: str, most_bytes: int, monitor: Monitor) -> None:
    with replacing(path) as part, part.open("w+b") as stream:
        _transfer(address, stream, _Limits(most_bytes, LARGE_SILENCE_S, LARGE_WHOLE_S), monitor, {})
        stream.seek(0)
        _refuse_web_page(address, stream.read(4096))


def _refuse_web_page(address: str, content: bytes) -> None:
    if content.lstrip()[:15].lower().startswith((b"<!doctype html", b"<html")):
        raise DownloadError(address, tr("A web page came in place of the data, as from a proxy that wants a login."))


def _request(address: str, headers: Mapping[str, str]) -> QNetworkRequest:
    url = QUrl(address)
    if url.scheme() not in ("http", "https") or not url.host():
        raise InputError(tr('"{address}" is not a web address. Correct it in the Processing options.', address=address))
    request = QNetworkRequest(url)
    attributes = {
        _Attribute.RedirectPolicyAttribute: QNetworkRequest.RedirectPolicy.SameOriginRedirectPolicy,
        _Attribute.CacheLoadControlAttribute: QNetworkRequest.CacheLoadControl.AlwaysNetwork,
        _Attribute.CacheSaveControlAttribute: False,
    }
    for attribute, value in attributes.items():
        request.setAttribute(attribute, value)
    for name, text in headers.items():
        request.setRawHeader(name.encode("latin-1"), text.encode("latin-1"))
    return request


def _transfer(address: str, stream: IO[bytes], limits: _Limits, monitor: Monitor, headers: Mapping[str, str]) -> Reply:
    """Write the body to ``stream``, and return the rest of the reply."""
    with _open(_manager().get(_request(address, headers)), limits) as reply:
        _receive(reply, address, stream, limits, monitor)
        status = _status(reply, address, (OK, NOT_MODIFIED) if headers else (OK,))
        if reply.error() != QNetworkReply.NetworkError.NoError:
            raise DownloadError(address, tr("The reply was cut off."))
        return Reply(status, b"", _header(reply, b"ETag"), _header(reply, b"Last-Modified"))


def _manager() -> QgsNetworkAccessManager:
    QEventLoop()  # On a thread that Python started, Qt has no timers until there has been one.
    return unwatched(QgsNetworkAccessManager.instance())


@contextmanager
def _open(reply: QNetworkReply, limits: _Limits) -> Iterator[QNetworkReply]:
    # QGIS would end the request after its own time of silence, by default 60 s, and call that a cancellation.
    for child in map(unwatched, unwatched(reply).findChildren(QObject)):
        if isinstance(child, QTimer):
            child.setInterval(round(1000 * (limits.silence_s + 60)))
    try:
        yield reply
    finally:
        reply.abort()
        reply.deleteLater()


def _status(reply: QNetworkReply, address: str, expected: Container[int]) -> int:
    status = reply.attribute(_Attribute.HttpStatusCodeAttribute)
    if not status:
        raise DownloadError(address, tr("The server could not be reached ({reason}).", reason=reply.errorString()))
    if status not in expected:
        raise DownloadError(address, tr("The server answered with status {status}.", status=status), status)
    return status


def _header(reply: QNetworkReply, name: bytes) -> str:
    return bytes(reply.rawHeader(name)).decode("latin-1")


def _receive(reply: QNetworkReply, address: str, stream: IO[bytes], limits: _Limits, monitor: Monitor) -> None:
    loop = QEventLoop()
    timer = QTimer()
    for signal in (timer.timeout, reply.finished, reply.readyRead):
        signal.connect(loop.quit)
    timer.start(100)
    began = last_data = time.monotonic()
    size = 0
    while True:
        monitor.check()
        if reply.bytesAvailable():
            size += stream.write(bytes(reply.readAll()))
            last_data = time.monotonic()
            if stated_size := reply.header(QNetworkRequest.KnownHeaders.ContentLengthHeader):
                monitor.progress(min(size / stated_size, 1.0))
        if size > limits.size:
            raise DownloadError(address, tr("The reply is larger than {size} MB.", size=limits.size >> 20))
        if reply.isFinished():
            return
        if time.monotonic() > min(last_data + limits.silence_s, began + limits.whole_s):
            raise _NoAnswer(address)
        loop.exec(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
