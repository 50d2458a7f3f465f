package org.entasis.subdivision.multiresolution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.entasis.geometry.EarClipping;
import org.entasis.geometry.Surface;
import org.entasis.subdivision.Scheme;
import org.entasis.subdivision.Stencils;
import org.entasis.subdivision.Topology;

/**
 * The connectivity and the subdivision, limit and tangent matrices of a control mesh at every
 * level. They depend only on its topology, and are built on demand and cached.
 */
public final class Hierarchy {
  private final Scheme scheme;
  private final List<Topology> topologies = new ArrayList<>();
  private final List<Stencils> steps = new ArrayList<>();
  private final Map<Integer, List<Stencils>> tangents = new ConcurrentHashMap<>();
  private final Map<Integer, Stencils> limits = new ConcurrentHashMap<>();
  private final Map<Stencils, Stencils> transposes = new ConcurrentHashMap<>();

  private final Map<Integer, LeastSquaresCoarsening> coarsenings = new ConcurrentHashMap<>();

  public Hierarchy(Scheme scheme, Topology base) {
    this.scheme = scheme;
    topologies.add(base);
  }

  public Scheme scheme() {
    return scheme;
  }

  public int dimension() {
    return topology(0).dimension();
  }

  public synchronized Topology topology(int level) {
    while (topologies.size() <= level) {
      Scheme.Refinement refinement = scheme.refine(topologies.get(steps.size()));
      topologies.add(refinement.fine());
      steps.add(refinement.stencils());
    }
    return topologies.get(level);
  }

  /** The subdivision matrix S from a level to the next finer one. */
  public synchronized Stencils step(int level) {
    topology(level + 1);
    return steps.get(level);
  }

  public double[] subdivide(int level, double[] points) {
    return step(level).apply(points, dimension());
  }

  /** The least-squares inverse of {@link #subdivide} that is nearest to the guess. */
  public double[] coarsen(int level, double[] fine, double[] guess) {
    return coarsenings
        .computeIfAbsent(
            level, l -> new LeastSquaresCoarsening(step(l), transposed(step(l)), dimension()))
        .apply(fine, guess);
  }

  public double[] limit(int level, double[] points) {
    return limit(level).apply(points, dimension());
  }

  /** The matrix from a level's control points to their limit positions. */
  public Stencils limit(int level) {
    return limits.computeIfAbsent(level, l -> scheme.limit(topology(l)));
  }

  /** The adjoint of {@link #limit}: carries a gradient back to the control points. */
  public double[] pullBackLimit(int level, double[] gradient) {
    return transposed(limit(level)).apply(gradient, dimension());
  }

  /** The limit surface's unit normal at each vertex. */
  public double[] normals(int level, double[] points) {
    return frames(level, points).normals();
  }

  /** The triangulated control mesh, in the faces' order. An n-gon gives n − 2 triangles. */
  public Surface surface(int level, double[] points) {
    IntStream.Builder facets = IntStream.builder();
    for (int[] face : topology(level).faces()) {
      if (dimension() == 2) {
        IntStream.range(0, face.length)
            .forEach(i -> facets.add(face[i]).add(face[(i + 1) % face.length]));
      } else if (level == 0 || face.length > 4) {
        EarClipping.of(points, face).forEach(triangle -> Arrays.stream(triangle).forEach(facets));
      } else {
        for (int i = 2; i < face.length; i++) {
          facets.add(face[0]).add(face[i - 1]).add(face[i]);
        }
      }
    }
    return new Surface(dimension(), points, facets.build().toArray());
  }

  List<Stencils> tangents(int level) {
    return tangents.computeIfAbsent(level, l -> scheme.tangents(topology(l)));
  }

  LocalFrames frames(int level, double[] points) {
    return new LocalFrames(tangents(level), points);
  }

  Stencils transposed(Stencils stencils) {
    return transposes.computeIfAbsent(stencils, Stencils::transposed);
  }
}
