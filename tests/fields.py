"""Every field of a project, found from its declaration, and small boats that between them have every record."""

from functools import cache
from pathlib import Path

import frpdesk
from frpdesk.hull.starting_shapes import starting_shape
from frpdesk.model.fields import Flag, Link, Number, Options, Part, Rows
from frpdesk.model.particulars import FRP_BOOKS, STEEL_BOOKS
from frpdesk.model.project import Project
from frpdesk.model.record import inner_kind, is_optional, specs
from frpdesk.model.storage import plain_data, typed_boat
from tests.arranged import bulkhead, formed, prism
from tests.boats import boat, box, laminate, member, work
from tests.coupons import series
from tests.laboratory.test_evidence import burnt, cored

PLYWOOD = {"id": "ply", "name": "Ply", "plywood": True, "density_g_cm3": 0.6, "modulus_mpa": 8000, "yield_mpa": 40}


def kinds_in(kind=Project):
    found = [kind]
    for name, spec in specs(kind).items():
        if isinstance(spec, Part | Rows):
            found += kinds_in(inner_kind(kind, name))
    return list(dict.fromkeys(found))


def records_in(record, path=""):
    """Each with the start of its fields' paths. Unlike `walk`, this visits plain rows too."""
    yield path, record
    for name, spec in specs(type(record)).items():
        if isinstance(spec, Part):
            yield from records_in(getattr(record, name), f"{path}{name}.")
        elif isinstance(spec, Rows):
            for index, row in enumerate(getattr(record, name)):
                yield from records_in(row, f"{path}{name}.{index}.")


def ends_of(kind, name):
    """The ends of a number's range, both answers, every choice, and a blank or an empty list where allowed."""
    spec = specs(kind)[name]
    values = []
    if isinstance(spec, Number):
        values = [spec.least, spec.most]
    elif isinstance(spec, Flag):
        values = [False, True]
    elif isinstance(spec, Options):
        values = [choice.value for choice in spec.choices]
    elif isinstance(spec, Rows):
        values = [()]
    if isinstance(spec, Number | Options | Link) and is_optional(kind, name):
        values.append(None)
    return values


def _without_unused_materials(project):
    """Or most edits of a material would reach no calculation."""
    used = {material.id for material in work(project).boat.stock.catalogue.records}
    lists = plain_data(project)["materials"]
    return project.edit(
        {"materials": {name: [row for row in rows if row["id"] in used] for name, rows in lists.items()}}
    )


@cache
def monohull():
    """Under every FRP book, with no test series. All its prices are known."""
    hull = box(longitudinals=[{"strake": "s0", "count": 2}], x_m=5.4)
    members = [
        member("cored", stiffener="hat"),
        member("cargo", "cargo_deck", material="solid", z_m=1.5, deck_load_t_m2=0.4),
        member("wooden", "structural_bulkhead", material="ply", thickness_mm=12),
        member("house", "house_other", material="steel", thickness_mm=4, z_m=2),
        member("stern", "transom", material="typed", x_m=0),
        member("wall", "tank", material="typed", z_m=0.5, top_m=1, air_pipe_m=1.6),
    ]
    typed = laminate("typed", "G + M300 + 3 WR800 + UD600@30", outer={"thickness_mm": 4.5, "tensile_x_mpa": 120})
    project = boat({"length_overall_m": 12, "speed_kn": 14, "outboard_kw": 60, "joint_guidance": True})
    project = project.edit(
        {
            "materials.metals": [*project.materials.metals, PLYWOOD],
            "laminates": [*project.laminates, typed],
            "sections": [hull],
            "members": members,
            "pillars": [{"name": "Post"}],
            "rules": list(FRP_BOOKS),
            "overrides": [{"target": "boat", "symbol": "C_W", "value": 1.0}],
            "weights": [{"name": "Engine", "group": "machinery", "mass_kg": 2500, "x_m": 4, "z_m": 0.6}],
            "powering": {"engine": "four-stroke", "engine_kw": 90},
            "tanks": [{"name": "Fuel", "x_m": 4}],
            "stability.openings": [{"name": "Door", "x_m": 4, "y_m": 0.5, "z_m": 1.7}],
            "costing.exchange_rates": [{"currency": "USD", "rate": 2250}],
            "quotation": {"wage": 8000, "rates": [{"laminate": "solid"}], "repairs": [{"name": "Crack"}]},
            "bay.pressures": [{"zone": "bottom", "pressure_kpa": 20}],
        }
    )
    project = _without_unused_materials(project)
    prices = {}
    for path, record in records_in(project.materials, "materials."):
        if getattr(record, "price", 0) is None and not getattr(record, "sheets", ()):
            prices |= {path + "price": 3, path + "currency": "USD"}
    return project.edit(prices)


@cache
def with_evidence():
    """With every kind of test series, and gaugings."""
    tests = [series((150, 160, 170, 180, 190)), series((200, 230, 210), test="flexural"), burnt(38, 40, 41)]
    tests.append(cored("core-shear", (20_000, 21_000, 22_500)))
    tests.append(cored("sandwich-flexure", (2700, 2800, 3000), failure="skin"))
    members = [member("side", "side", material="solid", length_m=0.35), member("cored")]
    gaugings = [{"zone": "side", "thickness_mm": 8.5, "fibre_pct": 35}]
    particulars = {"length_overall_m": 12, "speed_kn": 8}
    project = boat(particulars, members=members, tests=tests, gaugings=gaugings, rules="bki-frp,iso-12215-5-2008")
    return _without_unused_materials(project)


@cache
def twin_hull():
    """With a hull from offsets, a quotation and a business case."""
    residuary = [{"froude": froude, "spacing_ratio": 0.4, "coefficient": 5} for froude in (0.1, 0.5, 1)]
    return _without_unused_materials(typed_boat("catamaran-6m").edit({"powering.residuary": residuary}))


@cache
def steel_ship():
    project = frpdesk.load("example:corvette-106m")
    midship = min(project.sections, key=lambda section: abs(section.x_m - project.particulars.length_m / 2))
    return project.edit({"rules": list(STEEL_BOOKS), "sections": [midship]})


@cache
def with_solutions():
    """With the saved results of both solvers."""
    project = frpdesk.load(Path(__file__).parent / "released" / "format-1" / "fishing-solved.frpd")
    trial = {"panels": 500, "moment_knm_m": 10, "inputs": project.sea.solutions[0].inputs}
    return project.edit({"sea.study": [trial]})


@cache
def arranged():
    """With one of each record that an arrangement and a drawn hull can hold, on a hull that is quick to cut."""
    house = {"id": "cabin", "name": "House", "aft_m": 5, "fore_m": 7, "breadth_m": 1.2, "roof_m": 2}
    engine = {"id": "engine", "name": "Engine", "kind": "inboard", "mass_kg": 200, "power_kw": 30, "x_m": 3, "z_m": 0.5}
    arrangement = {
        "houses": [house | {"apertures": [{"name": "Window", "sill_m": 0.4}]}],
        "wells": [{"name": "Well", "fore_m": 0.6, "breadth_m": 1, "floor_m": 0.6, "sill_m": 0.7}],
        "hatches": [{"name": "Hatch", "x_m": 8.5}],
        "spaces": [{"name": "Hold", "use": "hold", "x_m": 6, "z_m": 0.5}],
        "beds": [{"name": "Beds", "aft_m": 0, "fore_m": 4, "profile": "floor", "engine": "engine"}],
    }
    changes = {"arrangement": arrangement, "weights": [engine], "sections.mid.frame_spacing_m": 2}
    changes["hull.corrections"] = [{"x_m": 5, "chine_z_m": 0.3}]
    changes["hull.floats"] = [{"name": "Float", "length_m": 4, "x_m": 5, "y_m": 3, "z_m": 0.3}]
    changes["hull.shape.stations"] = starting_shape("planing", 10, 2, 1).stations  # the offsets take their place
    project = prism(bulkhead("wall", 4), **changes)
    roof = formed("roof", "walls", "house_roof", part_of="cabin", stiffener="frame")
    return _without_unused_materials(project.edit({"members": [*project.members, roof]}))


BOATS = (monohull, with_evidence, twin_hull, arranged, steel_ship, with_solutions)
