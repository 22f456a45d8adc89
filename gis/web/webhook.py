"""A message as JSON to a webhook. Whoever has its address can post to it, so no error names the address."""

from __future__ import annotations

import json

from qgis.PyQt.QtCore import QUrl

from ...core.errors import InputError
from ...core.i18n import tr
from ...core.jma.message import Message
from ...core.monitor import Monitor
from .download import DownloadError, post

#: Chat services read <…> as a link or as a call to everybody, and escape it each in its own way.
_HARMLESS_BRACKETS = str.maketrans("<>", "＜＞")
#: It refuses a field that it does not know.
_GOOGLE_CHAT = "chat.googleapis.com"


def check_webhook(address: str) -> None:
    url = QUrl(address)
    if url.scheme() not in ("http", "https") or not url.host():
        raise InputError(tr("The webhook's address must begin with https:// or http://."))
    if url.password() and url.scheme() != "https":
        raise InputError(tr("The webhook's address has a password, so it must begin with https://."))


def post_message(address: str, message: Message, monitor: Monitor) -> None:
    check_webhook(address)
    url = QUrl(address)
    fields: dict[str, object] = {"text": message.text.translate(_HARMLESS_BRACKETS)}
    if url.host() != _GOOGLE_CHAT:
        fields.update(id=message.key, subject=message.subject, event=message.event, drill=message.is_drill)
    content = json.dumps(fields, ensure_ascii=False).encode("utf-8", "replace")
    try:
        post(address, content, "application/json; charset=utf-8", monitor)
    except DownloadError as error:
        reason = error.reason
        for part in filter(None, (address, url.toString(), url.host())):
            reason = reason.replace(part, "…")
        raise InputError(reason) from None
