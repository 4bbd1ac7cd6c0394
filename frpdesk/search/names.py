"""The examples' names, as a new boat takes them over: translated, and without counts that no longer hold."""

from ..i18n import N_, _

_PLAINER = {
    "Outboard, 25 hp": N_("Outboard"),
    "Engines, 2 × 450 hp, with gearboxes": N_("Engines and gearboxes"),
    "Fuel, 25 litres": N_("Fuel"),
    "Fuel, 800 litres": N_("Fuel"),
    "Crew of two": N_("Crew"),
    "Crew of four, with kit": N_("Crew"),
    "Ten persons": N_("Persons"),
}
# The program uses none of these itself, so they are listed for the catalogue.
_OTHERS = (
    *(N_("Crack in the bottom"), N_("Side and hold deck"), N_("Frames and bulkheads"), N_("Beams"), N_("Gunwale")),
    *(N_("Aft"), N_("Forward"), N_("Stem"), N_("Hold deck"), N_("Hold bulkheads"), N_("Fore peak bulkhead")),
    *(N_("Sole boards"), N_("Hold insulation and liner"), N_("Nets, anchor and safety gear")),
    *(N_("Catch"), N_("Ice and water"), N_("Engine room vent"), N_("Deckhouse door"), N_("Bulkhead")),
    *(N_("Floor and girder"), N_("Capped crown"), N_("Stringer"), N_("Floor"), N_("Side stringer")),
    *(N_("Engine room bulkhead"), N_("Cabin bulkhead"), N_("Tank bulkhead"), N_("Fuel tank walls"), N_("Waterjets")),
    *(N_("Exhaust, piping and batteries"), N_("Deck gear, windows and seats"), N_("Electronics and safety gear")),
    *(N_("Ballasted"), N_("Shaping the plug"), N_("Wax for the mould, kg"), N_("Release wax, kg"), N_("Outboard")),
    *(N_("Pumps"), N_("Seats"), N_("Viewing glass"), N_("Steering"), N_("Canopy"), N_("Batteries"), N_("Equipment")),
    *(N_("Finishing"), N_("Crack in the side"), N_("Short trip"), N_("Reef trip"), N_("Charter"), N_("Oil, litres")),
    *(N_("Battery charges"), N_("Maintenance"), N_("Berth"), N_("Crew's wages"), N_("Side and bottom")),
    *(N_("Bulkheads"), N_("Beams and girders"), N_("Bridge centre"), N_("Inner sheer"), N_("Inner bilge")),
    *(N_("Outer bilge"), N_("Bridge deck"), N_("Outer side"), N_("Transoms"), N_("Aft peak bulkheads")),
    *(N_("Collision bulkheads"), N_("Ballast tank tops"), N_("Bridge beams"), N_("Outboard and steering")),
    *(N_("Pumps and batteries"), N_("Canopy and posts"), N_("Equipment and accessories"), N_("Baggage")),
    *(N_("Beam"), N_("Deck beam"), N_("Bridge beam"), N_("Outboard transom")),
)


def new_name(name: str) -> str:
    """A number at its end, such as a profile's height, stays."""
    words = (name := _PLAINER.get(name, name)).rstrip("0123456789 ")
    return _(words) + name[len(words) :] if words else name
