import ast
import re
from collections import Counter

import checkout
import pytest
from check_imports import violations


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


def test_one_class_name_names_one_thing():
    trees = (ast.parse(path.read_text("utf-8")) for path in checkout.source_files())
    names = Counter(node.name for tree in trees for node in tree.body if isinstance(node, ast.ClassDef))
    assert [name for name, count in names.items() if count > 1] == []


def test_links_in_the_docs_lead_somewhere():
    for page in [*checkout.ROOT.glob("*.md"), *checkout.ROOT.glob("docs/*.md")]:
        for target in re.findall(r"\]\((?!http|#)([^)#]+)", page.read_text("utf-8")):
            assert (page.parent / target).exists(), f"{page.name}: {target}"
