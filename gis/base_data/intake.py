"""Taking the providers' files into base data. Each is known by its content."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable
from datetime import date
from pathlib import Path, PurePosixPath

import numpy as np

from ...core.errors import FormatError
from ...core.i18n import tr
from ...core.monitor import Monitor
from ...formats.files import Skip
from ...formats.members import Member, members_of
from ...formats.observations import jma_stations
from ...formats.observations.jma_stations import ListedStation
from ...formats.tables.mesh_table import is_mesh_table
from ...formats.text import decode
from ...formats.tree import read_json
from . import tables
from .contents import TABLES_OF_2020, BaseContents, BasePart, CreditLine, Provenance
from .outlines import (
    JMA_CODE,
    N03_CODE,
    OutlineRow,
    Outlines,
    geojson_rows,
    outlines_by_prefecture,
    shapefile_rows,
    thinned_municipalities,
)

_N03 = CreditLine(
    "「国土数値情報（行政区域データ）」（国土交通省）を加工して作成", "Boundaries: edited from MLIT's N03"
)
_JMA_AREAS = CreditLine("気象庁「予報区等GISデータ」を加工して作成", "Boundaries: edited from JMA's GIS data")
_JMA_STATIONS = CreditLine("気象庁「震度観測点」を加工して作成", "Station list: edited from JMA's")
_JMA_NAMES = CreditLine("市区町村名の表記：気象庁", "Names: JMA")
_CENSUS_2020 = CreditLine(
    "政府統計の総合窓口(e-Stat)「令和2年国勢調査」（総務省統計局）を加工して作成",
    "People: edited from the 2020 census (Statistics Bureau, e-Stat)",
)
_OTHER_CENSUS = CreditLine(
    "政府統計の総合窓口(e-Stat)「国勢調査」（総務省統計局）を加工して作成",
    "People: edited from the census (Statistics Bureau, e-Stat)",
)
_JSHIS = CreditLine("防災科学技術研究所 J-SHIS「表層地盤」を加工して作成", "Ground: edited from NIED's J-SHIS")
_SHAPEFILE_SUFFIXES = (".shp", ".shx", ".dbf", ".prj")
#: N03's archives hold the same outlines in several formats, and those of whole regions beside them.
_COPY_SUFFIXES = (".geojson", ".xml", ".cpg")
_N03_EXTRAS = re.compile(r"KS-META-.*|N03-.*_(sub)?prefecture")


class Intake:
    """Adds files to ``contents``. Boundaries wait for ``thin_boundaries``, and are kept only for ``prefectures``."""

    def __init__(self, contents: BaseContents, prefectures: Collection[str], monitor: Monitor) -> None:
        self.contents = contents
        #: The keys of ``contents.provenance`` that this intake has read a file for.
        self.taken: set[tuple[BasePart, str]] = set()
        self._prefectures = prefectures
        self._monitor = monitor
        self._outlines: dict[str, Outlines] = {}
        self._has_json_stations = False

    def read_folder(self, folder: Path, skip: Skip, monitor: Monitor) -> None:
        """Read all the files in it and in its subfolders."""
        files = sorted(path for path in folder.rglob("*") if path.is_file() and not path.name.startswith("."))
        members = [Member.of_file(path, _printable(path.relative_to(folder).as_posix())) for path in files]
        self._read_all(members, 0, skip, monitor)

    def read_download(self, path: Path, address: str) -> None:
        """Raises FormatError if any of it is faulty."""

        def refuse(_: str, reason: str) -> None:
            raise FormatError(reason)

        before = dict(self.contents.provenance)
        self._read_all([Member.of_file(path, address.rpartition("/")[2])], 0, refuse, self._monitor.muted())
        day = date.fromtimestamp(path.stat().st_mtime).isoformat()
        for key, own in self.contents.provenance.items():
            if own is not before.get(key):
                self.contents.provenance[key] = own._replace(source=address, date=day)

    def thin_boundaries(self, monitor: Monitor) -> None:
        self.contents.municipalities.update(thinned_municipalities(self._outlines, monitor))
        self._outlines = {}

    def _read_all(self, members: list[Member], depth: int, skip: Skip, monitor: Monitor) -> bool:
        """Whether any is of a known kind. An archive's other files, such as a provider's notes, pass in silence."""
        shapefiles = _shapefiles(members)
        wanted = [member for member in members if not _is_companion(member.name, shapefiles)]
        unknown = 0
        for done, member in enumerate(wanted):
            monitor.progress(done / len(wanted))
            try:
                if self._read(member, shapefiles.get(member.name.with_suffix("")), depth, skip):
                    continue
            except (FormatError, PermissionError) as error:
                skip(str(member.name), str(error))
                continue
            unknown += 1
            if depth == 0:
                skip(str(member.name), tr("It is none of the boundaries, census, stations or ground that are read."))
        return unknown < len(wanted)

    def _read(self, member: Member, shapefile: dict[str, Member] | None, depth: int, skip: Skip) -> bool:
        """Whether it is of a known kind."""
        if shapefile and member is shapefile[".shp"]:
            if ".dbf" in shapefile and not _names_a_code(shapefile[".dbf"].head()):
                return False
            return self._add_boundaries(shapefile_rows(shapefile, self._monitor), member.name)
        if member.is_archive():
            with members_of(member, depth, self._monitor) as members:
                return self._read_all(members, depth + 1, skip, self._monitor.muted())
        head = decode(member.head()).lstrip()
        if head.startswith(("{", "[")):
            return self._read_json(member, head)
        if "KEY_CODE" in head[:1000]:
            self._add_census(member)
        elif is_mesh_table(head):
            self._add_ground(member)
        elif jma_stations.is_code_list(head):
            if not self._has_json_stations:  # That has the stations of today, and the reports' own codes.
                self._add_stations(jma_stations.read_code_list(member.content(self._monitor)), member.name)
        else:
            return False
        return True

    def _read_json(self, member: Member, head: str) -> bool:
        content = member.content(self._monitor)
        if head.startswith("{") and _names_a_code(content):
            return self._add_boundaries(geojson_rows(content), member.name)
        tree = read_json(content)
        if jma_stations.is_json_list(tree):
            self._add_stations(jma_stations.read_json_list(tree), member.name)
            self.contents.add_spellings(tables.spellings_of_stations(tree), is_preferred=False)
            self._has_json_stations = True
            return True
        if isinstance(tree, dict) and isinstance(tree.get("class20s"), dict):
            self.contents.add_spellings(tables.spellings_of_areas(tree), is_preferred=True)
            self._note(BasePart.NAMES, "", member.name, _JMA_NAMES)
            return True
        return False

    def _add_boundaries(self, rows: Iterable[OutlineRow], name: PurePosixPath) -> bool:
        """Of several files for one prefecture, the newest edition is taken, and then the most detailed."""
        found = outlines_by_prefecture(rows, self._monitor)
        edition = _edition(str(name))
        for prefecture, outlines in found.items():
            if prefecture not in self._prefectures or not outlines.rings():
                continue
            if earlier := self._outlines.get(prefecture):
                earlier_edition = self.contents.provenance[BasePart.BOUNDARIES, prefecture].edition
                if (earlier_edition, _vertices(earlier)) >= (edition, _vertices(outlines)):
                    continue
            elif self._has_newer(BasePart.BOUNDARIES, prefecture, name, edition):
                continue
            self._outlines[prefecture] = outlines
            self._note(BasePart.BOUNDARIES, prefecture, name, _JMA_AREAS if outlines.is_from_jma else _N03, edition)
        return bool(found)

    def _add_census(self, member: Member) -> None:
        table = tables.census_table(member.content(self._monitor), member.name.name)
        if self._has_newer(BasePart.PEOPLE, table.area, member.name, table.table_id):
            return
        self.contents.census[table.area] = table.cells
        credit = _CENSUS_2020 if table.table_id in TABLES_OF_2020 else _OTHER_CENSUS
        self._note(BasePart.PEOPLE, table.area, member.name, credit, table.table_id)

    def _has_newer(self, part: BasePart, area: str, name: PurePosixPath, edition: str) -> bool:
        """Whether the contents have a newer edition than this file, which is then named in a warning."""
        known = self.contents.provenance.get((part, area))
        if not (known and edition and _age_key(edition) < _age_key(known.edition)):
            return False
        self.taken.add((part, area))
        self._monitor.warn(
            tr(
                "{name} is of an older edition ({old}) than the base data have ({new}), so it is not used. To use it, "
                "give the output another name.",
                name=name,
                old=edition,
                new=known.edition,
            )
        )
        return True

    def _add_ground(self, member: Member) -> None:
        for mesh, tile in tables.ground_tiles(member.content(self._monitor), self._monitor).items():
            self.contents.ground[mesh] = np.where(np.isnan(tile), self.contents.ground.get(mesh, tile), tile)
            self._note(BasePart.GROUND, str(mesh), member.name, _JSHIS)

    def _add_stations(self, listed: list[ListedStation], name: PurePosixPath) -> None:
        self.contents.stations = [item for item in listed if item.station.is_placed]
        self._note(BasePart.STATIONS, "", name, _JMA_STATIONS)

    def _note(self, part: BasePart, area: str, name: PurePosixPath, credit: CreditLine, edition: str = "") -> None:
        self.contents.provenance[part, area] = Provenance(str(name), edition, date.today().isoformat(), credit)
        self.taken.add((part, area))


def _printable(name: str) -> str:
    """A file's name need not be in the system's encoding."""
    return decode(name.encode("utf-8", "surrogateescape"))


def _shapefiles(members: list[Member]) -> dict[PurePosixPath, dict[str, Member]]:
    """The parts of each by suffix, under the name that they share."""
    groups: dict[PurePosixPath, dict[str, Member]] = {}
    for member in members:
        if member.name.suffix.lower() in _SHAPEFILE_SUFFIXES:
            groups.setdefault(member.name.with_suffix(""), {})[member.name.suffix.lower()] = member
    return {name: parts for name, parts in groups.items() if ".shp" in parts}


def _is_companion(name: PurePosixPath, shapefiles: Collection[PurePosixPath]) -> bool:
    """Whether a file is read with a .shp, or only repeats what that holds."""
    if _N03_EXTRAS.fullmatch(name.stem):
        return True
    return name.with_suffix("") in shapefiles and name.suffix.lower() in (*_SHAPEFILE_SUFFIXES[1:], *_COPY_SUFFIXES)


def _names_a_code(content: bytes) -> bool:
    return N03_CODE.encode() in content or JMA_CODE.encode() in content


def _vertices(outlines: Outlines) -> int:
    return sum(map(len, outlines.rings()))


def _age_key(edition: str) -> str:
    """Years sort in time, and so do the ids of e-Stat's tables, of which one census has several."""
    return TABLES_OF_2020[0] if edition in TABLES_OF_2020 else edition


def _edition(name: str) -> str:
    """The year in a provider's name for a boundary file, or empty.

    >>> _edition("N03-20240101_06.shp"), _edition("N03-19_14_190101.shp"), _edition("20241128_AreaInformationCity.zip")
    ('2024', '2019', '2024')
    """
    found = re.search(r"N03-(?:20(\d\d)\d{4}|(\d\d)(?:\d{4})?(?!\d))|20(\d\d)\d{4}_Area", name)
    return "20" + "".join(found.groups("")) if found else ""
