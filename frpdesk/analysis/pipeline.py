"""Joins the calculations, giving each only the records that it needs."""

from collections import ChainMap
from typing import TYPE_CHECKING

import numpy as np

from ..estimate.cost import cost_of
from ..estimate.takeoff import allowances_of, take_off
from ..estimate.weight import weigh
from ..hull.form import particulars_table
from ..hull.tonnage import tonnage_table
from ..i18n import N_, _
from ..laminate.catalogue import catalogue
from ..laminate.evidence import NOTHING_TESTED, Tested
from ..laminate.stock import PlatingKey, Stock, stock_of
from ..memo import remembered
from ..model.laminates import Laminate
from ..model.materials import Core, Material, Resin
from ..model.particulars import STEEL_BOOKS, Particulars
from ..model.project import BOAT, Project, books_of
from ..rules import unused_particulars
from ..rules.dnv_hslc.assessment import assess_cross_structure
from ..rules.interface import Assessment, Boat
from ..structure.girder import girder_of
from ..structure.layout import Layout, layout_of
from ..structure.profiles import plating_keys, profiles_of
from ..trace.checks import Findings, Gap, Notice
from .completion import completed
from .evidence import measured_of, tested_of
from .fallback import assess_books
from .general import general_findings
from .mounting import mounting_findings
from .overload import check_loading, design_draught_m
from .results import HullStages, Results, Workings
from .soundness import soundness_of
from .wind import WindageValues

if TYPE_CHECKING:
    from ..geometry.boat import Geometry


def analyse(project: Project) -> Results:
    """Calculate all that can be calculated. What cannot becomes a `missing input` check, not an error."""
    # np.where evaluates the branch that it discards, and a clause the rows that it does not apply to.
    with np.errstate(all="ignore"):
        return Results(project, _work(project))


@remembered
def _work(entered: Project) -> Workings:
    unused = unused_particulars(entered)
    whole = completed(entered.model_copy(update={"particulars": _without(entered.particulars, unused)}))
    project, particulars = whole.project, whole.project.particulars
    inputs, allowances = particulars_table(particulars, unused), allowances_of(project.costing)
    tonnage = tonnage_table(particulars, inputs)
    layout = _layout(project, whole.geometry)
    stock = _stock(project, layout, tested_of(project))
    measured = measured_of(project, stock, layout)
    profiles = profiles_of(project.profiles, stock)
    girder = girder_of(layout, stock, profiles)
    cross_members = project.cross_members if particulars.twin_hull else ()
    breadth = particulars.breadth_m or 0
    parts = take_off(layout.plates, layout.beams, cross_members, breadth, stock, profiles, allowances, layout.foam)
    weight = weigh(parts, project.weights, project.tanks, inputs)
    hull_stages = HullStages(project, inputs, weight, parts, layout, girder)
    weight.findings.include(check_loading(hull_stages))
    boat = Boat(
        particulars=particulars,
        inputs=inputs,
        layout=layout,
        stock=stock,
        profiles=profiles,
        girder=girder,
        cross_members=cross_members,
        pillars=project.pillars,
        overrides=project.overrides,
        gauged=measured.gauged,
        sea=hull_stages.sea.for_rules if _needs_sea_loads(project) else None,
    )

    books = assess_books(project, boat)
    unchecked = particulars.twin_hull and not any(book.covers_cross_structure for book in books.values())
    basics = Findings([inputs, tonnage], notices=_overstressed(project))
    basics.include(stock.findings, Findings([allowances]), layout.findings, profiles.findings, girder.findings)
    basics.include(whole.findings, measured.findings, general_findings(project, boat, books))
    basics.include(mounting_findings(project, boat, books.values(), weight.listed))
    if not project.rules:
        basics.gaps.append(Gap(BOAT, _("Whole boat"), N_("Rule book"), _("Choose a rule book.")))
    windage = WindageValues(lambda: hull_stages.afloat.windage if layout.geometry else {})
    return Workings(
        project=entered,
        completed=project,
        derived=ChainMap(whole.values | layout.derived, windage),  # type: ignore[arg-type]
        boat=boat,
        basics=basics,
        soundness=soundness_of(_without(entered.particulars, unused), whole, layout, weight, design_draught_m(project)),
        tonnage=tonnage,
        reviews=measured.reviews,
        audit=measured.audit,
        books=books,
        twin_hull=assess_cross_structure(boat) if unchecked else Assessment(),
        weight=weight,
        cost=cost_of(parts, stock, allowances),
        take_off=parts,
        hull_stages=hull_stages,
    )


@remembered
def _without(particulars: Particulars, fields: frozenset[str]) -> Particulars:
    """With these back at their defaults."""
    return particulars.model_copy(update={field: Particulars.model_fields[field].default for field in fields})


def _needs_sea_loads(project: Project) -> bool:
    is_steel = any(id in STEEL_BOOKS for id in books_of(project))
    return bool(project.particulars.length_m and (project.sea.solutions or project.sea.moment_knm or is_steel))


def _layout(project: Project, geometry: "Geometry | None") -> Layout:
    length_m = project.particulars.length_m
    if not project.hull.gives_areas:
        return layout_of(project.sections, project.members, project.pillars, length_m, geometry)
    from ..hull.source import lines_of  # a boat that needs no hull yet starts without it
    from ..structure.from_hull import measured_layout, measured_members

    lines = lines_of(project.hull, project.particulars)
    members = project.members if isinstance(lines, str) else measured_members(project.members, lines)
    return measured_layout(layout_of(project.sections, members, project.pillars, length_m, geometry), lines)


def _stock(project: Project, layout: Layout, tested: Tested) -> Stock:
    keys: list[PlatingKey] = [*layout.elements.distinct("plating")[0], *layout.plates.distinct("plating")[0]]
    keys += [key for profile in project.profiles for key in plating_keys(profile).values()]
    metals = {metal.id: metal for metal in project.materials.metals}
    plates = tuple((metals[id], t) for id, t in dict.fromkeys(keys) if id is not None and id in metals and t)
    used = _materials_in_use(project, {metal.id for metal, _t in plates})
    level = project.particulars.evaluation_level
    return stock_of(project.laminates, plates, catalogue(used, project.costing), level, tested)


def stock_for(project: Project, laminates: tuple[Laminate, ...]) -> Stock:
    """Of other laminates than the project's, made of its materials."""
    used = _materials_in_use(project.model_copy(update={"laminates": laminates}), set())
    level = project.particulars.evaluation_level
    return stock_of(laminates, (), catalogue(used, project.costing), level, NOTHING_TESTED)


def _materials_in_use(project: Project, metals: set[str]) -> tuple[Material, ...]:
    every = project.materials.every()
    ids: set[str | None] = {ply.material for laminate in project.laminates for ply in laminate.plies}
    ids |= {laminate.resin for laminate in project.laminates} | {profile.former for profile in project.profiles}
    ids |= {space.foam for space in project.arrangement.spaces}
    for material in every:
        if material.id in ids and isinstance(material, Resin | Core):
            ids.add(material.catalyst if isinstance(material, Resin) else material.adhesive)
    return tuple(material for material in every if material.id in ids or material.id in metals)


def _overstressed(project: Project) -> list[Notice]:
    """The warning outlasts edits, since only another solution can show that they were enough."""
    spots = [spot for result in project.bay.results for spot in result.spots if spot.utilisation > 1]
    if not spots:
        return []
    worst = max(spots, key=lambda spot: spot.utilisation)
    text = _("The finite elements stress “{name}” to {times:.2f} times its strength. Strengthen it, and solve again.")
    return [Notice(text.format(name=worst.name, times=worst.utilisation))]
