"""Every tool can be found, filled in and looked up."""

import re
from pathlib import Path
from urllib.parse import urlparse
from urllib.request import url2pathname

import pytest
from recipes import TOOLS, algorithm

from seismic_intensity.gis.manual import build_manual


def help_file(tool):
    build_manual()
    return Path(url2pathname(urlparse(algorithm(tool).helpUrl()).path))


@pytest.mark.parametrize("tool", TOOLS)
def test_tags_help_and_a_short_dialog(tool):
    own = algorithm(tool)
    assert {word.isascii() for word in own.keywords.split()} == {True, False}
    assert set(own.keywords.split()) <= set(own.tags())
    assert len(help_file(tool).read_text("utf-8")) > 3000
    inputs = [item for item in own.parameterDefinitions() if not item.isDestination()]
    folded = [item for item in inputs if item.flags() & item.Flag.FlagAdvanced]
    assert len(inputs) - len(folded) <= 8
    assert set(own.folded.split()) <= {item.name() for item in folded}
    assert all(item.flags() & item.Flag.FlagOptional or item.defaultValue() is not None for item in folded)
    assert all(algorithm(name).displayName() in own.shortHelpString() for name in own.leads_to.split())


def test_every_link_of_the_manual_leads_somewhere():
    pages = list(help_file("briefing").parents[1].rglob("*.html"))
    assert len(pages) > 20
    for page in pages:
        for path, anchor in re.findall(r'(?:href|src)="([^":#]*)(?:#([^"]*))?"', page.read_text("utf-8")):
            target = page.parent / path if path else page
            assert target.exists(), (page.name, path)
            assert not anchor or f'id="{anchor}"' in target.read_text("utf-8"), (page.name, path, anchor)
