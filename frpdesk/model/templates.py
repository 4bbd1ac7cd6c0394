"""First sections, sized from the particulars."""

import math
from typing import Any

from ..errors import InputError
from ..i18n import N_, _
from .fields import Choice
from .particulars import Particulars
from .project import Project
from .record import new_id, specs
from .structure import Section, Zone

_PANEL_WIDTH_M = {Zone.BOTTOM: 0.45, Zone.SIDE: 0.7, Zone.WET_DECK: 0.5, Zone.WEATHER_DECK: 0.9}
_CAMBER_OVER_BREADTH = 0.02


class Template(Choice):
    HARD_CHINE = "hard_chine", N_("Hard chine")
    ROUND_BILGE = "round_bilge", N_("Round bilge")
    CATAMARAN = "catamaran", N_("Catamaran")
    STEEL_SHIP = "steel_ship", N_("Steel ship")


class Outline:
    """Draws from the keel outwards and upwards, so that the inside is always on the left."""

    def __init__(self, project: Project, name: str, start: complex) -> None:
        self.content: dict[str, list[dict[str, Any]]] = {"points": [], "strakes": [], "longitudinals": []}
        self._project, self._at = project, start
        self._last = self._point(name, start)

    def _point(self, name: str, at: complex) -> str:
        id = new_id()
        self.content["points"].append({"id": id, "name": name, "y_m": round(at.real, 3), "z_m": round(at.imag, 3)})
        return id

    def _material_for(self, zone: Zone) -> dict[str, Any]:
        """What the project's other sections use there, or else its first laminate."""
        for section in self._project.sections:
            for strake in section.strakes:
                if strake.zone is zone:
                    return {"material": strake.material, "thickness_mm": strake.thickness_mm}
        return {"material": next((laminate.id for laminate in self._project.laminates), None)}

    def strake(self, name: str, zone: Zone, point: str, to: complex, bulge: float = 0) -> None:
        id, start, self._last = new_id(), self._last, self._point(point, to)
        ends = {"start": start, "end": self._last, "bulge_m": round(bulge, 3)}
        self.content["strakes"].append({"id": id, "name": name, "zone": zone, **ends, **self._material_for(zone)})
        panels = math.ceil(abs(to - self._at) / _PANEL_WIDTH_M.get(zone, math.inf))
        for number in range(1, min(panels, 12)):
            label = _("{strake} longitudinal {number}").format(strake=name, number=number)
            self.longitudinal(label, 100 * number / min(panels, 12))
        self._at = to

    def longitudinal(self, name: str, position_pct: float, girder_span_m: float | None = None) -> None:
        placed = {"strake": self.content["strakes"][-1]["id"], "position_pct": round(position_pct, 1)}
        profile = next((profile.id for profile in self._project.profiles), None)
        self.content["longitudinals"].append(
            {"name": name, **placed, "profile": profile, "girder_span_m": girder_span_m}
        )

    def side_and_deck(self, breadth: float, depth: float) -> None:
        camber = _CAMBER_OVER_BREADTH * breadth
        self.strake(_("Side"), Zone.SIDE, _("Sheer"), complex(breadth / 2, depth))
        self.strake(_("Deck"), Zone.WEATHER_DECK, _("Deck centre"), complex(0, depth + camber), camber / 4)
        self.longitudinal(_("Deck centre longitudinal"), 100)

    def section(self, name: str, x: float, boat_length: float) -> Section:
        frame = next((profile.id for profile in self._project.profiles), None)
        spacing = round(min(0.35 + 0.02 * boat_length, 1.0), 2)
        return Section.build({"name": name, "x_m": x, "frame_spacing_m": spacing, "frame": frame, **self.content})


def _needed(particulars: Particulars, *fields: str) -> list[float]:
    if missing := [specs(Particulars)[field].title for field in fields if getattr(particulars, field) is None]:
        message = _("A template is sized from the particulars. First enter: {names}.")
        raise InputError(message.format(names=", ".join(missing)))
    return [getattr(particulars, field) for field in fields]


def section_from(template: Template, project: Project, name: str) -> Section:
    """A midship section. It is a starting point: nothing in it has been sized to pass."""
    particulars = project.particulars
    length, breadth, at_water, depth = _needed(particulars, "length_m", "breadth_m", "waterline_breadth_m", "depth_m")
    if template is Template.STEEL_SHIP:
        return _steel_ship(project, name, length, breadth / 2, depth)
    deadrise = math.radians(min(particulars.deadrise_deg or 0, 45))
    half = at_water / (4 if template is Template.CATAMARAN else 2)
    chine = complex(half, min(half * math.tan(deadrise), 0.6 * depth))
    keel = chine * min(max(0.012 * length, 0.1) / half, 0.3)
    if template is Template.CATAMARAN:
        outline = _demihull(project, chine, keel, breadth, depth)
    else:
        outline = Outline(project, _("Keel"), 0j)
        outline.strake(_("Keel"), Zone.KEEL, _("Keel edge"), keel)
        outline.longitudinal(_("Centre longitudinal"), 0)
        if template is Template.HARD_CHINE:
            outline.strake(_("Bottom"), Zone.BOTTOM, _("Chine"), chine)
        else:
            _round_bilge(outline, chine, complex(breadth / 2, depth))
    outline.side_and_deck(breadth, depth)
    return outline.section(name, length / 2, length)


def _round_bilge(outline: Outline, corner: complex, sheer: complex) -> None:
    """An arc that is tangent to both the bottom and the side."""
    bottom, side = corner / abs(corner), (sheer - corner) / abs(sheer - corner)
    reach = 0.4 * min(abs(corner), abs(sheer - corner))
    start, end = corner - reach * bottom, corner + reach * side
    turn = math.atan2((side / bottom).imag, (side / bottom).real)
    outline.strake(_("Bottom"), Zone.BOTTOM, _("Lower turn of bilge"), start)
    outline.longitudinal(_("Lower bilge longitudinal"), 100)
    outline.strake(_("Bilge"), Zone.BOTTOM, _("Upper turn of bilge"), end, abs(end - start) / 2 * math.tan(turn / 4))
    outline.longitudinal(_("Upper bilge longitudinal"), 100)


def _demihull(project: Project, chine: complex, keel: complex, breadth: float, depth: float) -> Outline:
    particulars = project.particulars
    centre = min((particulars.hull_spacing_m or math.inf) / 2, breadth / 2 - chine.real)
    if centre - chine.real < 0.05:
        raise InputError(_("The hulls leave no room for a tunnel. Widen the breadth or the hull spacing."))
    wet_deck = min(max(particulars.wet_deck_height_m or 0.7 * depth, chine.imag + 0.05 * depth), 0.95 * depth)
    outline = Outline(project, _("Wet deck centre"), complex(0, wet_deck))
    outline.strake(_("Wet deck"), Zone.WET_DECK, _("Tunnel corner"), complex(centre - chine.real, wet_deck))
    outline.longitudinal(_("Wet deck centre longitudinal"), 0)
    outline.strake(_("Inner side"), Zone.SIDE, _("Inner chine"), centre - chine.conjugate())
    outline.strake(_("Inner bottom"), Zone.BOTTOM, _("Inner keel edge"), centre - keel.conjugate())
    outline.strake(_("Inner keel"), Zone.KEEL, _("Keel"), complex(centre))
    outline.strake(_("Outer keel"), Zone.KEEL, _("Outer keel edge"), centre + keel)
    outline.longitudinal(_("Keel longitudinal"), 0)
    outline.strake(_("Outer bottom"), Zone.BOTTOM, _("Outer chine"), centre + chine)
    return outline


def _steel_ship(project: Project, name: str, length: float, half: float, depth: float) -> Section:
    """With a double bottom, two girders in it, and a lower deck. Its longitudinals are in rows."""
    steel = next((one.id for one in project.materials.metals if one.yield_mpa and one.modulus_mpa > 150_000), None)
    if steel is None:
        raise InputError(_("This template needs a steel. Copy one from the library, under Materials."))
    profile = next((one.id for one in project.profiles if one.web_thickness_mm), None)
    floor, bilge, plate = depth / 7, min(half, depth) / 8, math.ceil(math.sqrt(length) + 1)
    places = {
        _("Keel"): 0j,
        _("Keel edge"): complex(min(0.4 + length / 400, 0.4 * half) + 0.01),
        _("Side girder"): complex(half / 2),
        _("Lower turn of bilge"): complex(half - bilge),
        _("Upper turn of bilge"): complex(half, bilge),
        _("Tank top edge"): complex(half, floor),
        _("Lower deck edge"): complex(half, 0.65 * depth),
        _("Sheer"): complex(half, depth),
        _("Deck centre"): complex(0, depth),
        _("Lower deck centre"): complex(0, 0.65 * depth),
        _("Tank top centre"): complex(0, floor),
        _("Side girder's top"): complex(half / 2, floor),
    }
    at, ids = list(places.values()), [new_id() for _place in places]
    content: dict[str, list[dict[str, Any]]] = {"strakes": [], "longitudinals": []}
    content["points"] = [
        {"id": id, "name": name, "y_m": round(one.real, 3), "z_m": round(one.imag, 3)}
        for id, (name, one) in zip(ids, places.items(), strict=True)
    ]
    for title, zone, start, end, extra in (
        (_("Keel"), Zone.KEEL, 0, 1, {"thickness_mm": plate + 2}),
        (_("Bottom"), Zone.BOTTOM, 1, 3, {}),
        (_("Bilge"), Zone.BOTTOM, 3, 4, {"bulge_m": round(0.2929 * bilge, 3)}),
        (_("Side"), Zone.SIDE, 4, 7, {}),
        (_("Deck"), Zone.WEATHER_DECK, 7, 8, {}),
        (_("Lower deck"), Zone.CARGO_DECK, 6, 9, {"deck_load_t_m2": 1, "thickness_mm": plate - 3}),
        (_("Inner bottom"), Zone.INNER_BOTTOM, 5, 10, {"deck_load_t_m2": 3}),
        (_("Centre girder"), Zone.STRUCTURAL_BULKHEAD, 0, 10, {}),
        (_("Side girder"), Zone.STRUCTURAL_BULKHEAD, 2, 11, {}),
    ):
        id, width = new_id(), abs(at[end] - at[start])
        ends = {"id": id, "name": title, "zone": zone, "start": ids[start], "end": ids[end]}
        content["strakes"].append(ends | {"material": steel, "thickness_mm": plate} | extra)
        if (bays := math.ceil(width / 0.6)) > 1 and "bulge_m" not in extra:
            row = {"position_pct": round(100 / bays, 2), "count": bays - 1, "spacing_m": round(width / bays, 3)}
            content["longitudinals"].append(
                {"name": _("{strake} longitudinals").format(strake=title), "strake": id, "profile": profile} | row
            )
    return Section.build({"name": name, "x_m": length / 2, "frame_spacing_m": 2, "transverses": "bulkheads", **content})
