"""The openings that the stability is calculated with: those that are typed, and those that the boat really has."""

from dataclasses import dataclass

import numpy as np

from ..geometry.boat import Geometry
from ..geometry.closure import Closure, Inlet, closure_of, gunwale_inlet, is_closed, typed_closure
from ..geometry.frames import Stretch
from ..hull.lines import Lines
from ..i18n import N_, _
from ..model.hull import Deck
from ..model.project import BOAT, Project
from ..structure.layout import Layout
from ..trace.checks import Findings, Gap, Notice, Verdict
from ..trace.column import Floats

DECK_CLOSES = N_("Watertight deck")


@dataclass(frozen=True)
class Flooding:
    is_open: bool
    inlets: list[Inlet]
    findings: Findings

    @property
    def points(self) -> Floats:
        return np.concatenate([np.zeros((0, 3)), *(inlet.points for inlet in self.inlets)])


def flooding_of(project: Project, layout: Layout, lines: Lines) -> Flooding:
    """A boat may be called open whatever its decks, since that never flatters it."""
    called, geometry = project.stability.deck, layout.geometry
    if geometry:
        closure = closure_of(geometry)
    else:
        closure = typed_closure(lines, layout.sections, project.members, called is Deck.WATERTIGHT)
    inlets = [gunwale_inlet(lines)] if called is Deck.OPEN else []
    inlets += closure.inlets
    inlets += [Inlet(typed.name, np.array([(typed.x_m, typed.y_m, typed.z_m)])) for typed in project.stability.openings]

    findings = Findings()
    if called is Deck.WATERTIGHT and closure.undecked:
        findings.gaps.append(Gap(BOAT, _("Whole boat"), DECK_CLOSES, _where_it_is_open(closure), Verdict.FAIL))
    if geometry:
        findings.notices += _unfinished_houses(closure, geometry)
    return Flooding(called is Deck.OPEN or bool(closure.undecked), inlets, findings)


def _where_it_is_open(closure: Closure) -> str:
    text = _(
        "The deck is called watertight, but it does not close between x = {aft:.2f} and {fore:.2f} m, "
        "so the boat is calculated as open there. Deck it over, or clear that setting."
    )
    return text.format(aft=closure.undecked[0].stretch.aft_m, fore=closure.undecked[-1].stretch.fore_m)


def _unfinished_houses(closure: Closure, geometry: Geometry) -> list[Notice]:
    text = _("“{house}” keeps no water out of the hull until it has a front, sides, an aft end, a roof and a door.")
    notices = []
    for house in geometry.arrangement.houses:
        is_over_a_gap = any(part.stretch.overlap_m(Stretch(house.aft_m, house.fore_m)) for part in closure.undecked)
        if is_over_a_gap and not is_closed(house, geometry):
            notices.append(Notice(text.format(house=house.name), house.id))
    return notices
