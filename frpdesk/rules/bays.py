"""What the books need to know of a section bay by bay. A free section counts as one bay."""

from collections import defaultdict
from typing import TypeAlias

import numpy as np

from ..memo import remembered
from ..model.structure import Transverses, Zone
from ..structure.elements import Element, Kind, RecordArrays
from ..structure.layout import Layout
from ..trace.column import Floats

BayKey: TypeAlias = tuple[int, str]  # the section's row, and the place in it


def bay_of(element: Element) -> BayKey:
    return element.section, element.place


@remembered
def panels_by_bay(layout: Layout) -> dict[BayKey, list[Element]]:
    bays: dict[BayKey, list[Element]] = defaultdict(list)
    for element in layout.elements.records:
        if element.kind is Kind.PANEL and element.section >= 0:
            bays[bay_of(element)].append(element)
    return dict(bays)


@remembered
def keel_girths_m(layout: Layout) -> dict[BayKey, float]:
    """Of the keel strakes as drawn, in each bay that has any: from the centreline, or right round a twin hull's."""
    girths_m: dict[BayKey, float] = {}
    for bay, panels in panels_by_bay(layout).items():
        if keels := [panel for panel in panels if panel.zone is Zone.KEEL]:
            girths_m[bay] = sum(panel.girth for panel in keels)
    return girths_m


@remembered
def stiffener_spacings_m(panels: RecordArrays, layout: Layout) -> Floats:
    """Frames are spaced along the boat, though the shell between them is longer where it runs in to the stem."""
    framed = [section.transverses is Transverses.FRAMES for section in layout.sections]
    frame_spacings_m = [
        layout.sections[panel.section].frame_spacing_m if panel.section >= 0 and framed[panel.section] else np.inf
        for panel in panels.records
    ]
    return np.minimum(panels.numbers("short"), frame_spacings_m)
