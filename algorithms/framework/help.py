"""A tool's help panel: what it does, what it needs and from where, what comes next, and its terms."""

from __future__ import annotations

from html import escape
from typing import Any

from ...core.i18n import tr
from ...reports.glossary import terms_in


def _where_to_get() -> dict[str, str]:
    return {
        "report": tr("An earthquake's report: from JMA's web site, or by typing \"latest\"."),
        "bulletin": tr('Past earthquakes: JMA\'s yearly intensity files, read by "Import published observations".'),
        "stations": tr(
            'Values at stations: from "Import published observations", from "Instrumental intensity from records", '
            "or your own table with longitude and latitude."
        ),
        "records": tr("Strong-motion records: from NIED's K-NET and KiK-net, JMA, or your own instruments."),
        "spectra": tr('Spectra: from "Response spectra from records".'),
        "logs": tr("Boring logs as XML: from KuniJiban, the national ground information centre, or your own surveys."),
        "borings": tr('Borings: from "Import boring logs (XML)", or your own table of layers.'),
        "ground": tr('The ground, if you have it: AVS30 from J-SHIS, or from "Site response from boring logs".'),
        "sites": tr('Sites to choose from: your own points, or the output of "Site response from boring logs".'),
        "microtremors": tr("Microtremor recordings: from your own survey, with a table of the sites."),
        "survey": tr('Surveyed sites: from "Microtremor spectra".'),
        "map": tr('A raster of shaking: from "Intensity map", "Kriging" or "Scenario earthquake".'),
        "zones": tr("Boundaries: JMA's, or N03 of the National Land Numerical Information."),
        "people": tr("Population, if you have it: the census by mesh, from e-Stat."),
        "base": tr('The coast, municipalities and people: from "Base data for Japan", run once beforehand.'),
        "providers": tr(
            "The internet, or a folder with the files of MLIT, e-Stat, JMA and J-SHIS that the manual lists."
        ),
        "fault": tr('A fault: draw its top edge as a line, or take it from "Fault inversion".'),
    }


def help_panel(tool: Any, next_tools: list[str]) -> str:
    """As Processing takes it, with a paragraph a line."""
    paragraphs = tool.help_paragraphs()
    where = _where_to_get()
    terms = terms_in(" ".join([tool.displayName(), *paragraphs, *map(_words, tool.parameterDefinitions())]))
    lines = [_text(paragraph) for paragraph in paragraphs]
    if tool.needs:
        lines += [_heading(tr("What it needs")), *(_text(where[name]) for name in tool.needs.split())]
    if next_tools:
        lines += [_heading(tr("What comes next")), _text(" / ".join(next_tools))]
    lines.append(_text(tr("The Help button opens the manual. Point at an input to see a hint.")))
    if terms:
        lines += [_heading(tr("Terms")), *(f"<i>{_text(term.name)}</i>: {_text(term.meaning)}" for term in terms)]
    return "\n".join(lines)


def _words(parameter: Any) -> str:
    return " ".join([parameter.description(), parameter.help(), *getattr(parameter, "options", list)()])


def _text(text: str) -> str:
    return escape(text, quote=False)


def _heading(text: str) -> str:
    return f"<b>{_text(text)}</b>"
