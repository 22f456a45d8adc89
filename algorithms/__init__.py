"""The tools: one a file, in a folder for each toolbox group. A file's name, less underscores, is its tool's id."""

from __future__ import annotations

from pathlib import Path

THREADS_SETTING = "SEISMIC_INTENSITY_THREADS"
#: Where messages go. Both may hold a secret, so neither has to be a parameter.
SMTP_SETTING = "SEISMIC_INTENSITY_SMTP"
WEBHOOK_SETTING = "SEISMIC_INTENSITY_WEBHOOK"
#: The settings that hold the addresses of JMA's list of reports and of its stations, with their defaults.
JMA_ADDRESSES = {
    "SEISMIC_INTENSITY_JMA_REPORTS": "https://www.jma.go.jp/bosai/quake/data/list.json",
    "SEISMIC_INTENSITY_JMA_STATIONS": "https://www.jma.go.jp/jma/kishou/know/jishin/intens-st/stations.json",
}
#: The same for the providers of base data. {code} stands for a prefecture's code, or for a first-level mesh's.
BASE_DATA_ADDRESSES = {
    "SEISMIC_INTENSITY_BOUNDARIES": "https://nlftp.mlit.go.jp/ksj/gml/data/N03/N03-2025/N03-20250101_{code}_GML.zip",
    "SEISMIC_INTENSITY_CENSUS": (
        "https://www.e-stat.go.jp/gis/statmap-search/data?statsId=T001141&code={code}&downloadType=2"
    ),
    "SEISMIC_INTENSITY_GROUND": (
        "https://www.j-shis.bosai.go.jp/map/JSHIS2/data/Z/V4/JAPAN/AMP/VS400_M250/Z-V4-JAPAN-AMP-VS400_M250-{code}.zip"
    ),
}

#: The tools of the folder ``maps`` are in no group, so that they head the toolbox.
GROUPS = ("records", "site", "interpolation", "network", "source")


def tool_modules() -> dict[str, str]:
    """Each tool's id and module, found without importing it."""
    return {
        path.stem.replace("_", ""): f"{__name__}.{group}.{path.stem}"
        for group in ("maps", *GROUPS)
        for path in sorted((Path(__file__).parent / group).glob("[a-z]*.py"))
    }
