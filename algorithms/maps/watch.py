"""Looks at JMA's list for a while, and keeps a folder with a sheet of each strong earthquake."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from ...core.errors import Cancelled
from ...core.i18n import in_language, tr
from ...core.scale import JMA
from ...formats.saved.watch_folder import WatchFolder
from ...gis.web.jma_site import wanted_event
from ..framework import Run, Tool, parameters as p
from ..inputs.base_data import base_data_parameter
from ..inputs.site import avs30_raster
from ..outputs.messages import message_parameters
from ..outputs.sheet import language_parameter
from ._parameters import inspection_parameters
from ._watch import loop
from ._watch.base_data import WatchBaseData
from ._watch.outbox import Outbox
from ._watch.sheets import SheetMaker

_DEFAULT_CLASS = "4"


class Watch(Tool):
    page = "guide/watch"
    keywords = "監視 自動 気象庁 速報 定期実行 通知 メール JMA monitor schedule cron automatic notify mail webhook"
    needs = "providers"
    leads_to = "basedata briefing"
    lacks = "AMPLIFICATION AMPLIFICATION_FIELD AMPLIFICATION_FIELD_VS AMPLIFICATION_VS AVS30_FIELD"
    lacks += " FACILITY_NAME_FIELD MESH_TABLE"
    #: The panel leaves the message of a single sheet to its next look, so that the sheet opens without waiting.
    sends_at_once = True

    def displayName(self) -> str:
        return tr("Watch JMA and make the sheets")

    def help_paragraphs(self) -> list[str]:
        return [
            tr("Looks at JMA's list once a minute, and makes a sheet of each strong earthquake of the last 24 hours."),
            tr("After a break, it catches up on every earthquake that JMA still lists."),
            tr(
                "A later report gives a new sheet, and the earlier ones are kept. Open index.html in the folder to see "
                "them all. Give the same folder each time, and nothing is made twice."
            ),
            tr("It can send the finding by e-mail and to a chat, and again when something changes for you."),
            tr("This is no warning system. A sheet comes minutes after the shaking, and only while the watch runs."),
        ]

    def declare(self) -> list[Any]:
        classes = {name: JMA.label(index) for index, name in enumerate(JMA.names)}
        base_data = base_data_parameter()
        base_data.checks = []  # A file that has gone must not stop a scheduled watch.
        avs30 = avs30_raster()
        avs30.checks = []
        return [
            p.number("MINUTES", tr("Minutes to watch"), 0, 0, hint=tr("0 looks once.")),
            p.choice(
                "LEAST_CLASS",
                tr("Lowest class that gets a sheet"),
                classes,
                _DEFAULT_CLASS,
                hint=tr("A station that was not received counts as 5 Lower."),
            ),
            base_data,
            p.switch(
                "GET_BASE_DATA",
                tr("Get the base data of other shaken prefectures"),
                optional=True,
                hint=tr("The sheet is made at once without them, and again when they have been downloaded."),
            ),
            p.text("FOCUS", tr("My town"), hint=tr("A municipality or a prefecture, for the sheet's second page.")),
            p.layer("FACILITIES", tr("My facilities"), optional=True, hint=tr("As for the briefing.")),
            *inspection_parameters(),
            avs30,
            language_parameter(),
            p.text(
                "JMA_EVENT",
                tr("Only this earthquake"),
                advanced=True,
                hint=tr('An event id, "strongest" or "latest". Its sheet is made anew, whatever its class.'),
                check=lambda given: given.given("JMA_EVENT") and wanted_event(given.text("JMA_EVENT")),
            ),
            *message_parameters(),
            p.folder_output("OUTPUT", tr("Folder for the sheets")),
            p.number_result("SHEETS", tr("Number of sheets made")),
            p.path_result("LAST_SHEET", tr("The last sheet made")),
            p.number_result("MESSAGES", tr("Number of messages sent")),
        ]

    def checkParameterValues(self, parameters: dict[str, Any], context: Any) -> tuple[bool, str]:
        # A layer that cannot be opened is left off the sheet.
        layers = dict.fromkeys(("FACILITIES", "DISTRICTS", "AVS30"))
        return super().checkParameterValues({**parameters, **layers}, context)

    def execute(self, run: Run) -> None:
        # Not staged: each sheet must be there as soon as it is made.
        run.results["OUTPUT"] = self.parameterAsFileOutput(run.parameters, "OUTPUT", run.context)
        folder = WatchFolder(Path(run.results["OUTPUT"]).absolute())
        folder.check()
        with (
            in_language(run.choice("LANGUAGE")),
            WatchBaseData(run, folder) as base_data,
            Outbox(run, folder, loop.CLOCK.now) as outbox,
        ):
            maker = SheetMaker(run, folder, base_data, outbox)
            watcher = loop.Watcher(run, folder, maker, base_data, outbox)
            try:
                if run.given("JMA_EVENT"):
                    watcher.make_one(wanted_event(run.text("JMA_EVENT")))
                    if self.sends_at_once:
                        watcher.send_messages()
                else:
                    watcher.watch(run.number("MINUTES"))
            except Cancelled as error:
                raise Cancelled(tr("The watch was stopped. Its sheets stay in {path}.", path=folder.path)) from error
        run.results.update(SHEETS=maker.count, LAST_SHEET=maker.last_sheet, MESSAGES=outbox.count)
