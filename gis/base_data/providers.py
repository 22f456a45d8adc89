"""Downloading what base data lack. Files come one at a time and are kept, so that a stopped run resumes."""

from __future__ import annotations

import hashlib
from collections.abc import Collection
from datetime import date, timedelta
from pathlib import Path
from typing import NamedTuple
from urllib.parse import urljoin

from ...core.errors import FormatError
from ...core.i18n import tr
from ...core.monitor import Monitor
from ..web.download import NOT_FOUND, DownloadError, download_to, pause
from ..web.jma_site import profile_folder
from .contents import BasePart
from .intake import Intake

#: Seconds between two requests, to spare the providers.
PAUSE_S = 0.5
_MOST_MB = {
    BasePart.BOUNDARIES: 800, BasePart.PEOPLE: 50, BasePart.GROUND: 100, BasePart.STATIONS: 20, BasePart.NAMES: 20,
}  # fmt: skip
#: Rough sizes for one prefecture. Hokkaido's are about five times these.
_USUAL_MB = {BasePart.BOUNDARIES: 12, BasePart.PEOPLE: 1, BasePart.GROUND: 1}
_HOKKAIDO = "01"
#: Stations change a few times a year.
_STATION_LIST_AGE = timedelta(days=30)


class ProviderAddresses(NamedTuple):
    """In the first three, ``{code}`` stands for a prefecture's or a first-level mesh's."""

    boundaries: str
    census: str
    ground: str
    stations: str
    jma_reports: str


def download_missing(
    intake: Intake, addresses: ProviderAddresses, prefectures: Collection[str], monitor: Monitor, *, with_ground: bool
) -> None:
    """Give the intake what it lacks for these prefectures, and thin its boundaries."""
    contents = intake.contents
    new = [code for code in prefectures if (BasePart.BOUNDARIES, code) not in contents.provenance]
    if not new:  # Then it is known already which meshes are needed.
        intake.thin_boundaries(monitor.part(0, 0))
    if megabytes := _rough_size(intake, prefectures, with_ground=with_ground):
        monitor.info(
            tr(
                "About {size:,} MB will be downloaded, less what an earlier run has kept. The servers are slow: allow "
                "a few minutes for each prefecture.",
                size=megabytes,
            )
        )
    _download_each(intake, BasePart.BOUNDARIES, addresses.boundaries, new, monitor.part(0, 0.4))
    intake.thin_boundaries(monitor.part(0.4, 0.45))

    meshes = sorted({str(mesh) for code in prefectures for mesh in contents.missing_census(code)})
    _download_each(intake, BasePart.PEOPLE, addresses.census, meshes, monitor.part(0.45, 0.8))
    if with_ground:
        meshes = sorted({str(mesh) for code in prefectures for mesh in contents.missing_ground(code)})
        _download_each(intake, BasePart.GROUND, addresses.ground, meshes, monitor.part(0.8, 1))
    _download_from_jma(intake, addresses, monitor)


def _rough_size(intake: Intake, prefectures: Collection[str], *, with_ground: bool) -> int:
    contents = intake.contents
    megabytes = 0
    for code in prefectures:
        is_new = code not in contents.municipalities
        is_missing = {
            BasePart.BOUNDARIES: (BasePart.BOUNDARIES, code) not in contents.provenance,
            BasePart.PEOPLE: is_new or contents.missing_census(code),
            BasePart.GROUND: with_ground and (is_new or contents.missing_ground(code)),
        }
        own = sum(size for part, size in _USUAL_MB.items() if is_missing[part])
        megabytes += 5 * own if code == _HOKKAIDO else own
    return megabytes


def _download_each(intake: Intake, part: BasePart, pattern: str, codes: list[str], monitor: Monitor) -> None:
    """A mesh that the server does not have stays missing, and so is never taken to be empty."""
    for done, code in enumerate(codes):
        if (part, code) in intake.taken:  # One file can hold several.
            continue
        address = pattern.replace("{code}", code)
        try:
            _take(intake, part, code, address, monitor.part(done / len(codes), (done + 1) / len(codes)))
        except DownloadError as error:
            if error.status != NOT_FOUND or part is BasePart.BOUNDARIES:
                raise
            monitor.info(tr("The server has no {address}.", address=address))


def _download_from_jma(intake: Intake, addresses: ProviderAddresses, monitor: Monitor) -> None:
    """The station list, and the names in English. Base data are of use without either."""
    contents = intake.contents
    oldest = date.today() - _STATION_LIST_AGE
    known = contents.provenance.get((BasePart.STATIONS, ""))
    if known is None or known.date < oldest.isoformat():
        kept = _kept_as(addresses.stations)
        is_stale = kept.exists() and date.fromtimestamp(kept.stat().st_mtime) < oldest
        try:
            _take(intake, BasePart.STATIONS, "", addresses.stations, monitor.part(1, 1), is_stale=is_stale)
        except DownloadError as error:
            monitor.warn(str(error))
    if (BasePart.NAMES, "") not in contents.provenance:
        address = urljoin(addresses.jma_reports, "../../common/const/area.json")
        try:
            _take(intake, BasePart.NAMES, "", address, monitor.part(1, 1))
        except DownloadError as error:
            monitor.info(tr("The municipalities have no names in English. {reason}", reason=error.reason))


def _take(intake: Intake, part: BasePart, area: str, address: str, monitor: Monitor, *, is_stale: bool = False) -> None:
    """Download a file unless it is kept, and read it. One that is not what was asked for is not kept."""
    path = _kept_as(address)
    if is_stale or not path.exists():
        pause(PAUSE_S, monitor)
        monitor.info(tr("Downloading {address}", address=address))
        download_to(path, address, _MOST_MB[part] * 2**20, monitor)
    reason = ""
    try:
        intake.read_download(path, address)
    except FormatError as error:
        reason = str(error)
    if reason or (part, area) not in intake.taken:
        path.unlink()
        unexpected = tr("The reply is not what was asked for. The provider may have changed its files.")
        raise DownloadError(address, f"{unexpected} {reason}".strip())


def _kept_as(address: str) -> Path:
    return profile_folder("downloads/base_data") / hashlib.sha256(address.encode()).hexdigest()[:24]
