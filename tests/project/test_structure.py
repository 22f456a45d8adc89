import re
from collections import Counter

import pytest

from scripts.check_imports import violations
from scripts.harness import checkout


@pytest.mark.parametrize(
    ("sources", "complaint"),
    [
        ({"core/site/a.py": "from ...formats import table"}, "upward"),
        ({"gis/a.py": "from ..algorithms.framework.run import Run", "algorithms/framework/run.py": ""}, "upward"),
        ({"algorithms/inputs/a.py": "from ..outputs import b", "algorithms/outputs/b.py": ""}, "upward"),
        ({"algorithms/site/a.py": "from ..source._b import c", "algorithms/source/_b.py": ""}, "sideways"),
        ({"algorithms/maps/a.py": "from ..site import b", "algorithms/site/b.py": ""}, "sideways"),
        ({"gis/a.py": "from .b import c", "gis/b.py": "def f():\n    from . import a"}, "circle"),
        ({"formats/a.py": "def f():\n    import qgis.core"}, "may not import qgis"),
    ],
)
def test_an_import_against_the_floor_plan_is_seen(sources, complaint):
    (found,) = violations(sources)
    assert complaint in found


def test_imports_downward_and_within_a_group_pass():
    sources = {"algorithms/site/a.py": "from ._b import c\nfrom ...gis import Grid", "algorithms/site/_b.py": ""}
    assert not list(violations(sources))


def test_sibling_folders_may_not_need_each_other():
    sources = {"core/a/x.py": "from ..b import y", "core/b/y.py": "", "core/a/w.py": ""}
    assert not list(violations(sources))
    (found,) = violations({**sources, "core/b/deep/z.py": "from ...a import w"})
    assert "core.a" in found and "core.b" in found and "circle" in found


def test_no_folder_has_too_many_loose_files():
    files = [*checkout.source_files(), *checkout.ROOT.glob("scripts/**/*.py")]
    sizes = Counter(path.parent for path in files if path.name != "__init__.py")
    assert {folder: size for folder, size in sizes.items() if size > 17} == {}


def anchors_of(page):
    headings = re.findall(r"(?m)^#+ (.*)", page.read_text("utf-8"))
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_links_in_the_docs_lead_somewhere():
    for page in [*checkout.ROOT.glob("*.md"), *checkout.ROOT.glob("docs/**/*.md")]:
        for path, anchor in re.findall(r"\]\((?!http)([^)#]*)(?:#([^)]*))?\)", page.read_text("utf-8")):
            target = page.parent / path if path else page
            assert target.exists(), f"{page.name}: {path}"
            assert not anchor or anchor in anchors_of(target), f"{page.name}: {path}#{anchor}"


def test_the_readme_leads_to_every_page():
    readme = (checkout.ROOT / "README.md").read_text("utf-8")
    pages = [page.relative_to(checkout.ROOT).as_posix() for page in checkout.ROOT.glob("docs/**/*.md")]
    assert [page for page in pages if not page.endswith(".ja.md") and f"({page})" not in readme] == []
