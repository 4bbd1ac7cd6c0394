import pytest

import frpdesk
from frpdesk import InputError
from frpdesk.model.editing import duplicate, without_rows
from frpdesk.model.project import Library
from frpdesk.model.storage import blank_project
from frpdesk.model.transfer import copied
from tests.boats import example, work


@pytest.mark.parametrize(
    ("path", "value", "message"),
    [
        ("particulars.speed_kn", -5, "Particulars › Top speed: -5 is out of range. Enter a number from 0.1 to 100 kn"),
        ("particulars.speed_kn", float("nan"), "Top speed: nan is out of range"),
        ("particulars.speed_kn", True, "Top speed: A number is needed"),
        ("particulars.speed", 3, "Did you mean “speed_kn”"),
        ("particulars.draught_m", 2, "must be less than the depth"),
        ("particulars.displacement_t", 8000, "block coefficient above 1"),
        ("particulars.waterline_breadth_m", 4, "exceeds the breadth"),
        ("particulars.service_area", "R9", "Choose from: R0, R1"),
        ("particulars.name", "a\x00b", "cannot be printed"),
        ("particulars.name.first", 1, "This is a value"),
        ("particulars", 1, "Particulars: This is not the kind of value"),
        ("rules", "abs", "Choose from: dnv-hslc-1995"),
        ("laminates.bottom.plies.1.fibre_pct", 0.3, "Laminates › Bottom › Plies › row 2 › Fibre content: 0.3 is out"),
        ("laminates.bottom.plies.1.material", "polyester", "There is no “polyester” to use here"),
        ("laminates.bottom.plies.1.material", "pvc80", "A core needs its thickness"),
        ("laminates.bottom.plies.1.thickness_mm", 2, "Only a core's thickness is typed"),
        ("laminates.bottom.plies.99.angle_deg", 0, "There is no row “99”"),
        ("laminates.bottom.plies", [{"material": "m300"}] * 201, "the limit is 200"),
        ("laminates.bottom.outer.evidence", "tested", "need the thickness"),
        ("laminates.side.id", "bottom", "is taken"),
        ("materials.cores.pvc80.density_kg_m3", 20, "Defaults exist from 36 to 250"),
        ("materials.fabrics.m300.code", "M450", "Two materials have the code"),
        ("materials.fabrics.m300.fibre", "carbon", "Only glass"),
        ("materials.fabrics.tx1200.layers", "0 45", "angle:weight"),
        ("materials.resins.polyester.price_per", "m2", "cannot be priced per m²"),
        ("sections.mid.strakes.0.end", "mid-centre", "would have no length"),
        ("sections.mid.strakes.0.end", "aft-chine", "not in this section"),
        ("sections.mid.strakes.0.bulge_m", 1, "more than a half circle"),
        ("members.0.count", 1.5, "whole number"),
        ("weights", [{"name": "w"}] * 20_001, "the limit is 20000"),
    ],
)
def test_bad_input_names_the_field_and_the_remedy(path, value, message):
    with pytest.raises(InputError, match=message):
        example().edit({path: value})


def test_changes_are_judged_together():
    deeper = example().edit({"particulars.draught_m": 2, "particulars.depth_m": "3,0"}).particulars
    assert (deeper.draught_m, deeper.depth_m) == (2, 3)


def test_renaming_breaks_nothing_and_calculating_changes_nothing():
    project = example()
    before = frpdesk.table(frpdesk.analyse(project), "checks")
    renamed = project.edit(
        {"laminates.bottom.name": "Alas", "materials.fabrics.m300.name": "Matt", "profiles.0.name": "P"}
    )
    for speed in range(20, 30):  # more edits than are remembered
        frpdesk.analyse(project.edit({"particulars.speed_kn": speed, "laminates.0.plies.1.angle_deg": speed}))
    after = frpdesk.table(frpdesk.analyse(renamed), "checks")
    assert before.replace({"member": {project.profiles[0].name: "P"}}).equals(after)
    assert before.equals(frpdesk.table(frpdesk.analyse(project), "checks"))
    assert project == example()


def test_an_edit_recomputes_only_what_it_touched():
    project = example()
    before, ply, speed = (
        work(project.edit(change))
        for change in ({}, {"laminates.0.plies.1.angle_deg": 9}, {"particulars.speed_kn": 30})
    )
    assert ply.boat.layout is speed.boat.layout is before.boat.layout
    assert speed.boat.stock is before.boat.stock is not ply.boat.stock


def test_what_is_in_use_cannot_be_removed():
    with pytest.raises(InputError, match="“Bottom” is still used by Sections › Midship › Strakes › Bottom"):
        without_rows(example(), ("laminates",), [0])
    assert len(without_rows(example(), ("sections",), [0, 1]).sections) == 1


def test_a_duplicated_section_stands_on_its_own():
    project = example()
    copy = duplicate(project.sections[0])
    assert {strake.start for strake in copy.strakes} <= {point.id for point in copy.points}
    assert len(project.edit({"sections": [*project.sections, copy]}).sections) == 4


def test_a_section_travels_through_a_library_with_all_that_it_needs():
    library = copied(example(), Library(), ["mid"])
    assert {"bottom", "web"} < {laminate.id for laminate in library.laminates}
    mine = blank_project().edit({"materials.resins.polyester.price": 40_000})
    received = copied(library, mine, ["mid"])
    assert received.sections == example().sections[:1]
    assert received.materials.resins[0].price == 40_000  # the project's own copy stays
    assert copied(library, received, ["polyester"]).materials.resins[0].price == 6500  # until it is chosen


def test_an_override_that_matches_nothing_is_warned_of():
    results = frpdesk.analyse(example().edit({"overrides": [{"target": "transom", "symbol": "k_l", "value": 1}]}))
    assert any("matches nothing" in warning for warning in results.warnings)
