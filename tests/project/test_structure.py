import re

import checkout
from check_imports import violations


def test_an_import_against_the_direction_is_seen():
    assert list(violations(("core", "site", "a.py"), "from ...formats import table"))
    assert list(violations(("formats", "a.py"), "def f():\n    import qgis.core"))
    assert not list(violations(("formats", "a.py"), "from ..core.errors import InputError\nfrom . import text"))


def test_links_in_the_docs_lead_somewhere():
    for page in [*checkout.ROOT.glob("*.md"), *checkout.ROOT.glob("docs/*.md")]:
        for target in re.findall(r"\]\((?!http|#)([^)#]+)", page.read_text("utf-8")):
            assert (page.parent / target).exists(), f"{page.name}: {target}"
