import doctest
from importlib import import_module

import pytest

from scripts.harness import checkout

MODULES = [
    ".".join((checkout.PACKAGE, *path.relative_to(checkout.ROOT).with_suffix("").parts))
    for path in checkout.source_files()
    if ">>> " in path.read_text("utf-8") and path.relative_to(checkout.ROOT).parts[0] in ("core", "formats", "reports")
]


@pytest.mark.parametrize("name", MODULES)
def test_examples_in_docstrings(name):
    failed, attempted = doctest.testmod(import_module(name))
    assert attempted and not failed
