"""What the search for a lighter or cheaper boat may choose from."""

from typing import Annotated

from ..i18n import N_
from .fields import Choice, Flag, Ids, Number, Options
from .record import Record
from .structure import Zone


class Objective(Choice):
    MASS = "mass", N_("Least weight")
    COST = "cost", N_("Least cost")


def _plies(label: str, most: int) -> Number:
    return Number(label, "", 1, most, 0, whole=True)


class Search(Record):
    objective: Annotated[Objective, Options(N_("Look for"), Objective)] = Objective.MASS
    margin_pct: Annotated[
        float, Number(N_("Margin"), "%", 0, 100, 0, N_("In hand on every check that the choice affects."))
    ] = 0
    most_plies: Annotated[int, _plies(N_("Most plies, single skin"), 40)] = 20
    most_skin_plies: Annotated[int, _plies(N_("Most plies, sandwich skin"), 20)] = 7
    least_continuous_pct: Annotated[
        float,
        Number(N_("Least continuous fibre"), "%", 0, 90, 0, N_("Without it, thickness favours weak, all-mat skins.")),
    ] = 40
    labour_per_ply: Annotated[
        float, Number(N_("Labour per ply and m²"), "", 0, 1e9, 0, N_("Added to the cost when lay-ups are compared."))
    ] = 0
    vary_longitudinals: Annotated[
        bool, Flag(N_("Vary longitudinals"), N_("Let their number on a strake change. Girders stay."))
    ] = False
    stock: Annotated[tuple[str, ...], Ids(N_("Fabrics and cores in stock"))] = ()
    locked: Annotated[tuple[str, ...], Ids(N_("Locked"))] = ()
    study_zone: Annotated[
        Zone | None, Options(N_("Trade study of"), Zone, N_("Once chosen, the workbook holds the study too."))
    ] = None
    study_skins: Annotated[tuple[str, ...], Ids(N_("Skins to study"))] = ()
