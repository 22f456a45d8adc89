"""The station tables of GEM's earthquake scenario database and OpenQuake, and its earthquake_information.csv."""

from __future__ import annotations

import re

import numpy as np

from ...core.errors import FormatError
from ...core.i18n import tr
from ...core.measures import GAL_PER_G
from ...core.origin import Origin
from ...core.places.marks import IN_GEM
from ..tables.delimited import read_table, split_rows
from ..tables.header import LATITUDE_NAMES, LONGITUDE_NAMES
from ..text import column_key, decode, find_column, parse_number
from .event import Observation, StationTable, UnreadRow, positive

#: Twice the strongest acceleration ever recorded.
_MOST_G = 9.0


def is_station_table(head: str) -> bool:
    return bool(re.search(r"(?i)(PGA|PGV|MMI)[_ ]?VALUE", head))


def is_information(head: str) -> bool:
    return bool(re.match(r"(?i)\W*FIELD\W+DESCRIPTION", head))


def read_stations(content: bytes) -> StationTable:
    """The instruments. The file holds PGA in g and PGV in cm/s."""
    table = read_table(content)

    def texts(*names: str) -> list[str]:
        index = find_column(table.names, names)
        return [""] * len(table.rows) if index is None else table.column(index)

    def numbers(*names: str) -> list[float]:
        index = find_column(table.names, names)
        return [np.nan] * len(table.rows) if index is None else table.numbers(index).tolist()

    codes = texts("STATION_ID", "STATION_NAME")
    lon = numbers(*LONGITUDE_NAMES)
    lat = numbers(*LATITUDE_NAMES)
    if not any(codes) or np.isnan(lon).all() or np.isnan(lat).all():
        raise FormatError(tr("The table needs values under STATION_ID, LONGITUDE and LATITUDE."))
    pga, pgv, mmi, vs30 = (
        list(map(positive, numbers(name))) for name in ("PGA_VALUE", "PGV_VALUE", "MMI_VALUE", "VS30")
    )
    if not _is_in_g(pga):
        raise FormatError(tr("PGA_VALUE reaches {value:g}, so it is not in g. Convert it.", value=np.nanmax(pga)))
    names = texts("STATION_NAME")
    kinds = texts("STATION_TYPE")
    observations = [
        Observation(
            codes[row] or names[row],
            names[row],
            lon[row],
            lat[row],
            pga_gal=pga[row] * GAL_PER_G,
            pgv_cms=pgv[row],
            mmi=mmi[row],
            vs30=vs30[row],
            observer=IN_GEM,
        )
        for row, kind in enumerate(kinds)
        if column_key(kind) != "macroseismic"
    ]
    most_gal = _MOST_G * GAL_PER_G
    unread = [UnreadRow(item, f"{item.pga_gal / GAL_PER_G:g}") for item in observations if item.pga_gal > most_gal]
    usable = [item for item in observations if not item.pga_gal > most_gal]
    return StationTable(usable, len(kinds) - len(observations), unread)


def _is_in_g(pga: list[float]) -> bool:
    """Whether all are possible in g, but for a few marks such as 9999 that stand far above the rest."""
    impossible = [value for value in pga if value > _MOST_G]
    possible = [value for value in pga if value <= _MOST_G]
    if not impossible:
        return True
    return len(possible) > 2 * len(impossible) and min(impossible) > 100 * max(possible)


def read_information(content: bytes) -> Origin:
    """Its time is local, and names no zone."""
    facts = {column_key(row[0]): row[1] for row in split_rows(decode(content))[0] if len(row) > 1}
    date = re.fullmatch(r"(\d\d)/(0\d|1[012])/(\d{4})", facts.get("localdate", ""))
    clock = facts.get("localtime", "")
    time = "-".join(date.groups()[::-1]) + (f"T{clock}" if re.fullmatch(r"\d\d(:\d\d)+", clock) else "") if date else ""
    lon, lat, depth_km, mw = (parse_number(facts.get(key, "")) for key in ("longitude", "latitude", "depth", "mw"))
    name = facts.get("eventname", "")
    return Origin(facts.get("usgseventid") or name, time, lon, lat, depth_km, mw, "Mw", name)
