"""Each plate and longitudinal under the hull girder's stress: yield and buckling, by UR S11."""

import numpy as np

from ...i18n import N_
from ...structure.elements import RecordArrays
from ...trace.arithmetic import ratio
from ...trace.checks import Findings, at_most
from ...trace.clause import STATICS, Heading, Value, clause
from ...trace.column import Floats, Indices, Mask, Origin
from ...trace.table import Table, Topic, indices
from ..interface import Boat
from .book import GL_RECALLED, S11, S11_RECALLED, material_factor, yield_stress

_STRESS = Heading(N_("Stress"), "sigma", "MPa", 1)
_E = 206_000
_WARPING = STATICS.noting(N_("Shear flow round all the section's cells."))


@clause(N_("Stress for each MN·m"), "s", "MPa", STATICS, 4)
def _unit_stress(z: Value, z_NA: Value, E: Value, EI: Value) -> Value:
    return E * (z - z_NA) / EI


@clause(N_("Stress"), "sigma", "MPa", STATICS, 1)
def _signed(M: Value, s_1: Value, s_2: Value, sign: Value) -> Value:
    return sign * M / 1000 * np.where(np.absolute(s_1) > np.absolute(s_2), s_1, s_2)


@clause(N_("Greatest stress"), "sigma", "MPa", STATICS, 1)
def _greatest(sigma_h: Value, sigma_s: Value) -> Value:
    return np.maximum(np.absolute(sigma_h), np.absolute(sigma_s))


@clause(N_("Shear stress"), "tau", "MPa", _WARPING, 1)
def _shear(Q_h: Value, q_1: Value, t_e: Value) -> Value:
    return Q_h * q_1 / t_e


@clause(N_("Allowed shear"), "tau_p", "MPa", GL_RECALLED, 1)
def _allowed_shear(k: Value) -> Value:
    return 110 / k


@clause(N_("Compression, for buckling"), "sigma_a", "MPa", S11_RECALLED, 1)
def _compression(M_h: Value, M_s: Value, s_1: Value, s_2: Value, k: Value, beta: Value) -> Value:
    return beta * np.maximum(np.maximum(-M_h * s_1, M_s * s_2) / 1000, 30 / k)


@clause(N_("Edge stress ratio"), "psi", "", S11)
def _edge_ratio(s_1: Value, s_2: Value) -> Value:
    return np.where(s_1 * s_2 > 0, np.minimum(s_1 / s_2, s_2 / s_1), np.where(s_1 == s_2, 1, 0))


@clause(N_("Net thickness"), "t_b", "mm", S11_RECALLED, 1)
def _net(t: Value, wet: Value) -> Value:
    return np.maximum(t - np.where(wet > 0, np.clip(0.1 * t, 2, 3), np.clip(0.05 * t, 0.5, 1)), 0.01)


@clause(N_("Elastic buckling"), "sigma_E", "MPa", S11, 1)
def plate_buckling(t_b: Value, a: Value, l: Value, psi: Value, lengthwise: Value) -> Value:
    return (
        0.9 * np.where(lengthwise > 0, 8.4, 2.1 * (1 + (a / l) ** 2) ** 2) / (psi + 1.1) * _E * (t_b / (1000 * a)) ** 2
    )


@clause(N_("Elastic shear buckling"), "tau_E", "MPa", S11, 1)
def _shear_buckling(t_b: Value, a: Value, l: Value) -> Value:
    return 0.9 * (5.34 + 4 * (a / l) ** 2) * _E * (t_b / (1000 * a)) ** 2


@clause(N_("Critical stress"), "sigma_c", "MPa", S11_RECALLED, 1)
def critical(elastic: Value, R_eH: Value, share: Value) -> Value:
    return np.where(elastic > share * R_eH / 2, share * R_eH * (1 - share * R_eH / (4 * elastic)), elastic)


@clause(N_("Area with its plate"), "A", "cm²", STATICS, 1)
def _area(a: Value, t: Value, h_w: Value, t_w: Value, b_f: Value, t_f: Value) -> Value:
    return (1000 * a * t + h_w * t_w + b_f * t_f) / 100


@clause(N_("Its centre above the plate"), "e", "mm", STATICS, 1)
def _centre(a: Value, t: Value, h_w: Value, t_w: Value, b_f: Value, t_f: Value, A: Value) -> Value:
    return (h_w**2 * t_w / 2 + b_f * t_f * (h_w + t_f / 2) - 500 * a * t**2) / (100 * A)


@clause(N_("Inertia with its plate"), "I_a", "cm⁴", STATICS, 0)
def _inertia(a: Value, t: Value, h_w: Value, t_w: Value, b_f: Value, t_f: Value, A: Value, e: Value) -> Value:
    return ((1000 * a * t**3 + t_w * h_w**3 + b_f * ((h_w + t_f) ** 3 - h_w**3)) / 3 - 100 * A * e**2) / 10000


@clause(N_("As a column"), "sigma_E1", "MPa", STATICS, 0)
def _column(I_a: Value, A: Value, l: Value) -> Value:
    return 0.001 * _E * I_a / (A * l**2)


@clause(N_("Of its web"), "sigma_E2", "MPa", S11_RECALLED, 0)
def _web(t_w: Value, h_w: Value) -> Value:
    return 3.8 * _E * (t_w / h_w) ** 2


@clause(N_("Torsion constant"), "I_t", "cm⁴", S11_RECALLED)
def _torsion(h_w: Value, t_w: Value, b_f: Value, t_f: Value) -> Value:
    return (h_w * t_w**3 + t_f**3 * np.maximum(b_f - 0.63 * t_f, 0)) / 30000


@clause(N_("Polar inertia"), "I_p", "cm⁴", S11_RECALLED, 0)
def _polar(h_w: Value, t_w: Value, b_f: Value, t_f: Value) -> Value:
    return (h_w**3 * t_w / 3 + h_w**2 * b_f * t_f) / 10000


@clause(N_("Warping constant"), "I_w", "cm⁶", S11_RECALLED, 0)
def _warping(h_w: Value, t_w: Value, b_f: Value, t_f: Value, sides: Value) -> Value:
    angle = (t_f * (b_f**2 + 2 * b_f * h_w + 4 * h_w**2) + 3 * t_w * b_f * h_w) / (b_f + h_w) ** 2
    return np.where(sides == 0, h_w**3 * t_w**3 / 36, b_f**3 * h_w**2 * np.where(sides == 2, t_f, angle) / 12) / 1e6


@clause(N_("Restraint by the plate"), "K", "", S11_RECALLED, 1)
def _restraint(sigma_a: Value, t: Value, a: Value, l: Value, h_w: Value, t_w: Value, I_w: Value, sides: Value) -> Value:
    k_p = np.maximum(1 - sigma_a / (3.6 * _E * (t / (1000 * a)) ** 2), np.where(sides > 0, 0.1, 0))
    spring = k_p * t**3 / (3000 * a * (1 + 1.33 * k_p * h_w * t**3 / (1000 * a * t_w**3)))
    return 1e6 * spring * l**4 / (np.pi**4 * I_w)


@clause(N_("By tripping"), "sigma_E3", "MPa", S11_RECALLED, 0)
def tripping(I_w: Value, K: Value, I_p: Value, I_t: Value, l: Value) -> Value:
    j = np.maximum(np.floor(np.sqrt(np.sqrt(K))), 1)
    least = np.minimum(j**2 + K / j**2, (j + 1) ** 2 + K / (j + 1) ** 2)
    return np.pi**2 * _E * I_w * least / (10000 * I_p * l**2) + 0.385 * _E * I_t / I_p


@clause(N_("Elastic buckling"), "sigma_E", "MPa", S11_RECALLED, 0)
def _weakest(sigma_E1: Value, sigma_E2: Value, sigma_E3: Value) -> Value:
    return np.minimum(np.minimum(sigma_E1, sigma_E2), sigma_E3)


@clause(N_("Flange outstand over thickness"), "s_f", "", S11_RECALLED, 1)
def _outstand(b_f: Value, t_f: Value, sides: Value) -> Value:
    return b_f / (sides * t_f)


@clause(N_("Modulus with its plate"), "W", "cm³", STATICS, 1)
def _modulus(I_a: Value, h_w: Value, t_f: Value, e: Value, t: Value) -> Value:
    return 10 * I_a / np.maximum(h_w + t_f - e, e + t)


def _stressed(
    title: str,
    topic: Topic,
    elements: RecordArrays,
    heights: tuple[Floats, Floats],
    made_of: Indices,
    sections: Table,
    boat: Boat,
) -> Table:
    table = elements.table(title, topic, sections.boat)
    section_row = indices(elements.numbers("section"))
    table.sees(
        sections,
        section_row,
        "z_NA",
        "EI",
        "M_h",
        "M_s",
        "Q_h",
        "sigma_p",
        "xi",
        "M_Sh",
        "M_Ss",
        "M_Wh",
        "M_Ws",
        "Q_S",
        "Q_W",
    )
    table.sees(boat.stock.skins.table, boat.stock.outer[made_of], E="E_x")
    table.link(Heading(N_("Yield stress"), "R_eH", "MPa", 0), yield_stress(boat, made_of))
    table.apply(material_factor)
    for label, number, values in zip((N_("Lowest point"), N_("Highest point")), "12", heights, strict=True):
        z = table.given(Heading(label, "z_" + number, "m", 3), values)
        table.apply(_unit_stress, _unit_stress.heading.called(N_("Its stress for each MN·m"), "s_" + number), z=z)
    table.apply(_signed, _STRESS.called(N_("In hogging"), "sigma_h"), M="M_h", sign=1)
    table.apply(_signed, _STRESS.called(N_("In sagging"), "sigma_s"), M="M_s", sign=-1)
    table.apply(_greatest)
    table.apply(ratio, _STRESS.called(N_("Allowed stress"), "sigma_l"), a="sigma_p", b="k")
    table.given(Heading(N_("In a tank"), "wet", "", 0), elements.flags("is_tank"))
    return table


def check_plates(panels: RecordArrays, plating_row: Indices, flows: Floats, sections: Table, boat: Boat) -> Findings:
    """`flows` has each panel's greatest flow for unit shear, and the thickness that carries it."""
    heights, working = (panels.numbers("z_low"), panels.numbers("z_high")), panels.flags("in_girder")
    table = _stressed(N_("Steel plates"), Topic.PANELS, panels, heights, plating_row, sections, boat)
    table.link(Heading(N_("Thickness"), "t", "mm", 1), boat.stock.platings.look("h", plating_row))
    table.given(Heading(N_("Spacing"), "a", "m", 3), panels.numbers("short"))
    table.given(Heading(N_("Span"), "l", "m", 3), panels.numbers("long"))
    table.given(
        Heading(N_("Stiffened lengthwise"), "lengthwise", "", 0), panels.numbers("along") >= panels.numbers("across")
    )
    table.given(Heading(N_("Flow for each kN"), "q_1", "1/m", 4), flows[:, 0], Origin.SOLVER, _WARPING)
    table.given(Heading(N_("Thickness that carries it"), "t_e", "mm", 1), flows[:, 1])
    for derived in (_shear, _allowed_shear, _net):
        table.apply(derived)
    table.allow_overrides(boat.overrides, "t_b")
    table.apply(_compression, beta=1)
    for derived in (_edge_ratio, plate_buckling, _shear_buckling):
        table.apply(derived)
    table.apply(critical, elastic="sigma_E", share=1)
    table.apply(critical, _STRESS.called(N_("Critical shear"), "tau_c"), elastic="tau_E", share=3**-0.5)
    limits = (
        (N_("Hull-girder bending"), "sigma", "sigma_l"),
        (N_("Hull-girder shear"), "tau", "tau_p"),
        (N_("Panel buckling"), "sigma_a", "sigma_c"),
        (N_("Shear buckling"), "tau", "tau_c"),
    )
    return Findings([table], [at_most(item, table, actual, limit, working) for item, actual, limit in limits])


def check_longitudinals(
    beams: RecordArrays,
    rows: tuple[Indices, Indices, Indices],
    sides: Indices,
    tips: Floats,
    sections: Table,
    boat: Boat,
) -> Findings:
    """`rows` are each one's plating, profile and web. `sides` counts its flange's outstands."""
    (plating_row, profile_row, web_row), profiles, feet = rows, boat.profiles.table, beams.numbers("z")
    table = _stressed(
        N_("Steel longitudinals"),
        Topic.STIFFENERS,
        beams,
        (np.minimum(feet, tips), np.maximum(feet, tips)),
        web_row,
        sections,
        boat,
    )
    table.given(Heading(N_("Spacing"), "a", "m", 3), beams.numbers("spacing"))
    table.given(Heading(N_("Span"), "l", "m", 3), beams.numbers("span"))
    table.given(Heading(N_("Outstands of its flange"), "sides", "", 0), sides)
    table.link(Heading(N_("Plate"), "t", "mm", 1), boat.stock.platings.look("h", plating_row))
    table.copy(profiles, profile_row, "h_w", "t_w")
    flanged: Mask = sides > 0
    for heading, source in (
        (Heading(N_("Flange width"), "b_f", "mm", 1), "b_c"),
        (Heading(N_("Flange thickness"), "t_f", "mm", 1), "t_c"),
    ):
        table.given(heading, 0, rows=~flanged)
        table.link(heading, profiles.look(source, profile_row), flanged)
    for derived in (_area, _centre, _inertia, _modulus):
        table.apply(derived)

    net = Table(N_("Buckling of steel longitudinals, on net thickness"), Topic.GIRDER, table.names, table.owners)
    net.elements = table.elements
    net.sees(
        table, np.arange(table.size), "a", "l", "h_w", "b_f", "sides", "wet", "R_eH", "k", "M_h", "M_s", "s_1", "s_2"
    )
    for symbol in ("t", "t_w", "t_f"):
        net.apply(_net, table[symbol].heading, t=table[symbol])
    net.apply(_compression, beta=1.1)
    for derived in (
        _area,
        _centre,
        _inertia,
        _column,
        _web,
        _torsion,
        _polar,
        _warping,
        _restraint,
        tripping,
        _weakest,
    ):
        net.apply(derived)
    net.apply(critical, elastic="sigma_E", share=1)
    net.apply(_outstand, rows=flanged)
    net.given(Heading(N_("Limit"), "s_max", "", 0), 15, Origin.TABLE, S11_RECALLED, flanged)
    working = beams.flags("in_girder")
    requirements = [
        at_most(N_("Hull-girder bending"), table, "sigma", "sigma_l", working),
        at_most(N_("Buckling of the longitudinal"), net, "sigma_a", "sigma_c", working),
        at_most(N_("Flange outstand"), net, "s_f", "s_max", working & flanged),
    ]
    return Findings([table, net], requirements)
