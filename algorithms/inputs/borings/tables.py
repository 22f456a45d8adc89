"""Borings and their layers as a tool's input, from XML, from ``importborings`` or from the user's own tables."""

from __future__ import annotations

from collections import Counter
from math import isnan
from typing import Any, NamedTuple

import numpy as np

from ....core.arrays import Array
from ....core.errors import InputError
from ....core.i18n import listing, tr
from ....core.monitor import Monitor
from ....core.site.ground import Assumptions, Layer, LayeredGround, model_ground
from ....core.site.soils import is_diluvial, soil_class
from ....core.site.velocity import VsRelation
from ....formats.borings.layer_table import (
    BORING_NAMES,
    COLUMN_NAMES,
    ORDER_NAMES,
    QUANTITIES,
    density_in_t_m3,
    parse_n_value,
    stacked,
)
from ....formats.tables.naming import is_summary
from ....formats.text import identifier_key
from ....formats.units import factor_of
from ....gis import Features
from ...framework import Run, parameters as p
from ...framework.reader import ParameterReader
from .files import LogFiles, read_log_files

_DEPTHS = ("thickness", "bottom", "top", "depth")


class BoringTables(NamedTuple):
    """``layers`` is ``points`` itself where one table has a row for each layer."""

    points: Features
    layers: Features
    #: What they were made from, if that was XML.
    files: LogFiles | None = None


def log_parameters() -> list[p.Declaration]:
    """Logs as ``FOLDER`` or ``FILES``, or as ``INPUT`` and ``LAYERS``, which ``read_logs`` reads."""
    points, layers = _table_parameters(is_optional=True)
    folder, files = p.folder_or_files(tr("Folder of boring logs"), tr("XML files or archives"))
    return [folder, files, p.checked(p.advanced(points), _check_one_source), p.advanced(layers), *_field_parameters()]


def boring_parameters() -> list[p.Declaration]:
    """``INPUT`` and ``LAYERS``, and what ``read_assumptions`` reads."""
    return [
        *_table_parameters(is_optional=False),
        relation_parameter(),
        *_field_parameters(),
        p.number("BEDROCK_VS", tr("Vs of bedrock that was not measured (m/s)"), 400, 300, 3500, advanced=True),
        p.number("DAMPING", tr("Damping ratio of layers that have none"), 0.02, 0, 0.3, advanced=True),
        p.switch("STOP_AT_BEDROCK", tr("Leave out measured layers below the top of the bedrock"), advanced=True),
    ]


def relation_parameter() -> p.Declaration:
    return p.choice(
        "RELATION",
        tr("Relation from N-value to Vs"),
        {item.value: item.label for item in VsRelation},
        hint=tr("For layers whose Vs was not measured."),
    )


def _table_parameters(*, is_optional: bool) -> list[p.Declaration]:
    points_hint = tr("The points that the boring import writes, or your own.")
    layers_hint = tr("One row a layer. Leave it out if the borings' table has a row for each layer itself.")
    return [
        p.layer("INPUT", tr("Borings"), optional=is_optional, hint=points_hint),
        p.layer("LAYERS", tr("Soil layers"), optional=True, hint=layers_hint),
    ]


def _field_parameters() -> list[p.Declaration]:
    def column(name: str, label: str, parent: str = "LAYERS") -> Any:
        return p.field(name, label, parent, optional=True, advanced=True, hint=tr("Found by its name if left empty."))

    return [
        column("BORING_FIELD", tr("Boring name field of the borings"), "INPUT"),
        column("LAYERS_BORING_FIELD", tr("Boring name field of the layers")),
        column("THICKNESS_FIELD", tr("Thickness field (m)")),
        column("BOTTOM_FIELD", tr("Bottom depth field (m)")),
        column("VS_FIELD", tr("Vs field (m/s)")),
        column("N_FIELD", tr("N-value field")),
        column("SOIL_FIELD", tr("Soil field")),
        column("DENSITY_FIELD", tr("Density field")),
    ]


def _check_one_source(given: ParameterReader) -> None:
    has_files = given.given("FOLDER") or given.given("FILES")
    if has_files and (given.given("INPUT") or given.given("LAYERS")):
        raise InputError(tr("Give the logs either as XML files or as tables, and not both."))
    if not has_files and not given.given("INPUT"):
        raise InputError(tr("Give a folder of boring logs, their files, or a table of borings."))


def read_logs(run: Run, monitor: Monitor) -> BoringTables:
    if run.given("INPUT"):
        return read_tables(run)
    # A log without tests is named once, when it gives no model.
    files = read_log_files(run, monitor, unsaid=["no_tests"])
    return BoringTables(files.points, files.layers, files)


def read_tables(run: Run) -> BoringTables:
    points = run.features("INPUT")
    return BoringTables(points, run.features("LAYERS") if run.given("LAYERS") else points)


def read_assumptions(run: Run) -> Assumptions:
    return Assumptions(
        VsRelation(run.choice("RELATION")),
        run.number("BEDROCK_VS"),
        run.number("DAMPING"),
        run.switch("STOP_AT_BEDROCK"),
    )


class JoinedLayers:
    """The borings whose layers can be stacked: their ``features`` and ``names``.

    ``layers`` has each one's layers from the top, and ``rows`` its rows in the table of layers.
    """

    def __init__(self, run: Run, tables: BoringTables, monitor: Monitor) -> None:
        points = tables.points
        table = tables.layers
        layers, tops, bottoms = _read_layers(run, table)
        point_field, table_field = _joining_fields(run, points, table)
        members = _rows_by_boring(run, table, table_field)
        if table is points:
            first = table.take(rows[0] for rows in members.values())
            points = Features.points(*first.lonlat(), {point_field: first.texts(table_field)})
        keys = [identifier_key(name) for name in points.texts(point_field)]
        names = points.row_names(point_field)
        uses = Counter(keys)
        kept: list[int] = []
        problems: dict[str, list[str]] = {}
        self.layers: list[list[Layer]] = []
        for index, key in enumerate(keys):
            monitor.progress(index / len(keys))
            try:
                if key not in members:
                    raise InputError(tr("No layer has the boring's name."))
                if uses[key] > 1:
                    raise InputError(tr("Several borings have one name, so their layers cannot be told apart."))
                rows = members[key]
                own = stacked([layers[row] for row in rows], tops[rows].tolist(), bottoms[rows].tolist())
                self._add(own)
                kept.append(index)
            except InputError as error:
                problems.setdefault(str(error), []).append(names[index])
        if not kept:
            reasons = " ".join(f"{reason} ({listing(found, 3)})" for reason, found in problems.items())
            raise InputError(tr("Nothing usable was found. {reasons}", reasons=reasons))
        for reason, found in problems.items():
            run.skip_rows(reason, found)
        self.features = points.take(kept)
        self.names = [names[index] for index in kept]
        self.rows = [members[keys[index]] for index in kept]
        self.skipped = len(keys) - len(kept)

    def _add(self, layers: list[Layer]) -> None:
        """An ``InputError`` skips the boring."""
        self.layers.append(layers)


class Borings(JoinedLayers):
    """The borings that give a model of the ground, with their ``grounds``."""

    def __init__(self, run: Run, tables: BoringTables, assumptions: Assumptions, monitor: Monitor) -> None:
        self.assumptions = assumptions
        self.grounds: list[LayeredGround] = []
        super().__init__(run, tables, monitor)

    def _add(self, layers: list[Layer]) -> None:
        self.grounds.append(model_ground(layers, self.assumptions))
        super()._add(layers)


def _joining_fields(run: Run, points: Features, table: Features) -> tuple[str, str]:
    """The chosen fields, else those of one name in both tables, else those with usual names."""
    chosen = [run.text(name) for name in ("BORING_FIELD", "LAYERS_BORING_FIELD") if run.given(name)]
    shared = [name for name in (*chosen, *BORING_NAMES) if points.find(name) and table.find(name)]
    point_field = run.field("BORING_FIELD", points, *shared, *BORING_NAMES)
    table_field = run.field("LAYERS_BORING_FIELD", table, *shared, *BORING_NAMES)
    if point_field is None or table_field is None:
        raise InputError(tr('Choose the fields that join the layers to the borings, or name both "boring".'))
    return point_field, table_field


def _rows_by_boring(run: Run, table: Features, field: str) -> dict[str, list[int]]:
    """In the table's order, unless a field numbers a boring's layers 1, 2, 3 and so on."""
    names = table.texts(field)
    keys = {name: identifier_key(name) for name in set(names)}
    members: dict[str, list[int]] = {}
    key = ""
    for row, name in enumerate(names):
        key = keys[name] or key  # A spreadsheet's merged cell names only its first row.
        if key:
            members.setdefault(key, []).append(row)
    if totals := sorted(filter(is_summary, keys)):
        run.skip_rows(tr("The row is a total or an average."), totals)
        members = {key: rows for key, rows in members.items() if not is_summary(key)}
    if "" in keys:
        run.warn(
            tr("Layers without a boring's name were given to the boring above them: {count}.", count=names.count(""))
        )
    if numbering := table.find(*ORDER_NAMES):
        numbers = np.nan_to_num(table.numbers(numbering), nan=np.inf).tolist()
        for key, rows in members.items():
            ordered = sorted(rows, key=numbers.__getitem__)
            if all(numbers[row] == place for place, row in enumerate(ordered[:-1], 1)):
                members[key] = ordered
    return members


def _layer_fields(run: Run, table: Features) -> dict[str, str | None]:
    fields = {}
    for key, names in COLUMN_NAMES.items():
        parameter = f"{key.upper()}_FIELD"
        # Only the chief columns can be chosen by a parameter.
        can_be_chosen = run.tool.parameterDefinition(parameter) is not None
        fields[key] = run.field(parameter, table, *names) if can_be_chosen else table.find(*names)
    if run.given("THICKNESS_FIELD") and not run.given("BOTTOM_FIELD"):
        fields.update(top=None, bottom=None)
    if fields["thickness"] or fields["bottom"]:
        fields["depth"] = None
    if not any(fields[key] for key in _DEPTHS):
        fields["thickness"] = table.find("h")  # Beside a depth, h is more likely the damping.
    if not any(fields[key] for key in _DEPTHS) or not (fields["vs"] or fields["n"]):
        raise InputError(
            tr(
                'The soil layers need a thickness or depth, and a Vs or N-value. Choose these fields of "{layer}", or '
                "another table. Its fields are: {fields}.",
                layer=table.label,
                fields=listing(table.names, 30),
            )
        )
    run.info(tr("Fields of the layers that are used: {fields}.", fields=", ".join(filter(None, fields.values()))))
    return fields


def _read_layers(run: Run, table: Features) -> tuple[list[Layer], Array, Array]:
    """Each row as a layer, and its top and bottom."""
    fields = _layer_fields(run, table)
    factors = {key: factor_of(fields[key] or "", quantity) for key, quantity in QUANTITIES.items()}

    def numbers(key: str) -> Array:
        name = fields[key]
        return table.numbers(name) * (factors.get(key) or 1) if name else np.full(len(table), np.nan)

    def texts(key: str) -> list[str]:
        name = fields[key]
        return table.texts(name) if name else [""] * len(table)

    tops = numbers("top")
    bottoms = numbers("bottom")
    if fields["depth"] and not fields["top"] and (numbers("depth") == 0).any():
        tops = numbers("depth")
        run.warn(tr('"{field}" starts at 0, so it is read as the top of each layer.', field=fields["depth"]))
    elif fields["depth"]:
        bottoms = numbers("depth")
    if not (tops > 0).any() and not (bottoms > 0).any():  # Written as GL −1.5 m.
        tops = np.abs(tops)
        bottoms = np.abs(bottoms)
    n_values = numbers("n")
    if fields["n"] and (unread := np.flatnonzero(np.isnan(n_values))).size:
        written = texts("n")
        n_values[unread] = [parse_n_value(written[row]) if written[row] else np.nan for row in unread]
    vs = numbers("vs")
    damping = numbers("damping")
    thickness = numbers("thickness")
    for key, values in (("vs", vs), ("n", n_values), ("thickness", thickness), ("bottom", bottoms)):
        warn_of_text(run, table, fields[key], values)
    if not factors.get("damping") and (damping > 0.5).any():
        damping = damping / 100
        run.info(tr("Damping is read as a percentage."))
    soils = texts("soil")
    if unknown := sorted({name for name, speed in zip(soils, vs) if name and not speed > 0 and not soil_class(name)}):
        run.warn(tr("These soil names were not recognised: {names}.", names=listing(unknown)))
    columns = (
        thickness.tolist(),
        np.where(vs > 0, vs, np.nan).tolist(),
        np.where(n_values >= 0, n_values, np.nan).tolist(),
        map(soil_class, soils),
        density_in_t_m3(numbers("density")).tolist(),
        damping.tolist(),
        (bool(age) and is_diluvial(age) for age in texts("age")),
        numbers("plasticity").tolist(),
        map(identifier_key, texts("curve")) if fields["curve"] else texts("curve"),
        range(len(table)),
    )
    return [Layer(*values) for values in zip(*columns)], tops, bottoms


def warn_of_text(run: Run, table: Features, field: str | None, numbers: Array) -> None:
    """Name the texts in a field that gave no number."""
    cells = table.values(field) if field else []
    texts = {cell for cell, number in zip(cells, numbers.tolist()) if isinstance(cell, str) and isnan(number)}
    if unread := sorted(text for text in texts if text.strip(" -")):
        run.warn(tr('Text in "{field}" was taken as no value: {values}.', field=field, values=listing(unread)))
