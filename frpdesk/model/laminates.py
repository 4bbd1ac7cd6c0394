"""A laminate is its plies, from the mould side inwards."""

from typing import Annotated

from pydantic import Field, model_validator
from typing_extensions import Self

from ..i18n import N_, _
from .fields import Choice, Link, Number, Options, Part, Rows
from .materials import DRY_WEIGHT, FIBRE_CONTENT
from .record import Named, Record

MOST_PLIES = 200


class Ply(Record):
    material: Annotated[str, Link(N_("Material"), ("fabrics", "cores", "gelcoats"))]
    angle_deg: Annotated[
        float, Number(N_("Angle"), "°", -180, 180, 0, N_("To the boat's length, or to a profile's length."))
    ] = 0
    mass_g_m2: Annotated[float | None, DRY_WEIGHT] = None
    fibre_pct: Annotated[float | None, FIBRE_CONTENT] = None
    thickness_mm: Annotated[
        float | None, Number(N_("Thickness"), "mm", 0.1, 500, 2, N_("Typed for a core; calculated for the rest."))
    ] = None


class Evidence(Choice):
    TYPED = "typed", N_("typed")
    TESTED = "tested", N_("tested")


def _modulus(label: str) -> Number:
    return Number(label, "MPa", 100, 500_000, 0)


def _strength(label: str) -> Number:
    return Number(label, "MPa", 1, 5000, 1)


class SkinValues(Record):
    """What is known of one skin better than its defaults. x is along the boat, y across it."""

    evidence: Annotated[Evidence, Options(N_("Your values are"), Evidence)] = Evidence.TYPED
    thickness_mm: Annotated[
        float | None,
        Number(N_("Thickness"), "mm", 0.1, 500, 2, N_("Replaces the calculated one in checks, not in weight.")),
    ] = None
    modulus_x_mpa: Annotated[float | None, _modulus(N_("Modulus, along"))] = None
    modulus_y_mpa: Annotated[float | None, _modulus(N_("Modulus, across"))] = None
    shear_modulus_mpa: Annotated[float | None, _modulus(N_("Shear modulus"))] = None
    poisson: Annotated[float | None, Number(N_("Poisson's ratio"), "", 0, 0.9, 3)] = None
    tensile_x_mpa: Annotated[float | None, _strength(N_("Tensile strength, along"))] = None
    tensile_y_mpa: Annotated[float | None, _strength(N_("Tensile strength, across"))] = None
    compressive_x_mpa: Annotated[float | None, _strength(N_("Compressive strength, along"))] = None
    compressive_y_mpa: Annotated[float | None, _strength(N_("Compressive strength, across"))] = None
    shear_strength_mpa: Annotated[float | None, _strength(N_("Shear strength"))] = None
    flexural_modulus_x_mpa: Annotated[float | None, _modulus(N_("Flexural modulus, along"))] = None
    flexural_modulus_y_mpa: Annotated[float | None, _modulus(N_("Flexural modulus, across"))] = None
    flexural_x_mpa: Annotated[float | None, _strength(N_("Flexural strength, along"))] = None
    flexural_y_mpa: Annotated[float | None, _strength(N_("Flexural strength, across"))] = None

    @model_validator(mode="after")
    def _tests_have_their_thickness(self) -> Self:
        if self.evidence is Evidence.TESTED and self.thickness_mm is None:
            raise ValueError(_("Tested values need the thickness that they were based on. Enter it first."))
        return self


class Laminate(Named):
    resin: Annotated[str, Link(N_("Resin"), ("resins",))]
    plies: Annotated[tuple[Ply, ...], Rows(N_("Plies"), MOST_PLIES)] = ()
    outer: Annotated[SkinValues, Part(N_("Outer or single skin"))] = Field(default_factory=SkinValues)
    inner: Annotated[SkinValues, Part(N_("Inner skin"))] = Field(default_factory=SkinValues)
