"""Stiffeners as built, against what they need."""

import numpy as np

from ...i18n import N_
from ...model.structure import BOTTOM_ZONES, Shape
from ...structure.beams import add_sections, both_skins, section_modulus, shear_force
from ...structure.elements import RecordArrays
from ...trace.arithmetic import product
from ...trace.checks import Findings, at_least, at_most
from ...trace.clause import Heading, Value, clause
from ...trace.column import Indices, Mask, Picked
from ...trace.sources import Groups
from ...trace.table import Table, Topic, mask
from ..bonds import check_bond
from ..interface import Boat
from .book import FEWEST_SPECIMENS, RECALLED, WORKED, confirmed, credited, modulus_credit, thickness_credit
from .framing import is_floor
from .heads import as_pressure, runs_lengthwise

_HAT = RECALLED.noting(N_("Against local buckling."))


@clause(
    N_("Effective plating"),
    "b_e",
    "m",
    confirmed(23).noting(N_("150 mm each side of each web, within the spacing.")),
    3,
)
def effective_breadth(S: Value, between_webs: Value) -> Value:
    return np.minimum((300 + np.minimum(between_webs, 300)) / 1000, S)


@clause(N_("Each web needs"), "t_wreq", "mm", confirmed(26))
def web_needed(t_web: Value, k_t: Value, k_w: Value, least: Value) -> Value:
    return k_w * np.maximum(k_t * t_web, least)


@clause(N_("Face thickness needed"), "t_creq", "mm", WORKED)
def floor_face(t_web: Value, k_t: Value) -> Value:
    return np.maximum(k_t * t_web, 4)


@clause(N_("Relief for spare strength"), "K", "", _HAT, 3)
def spare_strength(Z_req: Value, Z: Value) -> Value:
    return np.minimum(np.sqrt(Z_req / Z), 1)


@clause(N_("Web needed against buckling"), "t_wb", "mm", _HAT)
def web_against_buckling(H: Value, K: Value) -> Value:
    return 0.034 * H * K


@clause(N_("Crown needed against buckling"), "t_cb", "mm", _HAT)
def crown_against_buckling(b_c: Value, K: Value) -> Value:
    return 0.05 * b_c * K


def check_stiffeners(beams: RecordArrays, plating_row: Indices, needs: Table, craft: Table, boat: Boat) -> Findings:
    """The section is not modulus-weighted, and its bonding flanges do not count."""
    stock, profiles = boat.stock, boat.profiles
    profile_row, everywhere = profiles.rows_of(beams), np.arange(len(beams))
    table = beams.table(N_("Stiffeners"), Topic.STIFFENERS, craft)
    table.texts[N_("Profile")] = Picked((profiles.table.names, profile_row))
    table.sees(needs, everywhere, "S", "l", "h", "Z_0", "H_req", "t_web", "t_g", "b_face", "A_face")
    table.sees(profiles.table, profile_row, "H", "b_c", "b_b", "t_w", "t_c")
    hat, flat = (
        mask([one.shape is shape for one in profiles.records])[profile_row] for shape in (Shape.TOP_HAT, Shape.FLAT_BAR)
    )
    table.apply(effective_breadth, rows=hat, between_webs="b_b")
    table.apply(effective_breadth, rows=~hat, between_webs=0.0)
    flanges = both_skins(table, plating_row, beams.flags("spans_along"), stock)
    sections = add_sections(
        table, N_("Parts of each stiffener"), profile_row, flanges, profiles, stock, plain=True, weighted=False
    )
    fibres = sections.fibres
    fibres.sees(table, sections.beam_row, "EI")
    table.total(section_modulus.heading, fibres.apply(section_modulus), sections.by_beam, "minimum")

    # A credit is only as good as the weakest part, so every laminate of the profile must have been tested.
    own = Groups(np.where(sections.in_profile, sections.beam_row, -1), table.size)
    for credit, field, symbol, name in (
        (modulus_credit, "tensile_x_mpa", "sigma_tx", "sigma_t"),
        (thickness_credit, "flexural_x_mpa", "sigma_fx", "sigma_f"),
    ):
        tested = stock.skins.tested(field, FEWEST_SPECIMENS)[sections.skin_row] & sections.in_profile
        if tested.any():
            fibres.given(credit.heading, 1, rows=sections.in_profile)
            fibres.apply(credit, credit.heading, tested, **{name: stock.skins.table.look(symbol, sections.skin_row)})
            table.total(credit.heading, fibres[credit.heading.symbol], own, "maximum")
        else:
            table.given(credit.heading, 1)
    table.apply(credited, Heading(N_("Section modulus needed"), "Z_req", "cm³", 1), k="k_z", reference="Z_0")
    sized = needs["Z_0"].values > 0
    findings = Findings([table, fibres], [at_least(N_("Section modulus"), table, "Z", "Z_req", sized)])

    table.given(spare_strength.heading, 1, rows=hat & ~sized)
    for formula, rows in ((spare_strength, hat & sized), (web_against_buckling, hat), (crown_against_buckling, hat)):
        table.apply(formula, rows=rows)
    carried = beams.derived(runs_lengthwise.__name__, runs_lengthwise) & ~(
        beams.flags("is_girder") & (beams.in_zones(BOTTOM_ZONES) | needs["Z_d"].filled())
    )
    table.apply(shear_force, p=table.apply(as_pressure), s="S")
    findings.requirements += [
        check_bond(table, sections, profiles, profile_row, table.find("h").values > 0),
        at_least(N_("Web against buckling"), table, "t_w", "t_wb", hat),
        at_least(N_("Crown against buckling"), table, "t_c", "t_cb", hat),
        at_most(N_("Span between supports"), table, "l", "l_max", carried),
    ]
    _require_bottom_sizes(findings, beams, needs, hat, flat)
    return findings


def _require_bottom_sizes(findings: Findings, beams: RecordArrays, needs: Table, hat: Mask, flat: Mask) -> None:
    table, floors, girders = findings.tables[0], beams.derived(is_floor.__name__, is_floor), needs["t_g"].filled()
    table.given(Heading(N_("0.7 for each of two webs"), "k_w"), np.where(hat, 0.7, 1), rows=floors | girders)
    table.apply(web_needed, rows=floors, least=4.0)
    table.apply(web_needed, rows=girders, least=0.0)
    table.apply(floor_face, rows=floors & ~flat)
    area = Heading(N_("Face area"), "A_c", "mm²", 0)
    table.apply(product, area, rows=girders & ~flat, a="b_c", b="t_c")
    table.given(area, 0, rows=girders & flat)
    table.apply(product, floor_face.heading, rows=girders & ~hat & ~flat, a="k_t", b="t_g")
    findings.requirements += [
        at_least(N_("Depth"), table, "H", "H_req", needs["H_req"].filled()),
        at_least(N_("Web thickness"), table, "t_w", "t_wreq", floors | girders),
        at_least(N_("Face thickness"), table, "t_c", "t_creq", table["t_creq"].filled()),
        at_least(N_("Face area"), table, "A_c", "A_face", girders),
    ]
