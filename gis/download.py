"""One file over HTTP, through QGIS's network stack, so that the user's proxy and certificates apply."""

from __future__ import annotations

import time

from qgis.core import QgsNetworkAccessManager
from qgis.PyQt.QtCore import QEventLoop, QTimer, QUrl
from qgis.PyQt.QtNetwork import QNetworkReply, QNetworkRequest

from ..core.errors import InputError
from ..core.i18n import tr
from ..core.monitor import Monitor

MOST_BYTES = 20 * 2**20
#: Seconds without any data, and for the whole file.
SILENCE_S, WHOLE_S = 20.0, 120.0


class DownloadError(InputError):
    """A file that could not be fetched, with the reason and the way round."""

    def __init__(self, address: str, reason: str) -> None:
        cure = tr("Open {address} in a browser, save the file, and give it to the tool.", address=address)
        super().__init__(f"{tr('The download failed.')} {reason} {cure}")


def download(address: str, monitor: Monitor) -> bytes:
    url, attribute = QUrl(address), QNetworkRequest.Attribute
    if url.scheme() not in ("http", "https") or not url.host():
        raise InputError(tr('"{address}" is not a web address. Correct it in the Processing options.', address=address))
    request = QNetworkRequest(url)
    request.setAttribute(attribute.RedirectPolicyAttribute, QNetworkRequest.RedirectPolicy.SameOriginRedirectPolicy)
    request.setAttribute(attribute.CacheLoadControlAttribute, QNetworkRequest.CacheLoadControl.AlwaysNetwork)
    request.setAttribute(attribute.CacheSaveControlAttribute, False)
    reply = QgsNetworkAccessManager.instance().get(request)
    try:
        content = _received(reply, address, monitor)
        status = reply.attribute(attribute.HttpStatusCodeAttribute)
        if status and status != 200:
            raise DownloadError(address, tr("The server answered with status {status}.", status=status))
        if reply.error() != QNetworkReply.NetworkError.NoError:
            reason = (
                tr("The reply was cut off.")
                if status
                else tr("The server could not be reached ({reason}).", reason=reply.errorString())
            )
            raise DownloadError(address, reason)
    finally:
        reply.abort()
        reply.deleteLater()
    if content.lstrip()[:15].lower().startswith((b"<!doctype html", b"<html")):
        raise DownloadError(address, tr("A web page came in place of the data, as from a proxy that wants a login."))
    return content


def _received(reply: QNetworkReply, address: str, monitor: Monitor) -> bytes:
    content, loop, timer = bytearray(), QEventLoop(), QTimer()
    for signal in (timer.timeout, reply.finished, reply.readyRead):
        signal.connect(loop.quit)
    timer.start(100)
    began = heard = time.monotonic()
    while True:
        monitor.check()
        if piece := bytes(reply.readAll()) if reply.bytesAvailable() else b"":
            content, heard = content + piece, time.monotonic()
        if len(content) > MOST_BYTES:
            raise DownloadError(address, tr("The reply is larger than {size} MB.", size=MOST_BYTES >> 20))
        if reply.isFinished():
            return bytes(content)
        if time.monotonic() > min(heard + SILENCE_S, began + WHOLE_S):
            raise DownloadError(address, tr("The server did not answer in time."))
        loop.exec(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
