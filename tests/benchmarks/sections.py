"""Section properties against sectionproperties, on a ship's section and on the simplest stiffened box."""

import numpy as np

from tests.benchmarks.timing import medians, report


def stiffened_box():
    from frpdesk.validation.sea import steel_box

    bar = {"id": "bar", "name": "Bar", "shape": "flat_bar", "height_mm": 150, "web": "steel", "web_thickness_mm": 10}
    project = steel_box().project
    row = {"name": "Bars", "position_pct": 10, "count": 5, "spacing_m": 1, "profile": "bar"}
    rows = [row | {"strake": project.sections[0].strakes[at].id} for at in (0, 2)]
    return project.edit({"profiles": [bar], "sections.0.longitudinals": rows})


def outline(project, boat):
    """The steel of the section as it is drawn on screen, in mm."""
    import shapely

    from frpdesk.structure.sketch import sketch_of

    (section,), profiles = project.sections, {one.id: one for one in project.profiles}
    sketch = sketch_of(section, boat.profiles, boat.stock)
    lines = [(line, 1000 * sketch.thickness[id]) for id, line in sketch.strakes.items()]
    for row in section.longitudinals:
        web, crown = profiles[row.profile].web_thickness_mm, profiles[row.profile].crown_thickness_mm
        for line in sketch.longitudinals[row.id]:
            one_sided = len(line) == 3  # its flange starts from the web's far face
            if np.isclose(1000 * abs(line[1] - line[0]), profiles[row.profile].height_mm):
                lines += [([line[0] - 0.002 * (line[1] - line[0]), line[1]], web)]  # sunk a little, so that it joins
                line = line[1:]
            if len(line) > 1:
                shift = -(line[1] - line[0]) / abs(line[1] - line[0]) * (1j * crown + one_sided * web) / 2000
                lines += [([point + shift for point in line], crown)]
    strips = [
        shapely.LineString([(1000 * side * at.real, 1000 * at.imag) for at in line]).buffer(thick / 2, cap_style="flat")
        for line, thick in lines
        for side in (1, -1)
    ]
    return shapely.union_all(strips, grid_size=0.1).simplify(0.2)


def compare(name, project):
    from sectionproperties.analysis import Section
    from sectionproperties.pre import CompoundGeometry, Geometry

    import frpdesk
    from frpdesk.analysis.results import workings_of
    from frpdesk.structure.girder import girder_of

    boat = workings_of(frpdesk.analyse(project)).boat
    steel = outline(project, boat)
    shape = Geometry(steel) if steel.geom_type == "Polygon" else CompoundGeometry(steel)

    def peer(_repeat):
        section = Section(shape.create_mesh(0, coarse=True))
        section.calculate_geometric_properties()
        return section.get_ic()[0] / 1e12

    def ours(_repeat):
        return girder_of.__wrapped__(boat.layout, boat.stock, boat.profiles).sections.value("I")

    seconds = medians({"ours": ours, "peer": peer}, 25)
    report(f"{name}, against sectionproperties", 1000 * seconds["ours"], 1000 * seconds["peer"], "ms", 50, True)
    report("  difference in inertia, against its limit", 100 * abs(ours(0) / peer(0) - 1), 1, "%", 1)


def sections():
    import frpdesk

    compare("The corvette", frpdesk.load("example:corvette-106m"))
    compare("A stiffened box", stiffened_box())
