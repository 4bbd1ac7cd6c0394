"""Published values and exact theory, recomputed. The tests use these same cases."""

from collections.abc import Callable
from importlib import import_module
from typing import Any

from ..i18n import N_, _, speaking
from .case import Case

SUBJECTS = {
    "laminates": N_("Laminates, sections and coupons"),
    "scantlings": N_("FRP rule books"),
    "iso": N_("ISO 12215-5:2008"),
    "optimising": N_("The search"),
    "hull": N_("Hydrostatics, stability and power"),
    "commerce": N_("Cost and appraisal"),
    "sea": N_("Steel rules and wave loads"),
    "bay": N_("Finite elements"),
}


def cases_about(subject: str) -> list[Case]:
    with speaking("en"):  # the cases find their rows by name
        return list(import_module(f".{subject}", __name__).cases())


def cases_task(_project: object, report: Callable[..., None]) -> dict[str, Any]:
    found = {}
    for done, (subject, title) in enumerate(SUBJECTS.items()):
        report(done / len(SUBJECTS), _(title) + "…")
        found[subject] = cases_about(subject)
    return found
