package org.entasis.formats.cad.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.entasis.formats.FormatException;

/** Converts the boundary of a HATCH, SOLID or TRACE into plain curve entities in its plane. */
final class DxfHatch {
  private final DxfEntity hatch;
  private int at;

  private DxfHatch(DxfEntity hatch) {
    this.hatch = hatch;
  }

  static List<DxfEntity> edges(DxfEntity filling) {
    if (filling.type().equals("HATCH")) {
      return new DxfHatch(filling).paths();
    }
    DxfEntity outline = newEntity(filling, "LWPOLYLINE");
    outline.put(70, 1);
    // The corners are listed in a zigzag.
    IntStream.of(10, 11, 13, 12)
        .filter(filling.codes()::contains)
        .mapToObj(filling::point)
        .forEach(corner -> outline.putPoint(10, corner));
    return List.of(outline);
  }

  private static DxfEntity newEntity(DxfEntity source, String type) {
    return new DxfEntity(type, source.line(), new ArrayList<>(), new ArrayList<>());
  }

  /** Advances to the next group with this code, and returns its value. */
  private double next(int code) {
    while (at < hatch.codes().size() && hatch.codes().get(at) != code) {
      at++;
    }
    if (at == hatch.codes().size()) {
      throw new FormatException(
          hatch.line(), "this HATCH lacks some of its boundary. Export the drawing again.");
    }
    return hatch.numberAt(at++);
  }

  /** Reads consecutive groups with any of these codes into a new entity. */
  private DxfEntity readGroups(String type, Integer... codes) {
    DxfEntity entity = newEntity(hatch, type);
    for (; at < hatch.codes().size() && List.of(codes).contains(hatch.codes().get(at)); at++) {
      entity.put(hatch.codes().get(at), hatch.numberAt(at));
    }
    return entity;
  }

  private List<DxfEntity> paths() {
    List<DxfEntity> edges = new ArrayList<>();
    for (double paths = next(91); paths > 0; paths--) {
      boolean isPolyline = ((int) next(92) & 2) != 0;
      double count = next(93);
      if (isPolyline) {
        edges.add(readGroups("LWPOLYLINE", 10, 20, 42));
        edges.get(edges.size() - 1).put(70, 1);
      }
      for (; !isPolyline && count > 0; count--) {
        edges.add(edge((int) next(72)));
      }
    }
    return edges;
  }

  private DxfEntity edge(int kind) {
    if (kind == 1) {
      return readGroups("LINE", 10, 20, 11, 21);
    }
    if (kind == 4) {
      DxfEntity spline = readGroups("SPLINE", 94, 73, 74, 95, 96, 40, 10, 20, 42);
      spline.codes().replaceAll(code -> code == 94 ? 71 : code == 42 ? 41 : code);
      return spline;
    }
    DxfEntity arc = readGroups("ARC", 10, 20, 11, 21, 40, 50, 51, 73);
    boolean isRound = kind == 2;
    double ratio = isRound ? 1 : arc.number(40, 1);
    // A clockwise edge has its angles measured clockwise.
    boolean isForward = arc.number(73, 1) != 0;

    DxfEntity ellipse = newEntity(hatch, "ELLIPSE");
    ellipse.putPoint(10, arc.point(10));
    ellipse.putPoint(11, new double[] {arc.number(isRound ? 40 : 11, 0), arc.number(21, 0)});
    ellipse.put(40, ratio);
    ellipse.put(41, parameter(isForward ? arc.number(50, 0) : -arc.number(51, 360), ratio));
    ellipse.put(42, parameter(isForward ? arc.number(51, 360) : -arc.number(50, 0), ratio));
    return ellipse;
  }

  /** An ellipse's parameter at a polar angle in degrees, within the same turn. */
  private static double parameter(double degrees, double ratio) {
    double angle = Math.toRadians(degrees);
    double parameter = Math.atan2(Math.sin(angle) / ratio, Math.cos(angle));
    return angle + Math.IEEEremainder(parameter - angle, 2 * Math.PI);
  }
}
