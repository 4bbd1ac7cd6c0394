"""Stiffeners. Spacing b and span l are in mm, and P in kN/m²."""

import numpy as np

from ...i18n import N_
from ...model.structure import Shape
from ...structure.beams import add_sections, both_skins, section_modulus
from ...structure.elements import RecordArrays
from ...trace.arithmetic import added, lesser, ranking, ratio
from ...trace.checks import Findings, at_least, at_most
from ...trace.clause import Heading, Value, clause
from ...trace.column import Indices, Mask, Origin, Picked
from ...trace.sources import Groups
from ...trace.table import Table, Topic, mask
from ..bonds import check_bond
from ..interface import Boat
from ..proportions import FLAT_BAR_LIMITS, SLENDERNESS, WEB_LIMITS, WEB_SLENDERNESS, is_glass
from .book import ISO, equation
from .laminates import Laminates
from .plating import curvature_factor

_OUTSTAND_LIMITS, _CROWN_LIMITS = (8, 13), (21, 35)  # of glass, and of carbon or aramid
_WEAKER = N_("Decision D8: the lesser of the tensile and compressive strengths.")


@clause(N_("Effective plating"), "b_e", "m", ISO.at("clause 11"), 3)
def effective_breadth(t_p: Value, base: Value, b: Value) -> Value:
    return np.minimum(20 * t_p + base, b) / 1000


@clause(N_("Web area needed"), "AW_req", "cm²", equation(48))
def web_area_needed(P: Value, b: Value, l: Value, tau_u: Value) -> Value:
    return 5 * P * b * l / (0.5 * tau_u) / 1e6


@clause(N_("Shear force"), "Q", "kN", ISO.at("clause 11"))
def shear_force(P: Value, b: Value, l: Value) -> Value:
    return 5e-7 * P * b * l


@clause(N_("Web area"), "AW", "cm²", equation(48))
def web_area(A_w: Value) -> Value:
    return A_w / 100


@clause(N_("Section modulus needed"), "SM_req", "cm³", equation(49, _WEAKER), 1)
def modulus_needed(k_CS: Value, P: Value, b: Value, l: Value, sigma_u: Value) -> Value:
    return 83.33 * k_CS * P * b * l**2 / (0.5 * sigma_u) / 1e9


@clause(N_("Second moment needed"), "I_req", "cm⁴", equation(50), 1)
def second_moment_needed(k_CS: Value, P: Value, b: Value, l: Value, E_w: Value) -> Value:
    return 26 * k_CS**1.5 * P * b * l**3 / (0.05 * E_w) / 1e11


@clause(N_("Second moment"), "I", "cm⁴", ISO.at("Annex H", note=N_("Modulus-weighted, in the web's modulus.")), 1)
def second_moment(EI: Value, E_w: Value) -> Value:
    return EI / E_w / 10000


@clause(N_("Greatest slenderness"), "s_max", "", SLENDERNESS, 1)
def relaxed_limit(limit: Value, provided: Value, needed: Value) -> Value:
    """Below 80 % of the design stress, the limit grows."""
    return limit * np.where(needed < 0.8 * provided, np.sqrt(provided / np.maximum(needed, 1e-6 * provided)), 1)


@clause(N_("Flange outstand over thickness"), "s_c", "", SLENDERNESS, 1)
def outstand(b_c: Value, t_w: Value, t_c: Value, sides: Value) -> Value:
    return (b_c - t_w) / (sides * t_c)


def check_stiffeners(
    beams: RecordArrays, plating_row: Indices, loads: Table, craft: Table, laminates: Laminates, boat: Boat
) -> Findings:
    stock, profiles, profile_row = boat.stock, boat.profiles, boat.profiles.rows_of(beams)
    table = beams.table(N_("Stiffeners"), Topic.STIFFENERS, craft)
    table.texts[N_("Profile")] = Picked((profiles.table.names, profile_row))
    table.copy(loads, beams.rows, "b", "l", "P")
    table.sees(profiles.table, profile_row, "h_w", "b_c", "b_b", "t_w", "t_c")
    table.sees(stock.platings, plating_row, "t_1", "t_2")
    table.given(Heading(N_("Crown of its curve"), "c", "mm", 0), 1000 * beams.numbers("crown"))
    table.allow_overrides(boat.overrides, "c")
    table.apply(curvature_factor, curvature_factor.heading.called(curvature_factor.heading.label, "k_CS"), b="l")
    shapes = {shape: mask([one.shape is shape for one in profiles.records])[profile_row] for shape in Shape}
    sandwich, skins = stock.sandwich[plating_row], Heading(N_("Plating, without its core"), "t_p", "mm")
    laminated = ~stock.plywood[plating_row]
    table.link(skins, table.find("t_1"), laminated & ~sandwich)
    table.apply(added, skins, rows=sandwich, a="t_1", b="t_2")
    table.apply(effective_breadth, rows=laminated & shapes[Shape.TOP_HAT], base="b_b")
    table.apply(effective_breadth, rows=laminated & ~shapes[Shape.TOP_HAT], base=0.0)
    flanges = both_skins(table, plating_row, beams.flags("spans_along"), stock)
    sections = add_sections(
        table, N_("Parts of each stiffener"), profile_row, flanges, profiles, stock, plain=True, moduli=laminates.skins
    )

    fibres, strength = sections.fibres, Heading(N_("Strength"), "sigma_u", "MPa", 1)
    fibres.sees(table, sections.beam_row, "EI", "k_CS", "P", "b", "l")
    tensile, compressive = (
        sections.each_part(strength.called(label, stem), laminates.skins, stem)
        for label, stem in ((N_("Tensile strength"), "sigma_t"), (N_("Compressive strength"), "sigma_c"))
    )
    fibres.apply(lesser, strength, a=tensile, b=compressive)
    provided, needed = fibres.apply(section_modulus), fibres.apply(modulus_needed)
    table.governing(fibres.apply(ranking, demand=needed, capacity=provided), sections.by_beam, provided, needed)
    webs = Groups(np.where(sections.is_web, sections.beam_row, -1), table.size)
    shear = Heading(N_("Web shear strength"), "tau_u", "MPa", 1)
    table.total(
        shear, fibres.link(shear, laminates.skins.look("tau", sections.skin_row), sections.is_web), webs, "minimum"
    )
    table.total(Heading(N_("Web modulus"), "E_w", "MPa", 0), fibres["E"], webs, "minimum")
    for formula in (web_area, web_area_needed, second_moment, second_moment_needed, shear_force):
        table.apply(formula)
    _add_slenderness(table, shapes, is_glass(boat)[profile_row])
    return Findings(
        [table, fibres],
        [
            at_least(N_("Section modulus"), table, "Z", "SM_req"),
            at_least(N_("Web area"), table, "AW", "AW_req"),
            at_least(N_("Stiffness"), table, "I", "I_req"),
            check_bond(table, sections, profiles, profile_row),
            at_most(N_("Web slenderness"), table, "s_w", "s_wmax"),
            at_most(N_("Crown slenderness"), table, "s_c", "s_cmax", ~shapes[Shape.FLAT_BAR]),
        ],
    )


def _add_slenderness(table: Table, shapes: dict[Shape, Mask], glass: Mask) -> None:
    flat_bar, web, flange, crown = (
        np.where(glass, *limits) for limits in (FLAT_BAR_LIMITS, WEB_LIMITS, _OUTSTAND_LIMITS, _CROWN_LIMITS)
    )
    flat, hat, limit = shapes[Shape.FLAT_BAR], shapes[Shape.TOP_HAT], relaxed_limit.heading
    table.apply(ratio, WEB_SLENDERNESS, a="h_w", b="t_w")
    table.apply(ratio, outstand.heading.called(N_("Crown width over thickness"), "s_c"), rows=hat, a="b_c", b="t_c")
    table.apply(outstand, rows=shapes[Shape.TEE], sides=2.0)
    table.apply(outstand, rows=shapes[Shape.ANGLE] | shapes[Shape.BULB], sides=1.0)
    for suffix, values, rows, relaxed, provided, needed in (
        ("w", np.where(flat, flat_bar, web), np.ones_like(flat), ~flat, "AW", "AW_req"),
        ("c", np.where(hat, crown, flange), ~flat, hat, "Z", "SM_req"),
    ):
        tabulated = table.given(
            limit.called(N_("As tabulated"), f"s_{suffix}0"), values, Origin.TABLE, SLENDERNESS, rows
        )
        heading = limit.called(limit.label, f"s_{suffix}max")
        table.link(heading, tabulated, rows & ~relaxed)
        table.apply(relaxed_limit, heading, rows=relaxed, limit=tabulated, provided=provided, needed=needed)
