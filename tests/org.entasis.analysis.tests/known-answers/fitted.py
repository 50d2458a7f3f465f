"""Linear elasticity by cubic elements on graded, body-fitted meshes with curved sides (gmsh and DOLFINx)."""
import math

import basix
import gmsh
import numpy as np
import scipy.sparse
import scipy.sparse.linalg
import ufl
from dolfinx import fem, mesh
from dolfinx.io import gmshio
from mpi4py import MPI
from petsc4py import PETSc

JIT = {"cffi_extra_compile_args": ["-O2", "-ftree-vectorize", "-march=native"]}


def on_segment(edge):
    start, end = np.array(edge, float)
    along = end - start

    def holds(x):
        share = np.clip((x[:2].T - start) @ along / (along @ along), 0, 1)
        return np.linalg.norm(x[:2].T - start - np.outer(share, along), axis=1) < 1e-9
    return holds


def on_plane(axis, value):
    return lambda x: abs(x[axis] - value) < 1e-7


def fillet(outline, index, radius, steps):
    """Points of the fillet in a square corner."""
    corner = np.array(outline[index], float)
    back, forth = (np.subtract(outline[(index + step) % len(outline)], corner) for step in (-1, 1))
    back, forth = (radius * way / np.linalg.norm(way) for way in (back, forth))
    angles = np.linspace(0, math.pi / 2, steps + 1)
    return [list(corner + back * (1 - math.sin(a)) + forth * (1 - math.cos(a))) for a in angles]


def plane_mesh(outline, holes, size, sharp, rounds, fineness=1):
    """A third number in a point of the outline is the bulge of the arc to the next, as in DXF.

    The mesh is graded towards the sharp points, and towards the rounds, each a centre and a radius.
    """
    gmsh.initialize()
    gmsh.option.setNumber("General.Terminal", 0)
    occ = gmsh.model.occ
    tags = [occ.addPoint(*p[:2], 0) for p in outline]
    curves = []
    for p, q, start, end in zip(outline, outline[1:] + outline[:1], tags, tags[1:] + tags[:1]):
        if len(p) == 2:
            curves.append(occ.addLine(start, end))
        else:
            left = np.array([p[1] - q[1], q[0] - p[0]])
            centre = np.add(p[:2], q[:2]) / 2 + left * (1 / p[2] - p[2]) / 4
            curves.append(occ.addCircleArc(start, occ.addPoint(*centre, 0), end))
    body = [(2, occ.addPlaneSurface([occ.addCurveLoop(curves)]))]
    for x, y, diameter in holes:
        body, _ = occ.cut(body, [(2, occ.addDisk(x, y, 0, diameter / 2, diameter / 2))])
    occ.synchronize()
    gmsh.model.addPhysicalGroup(2, [body[0][1]], 1)
    gmsh.model.mesh.setSizeCallback(lambda dim, tag, x, y, *rest: min(
        [size] + [2e-3 * size + 0.25 * math.dist(p, (x, y)) for p in sharp]
        + [r / 14 + 0.2 * max(0, math.dist(c, (x, y)) - 1.2 * r) for c, r in rounds]) / fineness)
    gmsh.option.setNumber("Mesh.MeshSizeExtendFromBoundary", 0)
    gmsh.model.mesh.generate(2)
    gmsh.model.mesh.setOrder(2)
    domain = gmshio.model_to_mesh(gmsh.model, MPI.COMM_SELF, 0, gdim=2)[0]
    gmsh.finalize()
    return domain


def graded(start, end, first, most, fineness):
    """Lines whose spacing doubles from first at the start, up to most."""
    first, most, length = first / fineness**2, most / fineness, abs(end - start)
    steps = [first]
    while sum(steps) < length:
        steps.append(min(most, 2 * steps[-1]))
    return start + (end - start) * np.cumsum([0] + steps) / sum(steps)


def block_mesh(lines, place=lambda *x: x):
    """The image of a tensor grid under the map place. Nodes that meet are merged, which closes a tube."""
    lines = [np.unique(np.round(own, 12)) for own in lines]
    axes = [np.interp(np.arange(2 * len(own) - 1) / 2, np.arange(len(own)), own) for own in lines]
    points = np.stack(place(*np.meshgrid(*axes, indexing="ij")), -1)
    _, firsts, numbers = np.unique(points.reshape(-1, 3).round(8) + 0.0, axis=0, return_index=True, return_inverse=True)
    element = basix.create_element(basix.ElementFamily.P, basix.CellType.hexahedron, 2, basix.LagrangeVariant.equispaced)
    nodes = np.rint(2 * element.points).astype(int)
    numbers = numbers.reshape(points.shape[:3])
    cells = [numbers[tuple((2 * np.array(cell) + nodes).T)] for cell in np.ndindex(*(len(own) - 1 for own in lines))]
    return mesh.create_mesh(MPI.COMM_SELF, np.array(cells, np.int64), points.reshape(-1, 3)[firsts],
                            ufl.Mesh(ufl.VectorElement("Lagrange", ufl.hexahedron, 2)))


class Solution:
    """A support is a predicate on points and the axes that it fixes. A load is a predicate and a traction."""

    def __init__(self, domain, analysis, material, supports, loads, body_force=None):
        self.domain, self.dim = domain, domain.geometry.dim
        self.space = fem.VectorFunctionSpace(domain, ("CG", 3))
        self.trial, self.test = ufl.TrialFunction(self.space), ufl.TestFunction(self.space)
        self.dx = ufl.dx(domain, degree=7 if self.dim == 3 else 6)
        young, poisson = material["young"], material["poisson"]
        self.shear = self.constant(young / (2 + 2 * poisson))
        self.lame = self.constant(young * poisson / (1 + poisson) / (1 - (1 if analysis == "plane-stress" else 2) * poisson))
        self.is_plane_strain = analysis == "plane-strain"
        places = self.space.tabulate_dof_coordinates().T
        held = np.zeros((places.shape[1], self.dim), bool)
        for where, axes in supports:
            assert where(places).any()
            held[np.ix_(where(places), ["xyz".index(a) for a in axes])] = True
        self.free = np.flatnonzero(~held.ravel())
        self.stiffness = self.matrix(ufl.inner(self.stress(self.trial), ufl.grad(self.test)))
        self.factors = PETSc.KSP().create(MPI.COMM_SELF)
        self.factors.setOperators(PETSc.Mat().createAIJ(self.stiffness.shape, comm=MPI.COMM_SELF, csr=(
            self.stiffness.indptr, self.stiffness.indices, self.stiffness.data)))
        self.factors.setType("preonly")
        self.factors.getPC().setType("cholesky")
        self.factors.getPC().setFactorSolverType("mumps")
        force = sum(self.force(traction, self.surface(where)) for where, traction in loads)
        if body_force:
            force = force + self.force(body_force, self.dx)
        self.u = fem.Function(self.space)
        self.u.x.array[self.free] = self.solve(force)
        self.compliance = force @ self.u.x.array[self.free]

    def constant(self, value):
        return fem.Constant(self.domain, np.array(value, float))

    def stress(self, u):
        return 2 * self.shear * ufl.sym(ufl.grad(u)) + self.lame * ufl.div(u) * ufl.Identity(self.dim)

    def surface(self, where):
        facets = np.sort(mesh.locate_entities_boundary(self.domain, self.dim - 1, where))
        assert len(facets)
        tags = mesh.meshtags(self.domain, self.dim - 1, facets, np.ones(len(facets), np.int32))
        return ufl.Measure("ds", self.domain, subdomain_data=tags, metadata={"quadrature_degree": 7})(1)

    def force(self, density, measure):
        return fem.petsc.assemble_vector(fem.form(ufl.dot(self.constant(density), self.test) * measure)).array[self.free]

    def matrix(self, integrand):
        matrix = fem.petsc.assemble_matrix(fem.form(integrand * self.dx, jit_params=JIT))
        matrix.assemble()
        return scipy.sparse.csr_matrix(matrix.getValuesCSR()[::-1])[self.free][:, self.free]

    def solve(self, force):
        right, left = self.factors.getOperators()[0].createVecs()
        right.array[:] = force
        self.factors.solve(right, left)
        return left.array.copy()

    def least_eigenvalue(self, integrand):
        """The least positive eigenvalue of the stiffness against the integrand's matrix."""
        inverse = scipy.sparse.linalg.LinearOperator(self.stiffness.shape, self.solve, dtype=float)
        start = np.random.default_rng(0).random(len(self.free))
        return 1 / scipy.sparse.linalg.eigsh(self.matrix(integrand), 1, self.stiffness, Minv=inverse, which="LA",
                                             v0=start, ncv=10, tol=1e-7)[0][0]

    def frequency(self, density):
        return math.sqrt(self.least_eigenvalue(ufl.dot(self.trial, self.test)) / density) / (2 * math.pi)

    def buckling(self):
        return self.least_eigenvalue(-ufl.inner(ufl.grad(self.trial) * self.stress(self.u), ufl.grad(self.test)))

    def sampled(self, scalar):
        space = fem.FunctionSpace(self.domain, ("DQ" if self.dim == 3 else "DG", 2))
        field, points = fem.Function(space), space.element.interpolation_points
        field.interpolate(fem.Expression(scalar, points() if callable(points) else points))
        return space.tabulate_dof_coordinates(), field.x.array.copy()

    def mises(self):
        """Points, which include those on the surface, and the von Mises stress at each."""
        s = self.stress(self.u)
        across = self.lame * ufl.div(self.u) if self.is_plane_strain else 0
        return self.sampled(ufl.sqrt(abs(1.5 * (ufl.inner(s, s) + across**2) - 0.5 * (ufl.tr(s) + across)**2)))

    def probe(self, at, quantity, axis):
        """The displacement along an axis, or the normal stress, at a node of the mesh."""
        places, values = self.sampled(self.u[axis] if quantity == "displacement" else self.stress(self.u)[axis, axis])
        there = np.linalg.norm(places - at, axis=1) < 1e-5
        assert there.any()
        return values[there].mean()
