"""Boring exchange XML as a point layer and a table of layers."""

from __future__ import annotations

from ...core.i18n import tr
from ...gis import styles
from ..framework import Run, Tool, parameters as p, skipped_result
from ..inputs.borings import read_log_files


class ImportBorings(Tool):
    page = "guide/borings"
    keywords = "ボーリング 柱状図 国土地盤情報 KuniJiban borehole XML"
    needs = "logs"
    leads_to = "siteresponse"

    def displayName(self) -> str:
        return tr("Import boring logs (XML)")

    def help_paragraphs(self) -> list[str]:
        return [
            tr("Reads Japan's boring exchange XML into a point layer and a table of layers, for the site response."),
            tr(
                "Give a folder, files or archives. Versions 1.10 to 4.00 are read, and positions on the Tokyo datum "
                "are shifted. The names and telephone numbers of the engineers are not read."
            ),
            tr(
                'Each layer has its mean N-value, its measured Vs if any, and a class in "soil". The log lists the '
                'soil names that were not recognised: fill in their "soil" before going on, or they count as sand.'
            ),
            tr(
                "A delivery's laboratory results (STB*.XML) go to the layers and penetration tests of their own "
                "stratum. The water level is the median reading of free water, or else of mud or confined water."
            ),
        ]

    def declare(self) -> list[p.Declaration]:
        return [
            *p.folder_or_files(tr("Folder of boring logs"), tr("XML files or archives"), is_required=True),
            p.switch("SPLIT_AT_TESTS", tr("Divide layers so that each has one penetration test"), advanced=True),
            p.layer_output("OUTPUT", tr("Borings")),
            p.layer_output("OUTPUT_LAYERS", tr("Soil layers"), "table"),
            p.layer_output("OUTPUT_TESTS", tr("Penetration tests"), "table"),
            p.number_result("BORINGS", tr("Number of borings")),
            p.number_result("UNRECOGNIZED", tr("Number of layers of unknown soil")),
            skipped_result(),
        ]

    def execute(self, run: Run) -> None:
        files = read_log_files(run, run.part(0, 0.8), split=run.switch("SPLIT_AT_TESTS"))
        run.write_layer("OUTPUT", files.points, styles.single_colour("#8c510a", 2.4))
        run.write_layer("OUTPUT_LAYERS", files.layers)
        if run.given("OUTPUT_TESTS"):
            run.write_layer("OUTPUT_TESTS", files.tests())
        run.results.update(BORINGS=len(files.logs), UNRECOGNIZED=files.unrecognized)
