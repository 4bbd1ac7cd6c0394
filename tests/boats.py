"""Small projects for tests, and ways to read their results."""

from dataclasses import replace
from functools import cache

from frpdesk.analysis.soundness import Soundness
from frpdesk.model.project import Project
from frpdesk.model.storage import plain_data, typed_boat
from frpdesk.model.templates import Template, section_from
from frpdesk.validation.boats import PATROL as PATROL
from frpdesk.validation.boats import SANDWICH as SANDWICH
from frpdesk.validation.boats import SOLID as SOLID
from frpdesk.validation.boats import boat as boat
from frpdesk.validation.boats import cells, laminate, materials, member
from frpdesk.validation.boats import work as work_on_the_whole

MATERIALS = materials()


@cache
def example():
    return typed_boat("patrol-12m")


def work(project):
    """Of the parts that it has. A test of a book may need only one panel, which is no whole boat."""
    workings = work_on_the_whole(project)
    return replace(workings, soundness=Soundness()) if workings.soundness.objections else workings


def section(corners, zones, longitudinals=(), material="solid", **fields):
    """Strakes s0, s1, ... run from each corner to the next."""
    points = [{"id": f"p{n}", "name": f"p{n}", "y_m": y, "z_m": z} for n, (y, z) in enumerate(corners)]
    strakes = [
        {"id": f"s{n}", "name": f"s{n}", "start": f"p{n}", "end": f"p{n + 1}", "material": material}
        | (zone if isinstance(zone, dict) else {"zone": zone})
        for n, zone in enumerate(zones)
    ]
    placed = [{"id": f"l{n}", "name": f"l{n}", "profile": "hat", **one} for n, one in enumerate(longitudinals)]
    usual = {"id": "mid", "name": "Mid", "x_m": 5.4, "frame_spacing_m": 1.0, "frame": "hat"}
    return usual | {"points": points, "strakes": strakes, "longitudinals": placed} | fields


def box(half_breadth=1.5, depth=1.5, **fields):
    corners = [(0, 0), (half_breadth, 0), (half_breadth, depth), (0, depth)]
    return section(corners, ["bottom", "side", "weather_deck"], **fields)


def ends(material):
    """A transom, a collision bulkhead and a stem, which with a box make a whole boat."""
    panel = {"material": material, "length_m": 0.35, "width_m": 0.3, "z_m": 0.3}
    stiffened = panel | {"area_m2": 1.6, "stiffener": "hat"}
    return [
        member("transom", "transom", x_m=0, **stiffened),
        member("peak", "collision_bulkhead", x_m=9.5, top_m=1.5, **stiffened),
        member("stem", "keel", x_m=PATROL["length_m"], area_m2=0.2, **panel),
    ]


def catamaran():
    """Holds one of everything: both editions, every zone and shape, metal, own values and a missing price."""
    data = plain_data(example())
    data["particulars"] |= {"hull_type": "catamaran", "breadth_m": 5, "waterline_breadth_m": 2.6, "speed_kn": 24}
    data["particulars"] |= {"hull_spacing_m": 3.5, "tunnel_breadth_m": 2.2, "wet_deck_height_m": 1.0}
    data["particulars"] |= {"acceleration_m_s2": 17, "bow_draught_m": 0.2, "name": "=1+1"}
    tested = {"evidence": "tested", "thickness_mm": 8, "tensile_x_mpa": 70, "modulus_y_mpa": 6000, "poisson": 0.3}
    data["laminates"] += [
        laminate("hybrid", "CB400 + AW300@45 + UD600@30 + BALSA150/12 + CU300 + BX600", resin="epoxy"),
        laminate("solid", "M300 + 4 M450 + 3 WR800 + TX1200@20", outer=tested),
        laminate("odd-core", "G + M450 + WR800 + PVC80/21 + M450 + WR800"),
    ]
    data["materials"]["cores"][1] |= {"shear_strength_mpa": 1.0, "adhesive_kg_m2": None}
    data["materials"]["metals"][0] |= {"price": 0.9, "currency": "USD"}
    data["costing"]["exchange_rates"] = [{"currency": "USD", "rate": 2250}]
    data["profiles"] += [
        {"id": "tee", "name": "Tee", "shape": "tee", "web": "solid", "crown": "crown"},
        {"id": "angle", "name": "Angle", "shape": "angle", "web": "steel", "web_thickness_mm": 5},
        {"id": "wall", "name": "Wall", "shape": "flat_bar", "web": "bulkhead", "bonding": "web", "height_mm": 500},
    ]
    data["members"] += [
        member("cargo", "cargo_deck", material="hybrid", z_m=1.5, edges="simple", stiffener="tee"),
        member("cabin", "accommodation_deck", material="odd-core", z_m=0.8),
        member("upper", "upper_deck", material="solid", z_m=2.5, deck_load_t_m2=0.2),
        member("bridge", "house_upper_front", material="house", z_m=3),
        member("other", "house_other", material="steel", thickness_mm=4, z_m=2),
    ]
    data["cross_members"] = [
        {"id": "cross-beam", "name": "Beam", "profile": "floor", "count": 4, "plating": "bottom"},
        {
            "id": "web-frame",
            "name": "Bulkhead",
            "profile": "wall",
            "count": 2,
            "plating": "bottom",
            "top_plating": "deck",
        },
    ]
    project = Project.build(data | {"rules": ["dnv-hslc-1995", "dnv-hslc-2011"]})
    drawn = section_from(Template.CATAMARAN, project, "Midship").model_dump()
    drawn["longitudinals"][0]["profile"] = "angle"
    drawn["strakes"][1]["area_m2"] = 9
    overrides = [
        {"target": "boat", "symbol": "C_W", "value": 1.0, "reason": "Read from the graph"},
        {"target": drawn["strakes"][2]["id"], "symbol": "A", "value": 2.5},
        {"target": "cargo", "symbol": "C_3", "value": 0.45},
    ]
    return project.edit({"sections": [drawn], "overrides": overrides})


def values(project, title, name=""):
    return {symbol: cell.value for symbol, cell in cells(project, title, name).items()}


def craft(project):
    return values(project, "Accelerations and loads on the whole craft")


def pressures(project, name="panel"):
    return values(project, "Pressures", name)


def check(project, member, item):
    (found,) = [one for one in work(project).checks if (one.member, one.item) == (member, item)]
    return found


def verdicts(project, member):
    return {one.verdict for one in work(project).checks if one.member == member}
