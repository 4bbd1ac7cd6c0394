"""Small arranged boats for tests."""

from functools import cache

from frpdesk.geometry.source import geometry_of
from frpdesk.structure.layout import layout_of
from tests.unsound import released

PRISM = [(0, 0), (1, 0.3), (1, 1)]


def laid_out(project):
    """Without the time that the rule books take."""
    return layout_of(project.sections, project.members, project.pillars, None, geometry_of(project))


def offsets(corners=PRISM, length=10):
    return [{"x_m": x, "y_m": y, "z_m": z} for x in (0, length) for y, z in corners]


def point(id, tie, y, z, **fields):
    return {"id": id, "name": id, "tie": tie, "y_m": y, "z_m": z, **fields}


def strake(id, zone, start, end, **fields):
    return {"id": id, "name": id, "zone": zone, "start": start, "end": end, "material": "bottom", **fields}


def longitudinal(id, on, position_pct, **fields):
    return {"id": id, "name": id, "strake": on, "position_pct": position_pct, "profile": "stringer", **fields}


def tied_section(**fields):
    """Bottom, side and deck, with a centre girder."""
    return {
        "id": "mid",
        "name": "Mid",
        "x_m": 5.2,
        "frame_spacing_m": 0.5,
        "frame": "frame",
        "points": [
            point("keel-point", "keel", 0, 0),
            point("chine", "chine", 1, 0.3),
            point("sheer", "sheer", 1, 1),
            point("crown-point", "deck", 0, 1),
        ],
        "strakes": [
            strake("bottom-strake", "bottom", "keel-point", "chine"),
            strake("side-strake", "side", "chine", "sheer"),
            strake("deck-strake", "weather_deck", "sheer", "crown-point"),
        ],
        "longitudinals": [longitudinal("centre-girder", "bottom-strake", 0, girder=True)],
    } | fields


def formed(id, form, zone, **fields):
    return {"id": id, "name": id, "form": form, "zone": zone, "material": "bulkhead", **fields}


def bulkhead(id, x_m, **fields):
    return formed(id, "bulkhead", "watertight_bulkhead", x_m=x_m, stiffener="frame") | fields


def ends_and_deck(length=10):
    return [
        bulkhead("transom", 0, zone="transom", material="bottom"),
        bulkhead("bow", length, zone="transom", material="bottom"),
        formed("main-deck", "deck", "weather_deck", material="deck", stiffener="beam"),
    ]


def prism(*more_members, **changes):
    """10 m long through (0, 0), (1, 0.3) and (1, 1), decked and closed at both ends, of the patrol boat's laminates."""
    bare = _bare_prism().edit({"members": [*ends_and_deck(), *more_members]})
    return bare.edit(changes) if changes else bare


@cache
def _bare_prism():
    emptied = {name: [] for name in ("weights", "tanks", "stability.openings")}
    built = {
        "particulars": {"name": "Prism", "displacement_t": 5, "speed_kn": 20},
        "hull": {"offsets": offsets()},
        "sections": [tied_section()],
        "members": ends_and_deck(),
    }
    return released("patrol-12m").edit(emptied | built)


@cache
def arranged_patrol():
    """The released patrol boat, with its sections tied and its members given their forms."""
    typed = released("patrol-12m")
    changes = {}
    for id in ("aft", "mid", "fore"):
        points = f"sections.{id}.points.{id}-"
        changes |= {
            points + "centre.tie": "keel",
            points + "keel-edge.tie": "keel",
            points + "keel-edge.offset_m": 0.15,
        }
        changes |= {points + "chine.tie": "chine", points + "sheer.tie": "sheer", points + "crown.tie": "deck"}
        girder = f"sections.{id}.longitudinals.{id}-girder."
        changes |= {girder + "girder": True, girder + "girder_span_m": None}
    sizes = dict.fromkeys(("area_m2", "length_m", "width_m", "span_m", "vcg_m", "top_m", "slope_deg"))
    members = [formed("main-deck", "deck", "weather_deck", material="deck", stiffener="beam", camber_pct=2)]
    for member in typed.members:
        if member.id.startswith("house"):
            place = {"form": "walls", "part_of": "deckhouse", "count": 1}
        elif member.id == "fuel-tank":
            place = {"form": "walls", "part_of": "fuel", "spacing_m": 0.45}
        else:
            place = {"form": "stem"} if member.id == "stem" else {"form": "bulkhead", "spacing_m": 0.55}
        members.append(dict(member) | sizes | place)
    house = {"id": "deckhouse", "name": "Deckhouse", "aft_m": 4.2, "fore_m": 7.6, "breadth_m": 2.3, "roof_m": 3.1}
    return typed.edit(changes | {"members": members, "arrangement.houses": [house | {"rake_deg": 25}]})
