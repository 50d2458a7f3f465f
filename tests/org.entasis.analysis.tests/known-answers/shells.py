"""Thin solids on the default grid. Each reference is that of the solid as posed, and not of a shell theory."""
import math
import pathlib

import gmsh
import numpy as np

import fitted
from exact import tube_shapes
from fitted import block_mesh, graded, on_plane
from rows import STEEL, at_angle, boundaries, converged, cylinder, prism, rectangle, row, turned



def even(start, end, count, fineness):
    return np.linspace(start, end, math.ceil(count * fineness) + 1)


def polar(r, angle, z):
    """The angle runs from y towards x."""
    return r * np.sin(angle), r * np.cos(angle), z


def cantilever(name, angles, wanted, meshed, shapes, axis, length, at, traction):
    """Clamped where an axis begins, and loaded where it ends. The point at, moved along it, picks both faces."""
    figures, change = converged(lambda fineness: fitted.Solution(
        meshed(fineness), "solid", STEEL, [(on_plane(axis, 0), "xyz")], [(on_plane(axis, length), traction)]), wanted, STEEL)
    for degrees in angles:
        yield row(at_angle(name, degrees) + ", solid", {
            "analysis": "solid", "material": STEEL, "boundaries": boundaries(shapes(degrees)),
            "supports": [{"face": turned(at, degrees), "fix": list("xyz")}],
            "loads": [{"face": turned(at + length * np.eye(3)[axis], degrees), "traction": turned(traction, degrees)}]},
            figures, change=change)


def tube(name, angles, wanted, a, b, length, traction):
    return cantilever(name, angles, wanted,
                      lambda f: block_mesh([[a, b], even(0, 2 * math.pi, 10, f), graded(0, length, (b - a) / 3, length / 4, f)], polar),
                      lambda degrees: tube_shapes(a, b, length, degrees), 2, length, [(a + b) / 2, 0, 0], traction)


def sheet(name, angles, wanted, length, width, wall, traction):
    def meshed(f):
        across = graded(0, width / 2, wall, width / 3, f)
        return block_mesh([graded(0, length, wall / 4, length / 4, f), [*across, *(width - across)], even(0, wall, 1, f)])
    return cantilever(name, angles, wanted, meshed, lambda degrees: [prism(rectangle(0, 0, length, width), 0, wall, degrees)],
                      0, length, [0, width / 2, wall / 2], traction)


def hinge():
    """Poisson's effect makes it stiffer than in plane stress, and moves the peak off the free sides."""
    radius, neck, width = 8, 1, 10
    reach = math.sqrt(radius**2 - (radius + neck / 2 - 4)**2)

    def place(x, share, z):
        return x, share * np.minimum(4, radius + neck / 2 - np.sqrt(np.maximum(0, radius**2 - (x - 15)**2))), z

    def meshed(f):
        notch, across = graded(0, reach, 0.35, 1.5, f), graded(0, width / 2, 0.5, 1.5, f)
        return block_mesh([[0, 3, *(15 - notch), *(15 + notch), 27, 40], [-1, 0, 1], [*across, *(width - across)]], place)
    return cantilever("notch hinge with a neck of 1", (0, 20), "compliance stress frequency", meshed,
                      lambda degrees: [prism(rectangle(0, -4, 40, 4), 0, width, degrees)]
                      + [cylinder(15, side * (radius + neck / 2), 2 * radius, -1, width + 1, degrees) for side in (-1, 1)],
                      0, 40, [0, 0, width / 2], [0, 0.05, 0])


def benchmark(name, wanted, material, meshed, shapes, supports, loads, probe=None, published=None, body_force=None):
    """A support is (predicate, regions, axes), and a load (predicate, traction, the study's entry)."""
    figures, change = converged(lambda fineness: fitted.Solution(
        meshed(fineness), "solid", material, [(where, axes) for where, _, axes in supports],
        [load[:2] for load in loads], body_force), wanted, material, probe)
    study = {"analysis": "solid", "material": material, "boundaries": boundaries(shapes),
             "supports": [{**region, "fix": list(axes)} for _, regions, axes in supports for region in regions],
             "loads": [load[2] for load in loads] + ([{"body-force": body_force}] if body_force else []),
             **({"probes": [{"name": "published", "at": turned(probe[0], 0)}]} if probe else {})}
    return row(name + ", solid", study, figures, probe and f"probes.0.{probe[1]}.{probe[2]}", published, change)


def face(axis, at, axes):
    return on_plane(axis, at[axis]), [{"face": turned(at, 0)}], axes


def spanning_sheet():
    """A quarter of it. The peak is at mid-span, on the free edge."""
    return benchmark("sheet under pressure between two supports", "compliance stress", STEEL,
                     lambda f: block_mesh([graded(50, 0, 1, 8, f), graded(20, 0, 0.25, 6, f), even(0, 1, 1, f)]),
                     [prism(rectangle(0, 0, 50, 20), 0, 1)],
                     [face(0, [0, 10, 0.5], "x"), face(1, [25, 0, 0.5], "y"), face(0, [50, 10, 0.5], "z")],
                     [(on_plane(2, 1), [0, 0, -0.01], {"face": [25, 10, 1], "pressure": 0.01})])


def sector(a, b, length, angle):
    wedge = [[0, 0], list(polar(2 * b, angle, 0)[:2]), list(polar(3 * b, angle / 2, 0)[:2]), [0, 2 * b]]
    return tube_shapes(a, b, length, 0) + [{"combine": "intersect", **prism(wedge, -1, length + 1)}]


def roof():
    """A quarter of it, with its weight of 90 for each unit of area as a body force."""
    a, b, angle = 24.875, 25.125, math.radians(40)
    return benchmark("Scordelis-Lo roof", "compliance probe", {"young": 4.32e8, "poisson": 0},
                     lambda f: block_mesh([[a, b], graded(angle, 0, 0.01, 0.08, f), graded(25, 0, 0.5, 5, f)], polar),
                     sector(a, b, 25, angle),
                     [face(0, [0, 25, 12.5], "x"), face(2, polar(25, angle / 2, 0), "z"), face(2, polar(25, angle / 2, 25), "xy")],
                     [], (polar(25, angle, 0), "displacement", 1), -0.3024, [0, -360, 0])


def pinched_cylinder():
    """An eighth of it. A point load would sink into a solid without limit, so it is spread over two walls by two."""
    a, b, patch = 298.5, 301.5, 3
    edge = math.asin(patch / b)

    def loaded(x):
        return (np.hypot(x[0], x[1]) > b - 1e-6) & (x[0] < patch + 1e-6) & (x[2] < patch + 1e-6)

    def meshed(f):
        return block_mesh([[a, b], [*even(0, edge, 1, f), *graded(edge, math.pi / 2, edge, 0.14, f)],
                           [*even(0, patch, 1, f), *graded(patch, 300, patch, 80, f)]], polar)
    # The box stays just clear of the planes of symmetry, which it would otherwise load too.
    load = {"box": [[0.002, 300, 0.002], [patch, 303, patch]], "force": [0, -0.25, 0]}
    return benchmark("pinched cylinder", "compliance probe", {"young": 3e6, "poisson": 0.3}, meshed, sector(a, b, 300, math.pi / 2),
                     [face(0, [0, 300, 150], "x"), face(1, [300, 0, 150], "y"), face(2, polar(300, 0.8, 0), "z"),
                      face(2, polar(300, 0.8, 300), "xy")],
                     [(loaded, [0, -0.25 / (b * edge * patch), 0], load)], ([0, 300, 0], "displacement", 1), -1.825e-5)


def elliptic_plate():
    path = pathlib.Path(__file__).with_name("parts") / "elliptic-plate.step"
    gmsh.initialize()
    gmsh.option.setNumber("General.Terminal", 0)
    occ = gmsh.model.occ
    ring, _ = occ.cut([(2, occ.addDisk(0, 0, -300, 3250, 2750))], [(2, occ.addDisk(0, 0, -300, 2000, 1000))])
    occ.extrude(occ.intersect(ring, [(2, occ.addRectangle(0, 0, -300, 4000, 4000))])[0], 0, 0, 600)
    occ.synchronize()
    gmsh.write(str(path))
    gmsh.finalize()
    return {"file": "parts/" + path.name}


def le10():
    """NAFEMS rests it on the outer face's middle line, where a solid has no converged answer.

    So it rests on a band there, a twentieth as high as the plate is thick.
    """
    band = 15

    def place(share, angle, z):
        return (2000 + 1250 * share) * np.cos(angle), (1000 + 1750 * share) * np.sin(angle), z

    def outer(x):
        return abs(np.hypot(x[0] / 3250, x[1] / 2750) - 1) < 1e-4

    def meshed(f):
        up = np.array([0, *graded(band, 300, band, 150, f)])
        return block_mesh([[*graded(0, 0.5, 0.04, 0.3, f), *graded(1, 0.5, 0.015, 0.3, f)],
                           graded(0, math.pi / 2, 0.05, 0.4, f), [*up, *-up]], place)
    # Two boxes cover the band, and stay clear of the other faces.
    boxes = [{"box": [[2100, 0.1, -band], [3300, 2800, band]]}, {"box": [[0.1, 1100, -band], [2100, 2800, band]]}]
    return benchmark("NAFEMS LE10", "probe", {"young": 210000, "poisson": 0.3}, meshed, [elliptic_plate()],
                     [face(0, [0, 2000, 100], "x"), face(1, [2600, 0, 100], "y"), (outer, [{"face": turned(place(1, 0.8, 100), 0)}], "xy"),
                      (lambda x: outer(x) & (abs(x[2]) < band + 1e-6), boxes, "z")],
                     [(on_plane(2, 300), [0, 0, -1], {"face": turned(place(0.5, 0.8, 300), 0), "pressure": 1})],
                     ([2000, 0, 300], "stress", 1), -5.38)


def rows():
    yield roof()
    yield pinched_cylinder()
    yield le10()
    yield spanning_sheet()
    yield from tube("clamped tube with a radius of 15 walls", (0,), "compliance frequency", 14, 15, 150, [1, 0, 0])
    yield from tube("pressed tube with a radius of 8 walls", (15,), "compliance frequency buckling", 7, 8, 240, [0, 0, -50])
    yield from sheet("clamped sheet", (0, 25), "compliance frequency", 100, 40, 1, [0, 0, 0.02])
    yield from sheet("pressed sheet", (10,), "compliance buckling", 80, 40, 1, [-1, 0, 0])
    yield from sheet("blade that buckles sideways", (0,), "compliance frequency buckling", 120, 20, 1.5, [0, 2, 0])
    yield from hinge()
