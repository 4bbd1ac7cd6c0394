"""The finite-element model of a project: its pressures, its solve, and whether its saved results still hold."""

import hashlib
import math
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from ..bay import SOLVER_REVISION
from ..bay.from_section import bays_of, panels_of
from ..bay.girth import Bays
from ..bay.mesh import area_of, mesh_of
from ..bay.plating import Plating
from ..errors import InputError
from ..geometry.cutting import cut_section
from ..geometry.frames import Stretch
from ..i18n import _
from ..model.bay import BayResult, Ends
from ..model.packing import packed
from ..model.project import Project
from ..model.structure import SHELL_ZONES, Section, Transverses
from ..rules import BOOKS
from ..rules.bays import panels_by_bay
from ..structure.elements import Element
from ..structure.girder_spans import real_spans, with_spans
from ..structure.spans import Piece
from ..trace.table import Table
from .pipeline import analyse
from .results import Workings, workings_of
from .worker import Report, run_apart

if TYPE_CHECKING:
    from ..bay.stresses import Stresses

_USUAL_ELEMENTS, _FINEST_USUAL_MM = 10_000, 20


class Model(NamedTuple):
    section: Section
    bays: Bays
    loads: str

    @property
    def digest(self) -> str:
        """Of the numbers that the mesh is made from, and not of the project, whose records may so gain fields.

        Saved files hold it: a change to what `Bays` holds, or to its order, makes every saved result stale.
        """
        return hashlib.sha256(" ".join(f"{value + 0.0:.5g}" for value in _numbers(self.bays)).encode()).hexdigest()

    @property
    def supports(self) -> str:
        bays = self.bays
        said = [
            _("Ends clamped.") if bays.ends is Ends.CLAMPED else _("Ends on diaphragms, free to warp."),
            _("Symmetrical about the centreline."),
            _("A rigid bulkhead between the bays.") * bays.on_bulkheads,
            _("A thwart holds the gunwale at one frame in {count}.").format(count=bays.thwart_every)
            if bays.thwart_every
            else _("No thwarts."),
        ]
        return " ".join(filter(None, said))


def _numbers(value: Any) -> Iterator[float]:
    """All that the results depend on. Names do not count, and nor does rounding about zero."""
    if isinstance(value, Plating):
        value = [value.abd, value.shear, value.strengths, value.core_strength]
    if isinstance(value, np.ndarray):
        yield from np.round(value, 3).ravel().tolist()
    elif isinstance(value, list | tuple):
        yield from (number for one in value for number in _numbers(one))
    elif isinstance(value, Ends):
        yield list(Ends).index(value)
    elif not isinstance(value, str):
        yield from (round(part, 7) for part in (complex(value or 0).real, complex(value or 0).imag))


def section_of(project: Project) -> Section:
    wanted, middle = project.bay.section.casefold(), (project.particulars.length_m or 0) / 2
    found = [one for one in project.sections if one.strakes and wanted in ("", one.id.casefold(), one.name.casefold())]
    if not found:
        message = _("There is no section “{name}” with strakes. Draw it, or choose another.")
        raise InputError(message.format(name=project.bay.section) if wanted else _("Draw a section first."))
    return min(found, key=lambda one: abs(one.x_m - middle))


def _typical_bay(workings: Workings, section: Section) -> tuple[Section, list[Element]]:
    """The section and its panels. A tied one is cut in the bay that holds its own x."""
    layout = workings.boat.layout
    index = [entered.id for entered in layout.sections].index(section.id)
    bays = (panels for (row, _place), panels in panels_by_bay(layout).items() if row == index)
    panels = next((panels for panels in bays if panels[0].is_typical), [])
    if not panels:
        message = _("Section “{name}” rules no bay of the hull. Move it, or choose another.")
        raise InputError(message.format(name=section.name))
    if not (section.is_tied and layout.geometry):
        return layout.sections[index], panels
    stretch = Stretch(panels[0].x_aft, panels[0].x_fore)
    cut = cut_section(layout.geometry.sections[index], layout.geometry, stretch.middle_m, stretch)
    cut = with_spans(cut, real_spans(cut, stretch, layout.supports))
    if section.transverses is Transverses.BULKHEADS:
        cut = cut.model_copy(update={"frame_spacing_m": panels[0].along})
    return cut, panels


def _pressures(workings: Workings, section: Section, panels: list[Element]) -> tuple[dict[Piece, float], str]:
    """A typed pressure stands in place of the book's, on its whole zone. Of several books, the greatest counts."""
    project = workings.project
    ids = [project.bay.rules] if project.bay.rules else list(project.rules)
    ruled: dict[str, float] = {}  # by element
    for id in ids:
        for column in (workings.books.get(id) or BOOKS[id].assess(workings.boat)).pressures:
            assert isinstance(column.table, Table) and column.table.elements
            for element, pressure in zip(column.table.elements.ids, column.values.tolist(), strict=True):
                if math.isfinite(pressure):
                    ruled[element] = max(pressure, ruled.get(element, 0))
    typed, found, said = {one.zone: one.pressure_kpa for one in project.bay.pressures}, {}, dict[str, list[float]]()
    for piece, panel in zip(panels_of(section), panels, strict=True):
        pressure = typed.get(panel.zone, ruled.get(panel.id))
        if pressure is None and panel.zone in SHELL_ZONES and panel.plated.material:
            message = _("The rule book gives no pressure on “{name}”. Choose another book, or type one for its zone.")
            raise InputError(message.format(name=piece.strake.name))
        found[piece] = pressure or 0
        name = _("{name} (typed)").format(name=piece.strake.name) if panel.zone in typed else piece.strake.name
        said.setdefault(name, []).append(found[piece])
    ranges = (
        name + " " + "–".join(dict.fromkeys(f"{at:.1f}" for at in (min(own), max(own)))) for name, own in said.items()
    )
    text = _("Pressures in kN/m², all at once, from {books}: {values}.")
    return found, text.format(books=", ".join(_(id.label) for id in ids) or _("no book"), values="; ".join(ranges))


def model_of(workings: Workings) -> Model:
    """Raises InputError, naming what cannot be modelled."""
    boat = workings.boat
    section, panels = _typical_bay(workings, section_of(workings.completed))
    with np.errstate(all="ignore"):
        pressures, loads = _pressures(workings, section, panels)
    if not any(pressures.values()):
        raise InputError(_("Nothing loads the model. Choose a rule book, or type a pressure."))
    return Model(section, bays_of(section, workings.project.bay, pressures, boat.stock, boat.profiles), loads)


def is_stale(workings: Workings) -> bool:
    """Whether the saved results are of another design, or from another revision of the solver."""
    results = workings.project.bay.results
    if any(result.solver_revision != SOLVER_REVISION for result in results):
        return True
    try:
        return any(result.digest != model_of(workings).digest for result in results)
    except InputError:
        return True


def with_bay_results(project: Project, halve: bool, progress: Report) -> Project:
    """With `halve`, on half the mesh of the saved results, and compared with that. Raises InputError."""
    return project.edit(
        {"bay.results": [run_apart("bay", project.edit({"bay.results": []}), _sizes(project, halve), progress)]}
    )


def _sizes(project: Project, halve: bool) -> dict[str, Any]:
    usual = math.sqrt(area_of(model_of(workings_of(analyse(project))).bays) / _USUAL_ELEMENTS)
    size = project.bay.mesh_mm or max(5 * round(usual / 5), _FINEST_USUAL_MM)
    size = project.bay.results[0].mesh_mm if halve and project.bay.results else size
    return {"sizes": [size, size / 2] if halve else [size]}


def solve_task(project: Project, report: Report, sizes: list[float]) -> dict[str, Any]:
    from ..bay.solver import LIBRARY, refuse_if_too_large, solve  # slow to import: only a worker does
    from ..bay.stresses import Stresses

    model, found = model_of(workings_of(analyse(project))), []
    refuse_if_too_large(area_of(model.bays) / sizes[-1] ** 2)
    for size, first, last in zip(sizes, (0, 0.15), (0.15, 1)[-len(sizes) :], strict=False):
        mesh = mesh_of(model.bays, size)
        doing = _("Solving for {count} unknowns…").format(count=(~mesh.held).sum())

        def tell(share: float, first: float = first, last: float = last, doing: str = doing) -> None:
            report(first + share * (last - first), doing)

        tell(0.05)
        found.append(Stresses(mesh, solve(mesh, mesh.forces(), tell)))
    coarser = found[0] if len(found) > 1 else None
    return _result(model, sizes[-1], found[-1], coarser, LIBRARY).model_dump()


def _result(model: Model, size: float, stresses: "Stresses", coarser: "Stresses | None", library: str) -> BayResult:
    mesh = stresses.mesh
    solved = stresses.solved
    bulging = stresses.bulging()
    described = _(
        "Section “{name}”, one half, over {count} bays of {spacing:.0f} mm: {elements} shells of up to {size:g} mm."
    )
    warning = _("A panel deflects more than half its thickness, which is beyond linear theory: {names}.")
    return BayResult(
        solver_revision=SOLVER_REVISION,
        solver_library=library,
        digest=model.digest,
        model=described.format(
            name=model.section.name,
            count=model.bays.number,
            spacing=model.bays.spacing,
            elements=len(mesh.quads),
            size=size,
        ),
        supports=model.supports,
        loads=model.loads,
        warning=warning.format(names=", ".join(bulging)) if bulging else "",
        mesh_mm=size,
        residual=solved.residual,
        forces_n=(*solved.load.tolist(), *solved.reactions.tolist()),
        coarser_mm=float(coarser.deflections.max()) if coarser else None,
        spots=tuple(stresses.spots(coarser)),
        node_count=len(mesh.nodes),
        quad_count=len(mesh.quads),
        nodes=packed(np.vstack([mesh.nodes.T, solved.displacements.T[:3]]).astype("<f4").tobytes()),
        quads=packed(np.vstack([mesh.quads.T, stresses.contours()]).astype("<f4").tobytes()),
    )
