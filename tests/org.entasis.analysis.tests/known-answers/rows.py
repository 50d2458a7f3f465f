"""The rows of the table, and the shapes in their studies."""
import json
import math
import sys

FIGURES = ["compliance", "stress", "frequency", "buckling", "probe"]
HEADER = ["name", *FIGURES, "probe path", "published", "change", "study"]
STEEL = {"young": 210000, "poisson": 0.3, "density": 7.85e-9}
FINENESS = 1.5
MOST_CHANGE = 2e-3


def row(name, study, figures, probe_path=None, published=None, change=None):
    study = {"entasis": 1, **study, **({"modes": 1} if "frequency" in figures else {}),
             **({"buckling": 1} if "buckling" in figures else {})}
    return [name, *(f"{figures[key]:.6g}" if key in figures else "-" for key in FIGURES), probe_path or "-",
            f"{published:g}" if published else "-", "-" if change is None else f"{change:.1e}", json.dumps(study)]


def converged(solve, wanted, material, probe=None):
    """The figures on the finer of two meshes, and the most that any changed. A singular peak would not settle."""
    def figures(solution):
        ways = {"compliance": lambda: solution.compliance, "stress": lambda: solution.mises()[1].max(),
                "frequency": lambda: solution.frequency(material["density"]), "buckling": solution.buckling,
                "probe": lambda: solution.probe(*probe)}
        return {key: ways[key]() for key in wanted.split()}
    coarse, fine = figures(solve(1)), figures(solve(FINENESS))
    change = max(abs(fine[key] / coarse[key] - 1) for key in fine)
    if change > MOST_CHANGE:
        print(f"Not converged: {coarse}, then {fine}", file=sys.stderr)
    return fine, change


def turned(point, degrees):
    """About z, and in a solid by the same angle about x."""
    point, c, s = list(point), math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    for a in range(len(point) - 1):
        point[a], point[a + 1] = c * point[a] - s * point[a + 1], s * point[a] + c * point[a + 1]
    return [round(x, 9) + 0.0 for x in point]


def at_angle(name, degrees):
    return f"{name} at {degrees} degrees" if degrees else name


def rectangle(left, bottom, right, top):
    return [[left, bottom], [right, bottom], [right, top], [left, top]]


def prism(quad, low, high, degrees=0):
    return {"mesh": {"vertices": [turned(p + [z], degrees) for z in (low, high) for p in quad], "creases": "all",
                     "faces": [[3, 2, 1, 0], [4, 5, 6, 7], [0, 1, 5, 4], [1, 2, 6, 5], [2, 3, 7, 6], [3, 0, 4, 7]]}}


def cylinder(x, y, diameter, low, high, degrees=0):
    return {"cylinder": {"from": turned([x, y, low], degrees), "to": turned([x, y, high], degrees), "diameter": diameter}}


def polygon(points, degrees):
    return {"curve": {"points": [turned(p, degrees) for p in points], "corners": "all"}}


def circle(x, y, diameter, degrees=0):
    return {"circle": {"center": turned([x, y], degrees), "diameter": diameter}}


def boundaries(shapes):
    """The first shape less the others, unless they say how they combine."""
    return [{"name": f"b{i}", **({"combine": "cut"} if i else {}), **s} for i, s in enumerate(shapes)]
