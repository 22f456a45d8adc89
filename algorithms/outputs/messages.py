"""Messages as an output: their parameters, and the channels that carry them."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

from qgis.core import QgsProcessingParameterString

from ...core.errors import InputError
from ...core.i18n import tr
from ...core.jma.message import EMAIL, WEBHOOK, Message
from ...core.monitor import Monitor
from ...core.scale import JMA
from ...gis.web.mail import mail_addresses, mail_server, send_mail
from ...gis.web.webhook import check_webhook, post_message
from .. import SMTP_SETTING, WEBHOOK_SETTING
from ..framework import parameters as p
from ..framework.tool import setting

#: As ``NOTIFY_URL``, it stands for the address in ``WEBHOOK_SETTING``.
FROM_SETTING = "setting"


class Sent(NamedTuple):
    """The addresses that now have a message, and why others do not."""

    reached: list[str]
    reason: str = ""


class Channel:
    """A way to send a message. Its settings are read once, and a mistake in them shows at ``check`` and ``send``."""

    name = ""

    def check(self) -> None:
        """Raise ``InputError`` if a message could not be sent, as far as that is known without the network."""
        raise NotImplementedError

    def send(self, message: Message, folder: Path, reached: Sequence[str], monitor: Monitor) -> Sent:
        """To all but those that it has ``reached``. ``folder`` holds the attachments."""
        raise NotImplementedError


class _Webhook(Channel):
    name = WEBHOOK

    def __init__(self, typed: str) -> None:
        self._address = setting(WEBHOOK_SETTING).strip() if typed == FROM_SETTING else typed

    def check(self) -> None:
        check_webhook(self._address)

    def send(self, message: Message, folder: Path, reached: Sequence[str], monitor: Monitor) -> Sent:
        post_message(self._address, message, monitor)
        return Sent([])


class _Email(Channel):
    name = EMAIL

    def __init__(self, typed: str) -> None:
        self._typed = typed
        self._server = setting(SMTP_SETTING)

    def check(self) -> None:
        self._recipients()
        mail_server(self._server)

    def _recipients(self) -> list[str]:
        if not (addresses := mail_addresses(self._typed)):
            raise InputError(tr('"{text}" is not an e-mail address. Separate addresses with commas.', text=self._typed))
        return addresses

    def send(self, message: Message, folder: Path, reached: Sequence[str], monitor: Monitor) -> Sent:
        waiting = [address for address in self._recipients() if address not in reached]
        refused = send_mail(mail_server(self._server), waiting, message, folder) if waiting else {}
        reasons = [
            tr("The mail server refused {address}: {answer}", address=address, answer=answer)
            for address, answer in refused.items()
        ]
        return Sent([*reached, *(address for address in waiting if address not in refused)], " ".join(reasons))


def channels_of(webhook: str, addresses: str) -> list[Channel]:
    """From ``NOTIFY_URL`` and ``NOTIFY_EMAIL``, either of which may be empty."""
    channels: list[Channel] = []
    if webhook.strip():
        channels.append(_Webhook(webhook.strip()))
    if addresses.strip():
        channels.append(_Email(addresses))
    return channels


def classes_here() -> dict[str, str]:
    """The choices of ``LEAST_CLASS_HERE``."""
    return {name: JMA.label(index) if index else tr("Every sheet") for index, name in enumerate(JMA.names)}


class _SecretAddress(QgsProcessingParameterString):
    """A dialog's log and history, and the commands that it copies, get ``FROM_SETTING`` in place of the address."""

    def valueAsPythonString(self, value: Any, context: Any) -> str:
        return super().valueAsPythonString(FROM_SETTING if value else value, context)

    def valueAsJsonObject(self, value: Any, context: Any) -> Any:
        return FROM_SETTING if value else None

    def valueAsString(self, value: Any, context: Any) -> tuple[str, bool]:
        return FROM_SETTING if value else "", True


def message_parameters() -> list[Any]:
    webhook = _SecretAddress("NOTIFY_URL", tr("Send to this webhook"), optional=True)
    webhook.setHelp(
        tr(
            'The address that Slack or Google Chat gives you. Better, write "setting" here and the address in the '
            "Processing options: qgis_process prints its inputs, and a model keeps them."
        )
    )
    return [
        p.text(
            "NOTIFY_EMAIL",
            tr("Send to these e-mail addresses"),
            advanced=True,
            hint=tr("Separated by commas. The mail server is set in the Processing options."),
        ),
        p.advanced(webhook),
        p.choice(
            "LEAST_CLASS_HERE",
            tr("Send only from this class here"),
            classes_here(),
            optional=True,
            advanced=True,
            hint=tr("A message goes only if your town, or one of your facilities, may have reached this class."),
        ),
    ]
