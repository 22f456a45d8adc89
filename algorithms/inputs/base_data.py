"""``BASE_DATA``: the file that the tool ``basedata`` writes, and the town that ``FOCUS`` names in it."""

from __future__ import annotations

from pathlib import Path
from typing import NamedTuple

import numpy as np
from qgis.core import QgsApplication, QgsProcessingParameterFile

from ...core.errors import InputError
from ...core.i18n import tr
from ...core.japan.focus import find_focus
from ...core.place_name import PlaceName
from ...gis.areas.people import People
from ...gis.areas.zones import Zones
from ...gis.base_data import BaseData
from ..framework import Run, parameters as p


def default_base_data_path() -> Path:
    """Where ``basedata`` writes unless it is told otherwise. The file need not exist."""
    return Path(QgsApplication.qgisSettingsDirPath()) / "seismic_intensity" / "base_data.gpkg"


def base_data_parameter() -> QgsProcessingParameterFile:
    """The dialog offers the profile's file, and a script gets none. Each dialog declares its parameters anew."""
    hint = tr('The coast, municipalities, people, stations and ground, from the tool "Base data for Japan".')
    parameter = p.file("BASE_DATA", tr("Base data"), "*.gpkg", optional=True, hint=hint)
    if default_base_data_path().is_file():
        parameter.setGuiDefaultValueOverride(str(default_base_data_path()))
    return parameter


def ground_terms() -> str:
    return tr(
        "J-SHIS's terms: a map made from its ground data may be passed on with credit to NIED, but the data may not, "
        "so keep base data that hold them within your organisation."
    )


def read_base_data(run: Run) -> BaseData | None:
    """None if none were given, or if the tool has no such parameter."""
    return BaseData(run.path("BASE_DATA")) if run.given("BASE_DATA") else None


class Town(NamedTuple):
    """A municipality, a city or a prefecture, with the municipalities or wards that make it up."""

    place: PlaceName
    zones: Zones

    def own_people(self, people: People) -> People | None:
        """Of some of the base data's people, those who live in it; None if nobody does."""
        codes = [int(place.code[:5]) for place in self.zones.places]
        is_own = np.isin([] if people.codes is None else people.codes, codes)
        if people.codes is None or not is_own.any():
            return None
        counts = people.counts[:, is_own]
        return People(people.lon[is_own], people.lat[is_own], counts, people.codes[is_own], people.prefectures)


def read_town(run: Run, base: BaseData | None) -> Town | None:
    """``FOCUS``, if it is given."""
    if not run.given("FOCUS"):
        return None
    if base is None:
        raise InputError(tr('"{focus}" needs base data. Give them, or leave the name out.', focus=run.label("FOCUS")))
    places = base.places()
    focus = find_focus(run.text("FOCUS"), places)
    zones = base.municipalities(codes={places[number].code for number in focus.members})
    if zones.box() is None:
        raise InputError(tr("The boundaries have no outline of {name}. Give others that have.", name=focus.place.name))
    return Town(focus.place, zones)
