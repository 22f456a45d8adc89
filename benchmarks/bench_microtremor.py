"""Scoring stored sites through Processing, and H/V beside hvsrpy, on synthetic recordings."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Callable

import numpy as np
from harness import Row, compare

_SITES, _RATE_HZ, _WINDOW_S = 10_000, 100.0, 100.0


def _write_inputs(folder: Path) -> None:
    from osgeo import ogr, osr

    from scripts.harness import checkout  # noqa: F401

    from seismic_intensity.core.motion import Record
    from seismic_intensity.core.site.microtremor import Recording, analyse
    from seismic_intensity.core.synthetic.fields import accelerogram
    from seismic_intensity.core.synthetic.microtremor import microtremor
    from seismic_intensity.formats.microtremor import encode_spectrum
    from seismic_intensity.formats.microtremor.saf import saf_text
    from seismic_intensity.formats.records.nied import knet_files

    random, time = np.random.default_rng(1), "2030-01-17T05:00:00+09:00"
    for number in range(10):
        counts = np.rint(1000 * microtremor(1.0 + number, _RATE_HZ, 1801, random))
        (folder / f"{number}.saf").write_text(saf_text(counts, _RATE_HZ, "A", "SYNTHETIC"), "ascii")
    record = Record(
        accelerogram(5, 2, _RATE_HZ, 300, random), _RATE_HZ, "SYN001", event=time, lon=138, lat=33.6, start=time
    )
    (folder / "record").mkdir()
    for name, text in knet_files(record, (138.1, 33.5, 10.0), 6.8, "SYNTHETIC").items():
        (folder / "record" / name).write_text(text, "ascii")
    recordings = (Recording(microtremor(hz, 50, 200, random), 50, "velocity") for hz in np.geomspace(0.8, 8, 100))
    spectra, crs = [encode_spectrum(analyse(recording).spectrum) for recording in recordings], osr.SpatialReference()
    crs.ImportFromEPSG(32653)
    source = ogr.GetDriverByName("GPKG").CreateDataSource(str(folder / "spectra.gpkg"))
    layer = source.CreateLayer("spectra", crs, ogr.wkbPoint)
    for name, kind in (("site", ogr.OFTString), ("vs", ogr.OFTReal), ("spectrum", ogr.OFTString)):
        layer.CreateField(ogr.FieldDefn(name, kind))
    layer.StartTransaction()
    for number, (x, y, vs) in enumerate(random.uniform([773e3, 3717e3, 150], [783e3, 3727e3, 600], (_SITES, 3))):
        feature = ogr.Feature(layer.GetLayerDefn())
        feature.SetGeometry(ogr.CreateGeometryFromWkt(f"POINT({x} {y})"))
        for index, value in enumerate((f"S{number}", float(vs), spectra[number % len(spectra)])):
            feature.SetField(index, value)
        layer.CreateFeature(feature)
    layer.CommitTransaction()


def scoring(folder: Path, small: bool) -> Callable:
    os.environ.update(QT_QPA_PLATFORM="offscreen", QGIS_CUSTOM_CONFIG_PATH=str(folder / "profile"))
    from qgis.core import QgsApplication, QgsProcessingContext, QgsProcessingFeedback

    from scripts.harness import checkout  # noqa: F401

    with_gui = False
    application = QgsApplication([], with_gui)
    application.initQgis()
    from seismic_intensity.algorithms.site.microtremor_intensity import MicrotremorIntensity

    paths = {"INPUT": "spectra.gpkg", "FOLDER": "record", "OUTPUT_SITES": "scored.gpkg"}

    def work(application: QgsApplication = application) -> list[int]:
        parameters = {name: str(folder / path) for name, path in paths.items()}
        results, _ = MicrotremorIntensity().create().run(parameters, QgsProcessingContext(), QgsProcessingFeedback())
        if results.get("SITES") != _SITES:
            raise RuntimeError(f"Not every site was scored: {results}")
        return [results["SITES"]]

    return work


def _recordings(folder: Path, small: bool) -> list[Path]:
    return sorted(folder.glob("*.saf"))[: 1 if small else None]


def our_ratios(folder: Path, small: bool) -> Callable:
    from scripts.harness import checkout  # noqa: F401

    from seismic_intensity.core.site.microtremor import Settings, analyse
    from seismic_intensity.core.threads import parallel_map
    from seismic_intensity.formats.microtremor import read_recordings

    paths, settings = _recordings(folder, small), Settings(window_s=_WINDOW_S, rejection=0)
    return lambda: list(parallel_map(lambda item: analyse(item, settings).spectrum.ratio, read_recordings(paths)))


def hvsrpy_ratios(folder: Path, small: bool) -> Callable:
    import hvsrpy

    def ratio(path: Path) -> np.ndarray:
        cutting = hvsrpy.HvsrPreProcessingSettings(window_length_in_seconds=_WINDOW_S, detrend="linear")
        grid = np.geomspace(0.2, 20, 200)
        settings = hvsrpy.HvsrTraditionalProcessingSettings(
            window_type_and_width=("tukey", 0.2),
            smoothing={"operator": "konno_and_ohmachi", "bandwidth": 40, "center_frequencies_in_hz": grid},
            method_to_combine_horizontals="geometric_mean",
        )
        return hvsrpy.process(hvsrpy.preprocess(hvsrpy.read([[str(path)]]), cutting), settings).mean_curve()

    return lambda: [ratio(path) for path in _recordings(folder, small)]


def rows(folder: Path) -> list[Row]:
    _write_inputs(folder)
    return [
        compare("Microtremor intensity: 10,000 stored sites, GeoPackage to GeoPackage", folder, scoring),
        compare("H/V curves of ten 30-minute SAF files", folder, our_ratios, {"hvsrpy": hvsrpy_ratios}, 0.005),
    ]
