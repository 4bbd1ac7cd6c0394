import json
import random
from collections import defaultdict
from itertools import pairwise

import numpy as np
import pytest

import frpdesk
from frpdesk import InputError
from frpdesk.analysis.results import workings_of
from frpdesk.model.particulars import FRP_BOOKS
from frpdesk.model.search import Objective
from frpdesk.model.storage import typed_boat
from frpdesk.report.proposals import differences, obstacles, study_tally
from frpdesk.search.blocks import Choices, ProfileBlock
from frpdesk.search.samples import thick_enough_on_plywood
from frpdesk.search.screen import Screen
from frpdesk.search.stock import core_choices, generated_skins
from frpdesk.search.study import study_of
from frpdesk.search.whole_boat import optimise
from frpdesk_ui.cli import main
from frpdesk_ui.commands import optimise_command
from tests.boats import boat, catamaran, example, laminate, member, work
from tests.coupons import series
from tests.sample_files import typed_file

FISHING, TWIN = typed_boat("fishing-3gt"), typed_boat("catamaran-6m")
EVERY_BOOK = {"rules": list(FRP_BOOKS)}
SMALL = {"search.stock": "m300,m450,wr800,pvc80,pvc130", "search.most_plies": 9, "search.most_skin_plies": 5}

pytestmark = pytest.mark.filterwarnings("ignore::RuntimeWarning")


def layup_blocks(project, row, cored):
    skins, cores = generated_skins(project, 5 if cored else 9), core_choices(project, 2) if cored else []
    return Choices.of(project, project.laminates[row].resin, skins, cores, lambda: None).blocks(project, row)


def transom_blocks(project):
    row = [laminate.id for laminate in project.laminates].index("transom-layup")
    laminate = project.laminates[row]
    skins = thick_enough_on_plywood(project, laminate.resin, generated_skins(project, 5))
    plywood = tuple(ply for ply in laminate.plies if ply.material == "plywood")
    return Choices.of(project, laminate.resin, skins, [plywood], lambda: None).blocks(project, row)


@pytest.mark.parametrize(
    "blocks",
    [
        lambda: layup_blocks(example().edit(EVERY_BOOK), 0, True),
        lambda: layup_blocks(example().edit(EVERY_BOOK), 4, True),
        lambda: layup_blocks(example().edit(EVERY_BOOK), 1, False),
        lambda: layup_blocks(example().edit(EVERY_BOOK), 6, False),
        lambda: layup_blocks(FISHING.edit({"tests.0.laminate": "side", "tests.2.laminate": "bottom"}), 1, False),
        lambda: layup_blocks(TWIN, 2, True),
        lambda: transom_blocks(FISHING.edit(EVERY_BOOK)),
        lambda: layup_blocks(catamaran(), 0, True),
        lambda: [ProfileBlock(example().edit(EVERY_BOOK), row, (300, 200)) for row in (0, 4, 5)],
        lambda: [ProfileBlock(catamaran(), row, (300, 200)) for row in (4, 6, 8)],
    ],
)
def test_a_replay_gives_what_the_ordinary_analysis_gives(blocks):
    compared = 0
    for block in blocks():
        screen, candidates = Screen(block), np.random.default_rng(1).integers(block.size, size=16)
        batch = screen.batch(candidates)
        used = screen.utilisations(batch)
        for position, candidate in enumerate(candidates.tolist()):
            results, ordinary, replayed = (
                frpdesk.analyse(block.applied(candidate)),
                defaultdict(float),
                defaultdict(float),
            )
            checks = workings_of(results).checks
            if len(checks.gaps) != len(block.workings.checks.gaps):
                assert max(used[:, position]) > 1  # what a book does not cover is refused too
                continue
            # A profile is named after its height.
            was_called = {profile.id: profile.name for profile in block.workings.project.profiles}
            for one in checks:
                key = (*one.key[:3], was_called.get(one.owner, one.key[3]))
                if one.utilisation is not None and key not in screen.unaffected:
                    ordinary[one.rules, one.item] = max(ordinary[one.rules, one.item], one.utilisation)
            for one, own in zip(screen.conditions, used[:, position], strict=True):
                replayed[one.rules, one.item] = max(replayed[one.rules, one.item], own)
            assert replayed == pytest.approx(ordinary, rel=1e-9)
            mass, cost = (screen.objective(one, candidates, batch)[position] for one in Objective)
            assert (mass, cost) == pytest.approx((results.mass_kg, results.cost or np.nan), rel=1e-9, nan_ok=True)
            compared += 1
    assert compared > 2


@pytest.mark.parametrize("seed", [0, 3, 4, 5, 7, 8])  # each book and objective, with a core and without
def test_agreement_with_brute_force(seed):
    chance = random.Random(seed)
    cored, objective = seed % 2, chance.choice(list(Objective))
    rules = chance.sample(["dnv-hslc-1995", "dnv-hslc-2011", "iso-12215-5-2008", "bki-frp"], chance.randint(1, 2))
    size = {"length_m": chance.uniform(0.3, 1), "width_m": chance.uniform(0.25, 0.5), "z_m": 1.2}
    zones = chance.sample(["side", "weather_deck", "house_front", "transom"], 2)
    stock = ["m450", chance.choice(["wr800", "tx1200"]), *(["pvc80", "pvc130"] if cored else ["m300", "wr400"])]
    project = boat(
        {"length_overall_m": 12, "speed_kn": chance.uniform(10, 25)},
        laminates=[laminate("one", "G + 3 M450 + PVC100/20 + 3 M450" if cored else "G + 30 M450")],
        profiles=[],
        members=[member(zone, zone, material="one", **size) for zone in zones],
        rules=rules,
        costing={"overlap_pct": 5, "fabric_waste_pct": 10, "resin_waste_pct": 4},
        search={"objective": objective, "stock": stock, "most_plies": 9, "most_skin_plies": 5},
    )
    skins, gelcoat = generated_skins(project, 5 if cored else 9), project.laminates[0].plies[:1]
    stacks = [skin.plies for skin in skins]
    if cored:
        stacks = [outer + core + inner for outer in stacks for inner in stacks for core in core_choices(project, 1)]
    every = [project.edit({"laminates.0.plies": gelcoat + stack}) for stack in stacks]
    measure = "mass_kg" if objective is Objective.MASS else "cost"
    passing = [getattr(one, measure) for one in map(frpdesk.analyse, (*every, project)) if one.verdict == "pass"]
    proposal = optimise(project)
    assert (proposal.candidates, proposal.passes, proposal.proven) == (len(stacks), bool(passing), bool(passing))
    if passing:
        assert getattr(proposal.after, measure) == pytest.approx(min(passing))


def test_generated_layups_obey_shop_practice():
    project = example().edit({"search.stock": "m300,m450,wr400,tx1200"})
    materials, skins = project.materials.for_plies(), generated_skins(project, 9)
    for skin in skins:
        fabrics = [materials[ply.material] for ply in skin.plies]
        assert fabrics[0].id == "m300" and fabrics[-1].chopped and len(fabrics) <= 9
        assert all(one.chopped or other.chopped for one, other in pairwise(fabrics))
        assert sum(one.mass_g_m2 * (not one.chopped) for one in fabrics) >= 0.4 * sum(one.mass_g_m2 for one in fabrics)
    counted = [
        (a, b, c, d)
        for a, b, c, d in np.ndindex(10, 10, 5, 5)
        if a and a + b > c + d and a + b + c + d <= 9 and 3 * (400 * c + 1200 * d) >= 2 * (300 * a + 450 * b)
    ]
    assert len(set(skins)) == len(skins) == len(counted)


@pytest.mark.parametrize(
    ("name", "objective"), [("catamaran-6m", "mass"), ("fishing-3gt", "cost"), ("patrol-12m", "mass")]
)
def test_each_example_optimised_passes_and_is_better(name, objective, tmp_path, capsys):
    out = str(tmp_path / "new.frpd")
    assert main(["optimise", typed_file(name), "--for", objective, "--out", out, "--json"]) == 0
    found, measure = json.loads(capsys.readouterr().out), "mass_kg" if objective == "mass" else "cost"
    assert found["after"][measure] < found["before"][measure]
    assert found["needs_coupon_tests"] and not found["proven"]
    assert not [text for text in found["warnings"] if "times as high" in text]
    assert main(["check", out]) == 0
    assert main(["optimise", out, "--out", out]) == 2


def test_all_books_at_once_from_a_failing_start():
    project = FISHING.edit({"rules": "bki-fishing-2015,bki-frp,iso-12215-5-2008,dnv-hslc-2011"})
    proposal = optimise(project)
    assert (proposal.before.verdict, proposal.after.verdict) == ("fail", "pass")


def test_locks_margin_and_stock():
    locked = {"search.locked": "keel,gunwale", "search.stock": "m450,wr600", "search.margin_pct": 10}
    before = FISHING.edit(locked)
    proposal = optimise(before)
    after = proposal.after.project
    assert (after.laminates[0], after.profiles[3]) == (before.laminates[0], before.profiles[3])
    changed = [new for new, old in zip(after.laminates, before.laminates, strict=True) if new != old]
    assert changed and {ply.material for one in changed for ply in one.plies} == {"gelcoat", "m450", "wr600"}
    assert {one.item for one in work(after).checks if (one.utilisation or 0) > 1 / 1.1} <= {
        "Keel width",
        "Weight within the displacement",
    }
    assert proposal.passes and not proposal.has_margin


def test_longitudinals_that_do_no_work_go_if_they_may():
    useless = [
        {"name": f"Stringer {n}", "strake": "mid-side", "position_pct": 25 * n, "profile": "frame"} for n in (1, 2)
    ]
    project = FISHING.edit(SMALL | {"sections.mid.longitudinals": [*FISHING.sections[0].longitudinals, *useless]})
    # With a lighter gunwale, the hull modulus would put them to work.
    project = project.edit({"profiles.gunwale.height_mm": 120, "profiles.gunwale.crown_mm": 100})
    project = project.edit({"search.locked": "gunwale"})
    kept, varied = (optimise(project.edit({"search.vary_longitudinals": flag})) for flag in (False, True))
    assert [len(one.after.project.sections[0].longitudinals) for one in (kept, varied)] == [4, 2]
    assert varied.passes and varied.after.mass_kg < kept.after.mass_kg
    assert ("Midship: Side", "longitudinals: 3", "longitudinals: 1") in differences(varied)


@pytest.mark.parametrize(
    ("changes", "obstacle"),
    [
        ({"sections.mid.frame_spacing_m": 0.45}, "Midship: Side, stiffener spacing"),
        ({"weights.catch.mass_kg": 1500}, "weight within the displacement"),
        ({"search.most_plies": 3, "laminates.keel.plies": FISHING.laminates[2].plies}, "Keel, glass weight"),
        ({"fallback_rules": None}, "Only the single-skin shell"),
    ],
)
def test_when_nothing_passes_it_says_why(changes, obstacle, tmp_path, capsys, monkeypatch):
    proposals = []

    def optimise_and_keep(*arguments):
        proposals.append(optimise(*arguments))
        return proposals[-1]

    monkeypatch.setattr(optimise_command, "optimise", optimise_and_keep)
    frpdesk.save(FISHING.edit(SMALL | changes), tmp_path / "boat.frpd")
    assert main(["optimise", str(tmp_path / "boat.frpd"), "--out", str(tmp_path / "new.frpd")]) == 1
    assert obstacle in capsys.readouterr().out and not (tmp_path / "new.frpd").exists()
    (proposal,) = proposals
    assert any(obstacle in line for line in obstacles(proposal))


def test_a_new_layup_does_not_inherit_the_old_ones_tests():
    known = {"evidence": "tested", "thickness_mm": 20, "flexural_x_mpa": 900}
    tests = [series([400] * 5, 7.2, test="flexural", laminate="bottom")]
    proposal = optimise(
        FISHING.edit(
            SMALL | {"laminates.side.outer": known, "laminates.side.plies": FISHING.laminates[0].plies, "tests": tests}
        )
    )
    after = proposal.after.project
    assert after.laminates[1].plies != FISHING.laminates[1].plies
    assert any("no longer matches" in text for text in proposal.after.warnings)
    assert after.laminates[2].plies != FISHING.laminates[0].plies and after.laminates[2].outer.thickness_mm is None


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"search.objective": "cost", "materials.resins.0.price": None}, "prices are missing"),
        ({"search.stock": "wr800"}, "none in stock"),
        ({"search.stock": "m300,m450,m600,wr400,wr600,wr800,bx600,bx800,tx1200"}, "Stock fewer fabrics"),
    ],
)
def test_a_question_that_cannot_be_put_is_refused(changes, message):
    with pytest.raises(InputError, match=message):
        optimise(example().edit(changes))


def test_a_study_keeps_its_failures_and_changes_its_own_zone_alone():
    study = study_of(example().edit(SMALL | {"search.study_zone": "side"}))
    front = study.pareto
    for candidate in np.flatnonzero(study.passes):
        lighter, cheaper = (one[front] <= one[candidate] + 1e-6 for one in (study.mass_kg, study.cost))
        assert (lighter & cheaper).any()
    assert (np.diff(study.mass_kg[front]) > 0).all() and (np.diff(study.cost[front]) < 0).all()
    for candidate in [*front, *np.random.default_rng(0).integers(len(study.passes), size=25)]:
        applied = study.applied(candidate)
        failing = {one.item for one in work(applied).checks if one.verdict.label == "fail"}
        assert set(study.reasons(candidate)) - {"Advised web slenderness"} == failing
        assert applied.laminates[:-1] == example().laminates  # the fuel tank is made of the side's laminate too
        plating = frpdesk.table(frpdesk.analyse(applied), "weight").query("part.str.endswith(': Side')")
        assert study.mass_kg[candidate] == pytest.approx(plating.mass_kg.sum())


def test_a_study_never_passes_what_no_clause_has_judged():
    for changes in ({"rules": []}, {"rules": "lr-1978"}, {"particulars.speed_kn": None}):
        with pytest.raises(InputError, match="No lay-up can be judged"):
            study_of(example().edit(SMALL | {"search.study_zone": "side"} | changes))
    study = study_of(example().edit(SMALL | {"search.study_zone": "side", "rules": "bki-fishing-2015"}))
    cored = np.array([one.construction == "Sandwich" for one in study.families])[study.family]
    assert cored.any() and not study.passes[cored].any()
    assert "other checks stop the boat" in study_tally(study)
