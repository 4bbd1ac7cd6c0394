"""One part of the boat as it looks, and the layers that such parts are sorted into."""

from collections.abc import Sequence
from dataclasses import dataclass

from ..i18n import N_
from ..model.fields import Choice
from ..model.structure import DECK_ZONES, HOUSE_ZONES, SHELL_ZONES, Plated, Profile, Zone
from ..trace.column import Floats
from .sketch import profile_lines

UNCHOSEN_PROFILE = [[0j, 0.08j]]  # a stiffener with no profile yet is drawn as a flat bar


class Layer(Choice):
    SHELL = "shell", N_("Shell")
    DECKS = "decks", N_("Decks and soles")
    BULKHEADS = "bulkheads", N_("Bulkheads")
    HOUSES = "houses", N_("Deckhouses")
    TANKS = "tanks", N_("Tanks")
    EQUIPMENT = "equipment", N_("Equipment")


@dataclass(frozen=True, eq=False)
class Solid:
    """Of both sides of the boat. It knows the names of its laminate and profile, and nothing of their lay-ups."""

    owner: str  # as in its checks
    name: str
    layer: Layer
    triangles: Floats
    place: str = ""  # as in its elements
    zone: Zone | None = None  # None if it is not structure
    material: str | None = None
    profile: str | None = None
    is_framing: bool = False
    is_glass: bool = False


def layer_of(plated: Plated) -> Layer:
    if plated.zone in SHELL_ZONES:
        return Layer.SHELL
    if plated.zone in (*DECK_ZONES, Zone.INNER_BOTTOM):
        return Layer.DECKS
    if plated.zone in HOUSE_ZONES:
        return Layer.HOUSES
    return Layer.TANKS if plated.zone is Zone.TANK else Layer.BULKHEADS


class ProfileShapes:
    """The lines of each profile, in metres: across the plating, and up from it."""

    def __init__(self, profiles: Sequence[Profile]) -> None:
        self._lines = {
            profile.id: [[corner / 1000 for corner in line] for line in profile_lines(profile, bonded=False)]
            for profile in profiles
        }

    def lines(self, profile: str | None) -> list[list[complex]]:
        return self._lines.get(profile or "", UNCHOSEN_PROFILE)

    def depth_m(self, profile: str | None) -> float:
        return max(corner.imag for line in self.lines(profile) for corner in line)
