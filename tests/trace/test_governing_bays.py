"""Every bay is checked, and each member is listed once."""

from collections import Counter

import numpy as np
import pytest

from frpdesk.trace.checks import Checks, Findings, Verdict, at_least
from frpdesk.trace.clause import Heading
from frpdesk.trace.column import Elements
from frpdesk.trace.table import Table, Topic, indices, mask
from tests.arranged import arranged_patrol, bulkhead, prism
from tests.boats import work


def thickness_check(owners, needed, in_bays=True, unproven=None):
    """Of panels 1 mm thick, so that each utilisation is the thickness needed."""
    table = Table("Panels", Topic.PANELS, ["same name"] * len(owners), owners)
    ids = [f"{owner}/bay {number}" for number, owner in enumerate(owners)]
    table.elements = Elements(ids, mask([in_bays] * len(owners)), indices([hash(owner) for owner in owners]))
    table.given(Heading("Thickness", "t"), 1)
    table.given(Heading("Needed", "t_req"), needed)
    return at_least("Thickness", table, "t", "t_req", unproven=None if unproven is None else mask(unproven))


def listed(*requirements):
    return Checks([("book", Findings(requirements=list(requirements)))])


def test_the_worst_bay_of_each_owner_is_listed_whichever_table_holds_it():
    checks = listed(thickness_check(["a", "b", "a"], [0.5, 0.7, 0.9]), thickness_check(["b", "a"], [1.2, 0.1]))
    assert [(check.element, check.utilisation) for check in checks] == [("a/bay 2", 0.9), ("b/bay 0", 1.2)]
    assert (checks.owners, checks.tally(Verdict.FAIL)) == (["a", "b"], 1)


def test_a_bay_that_failed_to_compute_governs_over_any_number():
    (check,) = listed(thickness_check(["a"] * 3, [5, np.nan, 0.2]))
    assert (check.element, check.verdict) == ("a/bay 1", Verdict.FAIL)


def test_a_worse_verdict_governs_over_a_greater_utilisation():
    (check,) = listed(thickness_check(["a"] * 2, [0.9, 0.2], unproven=[False, True]))
    assert (check.utilisation, check.verdict) == (0.2, Verdict.TO_BE_TESTED)


def test_the_panels_of_a_free_section_are_each_listed_and_found_though_named_alike():
    checks = listed(thickness_check(["a"] * 2, [0.9, 0.2], in_bays=False))
    assert [checks.find(check) for check in checks] == [0, 1]


@pytest.mark.parametrize("book", ["dnv-hslc-1995", "bki-frp", "bki-fishing-2015", "lr-1978", "iso-12215-5-2008"])
def test_an_arranged_boat_lists_each_member_once_with_the_greatest_utilisation_of_its_bays(book):
    workings = work(arranged_patrol().edit({"rules": [book]}))
    greatest = {}
    for rules, requirement in workings.checks.requirements:
        if requirement.table.elements:
            for row, used in zip(requirement.rows, requirement.utilisation, strict=True):
                key = (rules, requirement.table.owners[row], requirement.item)
                greatest[key] = max(used, greatest.get(key, 0))
    listed = [(check.key[:3], check.utilisation) for check in workings.checks if check.element and check.required]
    assert sorted(listed) == sorted(greatest.items())
    assert max(Counter((rules, gap.owner, gap.reason) for rules, gap in workings.checks.gaps).values(), default=1) == 1


def test_a_check_is_found_again_after_its_governing_bay_has_moved():
    def girder_bending(checks):
        return next(check for check in checks if (check.owner, check.item) == ("centre-girder", "Bending stress"))

    before = girder_bending(work(prism(bulkhead("wall", 2))).checks)
    walls = [bulkhead(f"wall-{number}", x_m) for number, x_m in enumerate((4.5, 6, 7.5, 9))]
    moved = work(prism(*walls, **{"sections.mid.name": "Renamed"})).checks
    assert girder_bending(moved).element != before.element
    assert moved[moved.find(before)] == girder_bending(moved)
