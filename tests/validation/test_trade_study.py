"""The patrol boat's trade study, with every pair of skins and not only those that were published."""

from collections import Counter

from frpdesk.model.search import Objective
from frpdesk.report.proposals import family_lines
from frpdesk.validation.patrol import studied


def test_every_pair():
    totals = Counter()
    for region in ("bottom", "side"):
        study = studied(region, "ABCDEFG", 0.3227)
        for family, line in zip(("woven", "triaxial"), family_lines(study, Objective.COST), strict=False):
            assert family in line.name
            totals += {(family, "mass"): study.mass_kg[line.candidate], (family, "cost"): study.cost[line.candidate]}
    assert [round(100 * (1 - totals["triaxial", one] / totals["woven", one]), 2) for one in ("mass", "cost")] == [
        17.19,
        4.17,
    ]
