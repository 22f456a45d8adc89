"""Stored spectra, Vs and earthquake records, as the two microtremor intensity tools take them."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...core.arrays import Array
from ...core.errors import FormatError, InputError
from ...core.geodesy import ground_distance
from ...core.i18n import listing, tr
from ...core.monitor import Monitor
from ...core.motion import Record, instrumental_intensity
from ...core.site.microtremor import Comparison, Spectrum
from ...core.site.microtremor.recording import UNKNOWN
from ...core.site.microtremor.similarity import Similarity
from ...formats.saved.microtremor_spectrum import NewerSpectrum, decode_spectrum
from ...formats.text import identifier_key
from ...gis import Features, Locations, RasterInput
from ..framework import Run, SkippedFiles, parameters as p
from ..inputs.records import measure_records, record_parameters

SPECTRUM_FIELD = "spectrum"
_VS_NAMES = ("vs", "avs30", "vs30", "vs_ms", "S波速度")
_VS_LIMITS = (30.0, 4000.0)
_FAR_KM = 20.0


def site_parameters() -> list[p.Declaration]:
    return [
        p.layer("INPUT", tr("Microtremor spectra"), hint=tr('The output of "Microtremor spectra".')),
        p.field("VS_FIELD", tr("Vs field (m/s)"), optional=True, hint=tr('By default "vs", "avs30" or "vs30".')),
        p.raster("VS_RASTER", tr("Vs raster (m/s)"), optional=True, hint=tr("Used where the field is empty.")),
    ]


def earthquake_parameters() -> list[p.Declaration]:
    quantities = {"acceleration": tr("Acceleration"), "velocity": tr("Velocity")}
    hint = tr("A model file brings its own.")
    return [
        *record_parameters(),
        p.text("RECORD_STATION", tr("Station whose record to use"), hint=tr("By default the nearest to the sites.")),
        p.number("BAND_LOW", tr("Lowest frequency compared (Hz)"), Comparison.low_hz, 0.01, advanced=True, hint=hint),
        p.number(
            "BAND_HIGH", tr("Highest frequency compared (Hz)"), Comparison.high_hz, 0.01, advanced=True, hint=hint
        ),
        p.choice("COMPARE_AS", tr("Quantity compared"), quantities, advanced=True, hint=hint),
    ]


def chosen_comparison(run: Run) -> Comparison:
    return Comparison(run.number("BAND_LOW"), run.number("BAND_HIGH"), run.choice("COMPARE_AS"))


def warn_of_sites(run: Run, reason: str, names: Array | list[str]) -> None:
    """``reason`` is a translated sentence."""
    if len(names):
        run.warn(tr("{reason} Sites: {count} ({names}).", reason=reason, count=len(names), names=listing(list(names))))


@dataclass(frozen=True, eq=False)
class ComparedRecord:
    """A record without its samples, its unrounded intensity, and its cosine with each site."""

    record: Record
    intensity: float
    cosines: Array


class SurveySites:
    """Every row of ``INPUT``. Those that lack a spectrum or a Vs are named, and are not ``is_usable``."""

    def __init__(self, run: Run, comparison: Comparison) -> None:
        self._run = run
        self.features = run.features("INPUT")
        self.names = np.array(self.features.row_names())
        spectra = self._spectra()
        self.lon, self.lat = self.features.lonlat_if_any()
        self._similarity = Similarity(spectra, comparison)
        self.bandwidths = sorted({spectrum.grid.bandwidth for spectrum in spectra if spectrum})
        is_narrow = np.array([spectrum is not None for spectrum in spectra]) & ~self._similarity.is_covered
        reason = tr(
            "The spectrum does not cover {low:g} to {high:g} Hz. Narrow the band of the comparison.",
            low=comparison.low_hz,
            high=comparison.high_hz,
        )
        if not self._similarity.is_covered.any():
            raise InputError(reason)
        warn_of_sites(run, reason, self.names[is_narrow])
        warn_of_sites(
            run,
            tr(
                "It is not known whether the microtremor is velocity or acceleration. It was taken as acceleration, "
                "and the similarity is wrong if it is not. Compute the spectra again with the quantity set."
            ),
            self.names[[bool(spectrum and spectrum.quantity == UNKNOWN) for spectrum in spectra]],
        )
        if len(self.bandwidths) > 1:
            run.warn(tr("The spectra were smoothed with different bandwidths, so their similarities are not alike."))
        self.vs = self._vs()
        self.is_usable = self._similarity.is_covered & np.isfinite(self.vs)
        if not self.is_usable.any():
            raise InputError(tr("No site has both a spectrum and a Vs from 30 to 4,000 m/s. Check the field and unit."))

    def _spectra(self) -> list[Spectrum | None]:
        field = self.features.find(SPECTRUM_FIELD)
        values = self.features.values(field) if field else []
        if not any(values):
            raise InputError(
                tr('"{layer}" holds no spectra. Choose the output of "Microtremor spectra".', layer=self.features.label)
            )
        spectra: list[Spectrum | None] = [None] * len(values)
        damaged = []
        reason = ""
        for row, value in enumerate(values):
            self._run.check()
            try:
                spectra[row] = decode_spectrum(value) if value else None
            except NewerSpectrum:
                raise
            except FormatError as error:
                damaged.append(row)
                reason = str(error)
        if not any(spectra):
            raise FormatError(reason)
        warn_of_sites(self._run, reason, self.names[damaged])
        warn_of_sites(self._run, tr("There is no recording."), self.names[[not value for value in values]])
        return spectra

    def _vs(self) -> Array:
        run = self._run
        field = run.field("VS_FIELD", self.features, *(() if run.given("VS_RASTER") else _VS_NAMES))
        if field is None and not run.given("VS_RASTER"):
            raise InputError(tr("Choose the field that holds Vs, or give a Vs raster."))
        vs = self.features.numbers(field) if field else np.full(len(self.names), np.nan)
        if field and not run.given("VS_FIELD"):
            run.info(tr('Vs is taken from "{field}".', field=field))
        if run.given("VS_RASTER"):
            locations = Locations(self.lon, self.lat, self.features.transform_context)
            vs = np.where(vs > 0, vs, RasterInput(run.raster_layer("VS_RASTER")).at(locations))
        vs = np.where((vs >= _VS_LIMITS[0]) & (vs <= _VS_LIMITS[1]), vs, np.nan)
        warn_of_sites(run, tr("Vs is missing, or outside 30 to 4,000 m/s."), self.names[np.isnan(vs)])
        return vs

    def without_spectra(self) -> Features:
        layer = self.features.located() if np.isfinite(self.lon).any() else self.features
        index = layer.names.index(layer.resolve(SPECTRUM_FIELD))
        fields, columns = (items[:index] + items[index + 1 :] for items in (layer.fields, layer.columns))
        return replace(layer, fields=fields, columns=columns)

    def distances_km(self, record: Record) -> Array:
        """From the record's station to each usable site; infinite where that is not known."""
        if record.lon is None or record.lat is None:
            return np.full(len(self.names), np.inf)
        distances = ground_distance(self.lon, self.lat, record.lon, record.lat)
        return np.where(self.is_usable & np.isfinite(distances), distances, np.inf)

    def shakings(self, monitor: Monitor) -> list[ComparedRecord]:
        """One for each record that was given, or for those of ``RECORD_STATION``."""

        def measure(record: Record) -> tuple[float, Array]:
            motion = record.acceleration
            rate_hz = record.rate_hz
            return instrumental_intensity(motion, rate_hz), self._similarity.to(motion, rate_hz)

        records, measured = measure_records(self._run, measure, SkippedFiles(self._run), monitor)
        found = [ComparedRecord(record, *result) for record, result in zip(records, measured)]
        if wanted := identifier_key(self._run.text("RECORD_STATION")):
            found = [item for item in found if wanted in map(identifier_key, (item.record.station, item.record.name))]
        if not found:
            stations = listing(sorted({record.station for record in records}))
            raise InputError(tr("No record is from that station. The stations are: {names}.", names=stations))
        return found

    def one_of(self, shakings: list[ComparedRecord]) -> ComparedRecord:
        """Among records of one earthquake, that from the station which is nearest to the sites on the whole."""
        placed = self.is_usable & np.isfinite(self.lon)
        gaps = [self.distances_km(item.record)[placed].mean() if placed.any() else np.inf for item in shakings]
        if len({item.record.event for item in shakings}) > 1 or (len(shakings) > 1 and np.isinf(min(gaps))):
            raise InputError(
                tr(
                    "These records are of several earthquakes, or have no positions to choose by: {names}. Give one "
                    "record an earthquake.",
                    names=listing([item.record.source for item in shakings], 5),
                )
            )
        chosen = shakings[int(np.argmin(gaps))]
        self._run.info(tr("The record used is {name}.", name=chosen.record.source))
        if _FAR_KM < (gap := self.distances_km(chosen.record).min()) < np.inf:
            self._run.warn(
                tr(
                    "Station {name} is {distance:,.0f} km from the nearest site, so its record may not represent them.",
                    name=chosen.record.station,
                    distance=gap,
                )
            )
        return chosen
