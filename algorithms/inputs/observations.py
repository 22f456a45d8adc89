"""A field's values at points, as tools take them: every row that cannot be used is skipped, named and counted."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...core.arrays import Array
from ...core.errors import FormatError, InputError
from ...core.i18n import listing, tr
from ...core.measures import Measure
from ...core.motion.quality import DOUBTS, flag_warnings
from ...core.scale import class_bounds, class_middle, middle_of_bounds
from ...core.site.ground import NO_BEDROCK, SHORT
from ...formats.tables.naming import is_summary
from ...formats.units import ACCELERATION, VELOCITY, factor_of, unit_in
from ...gis import Area, Features, Locations
from ..framework.log import RunLog

_NO_DATA_CODES = (-999.0, -9999.0, -99999.0, -999.9, -99.9)
#: Beyond any PGA, PGV or SI, so these too stand for no data there.
_HIGH_NO_DATA_CODES = (9999.0, 9999.9, 9999.99, 99999.0, 99999.9, 999999.0)
_INTENSITY_LIMITS = (-6.0, 8.0)
#: The site response's fields, and the flags under which each is no value.
_BOUNDED_BY = {
    **{name: {NO_BEDROCK} for name in ("f0_hz", "fpeak_hz", "f0_amp", "fpeak_amp", "tg_s", "base_m")},
    **{name: {NO_BEDROCK, SHORT} for name in ("avs30", "arv")},
}


@dataclass(frozen=True, eq=False)
class Observations:
    """The usable ``rows`` of ``features``. ``values`` are in the field's unit."""

    features: Features
    field: str
    measure: Measure
    logarithmic: bool
    rows: Array
    lon: Array
    lat: Array
    values: Array
    names: Array
    #: Rows of low and high, where some intensities are known only by class. They are equal for a number.
    classes: Array | None = None

    def __len__(self) -> int:
        return len(self.rows)

    @property
    def working(self) -> Array:
        """The values as they are interpolated."""
        return np.log(self.values) if self.logarithmic else self.values

    @property
    def locations(self) -> Locations:
        return Locations(self.lon, self.lat, self.features.transform_context)

    @property
    def area(self) -> Area:
        return Area(self.lon, self.lat, self.features.crs)

    @property
    def title(self) -> str:
        name = self.field if self.measure is Measure.OTHER else self.measure.label
        return tr("{name} (median)", name=name) if self.logarithmic else name

    @property
    def unit(self) -> str:
        """Of a peak: gal or cm/s if its field says so, and otherwise the field's name, which may say another."""
        if not self.measure.unit:
            return ""
        is_usual = unit_in(self.field) is not None and self.has_known_unit and math.isclose(self.to_usual_unit, 1)
        return self.measure.unit if is_usual else self.field

    @property
    def has_known_unit(self) -> bool:
        """Whether ``to_usual_unit`` can be had. A field that states no unit has the usual one."""
        try:
            usual_factor(self.field, self.measure)
        except FormatError:
            return False
        return True

    @property
    def to_usual_unit(self) -> float:
        """What takes the values to gal or cm/s. A unit that is not understood is an error."""
        return usual_factor(self.field, self.measure)

    def doubts(self) -> list[list[str]]:
        """For each row, the flags that cast doubt on its record, where the layer was made from records."""
        field = self.features.find("flags")
        texts = self.features.texts(field) if field else [""] * len(self.features)
        return [[flag for flag in texts[row].split(",") if flag in DOUBTS] for row in self.rows.tolist()]

    def numbers(self, field: str) -> Array:
        """Another field's values in these rows."""
        return self.features.numbers(field)[self.rows]

    def take(self, keep: Array) -> Observations:
        return replace(
            self,
            rows=self.rows[keep],
            lon=self.lon[keep],
            lat=self.lat[keep],
            values=self.values[keep],
            names=self.names[keep],
            classes=None if self.classes is None else self.classes[keep],
        )

    def without(self, run: RunLog, is_bad: Array, reason: str) -> Observations:
        """Skip some, with a warning. ``reason`` is a translated sentence."""
        if is_bad.all():
            raise InputError(tr('No row of "{layer}" can be used. {reason}', layer=self.features.label, reason=reason))
        if not is_bad.any():
            return self
        run.skip_rows(reason, self.names[is_bad].tolist())
        return self.take(~is_bad)

    def layer(self, columns: dict[str, Any]) -> Features:
        """These rows as points, with further fields."""
        return self.features.located().take(self.rows).with_columns(columns)


def observations_of(
    run: RunLog,
    features: Features,
    field: str,
    measure: Measure | None = None,
    logarithmic: bool | None = None,
    class_field: str | None = None,
) -> Observations:
    """``class_field`` gives JMA's class where ``field`` has no number. It may be the same field."""
    if len(features) == 0:
        raise InputError(tr('"{layer}" has no rows. Check its filter or selection.', layer=features.label))
    field = features.resolve(field)
    classes = None
    if class_field is None:
        values, measure = _values(run, features, field, measure)
    elif (measure or Measure.of_field(field)).logarithmic:
        raise InputError(
            tr("Classes are of intensity, and cannot be mixed with PGA, PGV or SI. Leave out the class field.")
        )
    else:
        values, classes = _values_and_classes(features, field, features.resolve(class_field))
        measure = Measure.INTENSITY
    lon, lat = features.lonlat()
    is_log = measure.logarithmic if logarithmic is None else logarithmic
    names = np.array(features.row_names())
    found = Observations(features, field, measure, is_log, np.arange(len(features)), lon, lat, values, names, classes)
    found = found.without(run, np.isnan(values), tr('"{field}" is empty or not a number.', field=field))
    found = found.without(run, np.isnan(found.lon), tr("The position is missing or impossible."))
    is_total = np.array([is_summary(name) for name in found.names.tolist()])
    found = found.without(run, is_total, tr("The row is a total or an average."))
    is_code = np.isin(found.values, _NO_DATA_CODES)
    if measure.logarithmic:
        is_code |= np.isin(found.values, _HIGH_NO_DATA_CODES)
    found = found.without(run, is_code, tr('"{field}" holds a code for no data, such as -999.', field=field))
    if measure is Measure.INTENSITY:
        is_impossible = (found.values < _INTENSITY_LIMITS[0]) | (found.values > _INTENSITY_LIMITS[1])
        found = found.without(run, is_impossible, tr('"{field}" is outside the JMA intensity scale.', field=field))
    if is_log:
        found = found.without(
            run, found.values <= 0, tr('"{field}" is zero or negative, so it has no logarithm.', field=field)
        )
    for warning in flag_warnings(found.names.tolist(), found.doubts()):
        run.warn(warning)
    _warn_of_short_logs(run, found)
    return found


def _warn_of_short_logs(run: RunLog, found: Observations) -> None:
    """The site response gives figures for logs that stop above bedrock, and flags them."""
    needed = _BOUNDED_BY.get(found.field.lower())
    field = found.features.find("flags")
    if not needed or not field:
        return
    flags = np.array(found.features.texts(field))[found.rows]
    if names := [name for name, own in zip(found.names.tolist(), flags) if needed <= set(own.split(","))]:
        run.warn(
            tr(
                '{count} logs stop above bedrock, so their "{field}" is a bound or a guess, and it is used here as if '
                'it were exact ({names}). Filter out the flag "no_bedrock", or use "Ground map from boring logs".',
                count=len(names),
                field=found.field,
                names=listing(names, 3),
            )
        )


def _values_and_classes(features: Features, field: str, class_field: str) -> tuple[Array, Array | None]:
    """A value for each row, and the rows' bounds, which are None if no row is known only by class."""
    numbers = features.numbers(field)
    bounds = np.array([class_bounds(text) or (np.nan, np.nan) for text in features.texts(class_field)])
    is_class = np.isfinite(bounds).any(axis=1)
    # Where one field holds both, a whole number is a class, unless it is written with its decimal.
    first = next((item for item in features.values(field) if item is not None), "")
    has_decimals = not isinstance(first, str) and (numbers % 1 > 0).any()
    if field != class_field or has_decimals:
        is_class &= np.isnan(numbers) | np.isin(numbers, _NO_DATA_CODES)
    if not is_class.any():
        return numbers, None
    values = np.where(is_class, middle_of_bounds(bounds), numbers)
    return values, np.where(np.reshape(is_class, (-1, 1)), bounds, values[:, None])


def _values(run: RunLog, features: Features, field: str, measure: Measure | None) -> tuple[Array, Measure]:
    values = features.numbers(field)
    is_guess = measure is None
    measure = measure or Measure.of_field(field)
    unread = np.flatnonzero(np.isnan(values))
    texts = features.texts(field) if len(unread) else []
    classes = {row: middle for row in unread if (middle := class_middle(texts[row])) is not None}
    if classes and (measure is Measure.INTENSITY or (is_guess and measure is Measure.OTHER)):
        measure = Measure.INTENSITY
        if np.all(values[np.isfinite(values)] % 1 == 0):
            values[values == 7] = class_middle("7")
        values[list(classes)] = list(classes.values())
        run.warn(
            tr(
                '"{field}" holds intensity classes as text ({examples}). Each was read as the middle of its class, '
                "which is less precise than instrumental intensity.",
                field=field,
                examples=listing(sorted({texts[row] for row in classes}), 4),
            )
        )
    known = values[np.isfinite(values) & (values < 99)]
    if is_guess and measure is Measure.INTENSITY and len(known) and np.mean(known > _INTENSITY_LIMITS[1]) > 0.2:
        run.warn(
            tr('"{field}" goes beyond the JMA intensity scale, so it is treated as an ordinary number.', field=field)
        )
        measure = Measure.OTHER
    return values, measure


def usual_factor(heading: str, measure: Measure) -> float:
    """What takes a peak to gal or cm/s from the unit in its heading."""
    if not measure.logarithmic:
        return 1.0
    factor = factor_of(heading, _quantity(measure))
    return 100 * factor if factor else 1.0


def _quantity(peak: Measure) -> str:
    return ACCELERATION if peak is Measure.PGA else VELOCITY


def in_usual_unit(run: RunLog, stations: Observations) -> Observations:
    """For tools that compare peaks with a relation, or print their unit."""
    factor = stations.to_usual_unit
    if math.isclose(factor, 1):
        return stations
    run.info(tr('"{field}" is multiplied by {factor:g}, to gal or cm/s.', field=stations.field, factor=factor))
    return replace(stations, values=stations.values * factor, field=stations.measure.name)
