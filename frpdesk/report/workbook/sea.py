"""What the Sea loads sheet has besides its tables."""

from ...analysis.results import Workings
from ...analysis.sea_tables import sea_warnings
from ...i18n import _
from .. import sea as plots
from .charts import add_charts
from .sheet import Sheet


def add_sea(sheet: Sheet, workings: Workings) -> None:
    sea = workings.sea
    if not sea.still:
        return
    sheet.note(plots.statistic_text(workings) if sea.solution else _("No direct wave loads are in use."))
    for text in sea_warnings(sea):
        sheet.note(text, "alert")
    charts = [*plots.STATIC_CHARTS.values(), *[*plots.WAVE_CHARTS.values()][: None if sea.solution else 4]]
    add_charts(sheet, *(chart(workings) for chart in charts))
