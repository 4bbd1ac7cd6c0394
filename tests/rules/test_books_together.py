"""Several books at once, the fallback, the comparison, the remedies, and the examples."""

import pytest

import frpdesk
from frpdesk.analysis.remedies import failing_members, remedies_for
from frpdesk.model.editing import edited
from frpdesk.model.particulars import FRP_BOOKS
from frpdesk.model.storage import example_names, typed_boat
from frpdesk.trace.checks import Verdict
from tests.boats import catamaran, check, example, verdicts, work
from tests.rules.test_bki import PLYWOOD

FISHING, TWIN = typed_boat("fishing-3gt"), typed_boat("catamaran-6m")
EVERY_BOOK = {"rules": list(FRP_BOOKS)}


def table(project, name):
    return frpdesk.table(frpdesk.analyse(project), name)


@pytest.mark.parametrize("name", example_names())
def test_every_example_is_complete_and_passes(name):
    results = frpdesk.analyse(frpdesk.load("example:" + name))
    assert results.verdict == "pass"
    if name.startswith("corvette"):  # finer and faster than the steel books expect, and with the one section
        assert len(results.warnings) == 4
    else:  # each has an engine that could outrun its design speed
        assert [warning.startswith("Operating restriction") for warning in results.warnings] == [True]
    assert results.cost > 0 and results.mass_kg <= 1000 * results.project.particulars.displacement_t


@pytest.mark.parametrize("project", [example(), FISHING, TWIN, catamaran()])
@pytest.mark.parametrize("id", FRP_BOOKS)
def test_under_any_book_every_member_is_checked_or_stands_in_the_way_of_a_pass(project, id):
    project = project.edit({"rules": [id], "fallback_rules": None})
    workings = work(project)
    own = [one for one in workings.checks if one.rules == id.value]
    blocked = any(one.owner == "boat" and not one.required for one in own)
    unchecked = {one.owner for one in workings.boat.layout.elements.records} - {one.owner for one in own}
    assert blocked or not unchecked
    if any(one.verdict in (Verdict.NOT_COVERED, Verdict.MISSING_INPUT) for one in own):
        assert frpdesk.analyse(project).verdict != "pass"


def test_books_do_not_affect_each_other():
    together = table(FISHING.edit(EVERY_BOOK | {"fallback_rules": None}), "checks")
    for id in FRP_BOOKS:
        alone = table(FISHING.edit({"rules": [id], "fallback_rules": None}), "checks")
        own, mixed = (checks[checks.rules == id.value].reset_index(drop=True) for checks in (alone, together))
        assert len(own) and own.astype(str).equals(mixed.astype(str))


def test_the_fallback_checks_only_what_the_book_does_not_and_says_so():
    assert frpdesk.analyse(FISHING.edit({"fallback_rules": None})).verdict == "not covered"
    checks = table(FISHING, "checks")
    borrowed = checks[checks.rules == "bki-frp"]
    assert set(borrowed.note) == {"Fallback for BKI fishing vessels 2015."}
    assert "Midship: Gunwale" in set(borrowed.member) and "Midship: Side" not in set(borrowed.member)
    assert frpdesk.analyse(FISHING.edit({"profiles.gunwale.height_mm": 40})).verdict == "fail"


def test_a_fallback_cannot_cover_what_it_does_not_check_either():
    wooden = {"materials.metals": [PLYWOOD], "members.stem.material": "ply", "members.stem.thickness_mm": 30}
    for changes in ({"fallback_rules": "lr-1978"}, {"fallback_rules": "bki-fishing-2015"}, wooden):
        assert frpdesk.analyse(FISHING.edit(changes)).verdict == "not covered"
    waiting = FISHING.edit({"fallback_rules": "iso-12215-5-2008", "particulars.deadrise_deg": None})
    assert "Deadrise" in check(waiting, "Whole boat", "Particulars").reason


def test_a_fallback_does_not_bring_a_boat_into_a_books_scope():
    project = example().edit({"rules": "lr-1978", "fallback_rules": "dnv-hslc-1995"})
    assert frpdesk.analyse(project).verdict == "not covered"


def test_a_twin_hulls_cross_structure_is_checked_under_any_book():
    assert verdicts(TWIN, "Bridge beams") == {Verdict.PASS}
    assert frpdesk.analyse(TWIN.edit({"cross_members": []})).verdict == "missing input"


def test_the_comparison_marks_the_book_with_the_greatest_utilisation():
    project = FISHING.edit(EVERY_BOOK)
    compared, checks = table(project, "comparison"), table(project, "checks")
    side = compared[compared.member == "Midship: Side"].set_index("rules")
    assert list(side.index) == [id.value for id in FRP_BOOKS]
    assert (
        side.utilisation.to_dict()
        == checks[checks.member == "Midship: Side"].groupby("rules").utilisation.max().to_dict()
    )
    assert list(side.governs) == list(side.utilisation == side.utilisation.max())
    assert side.pressure_kn_m2["bki-fishing-2015"] == pytest.approx(20.56)
    assert side.pressure_kn_m2["bki-frp"] == pytest.approx(9.80665 * (0.4 + 0.026 * 9.7))


@pytest.mark.parametrize(
    ("project", "changes", "member", "item", "words"),
    [
        (FISHING, {"members.hold-deck.length_m": 0.4}, "Hold deck", "Thickness", ["length 0.34 m", "add 1 × WR800"]),
        (
            FISHING,
            {"sections.mid.frame_spacing_m": 0.5},
            "Midship: Side",
            "Stiffener spacing",
            ["spacing 0.4 m", "longitudinals 1,"],
        ),
        (FISHING, {"profiles.gunwale.height_mm": 35}, "Midship: Gunwale", "Section modulus", ["height 40 mm", "span"]),
        (FISHING, {"profiles.beam.height_mm": 30}, "Hold deck, stiffeners", "Section modulus", ["height 40 mm"]),
        (FISHING, {"particulars.length_overall_m": 12}, "Midship: keel", "Keel width", ["10 mm further"]),
        (
            TWIN,
            {"laminates.deck.plies.4.material": "pvc80", "members.tank-top.air_pipe_m": 3},
            "Ballast tank tops",
            "Skin thickness",
            ["a core of PVC foam", "each skin"],
        ),
        (example(), {"laminates.side.plies.6.thickness_mm": 10}, "Forward: Side", "Thin skins", ["a core of"]),
        (TWIN, {"pillars": [{"name": "Post", "area_cm2": 0.2}]}, "Post", "Pillar", ["area 1 cm²"]),
    ],
)
def test_each_remedy_makes_its_check_pass(project, changes, member, item, words):
    project = project.edit(changes)
    failing = next(one for one in work(project).checks if one.member.startswith(member) and one.item == item)
    assert failing.verdict is Verdict.FAIL
    remedies = remedies_for(frpdesk.analyse(project), failing)
    assert [word for word in words if not any(word in remedy.text for remedy in remedies)] == []
    for remedy in remedies:
        after = [one for one in work(edited(project, remedy.change.values)).checks if one.verdict is Verdict.FAIL]
        assert len(after) == remedy.still_failing
        assert (failing.owner, item) not in {(one.owner, one.item) for one in after}


def test_no_remedy_is_invented():
    results = frpdesk.analyse(FISHING.edit({"weights.catch.mass_kg": 20000}))
    assert [remedies for _check, remedies in failing_members(results)] == [[]]
    assert "No single change" in frpdesk.table(results, "remedies").remedy[0]


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"bottom_form": "flat", "deck_spaces_m3": 2}, {"GT_d": (10.3 * 1.2 * 0.9 * 0.85 + 2) / 4}),
        ({"bottom_form": "sharp", "deck_length_m": 10}, {"GT_d": 1.35}),
        ({"enclosed_volume_m3": 10, "deck_length_m": 24}, {"GT": 2.2, "GT_d": None}),
    ],
)
def test_tonnage(changes, expected):
    project = FISHING.edit({f"particulars.{field}": value for field, value in changes.items()})
    found = table(project, "tonnage").set_index("symbol").value
    assert {symbol: found.get(symbol) for symbol in expected} == pytest.approx(expected)
