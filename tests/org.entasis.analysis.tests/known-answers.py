#!/usr/bin/python3
"""Writes known-answers.tsv: small studies, each with its compliance and peak stress.

The answers come from cubic elements on a graded, body-fitted mesh with curved edges (gmsh and DOLFINx).
A solid is a plane case with no Poisson effect, extruded, and so has the same answer.
"""
import json
import math
import pathlib

import gmsh
import numpy as np
import ufl
from dolfinx import fem, mesh
from dolfinx.io import gmshio
from mpi4py import MPI

YOUNG = 1000


def distance(points, edge):
    start, end = np.array(edge, float)
    along = end - start
    share = np.clip((points[:2].T - start) @ along / (along @ along), 0, 1)
    return np.linalg.norm(points[:2].T - start - np.outer(share, along), axis=1)


def fitted_mesh(outline, holes, fillets):
    """A fillet (corner, radius) rounds a corner of the outline."""
    gmsh.initialize()
    gmsh.option.setNumber("General.Terminal", 0)
    occ = gmsh.model.occ
    corners = [[p] if i not in fillets else arc(outline, i, fillets[i], 2)[::2] for i, p in enumerate(outline)]
    tags = [[occ.addPoint(*p, 0) for p in corner] for corner in corners]
    curves = []
    for i, own in enumerate(tags):
        if i in fillets:
            centre = np.add(*corners[i]) - outline[i]
            curves.append(occ.addCircleArc(own[0], occ.addPoint(*centre, 0), own[1]))
        curves.append(occ.addLine(own[-1], tags[(i + 1) % len(tags)][0]))
    body = [(2, occ.addPlaneSurface([occ.addCurveLoop(curves)]))]
    for x, y, diameter in holes:
        body, _ = occ.cut(body, [(2, occ.addDisk(x, y, 0, diameter / 2, diameter / 2))])
    occ.synchronize()
    gmsh.model.addPhysicalGroup(2, [body[0][1]], 1)
    size = np.ptp(outline, axis=0).min() / 8
    sharp = np.array([p for i, p in enumerate(outline) if i not in fillets])
    rounds = [(np.array([x, y]), d / 2) for x, y, d in holes] + [(np.array(outline[i]), r) for i, r in fillets.items()]
    gmsh.model.mesh.setSizeCallback(lambda dim, tag, x, y, *rest: min(
        [size, 2e-3 * size + 0.25 * np.linalg.norm(sharp - [x, y], axis=1).min()]
        + [r / 14 + 0.2 * max(0, np.linalg.norm(c - [x, y]) - 1.2 * r) for c, r in rounds]))
    gmsh.option.setNumber("Mesh.MeshSizeExtendFromBoundary", 0)
    gmsh.model.mesh.generate(2)
    gmsh.model.mesh.setOrder(2)
    domain = gmshio.model_to_mesh(gmsh.model, MPI.COMM_SELF, 0, gdim=2)[0]
    gmsh.finalize()
    return domain, rounds


def answers(outline, holes, fillets, clamp, loaded, traction, poisson):
    domain, rounds = fitted_mesh(outline, holes, fillets)
    space = fem.VectorFunctionSpace(domain, ("CG", 3))
    shear, lame = YOUNG / (2 + 2 * poisson), YOUNG * poisson / (1 - poisson**2)

    def stress(u):
        return 2 * shear * ufl.sym(ufl.grad(u)) + lame * ufl.div(u) * ufl.Identity(2)

    def facets(edge):
        return np.sort(mesh.locate_entities_boundary(domain, 1, lambda x: distance(x, edge) < 1e-9))

    tags = mesh.meshtags(domain, 1, facets(loaded), np.ones(len(facets(loaded)), np.int32))
    load = ufl.dot(fem.Constant(domain, np.array(traction, float)), v := ufl.TestFunction(space))
    ds = ufl.Measure("ds", domain, subdomain_data=tags)(1)
    held = fem.dirichletbc(np.zeros(2), fem.locate_dofs_topological(space, 1, facets(clamp)), space)
    u = fem.petsc.LinearProblem(ufl.inner(stress(ufl.TrialFunction(space)), ufl.grad(v)) * ufl.dx, load * ds, [held],
                                petsc_options={"ksp_type": "preonly", "pc_type": "lu"}).solve()
    compliance = fem.assemble_scalar(fem.form(ufl.replace(load, {v: u}) * ds))
    scalars, s = fem.FunctionSpace(domain, ("DG", 2)), stress(u)
    mises = fem.Function(scalars)
    points = scalars.element.interpolation_points
    mises.interpolate(fem.Expression(ufl.sqrt(s[0, 0]**2 + s[1, 1]**2 - s[0, 0] * s[1, 1] + 3 * s[0, 1]**2),
                                     points() if callable(points) else points))
    places = scalars.tabulate_dof_coordinates()[:, :2]
    peaks = [mises.x.array[np.linalg.norm(places - c, axis=1) < 1.1 * r].max() for c, r in rounds]
    return compliance, max(peaks, default=None)


def arc(outline, index, radius, steps):
    """Points of the fillet in a square corner."""
    corner = np.array(outline[index], float)
    back, forth = (np.subtract(outline[(index + step) % len(outline)], corner) for step in (-1, 1))
    back, forth = (radius * way / np.linalg.norm(way) for way in (back, forth))
    angles = np.linspace(0, math.pi / 2, steps + 1)
    return [list(corner + back * (1 - math.sin(a)) + forth * (1 - math.cos(a))) for a in angles]


def turned(point, degrees):
    """About z, and in a solid by the same angle about x."""
    point, c, s = list(point), math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    for a in range(len(point) - 1):
        point[a], point[a + 1] = c * point[a] - s * point[a + 1], s * point[a] + c * point[a + 1]
    return [round(x, 9) + 0.0 for x in point]


def rectangle(left, bottom, right, top):
    return [[left, bottom], [right, bottom], [right, top], [left, top]]


def prism(quad, low, high, degrees):
    return {"mesh": {"vertices": [turned(p + [z], degrees) for z in (low, high) for p in quad], "creases": "all",
                     "faces": [[3, 2, 1, 0], [4, 5, 6, 7], [0, 1, 5, 4], [1, 2, 6, 5], [2, 3, 7, 6], [3, 0, 4, 7]]}}


ROWS = ["name\tcompliance\tstress\tstudy"]


def case(name, outline, clamp, loaded, traction, holes=(), fillets={}, poisson=0.3, cell=None, degrees=0, solid=None):
    """A solid is (thickness, the quad to extrude, quads to cut out of it)."""
    compliance, peak = answers(outline, holes, fillets, clamp, loaded, traction, 0 if solid else poisson)
    thickness, middle = (solid[0], [solid[0] / 2]) if solid else (1, [])
    if solid:
        centres = {i: np.add(*arc(outline, i, r, 1)) - outline[i] for i, r in fillets.items()}
        bores = [*holes, *[(*centres[i].round(9), 2 * r) for i, r in fillets.items()]]
        shapes = [prism(solid[1], 0, thickness, degrees)] + [prism(q, -1, thickness + 1, degrees) for q in solid[2:]]
        shapes += [{"cylinder": {"from": [x, y, -1], "to": [x, y, thickness + 1], "diameter": d}} for x, y, d in bores]
    else:
        points = [q for i, p in enumerate(outline) for q in (arc(outline, i, fillets[i], 16) if i in fillets else [p])]
        shapes = [{"curve": {"points": [turned(p, degrees) for p in points], "corners": "all"}}]
        shapes += [{"circle": {"center": [x, y], "diameter": d}} for x, y, d in holes]
    study = {"entasis": 1, "analysis": "solid" if solid else "plane-stress",
             "material": {"young": YOUNG, "poisson": 0 if solid else poisson},
             "boundaries": [{"name": f"b{i}", **({"combine": "cut"} if i else {}), **s} for i, s in enumerate(shapes)],
             "supports": [{"face": turned(list(np.average(clamp, 0, [3, 1])) + middle, degrees), "fix": list("xyz" if solid else "xy")}],
             "loads": [{"face": turned(list(np.mean(loaded, 0)) + middle, degrees),
                        "traction": turned(traction + [0] * len(middle), degrees)}],
             **({"grid": {"cell": cell}} if cell else {})}
    ROWS.append(f"{name}\t{thickness * compliance:.6g}\t{'-' if peak is None else f'{peak:.4g}'}\t{json.dumps(study)}")


def slot(cells, degrees, is_solid):
    """A cantilever, slit from its tip to near its root, and loaded on one of the two arms."""
    low, high = 6.1 - cells / 4, 6.1 + cells / 4
    outline = [[0, 0], [100, 0], [100, low], [10, low], [10, high], [100, high], [100, 12], [0, 12]]
    case(f"slot of {cells} cells at {degrees} degrees{', solid' if is_solid else ''}", outline, [[0, 0], [0, 12]],
         [[100, high], [100, 12]], [0, 0.01], cell=0.5, degrees=degrees,
         solid=(2, rectangle(0, 0, 100, 12), rectangle(10, low, 101, high)) if is_solid else None)


def plate(name, length, height, traction, is_solid=False, **others):
    outline = rectangle(0, 0, length, height)
    case(name + (", solid" if is_solid else ""), outline, outline[::3], outline[1:3], traction,
         solid=(height / 10, outline) if is_solid else None, **others)


def main():
    for cells, degrees in [(0.01, 0), (0.01, 45), (0.5, 17), (1, 0), (1, 30), (2, 45), (2, 62), (3, 8)]:
        slot(cells, degrees, False)
    for cells, degrees in [(0.01, 25), (0.5, 0), (1, 45), (2, 0), (3, 12)]:
        slot(cells, degrees, True)
    for diameter in (0.3, 1, 2):
        plate(f"hole of {diameter}%", 200, 100, [10, 0], holes=[(100, 50.2, diameter)])
        plate(f"hole of {diameter}% at a clamp", 200, 100, [10, 0], holes=[(1 + 1.5 * diameter, 50.2, diameter)])
        plate(f"hole of {diameter}%", 120, 100, [10, 0], True, holes=[(60, 50.2, diameter)])
    plate("hole of 1% at a clamp", 120, 100, [10, 0], True, holes=[(2.5, 50.2, 1)])
    plate("hole of 40%", 200, 100, [10, 0], holes=[(100, 50, 40)], cell=8)
    plate("two holes close together", 200, 100, [10, 0], holes=[(100, 44, 10), (100, 56, 10)])
    plate("round notches", 200, 40, [10, 0], holes=[(100, 0, 6), (100, 40, 6)], cell=2)
    plate("hole in a bent beam", 200, 40, [0, 1], holes=[(60, 32, 8)], poisson=0)
    plate("slender cantilever", 200, 4, [0, 0.01], cell=2)
    plate("square in shear", 50, 50, [0, 1], cell=5, poisson=0.45)
    for radius in (0.5, 2, 4):
        outline = [[0, -20], [60, -20], [60, -10], [140, -10], [140, 10], [60, 10], [60, 20], [0, 20]]
        for how, traction in (("pulled", [10, 0]), ("bent", [0, 1])):
            case(f"shoulder with a fillet of {radius}, {how}", outline, outline[::7], outline[3:5], traction,
                 fillets={2: radius, 5: radius})
        cuts = [rectangle(60 + a, low, 141, high) for a, b in ((0, radius), (radius, 0))
                for low, high in ((10 + b, 21), (-21, -10 - b))]
        case(f"shoulder with a fillet of {radius}, bent, solid", outline, outline[::7], outline[3:5], [0, 1],
             fillets={2: radius, 5: radius}, solid=(12, rectangle(0, -20, 140, 20), *cuts))
    outline = [[0, 0], [100, 0], [100, 40], [40, 40], [40, 100], [0, 100]]
    for cell in (5, 1.7, None):
        case(f"sharp L, {f'cells of {cell}' if cell else 'default grid'}", outline, outline[4:], outline[1:3], [0, -1], cell=cell)
    pathlib.Path(__file__).with_suffix(".tsv").write_text("\n".join(ROWS) + "\n")


if __name__ == "__main__":
    main()
