"""Engine beds as girders, under any book: none of them here has a load for an engine."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from ..hull.form import GRAVITY
from ..i18n import N_, _
from ..laminate.stock import PlatingKey
from ..model.arrangement import EngineBed
from ..model.structure import Shape
from ..model.weights import WeightItem
from ..structure import beams
from ..structure.beams import BeamSections, Flange, add_sections
from ..trace.arithmetic import lesser, ranking
from ..trace.checks import Findings, Gap, Requirement, Verdict, at_most
from ..trace.clause import PROJECT_CHOICE, STATICS, Heading, Value, clause
from ..trace.column import Indices, Origin
from ..trace.sources import Groups
from ..trace.table import Table, Topic, indices, mask
from .bonds import check_bond
from .interface import Assessment, Boat
from .iso_12215.book import equation
from .iso_12215.stiffeners import effective_breadth

_ACCELERATION = Heading(N_("Design acceleration"), "a", "m/s²")
_LEAST = PROJECT_CHOICE.noting(N_("An engine is taken to weigh at least twice its own weight in a seaway."))
_AT_THE_WORST = STATICS.noting(N_("Simply supported, with the whole load at the worst point of the span."))
_AS_A_STIFFENER = N_("Half the strength, as for a stiffener. frpdesk applies that to engine beds under every book.")
_STRENGTH = Heading(N_("Strength"), "sigma_u", "MPa", 1)


class LoadedBed(NamedTuple):
    bed: EngineBed
    engine: WeightItem
    span_m: float
    plating: PlatingKey  # of the bottom under it


@clause(_ACCELERATION.label, "a", "m/s²", STATICS)
def _from_load_factor(n: Value) -> Value:
    return n * GRAVITY


@clause(N_("Load on each bed"), "F", "kN", STATICS)
def bed_load(m_e: Value, a: Value) -> Value:
    return m_e * (GRAVITY + a) / 2000


@clause(N_("Bending moment"), "M", "kN·m", _AT_THE_WORST)
def _bending_moment(F: Value, l: Value) -> Value:
    return F * l / 4


@clause(N_("Shear force"), "Q", "kN", _AT_THE_WORST)
def _shear_force(F: Value) -> Value:
    return F


@clause(N_("Allowed stress"), "sigma_a", "MPa", equation(49, _AS_A_STIFFENER), 1)
def _allowed_stress(sigma_u: Value) -> Value:
    return 0.5 * sigma_u


@clause(N_("Allowed web shear"), "tau_a", "MPa", equation(48, _AS_A_STIFFENER), 1)
def _allowed_shear(tau_u: Value) -> Value:
    return 0.5 * tau_u


def _design_acceleration(books: Iterable[Assessment]) -> Table:
    """The greatest that any book gives, and never less than our own least."""
    table = Table(N_("Acceleration of the engines"), Topic.LOADS)
    table.given(_ACCELERATION.called(N_("Least acceleration"), "a_0"), GRAVITY, Origin.TABLE, _LEAST)
    for column in (column for book in books for column in book.headlines):
        heading = _ACCELERATION.called(N_("By a rule book"), f"a_{len(table.columns)}")
        if column.heading.symbol == "a_cg":
            table.link(heading, column.at(indices([0])))
        elif column.heading.symbol == "n_CG":
            table.apply(_from_load_factor, heading, n=column.at(indices([0])))
    table.greatest(_ACCELERATION, *table.columns)
    return table


def _why_not_checked(loaded: LoadedBed, boat: Boat) -> Gap | None:
    bed, stock, profiles = loaded.bed, boat.stock, boat.profiles
    profile_row = profiles.rows([bed.profile])[0]
    plating_row = stock.rows([loaded.plating])[0]
    if not profiles.usable[profile_row]:
        return Gap(bed.id, bed.name, N_("Engine beds"), profiles.faults[profile_row])
    if not (stock.usable[plating_row] or stock.plywood[plating_row]):
        reason = _("It waits for its plating. {fault}").format(fault=stock.fault(loaded.plating))
        return Gap(bed.id, bed.name, N_("Engine beds"), reason)
    if profiles.metal[profile_row] or stock.metal[plating_row] or stock.plywood[plating_row]:
        reason = _("Only laminated beds on a laminated bottom are checked. Have these checked separately.")
        return Gap(bed.id, bed.name, N_("Engine beds"), reason, Verdict.NOT_COVERED)
    return None


def check_beds(beds: Sequence[LoadedBed], boat: Boat, books: Iterable[Assessment], weight_list: Table) -> Findings:
    reasons = [_why_not_checked(loaded, boat) for loaded in beds]
    gaps = list(dict.fromkeys(filter(None, reasons)))
    beds = [loaded for loaded, reason in zip(beds, reasons, strict=True) if reason is None]
    if not beds:
        return Findings(gaps=gaps)

    profile_row = boat.profiles.rows([loaded.bed.profile for loaded in beds])
    plating_row = boat.stock.rows([loaded.plating for loaded in beds])
    owners = [loaded.bed.id for loaded in beds]
    names = [
        f"{loaded.bed.name}, {boat.stock.platings.names[row]}" if owners.count(loaded.bed.id) > 1 else loaded.bed.name
        for loaded, row in zip(beds, plating_row, strict=True)
    ]
    acceleration = _design_acceleration(books)
    table = Table(N_("Engine beds"), Topic.STIFFENERS, names, owners)
    table.texts[N_("Profile")] = [boat.profiles.table.names[row] for row in profile_row]
    table.given(Heading(N_("Span"), "l", "m", 3), [loaded.span_m for loaded in beds])
    table.given(Heading(N_("Apart"), "b", "mm", 0), [1000 * loaded.bed.gauge_m for loaded in beds])
    _add_engine_masses(table, [loaded.engine for loaded in beds], weight_list)
    table.copy(acceleration, np.zeros(table.size, np.intp), "a")
    for formula in (bed_load, _bending_moment, _shear_force):
        table.apply(formula)

    sections = _sections(table, profile_row, plating_row, boat)
    requirements = [
        _check_bending(table, sections, boat.stock.skins.table),
        _check_shear(table, sections, boat.stock.skins.table),
        check_bond(table, sections, boat.profiles, profile_row),
    ]
    return Findings([acceleration, table, sections.fibres], requirements, gaps)


def _add_engine_masses(table: Table, engines: Sequence[WeightItem], weight_list: Table) -> None:
    heading = Heading(N_("Mass of one engine"), "m_e", "kg", 1)
    rows = indices([weight_list.owners.index(engine.id) for engine in engines])
    is_several = mask([engine.count > 1 for engine in engines])
    table.link(heading, weight_list.look("m", rows), ~is_several)
    if is_several.any():
        table.link(heading, weight_list.look("m_1", rows), is_several)


def _sections(table: Table, profile_row: Indices, plating_row: Indices, boat: Boat) -> BeamSections:
    """With as much of the bottom as ISO 12215-5 lets work with a stiffener.

    Of a sandwich only the inner skin counts, since nothing here checks that its core could load the outer one.
    """
    stock, profiles = boat.stock, boat.profiles
    table.sees(profiles.table, profile_row, "b_b")
    skin_row = stock.inner[plating_row]
    table.link(Heading(N_("Skin under the bed"), "t_p", "mm"), stock.skins.table.look("t", skin_row))
    is_top_hat = mask([profiles.records[row].shape is Shape.TOP_HAT for row in profile_row])
    table.apply(effective_breadth, rows=is_top_hat, base="b_b")
    table.apply(effective_breadth, rows=~is_top_hat, base=0.0)
    every = np.ones(table.size, bool)
    flanges = [Flange(rows=every, skin_row=skin_row, along_x=every, breadth=table["b_e"])]
    return add_sections(table, N_("Parts of each engine bed"), profile_row, flanges, profiles, stock)


def _check_bending(table: Table, sections: BeamSections, skins: Table) -> Requirement:
    """The engine bears down and then lifts, so each part is held to its lesser strength."""
    fibres = sections.fibres
    fibres.sees(table, sections.beam_row, "M", "EI")
    stress = fibres.apply(beams.bending_stress)
    tensile = sections.each_part(_STRENGTH.called(N_("Tensile strength"), "sigma_t"), skins, "sigma_t")
    compressive = sections.each_part(_STRENGTH.called(N_("Compressive strength"), "sigma_c"), skins, "sigma_c")
    fibres.apply(lesser, _STRENGTH, a=tensile, b=compressive)
    allowed = fibres.apply(_allowed_stress)
    table.governing(fibres.apply(ranking, demand=stress, capacity=allowed), sections.by_beam, stress, allowed)
    advice = N_("Give the beds a higher profile, or a web frame to shorten their span.")
    return at_most(N_("Bending stress"), table, "sigma", "sigma_a").advising(advice)


def _check_shear(table: Table, sections: BeamSections, skins: Table) -> Requirement:
    heading = Heading(N_("Web shear strength"), "tau_u", "MPa", 1)
    strengths = sections.fibres.link(heading, skins.look("tau", sections.skin_row), sections.is_web)
    table.total(heading, strengths, Groups(np.where(sections.is_web, sections.beam_row, -1), table.size), "minimum")
    table.apply(beams.web_shear)
    table.apply(_allowed_shear)
    return at_most(N_("Web shear"), table, "tau", "tau_a")
