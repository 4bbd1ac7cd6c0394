"""The Revisions sheet."""

from collections.abc import Collection

from ...analysis.pipeline import analyse
from ...analysis.results import Results
from ...analysis.revisions import revision_between
from ...i18n import _
from ...trace.table import Topic
from .sheet import Sheet, Text
from .stamp import stamp_of

_PRIVATE = {"quotation": Topic.BUILD, "business": Topic.BUSINESS}


def add_revisions(sheet: Sheet, earlier: Results, results: Results, chosen: Collection[str]) -> None:
    """It tells nothing of the figures whose own sheets this copy leaves out."""
    withheld = {
        field: getattr(results.project, field) for field, topic in _PRIVATE.items() if topic.value not in chosen
    }
    shown = analyse(earlier.project.model_copy(update=withheld))
    particulars, parts = earlier.project.particulars, revision_between(shown, results).parts
    text = _("Compared, as exported, with “{name}”, revision {revision}, inputs {hash}.")
    inputs = stamp_of(earlier.project).inputs_hash
    sheet.note(text.format(name=particulars.name, revision=particulars.revision or "—", hash=inputs))
    header = [Text("", "header", 5), Text(_("Before"), "header", 4), Text(_("After"), "header", 4)]
    for title, changes in parts:
        rows = [[Text(what, span=5), Text(before, span=4), Text(after, span=4)] for what, before, after in changes]
        sheet.listing(title, [header], rows)
    if not parts:
        sheet.note(_("Nothing has changed."))
