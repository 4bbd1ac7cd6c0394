"""What follows from a hull and an arrangement, against a prism's exact values."""

import math
import random

import pytest

from frpdesk.structure.elements import Kind
from tests.arranged import arranged_patrol, bulkhead, formed, laid_out, longitudinal, prism, tied_section

HOUSE = {"id": "cabin", "name": "House", "aft_m": 3, "fore_m": 6, "breadth_m": 1.6, "roof_m": 2, "rake_deg": 45}


def elements(project, owner):
    return [element for element in laid_out(project).elements.records if element.owner == owner]


def part(project, owner):
    layout = laid_out(project)
    return next(part for part in (*layout.plates.records, *layout.beams.records) if part.owner == owner)


def reasons(project, owner):
    return " ".join(gap.reason for gap in laid_out(project).findings.gaps if gap.owner == owner)


def test_the_prisms_areas():
    sole = formed("sole", "deck", "accommodation_deck", level_m=0.3, stiffener="beam")
    project = prism(bulkhead("whole", 5), bulkhead("low", 2, level_m=0.3), sole)
    areas = {id: part(project, id).size for id in ("whole", "low", "sole", "bottom-strake", "side-strake")}
    assert areas == pytest.approx(
        {"whole": 1.7, "low": 0.3, "sole": 20, "bottom-strake": 20.8806, "side-strake": 14}, abs=5e-5
    )
    assert part(project, "low").z == pytest.approx(0.2)
    assert {round(panel.deadrise_deg, 2) for panel in elements(project, "bottom-strake")} == {16.70}


def test_a_girder_spans_between_the_bulkheads_that_cross_it():
    project = prism(*(bulkhead(f"b{x}", x) for x in (2, 5, 9)))
    spans = [girder.span for girder in elements(project, "centre-girder")]
    assert spans == [2] * 4 + [3] * 6 + [4] * 8 + [1] * 2
    assert laid_out(project).derived["centre-girder", "girder_span_m"] == 4


def test_a_low_bulkhead_holds_no_girder_above_it_and_a_thwart_holds_the_gunwale():
    gunwale = longitudinal("gunwale", "side-strake", 100, girder=True)
    section = tied_section(longitudinals=[gunwale])
    open_boat = [bulkhead("low", 3, level_m=0.3), formed("thwart", "thwart", "accommodation_deck", aft_m=6, fore_m=6.3)]
    project = prism(sections=[section], members=open_boat)
    assert laid_out(project).derived["gunwale", "girder_span_m"] == 6


@pytest.mark.parametrize(("level_m", "span_m"), [(0.01, 10), (0.24, 10), (0.25, 6)])
def test_a_bulkhead_no_deeper_than_a_floor_holds_no_girder(level_m, span_m):
    assert laid_out(prism(bulkhead("low", 4, level_m=level_m))).derived["centre-girder", "girder_span_m"] == span_m


def test_a_bulkhead_on_a_frame_takes_its_place():
    frame_m = 2 * math.hypot(1, 0.3)
    assert part(prism(), "bottom-strake:frame").size == pytest.approx(19 * frame_m)
    assert part(prism(bulkhead("on", 5)), "bottom-strake:frame").size == pytest.approx(18 * frame_m)
    for misses in (bulkhead("between", 5.2), bulkhead("low", 5, level_m=0.5)):
        assert part(prism(misses), "bottom-strake:frame").size == pytest.approx(19 * frame_m)


def test_web_frames_hold_the_girders_and_carry_their_load():
    project = prism(bulkhead("b", 3), **{"sections.mid.web_frame": "floor", "sections.mid.web_every": 4})
    assert laid_out(project).derived["centre-girder", "girder_span_m"] == 2
    webs = elements(project, "bottom-strake:web")
    assert [(web.x, web.spacing) for web in webs] == [(2, 1.5), (4, 1.5), (6, 2), (8, 2)]
    assert {(web.profile, round(web.span, 4)) for web in webs} == {("floor", round(2 * math.hypot(1, 0.3), 4))}


def test_with_no_frames_the_plating_spans_from_bulkhead_to_bulkhead():
    project = prism(bulkhead("b", 4), **{"sections.mid.transverses": "bulkheads"})
    assert {panel.along for panel in elements(project, "side-strake")} == {4, 6}


@pytest.mark.parametrize(
    ("fields", "height", "width", "centre_z"),
    [
        ({}, 1, 0.5, 0.5),
        ({"spacing_m": 0.4}, 1, 0.4, 0.5),
        ({"stiffener": None}, 1, 2, 0.5),
        ({"girder": "beam"}, 0.5, 0.5, 0.25),
    ],
)
def test_a_bulkheads_panel_and_head(fields, height, width, centre_z):
    (panel,) = elements(prism(bulkhead("b", 5, **fields)), "b")
    assert (panel.along, panel.across, panel.z, panel.top) == pytest.approx((height, width, centre_z, 1))


def test_a_bulkheads_stiffeners_stand_on_the_shell():
    assert part(prism(bulkhead("b", 5)), "b:frame").size == pytest.approx(1 + 2 * 0.85)  # at y = 0 and ±0.5


def test_the_transom_stays_at_the_end_of_the_hull():
    assert part(prism(**{"members.transom.x_m": 2}), "transom").x == pytest.approx(0)


def test_a_sole_with_no_beams_needs_a_bulkhead_under_each_end():
    sole = formed("sole", "deck", "accommodation_deck", level_m=0.3, fore_m=6)
    assert [panel.free_edge for panel in elements(prism(sole, bulkhead("b", 4)), "sole")] == [False, True]
    assert [panel.along for panel in elements(prism(sole, bulkhead("b", 6)), "sole")] == [6]


def test_a_side_deck_needs_a_girder_on_its_inner_edge():
    side_deck = formed("ledge", "deck", "weather_deck", level_m=0.8, breadth_m=0.3, stiffener="beam")
    assert part(prism(side_deck), "ledge").size == pytest.approx(6)
    assert all(panel.free_edge for panel in elements(prism(side_deck), "ledge"))
    held = prism(side_deck | {"girder": "beam"})
    assert {(round(beam.span, 6), beam.free_edge) for beam in elements(held, "ledge:frame")} == {(0.3, False)}


def test_a_deck_that_ends_within_a_bay_is_weighed_whole():
    project = prism(**{"members.main-deck.aft_m": 6.2})
    assert (part(project, "deck-strake").size, part(project, "main-deck").size) == pytest.approx((7, 0.6))


def test_a_houses_walls():
    zones = ("house_front", "house_side", "house_aft", "house_roof")
    project = prism(**{"arrangement.houses": [HOUSE]})
    project = project.edit(
        {"members": [*project.members, *(formed(zone, "walls", zone, part_of="cabin") for zone in zones)]}
    )
    assert [part(project, zone).size for zone in zones] == pytest.approx([1.6 * math.sqrt(2), 5, 1.6, 3.2])
    assert [elements(project, zone)[0].slope_deg for zone in zones] == pytest.approx([45, 90, 90, 0])


def test_a_built_in_tank_has_only_the_walls_that_are_inboard_and_loads_the_shell():
    tank = {"id": "tank", "name": "Tank", "x_m": 5, "length_m": 2, "breadth_m": 2, "height_m": 0.3, "built_in": True}
    project = prism(bulkhead("end", 4), tanks=[tank])
    project = project.edit(
        {"members": [*project.members, formed("walls", "walls", "tank", part_of="tank", air_pipe_m=1.5)]}
    )
    assert part(project, "walls").size == pytest.approx(4 + 0.3)  # its top, and the end that no bulkhead closes
    wetted = [panel for panel in elements(project, "bottom-strake") if panel.is_tank]
    assert [(panel.x_aft, panel.air_pipe) for panel in wetted] == [(4, 1.5), (4.5, 1.5), (5, 1.5), (5.5, 1.5)]
    assert [(panel.top, panel.air_pipe) for panel in elements(project, "end")] == [(1, 1.5)]
    assert not elements(project, "transom")[0].is_tank


def test_a_hatch_adds_its_coaming_and_weakens_the_hull_girder():
    hatch = {"id": "hatch", "name": "Hatch", "x_m": 4, "length_m": 1, "breadth_m": 1.5, "coaming_m": 0.2}
    project = prism(**{"arrangement.hatches": [hatch]})
    assert part(project, "hatch").size == pytest.approx(1)
    strips = laid_out(project).strips.records
    assert [strip.effective_pct for strip in strips if strip.owner == "deck-strake"] == [25]
    assert "No deck" in reasons(project.edit({"members.main-deck.aft_m": 4}), "hatch")


@pytest.mark.parametrize(
    "member", [bulkhead("lost", 40), formed("lost", "deck", "cargo_deck", level_m=-1), formed("lost", "skeg", "keel")]
)
def test_a_member_that_misses_the_hull_is_told(member):
    assert "outside the hull" in reasons(prism(member), "lost")


@pytest.mark.parametrize("seed", range(3))
def test_panels_sum_to_the_shells_area(seed):
    chance = random.Random(seed)
    spacings = {f"sections.{id}.frame_spacing_m": round(chance.uniform(0.5, 1.1), 2) for id in ("aft", "mid", "fore")}
    layout = laid_out(arranged_patrol().edit(spacings))
    shell = [part.size for part in layout.plates.records if part.owner.endswith(("-keel", "-bottom", "-side"))]
    shell_m2 = layout.geometry.mould.shell_between(0, 12).area
    assert sum(shell[:9]) == pytest.approx(shell_m2, rel=1e-4)
    panels = [
        e for e in layout.elements.records if e.kind is Kind.PANEL and e.section >= 0 and e.zone != "weather_deck"
    ]
    assert sum(2 * panel.girth * panel.along for panel in panels) == pytest.approx(shell_m2, rel=0.005)


@pytest.mark.parametrize("seed", range(4))
def test_removing_a_support_never_shortens_a_span(seed):
    chance = random.Random(seed)
    supports = [bulkhead(f"b{n}", round(chance.uniform(1, 9), 1), level_m=chance.choice([None, 0.4])) for n in range(3)]
    stringers = [longitudinal(f"l{n}", "bottom-strake", 30 * n, girder=n < 2) for n in range(3)]

    def longest(members, longitudinals):
        project = prism(*members, sections=[tied_section(longitudinals=longitudinals, frame_spacing_m=1)])
        spans = {}
        for element in laid_out(project).elements.records:
            key = element.owner, element.place
            spans[key] = max(spans.get(key, (0, 0)), (element.along * element.across, element.span))
        return spans

    before = longest(supports, stringers)
    gone = chance.randrange(3)
    for after in (longest(supports[:gone] + supports[gone + 1 :], stringers), longest(supports, stringers[:-1])):
        assert all(after[key][0] >= before[key][0] - 1e-9 for key in after.keys() & before.keys())
        assert after != before


def test_element_ids_are_unique_and_outlast_a_renaming():
    project = arranged_patrol()
    ids = laid_out(project).elements.each("id")
    assert len(set(ids)) == len(ids)
    assert laid_out(project.edit({"sections.mid.name": "Amidships"})).elements.each("id") == ids
