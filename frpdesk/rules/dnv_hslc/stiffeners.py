"""The checks of longitudinals, frames and girders, and of a twin hull's cross structure."""

import numpy as np

from ...i18n import N_, _
from ...model.project import BOAT
from ...model.structure import CrossMember
from ...structure import beams
from ...structure.beams import BeamSections, Flange, add_sections, directed
from ...structure.elements import RecordArrays
from ...trace.arithmetic import greater, product, ranking
from ...trace.checks import Findings, Gap, Verdict, at_most
from ...trace.clause import PROJECT_CHOICE, STATICS, Heading, Value, clause
from ...trace.column import Column, Indices, Mask, Origin, Picked
from ...trace.sources import Groups
from ...trace.table import Table, Topic
from ..bonds import check_bond
from ..interface import Boat
from ..members import METAL_REASON
from .book import STIFFENERS
from .limits import Limit
from .loads import is_loaded

BENDING = Limit(N_("Allowed share of a stiffener's strength"), "m", 0.3, 0.2, STIFFENERS)
_ONE_SKIN = STIFFENERS.noting(N_("On a sandwich, only the skin that carries the stiffener counts."))
_SHARED = PROJECT_CHOICE.noting(N_("Cross members bend alike, so each takes its share of the stiffness."))


@clause(N_("Effective plating"), "b_e", "m", _ONE_SKIN, 3)
def effective_breadth(s: Value, l: Value, E: Value, G: Value) -> Value:
    return s / (1 + 3.3 * E / G * (s / (2 * l)) ** 2)


@clause(N_("Allowed stress"), "sigma_a", "MPa", STIFFENERS, 1)
def allowed_stress(f_m: Value, sigma_n: Value) -> Value:
    return f_m * sigma_n


@clause(N_("Allowed web shear"), "tau_a", "MPa", STIFFENERS, 1)
def allowed_web_shear(tau_u: Value) -> Value:
    return 0.25 * tau_u


@clause(N_("Section modulus needed, for information"), "W_req", "cm³", STATICS, 1)
def required_modulus(M: Value, sigma_a: Value) -> Value:
    return 1000 * M / sigma_a


@clause(N_("Share"), "share", "", _SHARED, 3)
def _share(own: Value, together: Value) -> Value:
    return own / together


def _flange(table: Table, suffix: str, boat: Boat, skin_row: Indices, along_x: Mask, rows: Mask) -> Flange:
    skins = boat.stock.skins.table
    E = directed(table, Heading(N_("Plating modulus"), "E_p" + suffix, "MPa", 0), skins, skin_row, "E_", along_x, rows)
    heading = effective_breadth.heading.called(effective_breadth.heading.label, "b_e" + suffix)
    breadth = table.apply(effective_breadth, heading, rows=rows, E=E, G=skins.look("G", skin_row))
    return Flange(rows, skin_row, along_x, breadth, on_top=bool(suffix))


def _check_stresses(table: Table, sections: BeamSections, strengths: Table, share: str, rows: Mask | None) -> Findings:
    """Either side of a beam may be the compressed one, so each part is held to its lesser strength."""
    fibres = sections.fibres
    fibres.sees(table, sections.beam_row, "M", "EI", f_m=share)
    fibres.apply(beams.bending_stress)
    strength = Heading(N_("Strength"), "sigma_n", "MPa", 1)
    sections.each_part(strength, strengths, "sigma_n")
    fibres.apply(allowed_stress)
    used = fibres.apply(ranking, demand="sigma", capacity="sigma_a")
    table.governing(used, sections.by_beam, fibres["sigma"], fibres["sigma_a"])
    table.apply(required_modulus)

    webs = Groups(np.where(sections.is_web, sections.beam_row, -1), table.size)
    shear = Heading(N_("Web shear strength"), "tau_u", "MPa", 1)
    table.total(shear, fibres.link(shear, strengths.look("tau", sections.skin_row), sections.is_web), webs, "minimum")
    table.apply(beams.web_shear)
    table.apply(allowed_web_shear)
    bending = at_most(N_("Bending stress"), table, "sigma", "sigma_a", rows)
    return Findings([table, fibres], [bending, at_most(N_("Web shear"), table, "tau", "tau_a", rows)])


def check_stiffeners(
    stiffeners: RecordArrays, plating_row: Indices, loads: Table, limits: Table, strengths: Table, boat: Boat
) -> Findings:
    table = stiffeners.table(N_("Stiffeners"), Topic.STIFFENERS, limits)
    profile_row, fixed = boat.profiles.rows_of(stiffeners), stiffeners.flags("fixed")
    table.texts[N_("Profile")] = Picked((boat.profiles.table.names, profile_row))
    table.given(Heading(N_("Span"), "l", "m", 3), stiffeners.numbers("span"))
    table.given(Heading(N_("Spacing"), "s", "m", 3), stiffeners.numbers("spacing"))
    table.given(Heading(N_("12 if fixed, 8 if simple"), "k_M", "", 0), np.where(fixed, 12, 8), Origin.TABLE, STATICS)
    table.given(Heading(N_("1 if fixed, 5 if simple"), "k_w", "", 0), np.where(fixed, 1, 5), Origin.TABLE, STATICS)
    table.copy(loads, stiffeners.rows, "p", "p_st")
    BENDING.govern(table)
    table.apply(beams.bending_moment, p="p_m")
    table.apply(beams.shear_force)
    everywhere = np.ones(table.size, bool)
    plating = _flange(table, "", boat, boat.stock.inner[plating_row], stiffeners.flags("spans_along"), everywhere)
    sections = add_sections(table, N_("Parts of each stiffener"), profile_row, [plating], boat.profiles, boat.stock)
    table.apply(beams.deflection)
    findings = _check_stresses(table, sections, strengths, "f_m", is_loaded(stiffeners))
    findings.requirements.append(check_bond(table, sections, boat.profiles, profile_row, is_loaded(stiffeners)))
    return findings


def check_cross_structure(limits: Table, strengths: Table, boat: Boat) -> Findings:
    """Each member bends about its own neutral axis: nothing is assumed to tie one to another."""
    stock, profiles, gaps, members = boat.stock, boat.profiles, [], []
    for member in boat.cross_members:
        row = profiles.rows([member.profile])[0]
        decks = [(deck, None) for deck in (member.plating, member.top_plating) if deck]
        faults = [
            profiles.faults[row],
            *(stock.fault(deck) for deck in decks if not stock.usable[stock.rows([deck])[0]]),
        ]
        if any(faults):
            gaps.append(Gap(member.id, member.name, N_("Cross structure"), " ".join(filter(None, faults))))
        elif profiles.metal[row]:
            gaps.append(Gap(member.id, member.name, N_("Cross structure"), _(METAL_REASON), Verdict.NOT_COVERED))
        else:
            members.append(member)
    if not boat.cross_members:
        reason = _("Enter the beams and bulkheads that run from hull to hull, under Cross structure.")
        gaps.append(Gap(BOAT, _("Whole boat"), N_("Cross structure"), reason))
    if not members:
        return Findings(gaps=gaps)

    names, ids = [member.name for member in members], [member.id for member in members]
    table = Table(N_("Cross structure"), Topic.STIFFENERS, names, ids, limits)
    count = table.entered("n_c", CrossMember, "count", [member.count for member in members])
    table.entered("s", CrossMember, "spacing_m", [member.spacing_m for member in members])
    table.link(Heading(N_("Span"), "l", "m", 3), table.find("b_h"))
    flanges = []
    for suffix, decks_used in (("", [one.plating for one in members]), ("t", [one.top_plating for one in members])):
        rows = stock.rows([(deck, None) for deck in decks_used])
        flanges.append(_flange(table, suffix, boat, stock.inner[rows], np.zeros(table.size, bool), rows >= 0))
    profile_row = profiles.rows([member.profile for member in members])
    sections = add_sections(table, N_("Parts of each cross member"), profile_row, flanges, profiles, stock)
    bending = _share_of(table, "EI", count, N_("Share of the stiffness"), "k_EI")
    web = _share_of(table, "A_w", count, N_("Share of the web area"), "k_Aw")
    table.apply(product, beams.bending_moment.heading, a=bending, b="M_S")
    shear = table.apply(greater, _share.heading.called(N_("Share of the shear"), "k_Q"), a=bending, b=web)
    table.apply(product, beams.shear_force.heading, a=shear, b="S_c")
    findings = _check_stresses(table, sections, strengths, "f_om", None)
    findings.requirements.append(check_bond(table, sections, profiles, profile_row))
    findings.gaps += gaps
    return findings


def _share_of(table: Table, symbol: str, count: Column, label: str, name: str) -> Column:
    own = table[symbol]
    everyone = Groups.listing([range(table.size)] * table.size, table.size)
    together = table.total(own.heading.called(N_("All together"), symbol + "_all"), own, everyone, weights=count)
    return table.apply(_share, _share.heading.called(label, name), own=own, together=together)
