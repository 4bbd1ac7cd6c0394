"""The lines plan and the structural sections as DXF, full size in millimetres."""

import io
from collections.abc import Iterable
from itertools import pairwise

import ezdxf
import numpy as np

from ..analysis.results import Results, workings_of
from ..errors import InputError
from ..geometry.cutting import cut_section
from ..hull.plan import plan_of
from ..hull.source import origin_text
from ..i18n import _
from ..structure.sketch import sketch_of

_LAYERS = {"OUTLINE": 7, "LINES": 5, "GRID": 8, "PLATING": 7, "STIFFENERS": 3, "TEXT": 7}  # with AutoCAD's colours


def dxf_bytes(results: Results) -> bytes:
    """The profile lies at the boat's own x and z, and each other view at a round distance from it."""
    project, workings = results.project, workings_of(results)
    lines = workings.afloat.lines
    if not lines and not project.sections:
        raise InputError(workings.afloat.why_not)
    drawing = ezdxf.new("R2010", units=ezdxf.units.MM)  # type: ignore[attr-defined]
    for name, colour in _LAYERS.items():
        drawing.layers.add(name, color=colour)
    space = drawing.modelspace()
    size = lines.hull.high - lines.hull.low if lines else np.full(3, 4.0)
    letters, gap = size[0] / 90, float(np.ceil(size[0] / 12))

    def draw(layer: str, segments: Iterable[tuple[complex, complex]], origin: complex) -> None:
        for ends in segments:
            if ends[0] != ends[1]:
                space.add_line(
                    *((1000 * (origin + at).real, 1000 * (origin + at).imag) for at in ends), {"layer": layer}
                )  # type: ignore[call-arg]

    def write(text: str, at: complex) -> None:
        plain = " ".join(text.split()).replace("%%", "%%%%%%").replace("^", "^ ")  # both start control codes
        space.add_text(
            plain, height=1000 * letters, dxfattribs={"layer": "TEXT", "insert": (1000 * at.real, 1000 * at.imag)}
        )

    below = 0.0
    if lines:
        plan, high = plan_of(lines), lines.hull.high
        below = -float(np.ceil(high[1] - min(lines.hull.low[2], 0))) - gap
        origins = (0j, 1j * below, complex(np.ceil(high[0] + high[1]) + gap))
        for view, origin, title in zip(
            plan, origins, (_("Sheer plan"), _("Half-breadth plan"), _("Body plan")), strict=True
        ):
            for layer, segments in zip(("OUTLINE", "LINES", "GRID"), view, strict=True):
                draw(layer, (segments[:, :, 0] + 1j * segments[:, :, 1]).tolist(), origin)
            write(title, origin + complex(*view.grid.min(axis=(0, 1))) - 2j * letters)
        write(f"{project.particulars.name}  {origin_text(project.hull)}".strip(), 1j * (high[2] + gap / 2))
    left = 0.0
    geometry = workings.boat.layout.geometry
    for entered in project.sections:
        section = cut_section(entered, geometry, entered.x_m) if geometry else entered
        sketch = sketch_of(section, workings.boat.profiles, workings.boat.stock)
        low, top, half = sketch.extent
        origin = complex(left + np.ceil(half), below - gap - np.ceil(top))
        stiffeners = [line for own in sketch.longitudinals.values() for line in own]
        for layer, runs in (("PLATING", sketch.strakes.values()), ("STIFFENERS", stiffeners)):
            for run in runs:
                draw(layer, (*pairwise(run), *pairwise(-at.conjugate() for at in run)), origin)
        write(f"{section.name}, x = {section.x_m:.2f} m", origin + complex(-half, low - 2 * letters))
        left += 2 * np.ceil(half) + gap
    stream = io.StringIO()
    drawing.write(stream)
    return drawing.encode(stream.getvalue())
