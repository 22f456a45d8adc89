"""Drawing with matplotlib, off the main thread and without pyplot."""

from __future__ import annotations

import io
import math
import threading
import warnings
from typing import TYPE_CHECKING, Any, Callable

from ..core.arrays import Array
from ..core.geodesy import unwrap_longitudes

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Drawing = Callable[[Any], None]

BLUE, ORANGE, GREY = "#1f6fb2", "#d55e00", "#7a8793"

_STYLE = {
    # Text stays text, so the browser draws Japanese with its own fonts and no glyph goes missing.
    "svg.fonttype": "none",
    "svg.hashsalt": "seismic-intensity",
    "font.family": "sans-serif",
    "font.size": 9.5,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "grid.color": "#e3e7eb",
    "legend.frameon": False,
    "text.usetex": False,
}
_JAPANESE_FONTS = ("Noto Sans CJK JP", "Yu Gothic", "Meiryo", "Hiragino Sans", "IPAexGothic", "MS Gothic")
_settings_lock = threading.Lock()


def render_svg(draw: Drawing, size: tuple[float, float]) -> bytes | None:
    """The figure as SVG, or None without matplotlib. Pass ``rasterized=True`` for thousands of marks."""
    try:
        import matplotlib
        from matplotlib.figure import Figure
    except ImportError:
        return None
    style: Any = {**_STYLE, "font.sans-serif": [*_JAPANESE_FONTS, "DejaVu Sans"]}
    with _settings_lock, matplotlib.rc_context(style), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure = Figure(figsize=size, constrained_layout=True)
        draw(figure)
        stream = io.BytesIO()
        figure.savefig(stream, format="svg", dpi=130, metadata={"Date": None})
    return stream.getvalue()


def literal(text: str) -> str:
    """A user's text, kept from being read as a formula."""
    return text.replace("$", r"\$")


def log_scale(axes: Axes, which: str) -> None:
    """Make the axes named in ``which`` ("x", "y" or "xy") logarithmic, with plain numbers. Call it after plotting."""
    from matplotlib import ticker

    for name in which:
        getattr(axes, f"set_{name}scale")("log")
        low, high = sorted(getattr(axes, f"get_{name}lim")())
        steps = (1.0,) if high > 300 * low else (1.0, 2.0, 5.0) if high > 6 * low else tuple(range(1, 10))
        axis = getattr(axes, f"{name}axis")
        axis.set_major_locator(ticker.LogLocator(subs=steps))
        axis.set_major_formatter(ticker.FormatStrFormatter("%g"))
        axis.set_minor_formatter(ticker.NullFormatter())


def plan_view(axes: Axes, lon: Array, lat: Array, **style: Any) -> Any:
    """Scatter places by longitude and latitude, with true proportions."""
    axes.set_aspect(1 / max(math.cos(math.radians(float(lat.mean()))), 0.05), adjustable="datalim")
    axes.ticklabel_format(useOffset=False)
    axes.locator_params(nbins=5)
    return axes.scatter(unwrap_longitudes(lon, lon[0]), lat, rasterized=len(lon) > 500, **style)
