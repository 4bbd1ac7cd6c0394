"""Modulus-weighted properties of each section, as the table a surveyor expects."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..i18n import N_, _
from ..laminate.stock import Stock
from ..memo import remembered
from ..model.structure import Section
from ..trace.arithmetic import product, ratio
from ..trace.checks import Findings, Gap
from ..trace.clause import STATICS, Heading, Value, clause
from ..trace.column import Indices, Mask, Picked
from ..trace.sources import Groups
from ..trace.table import Table, Topic, indices
from .elements import RecordArrays
from .layout import Layout
from .profiles import GEOMETRY, HALF_DEPTH, HEIGHT, Profiles, Role, half, rectangle_inertia

REFERENCE_MODULUS_MPA = 10_000
_AREA = Heading(N_("Weighted area"), "A", "cm²", 1)
_MODULUS = Heading(N_("Modulus"), "E", "MPa", 0)
_FIRST = Heading(N_("First moment"), "Az", "cm²·m", 1)
_SECOND = Heading(N_("Second moment"), "Az²", "cm²·m²", 2)
_OWN = Heading(N_("Own inertia"), "i", "cm²·m²", 2)


@clause(N_("Area"), "a", "mm²", GEOMETRY, 0)
def _strip_area(l: Value, t: Value) -> Value:
    return l * t


@clause(HEIGHT.label, "u", "mm", GEOMETRY, 1)
def _skin_offset(side: Value, h: Value, t: Value) -> Value:
    return side * (h - t) / 2


@clause(HEIGHT.label, "u", "mm", GEOMETRY, 1)
def _above_mid_plane(u_p: Value, h: Value) -> Value:
    return u_p + h / 2


@clause(_AREA.label, "A", "cm²", STATICS, 1)
def _weighted_area(n: Value, k_e: Value, E: Value, E_ref: Value, a: Value) -> Value:
    return n * k_e / 100 * E / E_ref * a / 100


@clause(N_("Height"), "z", "m", GEOMETRY, 3)
def _height(z_0: Value, u: Value, v: Value, theta: Value) -> Value:
    return z_0 + (u * np.cos(np.radians(theta)) + v * np.sin(np.radians(theta))) / 1000


@clause(_OWN.label, "i", "cm²·m²", GEOMETRY)
def _own_inertia(A: Value, a: Value, i_u: Value, i_v: Value, theta: Value) -> Value:
    return A / a * (i_u * np.cos(np.radians(theta)) ** 2 + i_v * np.sin(np.radians(theta)) ** 2) / 1e6


@clause(N_("Half its height"), "e", "m", GEOMETRY, 3)
def _half_height(e_u: Value, e_v: Value, theta: Value) -> Value:
    return (e_u * np.abs(np.cos(np.radians(theta))) + e_v * np.abs(np.sin(np.radians(theta)))) / 1000


@clause(N_("Moment of inertia"), "I", "m⁴", STATICS, 5)
def _inertia(second: Value, own: Value, A: Value, z_NA: Value) -> Value:
    return (second + own - A * z_NA**2) / 10000


@clause(N_("Section modulus"), "W", "m³", STATICS, 4)
def _section_modulus(I: Value, top: Value, bottom: Value) -> Value:
    return np.where(top > bottom, I / (top - bottom), 0)


@clause(N_("Bending stiffness"), "EI", "MN·m²", STATICS, 0)
def _stiffness(E_ref: Value, I: Value) -> Value:
    return E_ref * I


@clause(N_("Stress"), "sigma", "MPa", STATICS, 1)
def girder_stress(M: Value, lever: Value, E: Value, EI: Value) -> Value:
    return E * M * lever / (1000 * EI)


@clause(N_("First moment above the neutral axis"), "S", "cm²·m", STATICS, 1)
def moment_above_axis(A: Value, z: Value, e: Value, z_NA: Value) -> Value:
    return A * (np.maximum(z + e - z_NA, 0) ** 2 - np.maximum(z - e - z_NA, 0) ** 2) / (4 * e)


@dataclass(frozen=True, eq=False)
class Girder:
    """`items` and `geometry` have the same rows: each skin of each strip, and each part of each longitudinal."""

    sections: Table
    items: Table
    geometry: Table
    strips: RecordArrays
    strip_row: Indices
    section_row: Indices
    skin_row: Indices
    plating_row: Indices
    is_plate: Mask
    is_crown: Mask
    sound: Mask  # by section: whether it has anything to bend
    findings: Findings

    @cached_property
    def extreme_plates(self) -> tuple[Indices, Indices]:
        """For each section, the items of plating nearest its deck at side and its keel; -1 if it has none."""
        found = []
        for symbol in ("z_D", "z_K"):
            away = np.where(
                self.is_plate, abs(self.items["z"].values - self.sections[symbol].values[self.section_row]), np.inf
            )
            nearest = Groups(self.section_row, self.sections.size).greatest_rows(-np.minimum(away, 1e9))
            found.append(np.where(self.sound, nearest, -1))
        return found[0], found[1]


def plating_rows(many: RecordArrays, stock: Stock) -> Indices:
    keys, codes = many.distinct("plating")
    return stock.rows(keys)[codes]


@remembered
def girder_of(layout: Layout, stock: Stock, profiles: Profiles) -> Girder:
    strips = layout.strips
    plating = plating_rows(strips, stock)
    working = stock.usable[plating] & (strips.numbers("effective_pct") > 0)
    plates = np.flatnonzero(working & ~strips.flags("is_longitudinal"))
    inner_skins = plates[stock.sandwich[plating[plates]]]
    footings, parts = profiles.parts_of(np.where(working, profiles.rows_of(strips), -1))

    strip_row = np.concatenate([plates, inner_skins, footings])
    order = np.argsort(strip_row, kind="stable")
    part_row = np.concatenate([np.full(len(plates) + len(inner_skins), -1), parts])[order]
    skins = (stock.outer[plating[plates]], stock.inner[plating[inner_skins]], profiles.skin_row[parts])
    skin_row, strip_row = np.concatenate(skins)[order], strip_row[order]
    is_plate, plating_row = part_row < 0, plating[strip_row]
    side = np.where(stock.sandwich[plating_row], np.where(skin_row == stock.outer[plating_row], -1, 1), 0)
    labels = [*profiles.part_names, _("outer skin"), "", _("inner skin")]
    names = Picked((strips.each("name"), strip_row), (labels, np.where(is_plate, side - 2, part_row)))
    owners = Picked((strips.each("owner"), strip_row))

    geometry = Table(N_("Geometry of the sections' items"), Topic.GIRDER, names, owners)
    geometry.sees(stock.platings, plating_row, "h")
    geometry.sees(stock.skins.table, skin_row, "t")
    geometry.given(Heading(N_("Height of the plating"), "z_0", "m", 3), strips.numbers("z")[strip_row])
    geometry.given(Heading(N_("Direction of the plating"), "theta", "°", 1), strips.numbers("angle_deg")[strip_row])
    geometry.given(Heading(N_("Skin: −1 outer, +1 inner"), "side", "", 0), side, rows=is_plate)
    geometry.given(Heading(N_("Effective"), "k_e", "%", 0), strips.numbers("effective_pct")[strip_row])

    items = Table(N_("Items of the sections"), Topic.SECTION, names, owners)
    items.given(Heading(N_("Number"), "n", "", 0), strips.numbers("count")[strip_row])
    items.given(profiles.parts["g"].heading, 1000 * strips.numbers("length")[strip_row], rows=is_plate)
    items.copy(profiles.parts, part_row, "g", rows=~is_plate)
    items.copy(stock.skins.table, skin_row, "t")
    is_crown = np.append(profiles.role, -1)[part_row] == Role.CROWN
    items.link(_MODULUS, stock.skins.table.look("E_x", skin_row), ~is_crown)
    items.link(_MODULUS, stock.skins.table.look("E_h", skin_row), is_crown)
    _add_geometry(geometry, items, profiles, part_row)

    section_row = indices(strips.numbers("section"))[strip_row]
    all_metal = len(plating_row) > 0 and stock.metal[plating_row].all()
    reference = float(items["E"].values.max()) if all_metal else REFERENCE_MODULUS_MPA
    sections = _add_properties(layout.sections, items, geometry, section_row, reference)
    sound = sections["I"].values > 0
    findings = Findings([sections, items, geometry], gaps=_gaps(layout.sections, sections, sound))
    return Girder(
        sections,
        items,
        geometry,
        strips,
        strip_row,
        section_row,
        skin_row,
        plating_row,
        is_plate,
        is_crown,
        sound,
        findings,
    )


def _add_geometry(geometry: Table, items: Table, profiles: Profiles, part_row: Indices) -> None:
    is_plate, parts = part_row < 0, profiles.parts
    geometry.sees(items, np.arange(items.size), l="g")
    geometry.apply(_strip_area)
    geometry.apply(_skin_offset, rows=is_plate)
    geometry.apply(_above_mid_plane, rows=~is_plate, u_p=parts.look("u", part_row))
    geometry.given(parts["v"].heading, 0, rows=is_plate)
    geometry.apply(half, HALF_DEPTH, rows=is_plate, a="t")
    geometry.apply(half, parts["e_v"].heading, rows=is_plate, a="l")
    geometry.apply(rectangle_inertia, rows=is_plate, A="a", depth="t")
    geometry.apply(rectangle_inertia, parts["i_v"].heading, rows=is_plate, A="a", depth="l")
    geometry.copy(parts, part_row, "v", "e_u", "e_v", "i_u", "i_v", rows=~is_plate)
    geometry.apply(_half_height)


def _add_properties(
    records: tuple[Section, ...], items: Table, geometry: Table, section_row: Indices, reference: float
) -> Table:
    names, ids = [section.name for section in records], [section.id for section in records]
    sections = Table(N_("Section properties, modulus-weighted"), Topic.SECTION, names, ids)
    sections.given(Heading(N_("Reference modulus"), "E_ref", "MPa", 0), reference)
    items.sees(sections, section_row, "E_ref")
    items.sees(geometry, np.arange(items.size), "a", "k_e", "z_0", "u", "v", "theta", "i_u", "i_v", "e")
    items.apply(_weighted_area)
    items.apply(_height)
    items.apply(product, _FIRST, a="A", b="z")
    items.apply(product, _SECOND, a="Az", b="z")
    items.apply(_own_inertia)

    by_section = Groups(section_row, sections.size)
    for heading in (_AREA, _FIRST, _SECOND, _OWN):
        sections.total(heading, items[heading.symbol], by_section)
    sections.apply(ratio, Heading(N_("Neutral axis"), "z_NA", "m", 3), a="Az", b="A")
    sections.apply(_inertia, second="Az²", own="i")
    sections.apply(_stiffness)
    extremes = np.array([(min(section.heights() or [0]), section.deck_height_m) for section in records]).reshape(-1, 2)
    sections.given(Heading(N_("Keel"), "z_K", "m", 3), extremes[:, 0])
    sections.given(Heading(N_("Deck at side"), "z_D", "m", 3), extremes[:, 1])
    modulus = _section_modulus.heading
    sections.apply(_section_modulus, modulus.called(N_("Deck modulus"), "W_D"), top="z_D", bottom="z_NA")
    sections.apply(_section_modulus, modulus.called(N_("Keel modulus"), "W_K"), top="z_NA", bottom="z_K")
    return sections


def _gaps(records: tuple[Section, ...], sections: Table, sound: Mask) -> list[Gap]:
    gaps = []
    for row, section in enumerate(records):
        if not sound[row]:
            reason = _("No strake of this section has a laminate and works in the hull girder.")
        elif sections.value("z_NA", row) >= sections.value("z_D", row):
            reason = _("The neutral axis is at or above the deck at side. Check the zones and what is effective.")
        else:
            continue
        gaps.append(Gap(section.id, section.name, N_("Hull girder"), reason))
    return gaps
