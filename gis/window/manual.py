"""The manual as web pages that work offline, made from ``docs`` by Qt's own Markdown reader."""

from __future__ import annotations

import re
import shutil
from html import unescape
from pathlib import Path

from qgis.core import QgsApplication
from qgis.PyQt.QtGui import QTextDocument

_ROOT = Path(__file__).resolve().parents[2]
_STYLE = (
    "<style>body{max-width:60em;margin:2em auto;padding:0 1em;line-height:1.6;font:15px sans-serif !important}"
    "table{border-collapse:collapse}td{border:1px solid #ccd;padding:4px 8px}pre{background:#f3f5f7}"
    "img{max-width:100%}li{margin:.4em 0}</style></head>"
)


def _folder() -> Path:
    return Path(QgsApplication.qgisSettingsDirPath()) / "seismic_intensity" / "manual"


def page_address(page: str, language: str) -> str:
    """In the language, where the page has a translation."""
    suffix = f".{language}" if (_ROOT / "docs" / f"{page}.{language}.md").exists() else ""
    return (_folder() / "docs" / f"{page}{suffix}.html").absolute().as_uri()


def build_manual() -> None:
    """Write the pages that are missing or out of date into the user's profile."""
    for source in [*_ROOT.glob("*.md"), *_ROOT.glob("docs/**/*.md"), *_ROOT.glob("docs/images/*")]:
        target = _folder() / source.relative_to(_ROOT)
        target = target.with_suffix(".html") if source.suffix == ".md" else target
        if not target.exists() or target.stat().st_mtime < source.stat().st_mtime:
            target.parent.mkdir(parents=True, exist_ok=True)
            if source.suffix == ".md":
                target.write_text(_html(source), encoding="utf-8")
            else:
                shutil.copyfile(source, target)


def _html(source: Path) -> str:
    home = "README.ja.md" if source.stem.endswith(".ja") else "README.md"
    home = "../" * len(source.parent.relative_to(_ROOT).parts) + home
    # Qt drops what follows an HTML picture.
    text = re.sub(r'<img src="(.*?)".*?alt="(.*?)">', r"![\2](\1)", source.read_text("utf-8"))
    document = QTextDocument()
    document.setMarkdown(f"[Seismic Intensity]({home})\n\n{text}")
    html = re.sub(r'(href="[^":]*)\.md(?=["#])', r"\1.html", document.toHtml())
    html = re.sub(r"<li [^>]*>", "<li>", html)  # Qt gives a whole item the look of its first word.
    html = re.sub(r"<(h\d)([^>]*>(.*?)</h\d>)", lambda found: f'<{found[1]} id="{_anchor(found[3])}"{found[2]}', html)
    return html.replace("<head>", '<head><meta charset="utf-8">').replace("</head>", _STYLE)


def _anchor(heading: str) -> str:
    """As GitHub makes them, so that one link serves both."""
    return re.sub(r"[^\w -]", "", unescape(re.sub(r"<.*?>", "", heading)).lower()).replace(" ", "-")
