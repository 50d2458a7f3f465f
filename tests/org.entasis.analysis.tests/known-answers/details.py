"""Slots, small holes, fillets and sharp corners. A solid is a plane case with no Poisson effect, extruded."""
import math

import numpy as np

import fitted
from rows import boundaries, circle, cylinder, polygon, prism, rectangle, row, turned

YOUNG = 1000


def answers(outline, holes, fillets, clamp, loaded, traction, material):
    arcs = []
    for i, p in enumerate(outline):
        if i in fillets:
            start, end = fitted.fillet(outline, i, fillets[i], 1)
            turn = np.sign(np.cross(np.subtract(p, start), np.subtract(end, p)))
            arcs += [start + [turn * math.tan(math.pi / 8)], end]
        else:
            arcs.append(p)
    rounds = [((x, y), d / 2) for x, y, d in holes] + [(outline[i], r) for i, r in fillets.items()]
    sharp = [p for i, p in enumerate(outline) if i not in fillets]
    domain = fitted.plane_mesh(arcs, holes, np.ptp(outline, axis=0).min() / 8, sharp, rounds)
    solution = fitted.Solution(domain, "plane-stress", material, [(fitted.on_segment(clamp), "xy")],
                               [(fitted.on_segment(loaded), traction)])
    places, mises = solution.mises()
    peaks = [mises[np.linalg.norm(places[:, :2] - c, axis=1) < 1.1 * r].max() for c, r in rounds]
    return {"compliance": solution.compliance, **({"stress": max(peaks)} if peaks else {})}


def case(name, outline, clamp, loaded, traction, holes=(), fillets={}, poisson=0.3, cell=None, degrees=0, solid=None):
    """A fillet rounds the corner of that index. A solid is (thickness, the quad to extrude, quads to cut out of it)."""
    material = {"young": YOUNG, "poisson": 0 if solid else poisson}
    thickness, middle = (solid[0], [solid[0] / 2]) if solid else (1, [])
    if solid:
        centres = {i: np.add(*fitted.fillet(outline, i, r, 1)) - outline[i] for i, r in fillets.items()}
        bores = [*holes, *[(*centres[i].round(9), 2 * r) for i, r in fillets.items()]]
        shapes = [prism(solid[1], 0, thickness, degrees)] + [prism(q, -1, thickness + 1, degrees) for q in solid[2:]]
        shapes += [cylinder(*bore, -1, thickness + 1) for bore in bores]
    else:
        points = [q for i, p in enumerate(outline)
                  for q in (fitted.fillet(outline, i, fillets[i], 16) if i in fillets else [p])]
        shapes = [polygon(points, degrees)] + [circle(*hole) for hole in holes]
    study = {"analysis": "solid" if solid else "plane-stress", "material": material, "boundaries": boundaries(shapes),
             "supports": [{"face": turned(list(np.average(clamp, 0, [3, 1])) + middle, degrees), "fix": list("xyz" if solid else "xy")}],
             "loads": [{"face": turned(list(np.mean(loaded, 0)) + middle, degrees),
                        "traction": turned(traction + [0] * len(middle), degrees)}],
             **({"grid": {"cell": cell}} if cell else {})}
    figures = answers(outline, holes, fillets, clamp, loaded, traction, material)
    return row(name, study, {**figures, "compliance": thickness * figures["compliance"]})


def slot(cells, degrees, is_solid):
    """A cantilever, slit from its tip to near its root, and loaded on one of the two arms."""
    low, high = 6.1 - cells / 4, 6.1 + cells / 4
    outline = [[0, 0], [100, 0], [100, low], [10, low], [10, high], [100, high], [100, 12], [0, 12]]
    return case(f"slot of {cells} cells at {degrees} degrees{', solid' if is_solid else ''}", outline, [[0, 0], [0, 12]],
                [[100, high], [100, 12]], [0, 0.01], cell=0.5, degrees=degrees,
                solid=(2, rectangle(0, 0, 100, 12), rectangle(10, low, 101, high)) if is_solid else None)


def plate(name, length, height, traction, is_solid=False, **others):
    outline = rectangle(0, 0, length, height)
    return case(name + (", solid" if is_solid else ""), outline, outline[::3], outline[1:3], traction,
                solid=(height / 10, outline) if is_solid else None, **others)


def rows():
    for cells, degrees in [(0.01, 0), (0.01, 45), (0.5, 17), (1, 0), (1, 30), (2, 45), (2, 62), (3, 8)]:
        yield slot(cells, degrees, False)
    for cells, degrees in [(0.01, 25), (0.5, 0), (1, 45), (2, 0), (3, 12)]:
        yield slot(cells, degrees, True)
    for diameter in (0.3, 1, 2):
        yield plate(f"hole of {diameter}%", 200, 100, [10, 0], holes=[(100, 50.2, diameter)])
        yield plate(f"hole of {diameter}% at a clamp", 200, 100, [10, 0], holes=[(1 + 1.5 * diameter, 50.2, diameter)])
        yield plate(f"hole of {diameter}%", 120, 100, [10, 0], True, holes=[(60, 50.2, diameter)])
    yield plate("hole of 1% at a clamp", 120, 100, [10, 0], True, holes=[(2.5, 50.2, 1)])
    yield plate("hole of 40%", 200, 100, [10, 0], holes=[(100, 50, 40)], cell=8)
    yield plate("two holes close together", 200, 100, [10, 0], holes=[(100, 44, 10), (100, 56, 10)])
    yield plate("round notches", 200, 40, [10, 0], holes=[(100, 0, 6), (100, 40, 6)], cell=2)
    yield plate("hole in a bent beam", 200, 40, [0, 1], holes=[(60, 32, 8)], poisson=0)
    yield plate("slender cantilever", 200, 4, [0, 0.01], cell=2)
    yield plate("square in shear", 50, 50, [0, 1], cell=5, poisson=0.45)
    for radius in (0.5, 2, 4):
        outline = [[0, -20], [60, -20], [60, -10], [140, -10], [140, 10], [60, 10], [60, 20], [0, 20]]
        for how, traction in (("pulled", [10, 0]), ("bent", [0, 1])):
            yield case(f"shoulder with a fillet of {radius}, {how}", outline, outline[::7], outline[3:5], traction,
                       fillets={2: radius, 5: radius})
        cuts = [rectangle(60 + a, low, 141, high) for a, b in ((0, radius), (radius, 0))
                for low, high in ((10 + b, 21), (-21, -10 - b))]
        yield case(f"shoulder with a fillet of {radius}, bent, solid", outline, outline[::7], outline[3:5], [0, 1],
                   fillets={2: radius, 5: radius}, solid=(12, rectangle(0, -20, 140, 20), *cuts))
    outline = [[0, 0], [100, 0], [100, 40], [40, 40], [40, 100], [0, 100]]
    for cell in (5, 1.7, None):
        yield case(f"sharp L, {f'cells of {cell}' if cell else 'default grid'}", outline, outline[4:], outline[1:3], [0, -1], cell=cell)
