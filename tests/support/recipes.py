"""A working set of inputs for every tool, from the sample data, with every output asked for."""

from functools import cache
from pathlib import Path

import providers
from qgis.core import QgsApplication
from toolbox import TEMPORARY, run

from scripts.harness import checkout

from seismic_intensity.algorithms import tool_modules

TOOLS = sorted(tool_modules())
MODELS = sorted(path.stem for path in checkout.ROOT.glob("resources/models/*.model3"))


def algorithm(tool):
    return QgsApplication.processingRegistry().algorithmById(f"seismic:{tool}")


def every_output(tool, *types):
    outputs = algorithm(tool).destinationParameterDefinitions()
    return {item.name(): TEMPORARY for item in outputs if not types or item.type() in types}


class Recipes:
    def __init__(self, sample, folder):
        self._sample, self._folder = sample, folder
        self._made = cache(self._make)

    def _make(self, tool, *names):
        return run(tool, **self.inputs(tool), **{name: self._folder / f"{tool}_{name}.{kind}" for name, kind in names})

    def inputs(self, tool):
        data = self._sample
        stations = {"INPUT": data["STATIONS"], "FIELD": "intensity"}
        grid = {"POINTS": data["SITES"], "CELL_SIZE": 1000}
        source = {name: data[name] for name in ("EPICENTER", "DEPTH", "MAGNITUDE")}
        records, layers = {"FOLDER": data["RECORDS"]}, (("OUTPUT", "gpkg"), ("OUTPUT_LAYERS", "gpkg"))

        def made(other, kind="gpkg"):
            return self._made(other, ("OUTPUT", kind))["OUTPUT"]

        return {
            "sampledata": lambda: {},
            "briefing": lambda: {
                "FOLDER": str(Path(data["JMA_REPORT"]).parent),
                "ZONES": data["WARDS"],
                "POPULATION": data["POPULATION"],
                "FACILITIES": data["FACILITIES"],
                "DISTRICTS": data["WARDS"],
            },
            "whatif": lambda: {
                "FOCUS": "Synthetic ward 4",
                "BASE_DATA": data["BASE_DATA"],
                "FACILITIES": data["FACILITIES"],
                "DISTRICTS": data["WARDS"],
                "MAGNITUDE": 5.8,
            },
            "basedata": lambda: {"FOLDER": providers.folder(self._folder / "providers")},
            "watch": lambda: {"MINUTES": 0},
            "mapsheet": lambda: {"INPUT": made("kriging", "tif"), "STATIONS": data["STATIONS"], "ZONES": data["WARDS"]},
            "intensitymap": lambda: {
                **stations,
                **grid,
                **source,
                "STATION_TERMS": made("stationterms"),
                "SIMULATIONS": 2,
            },
            "instrumentalintensity": lambda: records,
            "responsespectra": lambda: records,
            "importobservations": lambda: {"FILES": [self._gem_table()]},
            "groundmap": lambda: {
                "INPUT": self._made("importborings", *layers)["OUTPUT"],
                "LAYERS": self._made("importborings", *layers)["OUTPUT_LAYERS"],
                "CELL_SIZE": 1000,
            },
            "importborings": lambda: {"FOLDER": data["BORINGS"]},
            "siteresponse": lambda: {
                "INPUT": self._made("importborings", *layers)["OUTPUT"] + "|subset=fid <= 6",
                "LAYERS": self._made("importborings", *layers)["OUTPUT_LAYERS"],
                "LEVELS": "100",
            },
            "liquefaction": lambda: {
                "INPUT": self._made("importborings", *layers)["OUTPUT"] + "|subset=fid <= 3",
                "LAYERS": self._made("importborings", *layers)["OUTPUT_LAYERS"],
                "PGA": 250,
                "FACILITIES": data["FACILITIES"],
                "CELL_SIZE": 500,
            },
            "stationterms": lambda: {"INPUT": data["HISTORY"], "FIELD": "intensity", "CELL_SIZE": 1000},
            "microtremorspectra": lambda: {"INPUT": data["MICROTREMOR_SITES"], "FOLDER": data["MICROTREMORS"]},
            "fitmicrotremorintensity": lambda: {
                "INPUT": made("microtremorspectra"),
                "FIELD": "intensity",
                "RECORD_STATION": "SYN001",
                **records,
            },
            "microtremorintensity": lambda: {
                "INPUT": made("microtremorspectra"),
                "RECORD_STATION": "SYN001",
                **records,
                **grid,
            },
            "fitvariogram": lambda: stations,
            "distancecorrelation": lambda: {"INPUT": data["HISTORY"], "FIELD": "intensity"},
            "kriging": lambda: {**stations, **grid, "SIMULATIONS": 2},
            "cokriging": lambda: {
                **stations,
                **grid,
                "SECONDARY": data["SITES"],
                "SECONDARY_FIELD": "f0_hz",
                "MODEL": 1,
            },
            "validate": lambda: {**stations, "SCHEME": 1, "EPICENTER": data["EPICENTER"]},
            "intensitydistribution": lambda: {"INPUT": made("kriging", "tif"), "ZONES": data["WARDS"]},
            "optimalplacement": lambda: {"INPUT": data["STATIONS"], "FIELD": "f0_hz", "COUNT": 3},
            "networkthinning": lambda: {
                **stations,
                "SUBSETS": 5,
                "SECONDARY": data["SITES"],
                "SECONDARY_FIELD": "f0_hz",
                "MODEL": 1,
            },
            "scenario": lambda: {**source, **grid, "FAULT": data["FAULT"], "PERIODS": "0.2 1"},
            "faultinversion": lambda: {"INPUT": data["ARRIVALS"], "INTENSITY_FIELD": "intensity", **source},
            "updateattenuation": lambda: {"INPUT": data["ARRIVALS"], "FIELD": "pga_gal", **source},
            "fitspectralintensity": lambda: {"INPUT": made("responsespectra")},
            "recordstowards": lambda: {**records, "ZONES": data["WARDS"], "CELL_SIZE": 500},
            "boringstoplacement": lambda: {"FOLDER": data["BORINGS"], "COUNT": 3},
            "boringstosheets": lambda: {
                "FOLDER": data["TOWN_BORINGS"],
                "BASE_DATA": data["BASE_DATA"],
                "FOCUS": "Synthetic ward 4",
            },
            "boringstocokriging": lambda: {"FOLDER": data["BORINGS"], **stations, "CELL_SIZE": 500},
            "observationstoscenario": lambda: {
                "INPUT": data["ARRIVALS"],
                "INTENSITY_FIELD": "intensity",
                "CELL_SIZE": 2000,
                **source,
            },
        }[tool]()

    def _gem_table(self):
        path = self._folder / "gem.csv"
        path.write_text(
            "STATION_ID,STATION_NAME,LONGITUDE,LATITUDE,STATION_TYPE,PGA_VALUE,PGA_LN_SIGMA\nA,Synthetic,138,33.6,seismic,0.1,0\n"
        )
        return str(path)
