"""Pipes, spheres and tubes, whose closed forms solve the equations of elasticity exactly at any wall thickness."""
import math

from rows import STEEL, at_angle, boundaries, circle, cylinder, row, turned

YOUNG = STEEL["young"]


def pipe(name, a, b, poisson=0.3, length=None, degrees=0, is_outside=False):
    """Lame's cylinder of radii a and b under unit pressure: in plane strain, or with free ends if it has a length."""
    mean, spread = (-b * b if is_outside else a * a) / (b * b - a * a), (a * b)**2 / (b * b - a * a) * (-1 if is_outside else 1)
    axial, r = 0 if length else 2 * poisson * mean, b if is_outside else a
    hoop_strain = (mean + spread / r**2 - poisson * (mean - spread / r**2 + axial)) / YOUNG
    figures = {"compliance": 2 * math.pi * r * r * abs(hoop_strain) * (length or 1),
               "stress": math.sqrt(3 * (spread / a**2)**2 + (mean - axial)**2)}
    if length:
        shapes, region = tube_shapes(a, b, length, degrees), {"face": turned([r, 0, length / 2], degrees)}
    else:
        shapes, region = [circle(0, 0, 2 * b), circle(0, 0, 2 * a)], {"boundary": "b0" if is_outside else "b1"}
    return row(at_angle(name, degrees) + (", solid" if length else ""),
               {"analysis": "solid" if length else "plane-strain", "material": {"young": YOUNG, "poisson": poisson},
                "boundaries": boundaries(shapes), "loads": [{**region, "pressure": 1}]}, figures)


def sphere(name, a, b, poisson=0.3):
    """Lame's sphere under unit inner pressure."""
    hoop = (a**3 + b**3 / 2) / (b**3 - a**3)
    shapes = [{"sphere": {"center": [0, 0, 0], "diameter": 2 * r}} for r in (b, a)]
    return row(name + ", solid",
               {"analysis": "solid", "material": {"young": YOUNG, "poisson": poisson}, "boundaries": boundaries(shapes),
                "loads": [{"boundary": "b1", "pressure": 1}]},
               {"compliance": 4 * math.pi * a**3 * ((1 - poisson) * hoop + poisson) / YOUNG, "stress": hoop + 1})


def tube_shapes(a, b, length, degrees):
    return [cylinder(0, 0, 2 * b, 0, length, degrees), cylinder(0, 0, 2 * a, -1, length + 1, degrees)]


def tube(name, a, b, length, bending, torque, degrees=0):
    """Saint-Venant's pure bending and torsion. A moment is a linear traction, so they hold up to the ends."""
    inertia, shear = math.pi * (b**4 - a**4) / 4, YOUNG / (2 + 2 * STEEL["poisson"])
    loads = [{"face": turned([(a + b) / 2, 0, z], degrees), "moment": turned([sign * bending, 0, sign * torque], degrees)}
             for z, sign in ((0, -1), (length, 1))]
    return row(at_angle(name, degrees) + ", solid",
               {"analysis": "solid", "material": STEEL, "boundaries": boundaries(tube_shapes(a, b, length, degrees)), "loads": loads},
               {"compliance": length / inertia * (bending**2 / YOUNG + torque**2 / (2 * shear)),
                "stress": b / inertia * math.sqrt(bending**2 + 0.75 * torque**2)})


def rows():
    yield pipe("pipe with a radius of 50 walls", 50, 51)
    yield pipe("pipe with a radius of 200 walls, pressed from outside", 200, 201, is_outside=True)
    yield pipe("thick pipe, nearly incompressible", 10, 20, poisson=0.4995)
    yield pipe("pipe with a radius of 50 walls", 50, 51, length=30, degrees=20)
    yield sphere("sphere with a radius of 10 walls", 20, 22)
    yield sphere("sphere with a radius of 40 walls", 40, 41)
    yield sphere("thick sphere, nearly incompressible", 10, 20, poisson=0.4995)
    yield tube("bent tube with a radius of 20 walls", 19, 20, 150, 1e5, 0)
    yield tube("bent tube with a radius of 30 walls", 29, 30, 100, 1e5, 0, degrees=25)
    yield tube("twisted tube with a radius of 10 walls", 9, 10, 80, 0, 2e4, degrees=40)
