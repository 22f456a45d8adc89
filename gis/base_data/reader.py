"""Reading base data, a part at a time."""

from __future__ import annotations

import sqlite3
import zlib
from collections.abc import Collection, Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import NamedTuple

import numpy as np
from qgis.core import QgsGeometry

from ...core.arrays import Array
from ...core.errors import FormatError
from ...core.i18n import tr
from ...core.japan.mesh import FIRST_LEVEL_CELLS, cells_at, centres_of_cells, first_level_of_cells, first_levels_in
from ...core.place_name import PlaceName
from ...formats.observations.event import Observation
from ...formats.observations.jma_stations import ListedStation
from ..areas.zones import Zones
from ..grid import Box
from . import layout
from .contents import BaseContents, BasePart, CreditLine, Municipality, Provenance, Spelling

_PRINTED_PARTS = (BasePart.BOUNDARIES, BasePart.PEOPLE, BasePart.STATIONS, BasePart.GROUND)
#: How long to wait while another run is writing the file.
_PATIENCE_S = 30.0
#: The size of the box in the header of a GeoPackage's geometry, by the kind that its flags state.
_ENVELOPE_BYTES = (0, 32, 48, 48, 64)


class BasePeople(NamedTuple):
    """Rows at the centres of 250 m cells. A cell has a row for each municipality in it.

    ``counts`` is [3, rows]: people, households, and 65 and over. ``codes`` are the municipalities' five digits, or 0
    where the people live in none that is covered.
    """

    lon: Array
    lat: Array
    counts: Array
    codes: Array


class BaseData:
    """A file of base data. Each method reads only what it returns, and leaves the file closed.

    ``prefectures`` are the two-digit codes of those with boundaries, and ``people_prefectures`` those of them whose
    census is complete.
    """

    def __init__(self, path: Path) -> None:
        self.path = path
        self._check_format()
        with self._opened() as database:
            covered = database.execute("SELECT code, has_all_people FROM prefectures").fetchall()
            self._ground_meshes = {mesh for (mesh,) in database.execute("SELECT mesh FROM ground")}
        self.prefectures: frozenset[str] = frozenset(code for code, _ in covered)
        self.people_prefectures: frozenset[str] = frozenset(code for code, has_all_people in covered if has_all_people)
        self.has_ground = bool(self._ground_meshes)
        self._ground: dict[int, Array] = {}

    def places(self) -> list[PlaceName]:
        """Every municipality, in the order of the codes."""
        with self._opened() as database:
            return list(_places(database).values())

    def municipalities(self, box: Box | None = None, codes: Collection[str] = ()) -> Zones:
        """Those whose bounds meet a box in degrees, and those with these codes; all if neither is given."""
        with self._opened() as database:
            places = _places(database)
            wanted = {code[:5] for code in codes}
            if box is not None:
                query = "SELECT code FROM municipalities WHERE east >= ? AND north >= ? AND west <= ? AND south <= ?"
                wanted.update(code for (code,) in database.execute(query, [float(side) for side in box]))
            elif not codes:
                wanted = {place.code for place in places.values()}
            chosen = {row: place for row, place in places.items() if place.code in wanted}
            return Zones(list(chosen.values()), [_shape(database, row) for row in chosen])

    def people(self, box: Box) -> BasePeople:
        """The rows within a box in degrees."""
        parts = [_people_within(np.empty((layout.PEOPLE_LINES, 0), np.int32), box)]
        with self._opened() as database:
            stored = dict(database.execute("SELECT mesh, fid FROM people"))
            for mesh in first_levels_in(box):
                if mesh in stored:
                    (cells,) = database.execute("SELECT cells FROM people WHERE fid = ?", [stored[mesh]]).fetchone()
                    parts.append(_people_within(layout.unpacked(cells, layout.PEOPLE_LINES), box))
        return BasePeople(*(np.concatenate(column, axis=-1) for column in zip(*parts)))

    def stations(self) -> list[ListedStation]:
        """JMA's stations in all Japan, or none."""
        query = "SELECT station, name, lon, lat, city, city_code, prefecture, opened, closed FROM stations ORDER BY fid"
        with self._opened() as database:
            rows = database.execute(query).fetchall()
        listed = []
        for code, name, lon, lat, city, city_code, prefecture, opened, closed in rows:
            station = Observation(code, name, lon, lat, city=city, city_code=city_code, prefecture=prefecture)
            listed.append(ListedStation(station, opened, closed))
        return listed

    def avs30(self, lon: Array, lat: Array) -> Array:
        """In m/s, or NaN. It may be called from several threads."""
        values = np.full(len(lon), np.nan)
        column, row = cells_at(lon, lat, 10)
        meshes = np.where((lon >= 100) & (lon < 200), first_level_of_cells(column, row), np.nan)
        for mesh in self._ground_meshes.intersection(np.unique(meshes).tolist()):
            is_here = meshes == mesh
            down = row[is_here].astype(int) % FIRST_LEVEL_CELLS
            across = column[is_here].astype(int) % FIRST_LEVEL_CELLS
            values[is_here] = self._ground_of(int(mesh))[down, across]
        return values

    def credits(self, japanese: bool, parts: Collection[BasePart] = _PRINTED_PARTS) -> list[str]:
        """The providers' lines for those of ``parts`` that the file has, each once."""
        sources = self._provenance().items()
        lines = [own.credit for part in parts for (own_part, _), own in sources if own_part is part]
        return list(dict.fromkeys(line.japanese if japanese else line.english for line in lines))

    def contents(self) -> BaseContents:
        """The whole file, to add to."""
        contents = BaseContents(stations=self.stations(), provenance=self._provenance())
        zones = self.municipalities()
        for place, shape in zip(zones.places, zones.shapes):
            contents.municipalities.setdefault(place.code[:2], []).append(Municipality(place, shape))
        with self._opened() as database:
            for area, cells in database.execute("SELECT area, cells FROM census"):
                contents.census[area] = layout.unpacked_census(cells)
            for code, name_en, kana in database.execute("SELECT code, name_en, kana FROM spellings"):
                contents.spellings[code] = Spelling(name_en, kana)
        contents.ground = {mesh: self._ground_of(mesh) for mesh in self._ground_meshes}
        return contents

    def _provenance(self) -> dict[tuple[BasePart, str], Provenance]:
        query = "SELECT part, area, source, edition, date, credit_ja, credit_en FROM sources ORDER BY fid"
        with self._opened() as database:
            return {
                (BasePart(part), area): Provenance(source, edition, date, CreditLine(japanese, english))
                for part, area, source, edition, date, japanese, english in database.execute(query)
            }

    def _ground_of(self, mesh: int) -> Array:
        if mesh not in self._ground:
            with self._opened() as database:
                (cells,) = database.execute("SELECT cells FROM ground WHERE mesh = ?", [mesh]).fetchone()
                self._ground[mesh] = layout.unpacked_ground(cells)
        return self._ground[mesh]

    def _check_format(self) -> None:
        about = None
        with self.path.open("rb") as stream:
            is_database = stream.read(6) == b"SQLite"
        if is_database:
            with self._opened() as database:
                if any(column[1] == "format" for column in database.execute("PRAGMA table_info(about)")):
                    about = database.execute("SELECT format, version FROM about").fetchone()
        if about is None or about[0] != layout.FORMAT:
            raise FormatError(
                tr('{path} is not base data. Choose a file that the tool "Base data for Japan" wrote.', path=self.path)
            )
        if about[1] != layout.VERSION:
            raise FormatError(
                tr(
                    "{path} is base data of version {version}, which this plugin cannot read. Update the plugin.",
                    path=self.path,
                    version=about[1],
                )
            )

    @contextmanager
    def _opened(self) -> Iterator[sqlite3.Connection]:
        try:
            self.path.stat()  # SQLite would make a file that has gone.
            with closing(sqlite3.connect(self.path, timeout=_PATIENCE_S)) as database:
                database.execute("PRAGMA query_only = ON")
                yield database
        except (sqlite3.Error, zlib.error, ValueError, TypeError, IndexError) as error:
            raise FormatError(
                tr(
                    'The base data {path} cannot be read ({reason}). Delete the file, and run "Base data for Japan" '
                    "again.",
                    path=self.path,
                    reason=error,
                )
            ) from error


def _people_within(table: Array, box: Box) -> BasePeople:
    lon, lat = centres_of_cells(table[0], table[1], 10)
    is_inside = (lon >= box[0]) & (lat >= box[1]) & (lon <= box[2]) & (lat <= box[3])
    _, _, codes, area, cell_area, *counts = table[:, is_inside]
    return BasePeople(lon[is_inside], lat[is_inside], np.array(counts) * (area / cell_area), codes.copy())


def _places(database: sqlite3.Connection) -> dict[int, PlaceName]:
    """By the number of the row."""
    query = "SELECT fid, name, prefecture, code, name_en, prefecture_en, kana FROM municipalities ORDER BY code"
    rows = {row: [text or "" for text in texts] for row, *texts in database.execute(query)}
    return {
        row: PlaceName(name, prefecture, code, name_en, prefecture_en, kana)
        for row, (name, prefecture, code, name_en, prefecture_en, kana) in rows.items()
    }


def _shape(database: sqlite3.Connection, row: int) -> QgsGeometry:
    (stored,) = database.execute("SELECT geom FROM municipalities WHERE fid = ?", [row]).fetchone()
    shape = QgsGeometry()
    if stored:
        header_bytes = 8 + _ENVELOPE_BYTES[stored[3] >> 1 & 7]
        shape.fromWkb(stored[header_bytes:])
    return shape
