"""The Finite elements sheet: the saved results as they were solved. No cell of it follows an edit."""

from itertools import pairwise

from ...analysis.bay import is_stale
from ...analysis.results import Workings
from ...i18n import _
from ...model.bay import BayResult, Contour
from .. import bay
from ..raster import png_of, rendered
from .sheet import Constant, Sheet, Text

_PICTURE = (1290, 500)


def add_bay(sheet: Sheet, workings: Workings) -> None:
    for result in workings.project.bay.results:
        sheet.caption(_("Model and supports"))
        for text in filter(None, (_(bay.STALE) * is_stale(workings), result.warning)):
            sheet.note(text, "alert")
        for text in (result.model, result.supports, result.loads, " ".join(bay.findings_of(result))):
            sheet.note(text, "text")
        sheet.note(_(bay.CAUTION))
        cored = [Contour.CORE_SHEAR] * any(spot.in_core for spot in result.spots)
        for contour in (Contour.DEFLECTION, Contour.PRINCIPAL, Contour.UTILISATION, *cored):
            _add_picture(sheet, result, contour)
        _add_spots(sheet, result)


def _add_picture(sheet: Sheet, result: BayResult, contour: Contour) -> None:
    shown, height = bay.contours_of(result, contour), 0.75 * _PICTURE[1]
    title = _("{title}; displacements drawn {times:g} times").format(title=bay.title_of(contour), times=shown.magnified)
    sheet.caption(title, height + 50)
    labels, size = shown.labels, (2 * _PICTURE[0], 2 * _PICTURE[1])
    row = sheet.add(Text(""), height=12)
    bands = (Text(f"{low} … {high}", "choice") for low, high in pairwise(labels))
    sheet.add(Text(""), *bands)
    key = shown.colours.repeat(sheet.widths[1], axis=0)[None].repeat(16, axis=0)
    sheet.picture(row, 1, png_of(key))
    picture = rendered(shown.scene, bay.CAMERA, size, (255, 255, 255), (40, 40, 40))
    sheet.picture(sheet.add(height=height), 0, png_of(picture.pixels), 0.5)


def _add_spots(sheet: Sheet, result: BayResult) -> None:
    titles = [*(f"{_(title)}, MPa" for title in bay.SPOT_TITLES), _("Safety factor"), *(f"{one}, mm" for one in "xyz")]
    header = [
        Text(_("Part"), "header"),
        *(Text(one, "number header") for one in titles),
        Text("  " + _("Remark"), "header", 5),
    ]
    places = bay.places_of(result)
    rows = [
        [
            Text(spot.name),
            *(Constant(value, "0.00") for value in (spot.stress_mpa, spot.edge_mpa, spot.raw_mpa)),
            Constant(safety, "0.0") if (safety := bay.safety_of(spot)) else Text(""),
            *(Constant(round(value), "0") for value in places[spot.quad]),
            Text(bay.remark_on(spot), "indented", 5),
        ]
        for spot in result.spots
    ]
    sheet.listing(_("Hot spots, by patch stress"), [header], rows)
