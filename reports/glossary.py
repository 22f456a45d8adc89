"""The terms that an analyst may not know. Help panels and reports explain those that they use."""

from __future__ import annotations

import re
from typing import NamedTuple

from ..core.i18n import tr


class Jargon(NamedTuple):
    name: str
    #: What the code and the fields call it.
    code: str
    meaning: str

    def is_in(self, text: str) -> bool:
        """A word in Latin letters may have an ending, and an abbreviation may not."""
        if self.name.isupper():
            return bool(re.search(rf"(?<![A-Za-z_]){re.escape(self.name)}(?![A-Za-z_])", text))
        return bool(re.search(rf"(?<![a-z_]){re.escape(self.name.lower())}", text.lower()))


def terms_in(text: str) -> list[Jargon]:
    return [term for term in glossary() if term.is_in(text)]


def glossary() -> list[Jargon]:
    return [*_shaking(), *_ground(), *_source(), *_statistics()]


def _shaking() -> list[Jargon]:
    return [
        Jargon(tr("Instrumental intensity"), "intensity, i_raw", tr("JMA's intensity with a decimal, from a record.")),
        Jargon(tr("Intensity class"), "class", tr("One of JMA's ten steps, from 0 to 7.")),
        Jargon(
            tr("Not received"),
            "NOT_RECEIVED",
            tr("Said of a station that JMA believes reached 5 Lower or more, and has not heard from."),
        ),
        Jargon("PGA", "pga_gal", tr("The ground's peak acceleration, in gal (cm/s²).")),
        Jargon("PGV", "pgv_cms", tr("The ground's peak velocity, in cm/s.")),
        Jargon("SI", "si_cms", tr("A measure of how hard ordinary buildings are shaken, in cm/s.")),
        Jargon(tr("Response spectrum"), "sa", tr("How hard a structure of each natural period is shaken.")),
    ]


def _ground() -> list[Jargon]:
    return [
        Jargon("Vs", "vs_ms", tr("The speed of shear waves in the ground, in m/s. Soft ground is slow.")),
        Jargon("AVS30", "avs30, vs30", tr("The mean shear-wave speed of the top 30 m. The lower, the more it shakes.")),
        Jargon(tr("N-value"), "n_value", tr("The blows that a penetration test needs. Soft soil takes few.")),
        Jargon("FL", "fl", tr("A soil's resistance to liquefaction over the load on it. Below 1 it may liquefy.")),
        Jargon(
            "PL", "pl", tr("How much of the top 20 m has an FL below 1, and by how far. Above 5, damage is likely.")
        ),
        Jargon(tr("Bedrock"), "bedrock_m", tr("The hard layer under the soft soil.")),
        Jargon(tr("Amplification"), "arv, amp", tr("How many times as hard a place shakes as hard ground would.")),
        Jargon(tr("Predominant frequency"), "f0_hz", tr("Where the ground resonates. It is low on deep, soft soil.")),
        Jargon(tr("Transfer function"), "transfer", tr("The ground's amplification at each frequency.")),
        Jargon(tr("Microtremor"), "microtremor", tr("The ground's faint, constant vibration from traffic and waves.")),
        Jargon("H/V", "hv", tr("Horizontal over vertical vibration. It peaks where the ground resonates.")),
        Jargon(tr("Station term"), "term", tr("How much harder a station has shaken than its surroundings.")),
    ]


def _source() -> list[Jargon]:
    return [
        Jargon(tr("Hypocentre"), "Source", tr("The point underground where the rupture began.")),
        Jargon(tr("Epicentre"), "epicentre", tr("The point on the map above where the rupture began.")),
        Jargon(tr("Strike"), "strike", tr("The direction in which a fault runs, clockwise from north.")),
        Jargon(
            tr("Focal mechanism"),
            "NodalPlane",
            tr("The two planes, published after an earthquake, of which one is the fault."),
        ),
        Jargon(tr("Attenuation"), "Relation", tr("The fall of shaking with distance from the fault.")),
        Jargon(tr("Inversion"), "invert_fault", tr("Working back from the shaking to the fault that caused it.")),
    ]


def _statistics() -> list[Jargon]:
    return [
        Jargon(tr("Kriging"), "Kriging", tr("Interpolation that also says how uncertain each estimate is.")),
        Jargon(tr("Cokriging"), "secondary", tr("Kriging that is helped by a second, related quantity.")),
        Jargon(tr("Variogram"), "Variogram", tr("How the difference between two places grows with their distance.")),
        Jargon(tr("Nugget"), "nugget", tr("The variance between places that are side by side.")),
        Jargon(tr("Sill"), "sill", tr("The further variance between places that are far apart.")),
        Jargon(tr("Anisotropy"), "Anisotropy", tr("Places stay alike for longer in one direction than across it.")),
        Jargon(tr("Drift"), "drift", tr("A mapped quantity, such as elevation, that the values follow.")),
        Jargon(tr("Residual"), "error, residual", tr("The gap between an observation and its estimate.")),
        Jargon("RMSE", "rmse", tr("The typical size of an error.")),
        Jargon("AIC", "aic", tr("A score that weighs a model's fit against its complexity. The lowest is best.")),
        Jargon("REML", "reml", tr("A way of fitting that seeks the model under which the data are likeliest.")),
    ]
