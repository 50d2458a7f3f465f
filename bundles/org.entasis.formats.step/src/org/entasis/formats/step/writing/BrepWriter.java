package org.entasis.formats.step.writing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.formats.Brep;
import org.entasis.formats.Spline;
import org.entasis.formats.step.text.StepText;
import org.entasis.geometry.Vectors;

/** Writes solids as ISO 10303 AP214, in millimetres. Each is a product with its own name. */
final class BrepWriter {
  private final double scale;
  private final List<StepText.Instance> data = new ArrayList<>();
  private final Map<Integer, String> vertices = new HashMap<>();
  private final Map<List<Integer>, String> edges = new HashMap<>();

  private BrepWriter(double scale) {
    this.scale = scale;
  }

  /** The scale is the length of the solids' unit in millimetres. */
  static StepText of(List<Brep> solids, double scale) {
    return new BrepWriter(scale).text(solids);
  }

  /** Adds an instance, with an argument for each question mark, and returns its reference. */
  private String add(String pattern, Object... arguments) {
    String[] parts = pattern.split("\\?");
    StringBuilder body = new StringBuilder(parts[0]);
    for (int i = 0; i < arguments.length; i++) {
      body.append(arguments[i]).append(parts[i + 1]);
    }
    data.add(new StepText.Instance(data.size() + 1, body.toString(), 0));
    return "#" + data.size();
  }

  private static String list(Stream<?> items) {
    return items
        .map(
            item -> item instanceof Double number ? Double.toString(number + 0.0) : item.toString())
        .collect(Collectors.joining(",", "(", ")"));
  }

  private StepText text(List<Brep> solids) {
    String application = add("APPLICATION_CONTEXT('automotive design')");
    add(
        "APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,?)",
        application);
    String length = add("(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.))");
    String angle = add("(NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.))");
    String solidAngle = add("(NAMED_UNIT(*) SI_UNIT($,.STERADIAN.) SOLID_ANGLE_UNIT())");
    String accuracy =
        add(
            "UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(1.E-06),?,'distance_accuracy_value','')",
            length);
    String context =
        add(
            "(GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((?)) GLOBAL_UNIT_ASSIGNED_CONTEXT((?,?,?)) REPRESENTATION_CONTEXT('','3D'))",
            accuracy,
            length,
            angle,
            solidAngle);
    for (Brep solid : solids) {
      vertices.clear();
      edges.clear();
      String name = StepText.quoted(solid.name());
      String shell = add("CLOSED_SHELL('',?)", list(solid.faces().stream().map(this::face)));
      String brep = add("MANIFOLD_SOLID_BREP(?,?)", name, shell);
      String discipline = add("PRODUCT_CONTEXT('',?,'mechanical')", application);
      String product = add("PRODUCT(?,?,'',(?))", name, name, discipline);
      add("PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(?))", product);
      String version = add("PRODUCT_DEFINITION_FORMATION('','',?)", product);
      String stage = add("PRODUCT_DEFINITION_CONTEXT('part definition',?,'design')", application);
      String definition = add("PRODUCT_DEFINITION('design','',?,?)", version, stage);
      add(
          "SHAPE_DEFINITION_REPRESENTATION(?,?)",
          add("PRODUCT_DEFINITION_SHAPE('','',?)", definition),
          add("ADVANCED_BREP_SHAPE_REPRESENTATION(?,(?),?)", name, brep, context));
    }
    return new StepText(data);
  }

  private String point(double[] point) {
    return add("CARTESIAN_POINT('',?)", list(Arrays.stream(point).mapToObj(x -> scale * x)));
  }

  private String direction(double[] along) {
    return add("DIRECTION('',?)", list(Arrays.stream(Vectors.unit(along)).boxed()));
  }

  private static String distinct(double[] knots) {
    return list(Arrays.stream(knots).distinct().boxed());
  }

  private static String multiplicities(double[] knots) {
    return list(
        Arrays.stream(knots)
            .distinct()
            .mapToObj(knot -> Arrays.stream(knots).filter(other -> other == knot).count()));
  }

  private String face(Brep.Face face) {
    List<String> bounds = new ArrayList<>();
    for (List<Brep.Edge> loop : face.loops()) {
      String edgeLoop = add("EDGE_LOOP('',?)", list(loop.stream().map(this::orientedEdge)));
      bounds.add(add("FACE_?BOUND('',?,.T.)", bounds.isEmpty() ? "OUTER_" : "", edgeLoop));
    }
    String surface = face.rows().isEmpty() ? plane(face.loops().get(0)) : surface(face);
    return add("ADVANCED_FACE('',?,?,.T.)", list(bounds.stream()), surface);
  }

  private String plane(List<Brep.Edge> loop) {
    List<double[]> points = loop.stream().flatMap(edge -> edge.curve().points().stream()).toList();
    double[] normal = Vectors.polygonNormal(points);
    double[] across =
        Vectors.cross(normal, Vectors.axis(3, Math.abs(normal[0]) < Math.abs(normal[1]) ? 0 : 1));
    String origin = point(points.get(0));
    String axes = add("AXIS2_PLACEMENT_3D('',?,?,?)", origin, direction(normal), direction(across));
    return add("PLANE('',?)", axes);
  }

  private String surface(Brep.Face face) {
    Spline row = face.rows().get(0);
    String net =
        list(
            IntStream.range(0, row.points().size())
                .mapToObj(
                    i -> list(face.rows().stream().map(each -> point(each.points().get(i))))));
    return add(
        "B_SPLINE_SURFACE_WITH_KNOTS('',?,?,?,.UNSPECIFIED.,.F.,.F.,.F.,?,?,?,?,.UNSPECIFIED.)",
        row.degree(),
        face.knots().length - face.rows().size() - 1,
        net,
        multiplicities(row.knots()),
        multiplicities(face.knots()),
        distinct(row.knots()),
        distinct(face.knots()));
  }

  private String orientedEdge(Brep.Edge edge) {
    String shared = edges.get(List.of(edge.to(), edge.from()));
    if (shared != null) {
      return add("ORIENTED_EDGE('',*,*,?,.F.)", shared);
    }
    List<double[]> points = edge.curve().points();
    String curve = curve(edge.curve());
    String from = vertex(edge.from(), points.get(0));
    String to = vertex(edge.to(), points.get(points.size() - 1));
    String added = add("EDGE_CURVE('',?,?,?,.T.)", from, to, curve);
    edges.put(List.of(edge.from(), edge.to()), added);
    return add("ORIENTED_EDGE('',*,*,?,.T.)", added);
  }

  private String vertex(int number, double[] at) {
    return vertices.computeIfAbsent(number, v -> add("VERTEX_POINT('',?)", point(at)));
  }

  private String curve(Spline spline) {
    List<double[]> points = spline.points();
    if (points.size() == 2) {
      double[] along = Vectors.minus(points.get(1), points.get(0));
      return add("LINE('',?,?)", point(points.get(0)), add("VECTOR('',?,1.0)", direction(along)));
    }
    return add(
        "B_SPLINE_CURVE_WITH_KNOTS('',?,?,.UNSPECIFIED.,.F.,.F.,?,?,.UNSPECIFIED.)",
        spline.degree(),
        list(points.stream().map(this::point)),
        multiplicities(spline.knots()),
        distinct(spline.knots()));
  }
}
