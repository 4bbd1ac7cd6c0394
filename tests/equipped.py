"""Boats with engines from the starter list."""

from frpdesk.model.starter_equipment import equipment_catalogue
from tests.arranged import bulkhead, prism
from tests.unsound import released


def piece(entry, **fields):
    return equipment_catalogue()[entry].item(**fields)


def with_outboards(*more, **fields):
    """The released speedboat, with two of 115 hp entered once, in place of its typed engines."""
    typed = released("speedboat")
    engines = piece("outboard-115", **{"id": "outboards", "count": 2, "x_m": -0.3, "y_m": 0.4, "z_m": 1} | fields)
    rest = [item for item in typed.weights if item.group != "machinery"]
    items = [item for item in typed.quotation.items if item.per != "kw"]
    emptied = {"particulars.outboard_kw": None, "powering.engine_kw": None, "powering.engine": "four-stroke"}
    return typed.edit(emptied | {"weights": [engines, *rest, *more], "quotation.items": items})


def with_beds(*members):
    """The prism, with an inboard of 200 kg amid bulkheads at 2 and 5 m, on beds between them."""
    engine = piece("inboard-30", id="engine", name="Diesel", mass_kg=200, x_m=3.5, z_m=0.5, price=1e6)
    beds = {"id": "beds", "name": "Beds", "aft_m": 2, "fore_m": 5, "profile": "light", "engine": "engine"}
    bulkheads = (bulkhead("aft-bulkhead", 2), bulkhead("fore-bulkhead", 5))
    return prism(*bulkheads, *members).edit({"weights": [engine], "arrangement.beds": [beds]})
