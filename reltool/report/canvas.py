"""The look that all figures share, and how they become files."""

import io
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

import matplotlib as mpl
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from reltool.errors import printable
from reltool.files import OUTPUT_MARK

INK, MUTED, GRID, ACCENT = "#1d2733", "#5d6b7a", "#dfe4ea", "#1f5a8c"
WIDTH = 6.9  # inches: the text width of the report


class Look(NamedTuple):
    """A class is told by weight, dash and mark as well as by colour, so that it survives a grey print."""

    colour: str
    width: float
    dashes: Any
    mark: str


LOOKS: dict[str | None, Look] = {
    "emergency": Look("#a31515", 4.2, "solid", "s"),
    "repair": Look("#c77700", 2.4, (0, (2.2, 1)), "^"),
    "new": Look("#5f9476", 1.1, "solid", "o"),
    None: Look("#6b4fa0", 1.8, (0, (1, 1.5)), "x"),
}

_STYLE: Any = {
    "font.family": "DejaVu Sans",
    "font.size": 8,
    "text.parse_math": False,  # users' names stay text
    "text.color": INK,
    "axes.edgecolor": MUTED,
    "axes.labelcolor": INK,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.axisbelow": True,
    "grid.color": GRID,
    "xtick.color": MUTED,
    "ytick.color": MUTED,
    "legend.frameon": False,
    "svg.hashsalt": "reltool",
}


class Canvas:
    def __init__(self, height: float, width: float = WIDTH) -> None:
        self.figure = Figure((width, height), layout="constrained")

    def axes(self) -> Axes:
        return self.figure.add_subplot()

    def image(self, image_format: str = "svg") -> bytes:
        buffer = io.BytesIO()
        metadata = (
            {"Creator": OUTPUT_MARK, "Date": None} if image_format == "svg" else {"Software": OUTPUT_MARK}
        )
        self.figure.savefig(buffer, format=image_format, dpi=200, metadata=metadata)
        return buffer.getvalue()


@contextmanager
def canvas(height: float, width: float = WIDTH) -> Iterator[Canvas]:
    with mpl.rc_context(_STYLE), warnings.catch_warnings():
        # A letter that the font lacks, or a label that does not fit.
        warnings.simplefilter("ignore", UserWarning)
        yield Canvas(height, width)


def short(name: str, most: int = 24) -> str:
    name = printable(name)
    return name if len(name) <= most else name[: most - 1] + "…"
