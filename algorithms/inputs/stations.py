"""The parameters by which a tool takes stations, and the layer, field and earthquake that they choose."""

from __future__ import annotations

import math
from itertools import chain
from typing import Any

import numpy as np

from ...core.errors import InputError
from ...core.i18n import listing, tr
from ...core.measures import Measure
from ...core.scale import class_bounds
from ...formats.text import parse_number
from ...gis import Features
from ..framework import Run, parameters as p
from ..framework.log import RunLog
from .intensity_scale import MERCALLI_NAMES, is_mercalli, is_of_unknown_scale
from .observations import Observations, observations_of
from .published import origin_of

INTENSITY_NAMES = ("intensity", "計測震度", "アンケート震度", "震度", "shindo", "i_raw")
_CLASS_FIELD_NAMES = ("class", "震度階級", "階級")
EVENT_NAMES = ("event", "event_id", "地震", "地震ID", "地震番号")


def measure_parameter() -> Any:
    choices = {"auto": tr("From the field's name"), **{item.value: item.label for item in Measure}}
    return p.choice(
        "MEASURE",
        tr("What the field measures"),
        choices,
        advanced=True,
        hint=tr("Sets the colours and the default transform."),
    )


def transform_parameter(name: str = "TRANSFORM", label: str | None = None) -> Any:
    choices = {"auto": tr("Logarithm for PGA, PGV and SI"), "none": tr("None"), "log": tr("Logarithm")}
    return p.choice(
        name, label or tr("Transform"), choices, advanced=True, hint=tr("With logarithms, the estimate is the median.")
    )


def chosen_transform(run: Run, name: str = "TRANSFORM", in_file: bool | None = None) -> bool | None:
    """Whether the user or a variogram file asked for logarithms; None where that is left to the measure."""
    chosen = {"auto": None, "none": False, "log": True}[run.choice(name)]
    if None not in (chosen, in_file) and chosen != in_file:
        raise InputError(
            tr("The variogram was fitted with another transform. Fit it again, or leave the transform automatic.")
        )
    return in_file if chosen is None else chosen


def read_observations(
    run: Run,
    layer: str = "INPUT",
    field: str = "FIELD",
    measure: Measure | None = None,
    logarithmic: bool | None = None,
    one_event: bool = True,
) -> Observations:
    """``layer`` and ``field`` name parameters. The measure is by default the tool's ``MEASURE`` or the field's name."""
    features = run.features(layer)
    if not run.text(field):
        raise run.missing(field)
    if layer == "INPUT" and run.given("EVENT"):
        features = _of_event(run, features)
    if measure is None and field == "FIELD" and run.given("MEASURE") and run.choice("MEASURE") != "auto":
        measure = Measure(run.choice("MEASURE"))
    class_field = None
    if layer == "INPUT" and run.tool.parameterDefinition("CLASS_FIELD"):
        class_field = _class_field(run, features)
    if measure is None and class_field is None:
        measure = _unless_mercalli(run, features, run.text(field))
    observations = observations_of(run, features, run.text(field), measure, logarithmic, class_field)
    if observations.field.lower() in ("fid", "id", "ogc_fid", "objectid"):
        run.warn(
            tr('"{field}" looks like a row number, not a measured value. Check the field.', field=observations.field)
        )
    if one_event:
        _warn_of_mixed_events(run, observations)
        if layer == "INPUT":
            run.origin = origin_of(features)
    return observations


def _unless_mercalli(run: RunLog, features: Features, field: str) -> Measure | None:
    """For a tool that knows only JMA's scale: None leaves the measure to the field's name."""
    if not is_of_unknown_scale(features, field):
        return None
    if is_mercalli(features, field):
        run.warn(tr('"{field}" holds Mercalli intensity, so it is mapped as an ordinary number.', field=field))
        return Measure.OTHER
    run.warn(
        tr(
            'The stations are outside Japan, and "{field}" is taken as JMA intensity. If it is Mercalli intensity, '
            'name it "mmi".',
            field=field,
        )
    )
    return None


def _warn_of_mixed_events(run: RunLog, observations: Observations) -> None:
    field = observations.features.find(*EVENT_NAMES)
    if field is None:
        return
    events = set(np.array(observations.features.texts(field))[observations.rows]) - {""}
    if len(events) > 1:
        run.warn(
            tr(
                'The rows are of {count} earthquakes, and are mixed here. Select one by "{field}".',
                count=len(events),
                field=field,
            )
        )


def _class_field(run: Run, features: Features) -> str | None:
    """A layer from JMA's first report has an empty intensity, and its classes are then the only choice."""
    if run.given("CLASS_FIELD"):
        return run.text("CLASS_FIELD")
    field = run.text("FIELD")
    usual = features.find(*_CLASS_FIELD_NAMES)
    if usual is None or Measure.of_field(field) is not Measure.INTENSITY or any(features.texts(field)):
        return None
    run.info(tr('"{field}" is empty, so the classes in "{classes}" are used.', field=field, classes=usual))
    return usual


def event_parameter(**options: Any) -> Any:
    hint = tr('Where the layer holds several, the one to use, as in its field "event".')
    parameter = p.text("EVENT", tr("Earthquake"), **{"hint": hint, **options})
    parameter.setMetadata({"widget_wrapper": {"class": f"{__package__}.event_picker.EventPicker"}})
    return parameter


def chosen_event(run: Run, names: list[str]) -> str:
    """``EVENT``, which must be one of ``names``."""
    if (event := run.text("EVENT").strip()) not in names:
        raise InputError(tr('There is no earthquake "{event}". There are: {names}.', event=event, names=listing(names)))
    return event


def _of_event(run: Run, features: Features) -> Features:
    field = features.find(*EVENT_NAMES)
    events = np.array(features.texts(field) if field else [], str)
    return features.take(np.flatnonzero(events == chosen_event(run, sorted(set(events.tolist())))))


def value_hint() -> str:
    return tr('Intensity, PGA, PGV or SI. For stations from records, "i_raw" is the most precise intensity.')


def value_field() -> Any:
    """With a default, since the dialog would otherwise offer the first field, which is the row number."""
    field = p.field("FIELD", tr("Value field"), hint=value_hint())
    field.setDefaultValue("intensity")
    return field


def stations_layer() -> Any:
    return p.layer("INPUT", tr("Stations"), hint=tr("Points, or a table with longitude and latitude."))


def station_parameters() -> list[Any]:
    return [stations_layer(), value_field(), event_parameter()]


def _check_secondary(run: Run) -> None:
    if run.given("SECONDARY") and not run.text("SECONDARY_FIELD"):
        raise run.missing("SECONDARY_FIELD")


def secondary_parameters(optional: bool) -> list[Any]:
    hint = tr("A related variable at its own places, such as the predominant frequency at borings.")
    field_hint = tr('Such as "f0_hz" or "avs30".')
    return [
        p.layer("SECONDARY", tr("Secondary points"), optional=optional, hint=hint),
        p.field(
            "SECONDARY_FIELD",
            tr("Secondary field"),
            "SECONDARY",
            optional=optional,
            hint=field_hint,
            check=_check_secondary,
        ),
        transform_parameter("SECONDARY_TRANSFORM", tr("Transform of the secondary")),
    ]


def value_fields(run: Run, features: Features, measure: Measure | None = None) -> tuple[str, str | None]:
    """``FIELD`` or else the first filled field with a usual name, and the field of classes that goes with it."""
    if run.given("FIELD"):
        return _with_class_field(features, features.resolve(run.text("FIELD")), measure)
    fields = usual_value_fields(features, measure)
    if fields is None:
        raise run.missing("FIELD")
    return fields


def usual_value_fields(features: Features, measure: Measure | None) -> tuple[str, str | None] | None:
    """The first filled field with a usual name, and the field of classes that goes with it; None if there is none."""
    usual = {
        Measure.INTENSITY: ("obs_class", *INTENSITY_NAMES, *_CLASS_FIELD_NAMES),
        Measure.PGV: ("pgv_cms", "pgv"),
        Measure.PGA: ("pga_gal", "pga"),
        Measure.SI: ("si_cms", "si"),
    }
    names = [*usual.get(measure, ()), "observed"] if measure else [*chain(*usual.values()), *MERCALLI_NAMES]
    filled = (field for field in map(features.find, names) if field and any(features.texts(field)))
    field = next(filled, None)
    return _with_class_field(features, field, measure) if field else None


def _with_class_field(features: Features, field: str, measure: Measure | None) -> tuple[str, str | None]:
    texts = set(features.texts(field)) - {""}
    has_classes = any(class_bounds(text) and math.isnan(parse_number(text)) for text in texts)
    is_class_field = field == features.find("obs_class", *_CLASS_FIELD_NAMES)
    if (measure or Measure.of_field(field)) is not Measure.INTENSITY and not (has_classes or is_class_field):
        return field, None
    is_by_class = has_classes or (bool(texts) and all(map(class_bounds, texts)))
    return field, field if is_by_class else features.find(*_CLASS_FIELD_NAMES)
