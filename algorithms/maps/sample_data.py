"""A synthetic city and earthquake to try the tools on."""

from __future__ import annotations

from pathlib import Path

from ...core.i18n import tr
from ...core.synthetic.city import City
from ..framework import Run, Tool, parameters as p
from ._samples import sample_parts


class SampleData(Tool):
    page = "guide/records"
    keywords = "サンプル 練習 合成データ sample demo synthetic"
    leads_to = "briefing instrumentalintensity"

    def displayName(self) -> str:
        return tr("Sample data (synthetic)")

    def help_paragraphs(self) -> list[str]:
        return [
            tr("Writes a synthetic city and earthquake, in the real file formats, to try every tool on."),
            tr("Nothing in it was observed. The city lies in the open sea, and README.txt gives the hypocentre."),
        ]

    def declare(self) -> list[p.Declaration]:
        return [
            p.seed(),
            p.folder_output("OUTPUT", tr("Folder for the sample data")),
            *(result for part in sample_parts() for result in part.results()),
            p.text_result("EPICENTER", tr("Epicentre")),
            p.number_result("DEPTH", tr("Depth (km)")),
            p.number_result("MAGNITUDE", tr("Magnitude (Mj)")),
        ]

    def execute(self, run: Run) -> None:
        city = City(run.integer("SEED"))
        folder = run.output_file("OUTPUT")
        parts = sample_parts()
        folder.mkdir()
        for done, part in enumerate(parts, 1):
            for name, path in part.write(city, folder).items():
                run.results[name] = str(Path(run.results["OUTPUT"]) / path.relative_to(folder))
            run.progress(done / len(parts))
        lon, lat = map(float, city.lonlat(city.epicentre))
        run.results.update(EPICENTER=f"{lon:.3f},{lat:.3f} [EPSG:4326]", DEPTH=city.depth_km, MAGNITUDE=city.mj)
        notice = tr(
            "SYNTHETIC DATA (seed {seed}). Nothing here was observed.\n"
            "Epicentre: longitude {lon:.3f}, latitude {lat:.3f}. Depth {depth:g} km. Mj {mj}, Mw {mw}.",
            seed=city.seed,
            lon=lon,
            lat=lat,
            depth=city.depth_km,
            mj=city.mj,
            mw=city.mw,
        )
        (folder / "README.txt").write_text(notice + "\n", encoding="utf-8")
        run.info(notice)
