"""Plane hinges, sheets, slot ends and frames, on the default grid. An outline with arcs is written as DXF."""
import math
import pathlib

import numpy as np

import fitted
from rows import STEEL, at_angle, boundaries, circle, converged, polygon, rectangle, row, turned

QUARTER = math.tan(math.pi / 8)


def drawing(name, outline, degrees):
    """An outline as one closed polyline."""
    pairs = [(0, "SECTION"), (2, "ENTITIES"), (0, "LWPOLYLINE"), (8, 0), (90, len(outline)), (70, 1)]
    for p in outline:
        pairs += zip((10, 20, 42), turned(p[:2], degrees) + p[2:])
    path = pathlib.Path(__file__).with_name("parts") / (name.replace(",", "").replace(" ", "-") + ".dxf")
    path.write_text("".join(f"{code}\n{value}\n" for code, value in pairs + [(0, "ENDSEC"), (0, "EOF")]))
    return {"file": "parts/" + path.name}


def case(name, angles, wanted, outline, size, supports, loads, holes=(), rounds=(), sharp=(), material=STEEL):
    """A row for each angle. All are in plane strain, which has no modes out of the plane."""
    rounds = [*rounds, *(((x, y), d / 2) for x, y, d in holes)]
    sharp = [*sharp, *(p for edge, axes in supports if axes == "xy" for p in edge)]
    figures, change = converged(lambda fineness: fitted.Solution(
        fitted.plane_mesh(outline, holes, size, sharp, rounds, fineness), "plane-strain", material,
        *([(fitted.on_segment(edge), value) for edge, value in own] for own in (supports, loads))), wanted, material)
    for degrees in angles:
        has_arcs = any(len(p) == 3 for p in outline)
        shapes = [drawing(at_angle(name, degrees), outline, degrees) if has_arcs else polygon(outline, degrees)]
        yield row(at_angle(name, degrees), {
            "analysis": "plane-strain", "material": material,
            "boundaries": boundaries(shapes + [circle(*hole, degrees) for hole in holes]),
            "supports": [{"face": turned(np.mean(edge, 0), degrees), "fix": list(axes)} for edge, axes in supports],
            "loads": [{"face": turned(np.mean(edge, 0), degrees), "traction": turned(traction, degrees)}
                      for edge, traction in loads]}, figures, change=change)


def hinge(name, angles, neck, wanted, traction):
    outline = rectangle(0, -5, 60, 5)
    return case(name, angles, wanted, outline, 2, [(outline[::3], "xy")], [(outline[1:3], traction)],
                holes=[(15, side * (6 + neck / 2), 12) for side in (-1, 1)], rounds=[((15, 0), 4 * neck)])


def waves(name, angles, count, radius, wall):
    """Half circles, pulled along their chord. So the clamp carries no moment, and the peak is at a crest."""
    def side(offset):
        points = []
        for i in range(count):
            up = (-1)**i
            r, centre = radius + up * offset, (2 * i + 1) * radius
            points += [[centre - r, 0, -up * QUARTER], [centre, up * r, -up * QUARTER]]
        return points + [[centre + r, 0]]
    upper, lower = side(wall / 2), side(-wall / 2)
    back = [p[:2] + [-q[2]] for p, q in zip(lower[:0:-1], lower[-2::-1])] + [lower[0][:2]]
    return case(name, angles, "compliance stress frequency", upper + back, wall / 1.5,
                [([upper[0][:2], lower[0][:2]], "xy")], [([upper[-1], lower[-1]], [0.02, 0])])


def rows():
    yield from hinge("notch hinge with a neck of 1", (0, 30), 1, "compliance stress frequency", [0, 0.02])
    yield from hinge("notch hinge with a neck of 0.2", (17,), 0.2, "compliance stress frequency", [0, 0.001])
    yield from hinge("pressed notch hinge with a neck of 0.4", (0,), 0.4, "compliance stress buckling", [-0.2, 0])
    half = [[0, -5], [10, -5], [10, -1.25, -QUARTER], [11, -0.25], [29, -0.25, -QUARTER], [30, -1.25], [30, -5], [50, -5]]
    other = [[50, 5], [30, 5], [30, 1.25, -QUARTER], [29, 0.25], [11, 0.25, -QUARTER], [10, 1.25], [10, 5], [0, 5]]
    yield from case("leaf hinge with fillets", (25,), "compliance stress frequency", half + other, 1,
                    [([[0, -5], [0, 5]], "xy")], [([[50, -5], [50, 5]], [0, 0.002])],
                    rounds=[((11, 0), 0.6), ((29, 0), 1), *(((x, 0), 3) for x in (14, 20, 26))])
    outline = [[0, -15], [80, -15], [80, -1], [30, -1, -QUARTER], [29, 0, -QUARTER], [30, 1], [80, 1], [80, 15], [0, 15]]
    yield from case("round end of a slot", (0, 35), "compliance stress", outline, 3, [([[0, -15], [0, 15]], "xy")],
                    [(outline[6:8], [0, 1]), (outline[1:3], [0, -1])], rounds=[((30, 0), 0.9)])
    outline = rectangle(0, 0, 60, 30)
    yield from case("hole, nearly incompressible", (0,), "compliance stress", outline, 3,
                    [([[0, 5], [0, 30]], "x"), ([[5, 0], [60, 0]], "y")], [(outline[1:3], [10, 0])], holes=[(0, 0, 10)],
                    material={"young": 1000, "poisson": 0.4995})
    yield from waves("corrugated sheet", (0, 20), 5, 10, 0.5)
    yield from waves("arched sheet with a radius of 100 walls", (0,), 1, 50, 0.5)
    outline = rectangle(0, 0, 200, 1)
    yield from case("bent strip", (0,), "compliance frequency", outline, 1, [(outline[::3], "xy")], [(outline[1:3], [0, 0.01])])
    yield from case("pressed strip", (30,), "compliance frequency buckling", outline, 1, [(outline[::3], "xy")],
                    [(outline[1:3], [-0.2, 0])])
    outline = [[0, 0], [2, 0], [2, 78], [58, 78], [58, 0], [60, 0], [60, 80], [0, 80]]
    yield from case("portal frame", (0, 10), "compliance frequency buckling", outline, 1,
                    [(outline[:2], "xy"), (outline[4:6], "xy")], [(outline[6:], [0, -0.5])], sharp=outline[2:4])
