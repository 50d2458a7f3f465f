package org.entasis.cage.export.patches;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.entasis.formats.Brep;
import org.entasis.formats.Operand;
import org.entasis.formats.Spline;
import org.entasis.geometry.Box;
import org.entasis.geometry.Vectors;
import org.entasis.subdivision.multiresolution.Hierarchy;
import org.entasis.subdivision.multiresolution.Multiresolution;

/**
 * A Catmull-Clark cage as B-spline faces, one for each of its {@link QuadBlocks}. They are its
 * limit surface, but for a small quad at each irregular vertex.
 */
public final class SplinePatches {
  /** At this level the inexact quads reach a quarter of an edge. Each further one adds knots. */
  private static final int MIN_LEVEL = 2;

  /** Sharpness that has yet to wear off is followed up to this many quads, and then stays sharp. */
  private static final int MAX_QUADS = 100_000;

  /** In units of the last place of the largest coordinate: what a third difference can lose. */
  private static final double ROUNDING = 512;

  /** As a fraction of the size. Points this close to a plane or a line are in it. */
  private static final double FLATNESS = 1e-10;

  private final HalfEdges mesh;
  private final BezierNet net;
  private final int steps;
  private final double noise;
  private final double tolerance;

  /** The vertices at which one edge of a face ends, and the next begins. */
  private final BitSet nodes = new BitSet();

  private final Map<Integer, QuadBlocks.Block> blocksByFace = new HashMap<>();

  private SplinePatches(Multiresolution cage, int level) {
    Hierarchy hierarchy = cage.hierarchy();
    int fine = Math.max(MIN_LEVEL, cage.depth());
    while (hierarchy.topology(fine).hasSemiSharpCreases()
        && 4 * hierarchy.topology(fine).faces().length <= MAX_QUADS) {
      fine++;
    }
    steps = fine - level;
    mesh = new HalfEdges(hierarchy.topology(level));
    net = new BezierNet(cage, fine);
    noise = ROUNDING * Math.ulp(Vectors.largestMagnitude(cage.points(0)));
    tolerance = Box.around(cage.points(0), 3).tolerance(FLATNESS);
    for (QuadBlocks.Block block : QuadBlocks.of(mesh)) {
      blocksByFace.put(block.start() / 4, block);
      block.sides(mesh).forEach(side -> nodes.set(mesh.from(side[0])));
    }
    splitParallelEdges();
  }

  public static List<Operand.Shell> of(String name, Multiresolution cage) {
    Hierarchy hierarchy = cage.hierarchy();
    int level = Arrays.stream(hierarchy.topology(0).faces()).allMatch(f -> f.length == 4) ? 0 : 1;
    SplinePatches patches = new SplinePatches(cage, level);
    // Each quad is two facets.
    return BrepShells.of(
        name,
        hierarchy.surface(level, cage.points(level)),
        (facet, isTurned) ->
            Stream.ofNullable(facet % 2 == 0 ? patches.blocksByFace.get(facet / 2) : null)
                .map(block -> patches.face(block, isTurned)));
  }

  /** A block's rim, as runs of half-edges from one node to the next. */
  private List<int[]> runs(QuadBlocks.Block block) {
    List<int[]> runs = new ArrayList<>();
    for (int[] side : block.sides(mesh)) {
      for (int from = 0, to = 1; to <= side.length; to++) {
        if (nodes.get(mesh.to(side[to - 1]))) {
          runs.add(Arrays.copyOfRange(side, from, to));
          from = to;
        }
      }
    }
    return runs;
  }

  /** A {@link Brep} knows an edge by its ends, and the two parts of a ring have the same ones. */
  private void splitParallelEdges() {
    blocksByFace.values().stream()
        .flatMap(block -> runs(block).stream())
        .collect(
            Collectors.groupingBy(run -> List.of(mesh.from(run[0]), mesh.to(run[run.length - 1]))))
        .values()
        .stream()
        .filter(parallel -> parallel.size() > 1)
        .flatMap(List::stream)
        .forEach(run -> nodes.set(mesh.from(run[run.length / 2])));
  }

  private Brep.Edge edge(int[] run, boolean isTurned) {
    int from = mesh.from(run[0]);
    int to = mesh.to(run[run.length - 1]);
    Spline curve =
        BezierFit.plain(
            KnotRemoval.curve(net.curve(run[0] << 2 * steps, run.length << steps), noise),
            tolerance);
    return isTurned ? new Brep.Edge(to, from, curve.reversed()) : new Brep.Edge(from, to, curve);
  }

  private Brep.Face face(QuadBlocks.Block block, boolean isTurned) {
    List<Brep.Edge> rim =
        new ArrayList<>(runs(block).stream().map(run -> edge(run, isTurned)).toList());
    double[][][] rows =
        net.surface(
            new QuadBlocks.Block(
                block.start() << 2 * steps, block.width() << steps, block.height() << steps));
    if (isTurned) {
      Collections.reverse(rim);
      Collections.reverse(Arrays.asList(rows));
    }
    return isFlat(rows) ? Brep.Face.flat(List.of(rim)) : KnotRemoval.surface(rows, rim, noise);
  }

  private boolean isFlat(double[][][] rows) {
    double[][] first = rows[0];
    double[][] last = rows[rows.length - 1];
    double[] normal =
        Vectors.unit(
            Vectors.cross(
                Vectors.minus(last[last.length - 1], first[0]),
                Vectors.minus(last[0], first[first.length - 1])));
    return Vectors.norm(normal) > 0
        && Arrays.stream(rows)
            .flatMap(Arrays::stream)
            .allMatch(point -> Math.abs(Vectors.height(point, first[0], normal)) <= tolerance);
  }
}
