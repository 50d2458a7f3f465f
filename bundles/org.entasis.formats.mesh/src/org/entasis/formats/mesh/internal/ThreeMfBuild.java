package org.entasis.formats.mesh.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.formats.Format;
import org.entasis.formats.FormatException;
import org.entasis.formats.MeshFile;
import org.entasis.formats.NameFilter;
import org.entasis.formats.reading.Notes;
import org.entasis.formats.repair.Solid;
import org.entasis.geometry.Body;
import org.entasis.geometry.GeometryException;
import org.entasis.geometry.Vectors;

/** Assembles a 3MF archive's build items into one mesh, without modifiers and supports. */
final class ThreeMfBuild {
  private static final int MAX_DEPTH = 32;

  private final ThreeMfArchive archive;
  private final NameFilter filter;
  private final SlicerSettings slicer;
  private final Map<String, ThreeMfModel> models = new HashMap<>();
  private final Notes notes = new Notes();
  private final String root;

  /** Accumulates triangles, with the names of their objects. */
  private static final class Triangles {
    private final DoubleStream.Builder points = DoubleStream.builder();
    private final List<int[]> faces = new ArrayList<>();
    private final List<List<String>> groups = new ArrayList<>();
    private int count;

    /** Returns the index of the first point added. */
    int addPoints(double[] coordinates) {
      if (!(Vectors.largestMagnitude(coordinates) < Format.MAX_COORDINATE)) {
        throw new FormatException("a transform takes a vertex beyond 1e30. Export the file again.");
      }
      Arrays.stream(coordinates).forEach(points);
      count += coordinates.length / 3;
      return count - coordinates.length / 3;
    }

    void add(double[] coordinates, List<int[]> triangles, List<List<String>> names) {
      int first = addPoints(triangles.isEmpty() ? new double[0] : coordinates);
      triangles.forEach(
          face -> faces.add(new int[] {first + face[0], first + face[1], first + face[2]}));
      groups.addAll(names);
    }

    MeshFile mesh(double unit, List<String> notes) {
      return new MeshFile(
          points.build().toArray(),
          faces.toArray(int[][]::new),
          groups,
          List.of(),
          true,
          unit,
          notes);
    }
  }

  /** What a component inherits from the objects that contain it. */
  private record Inherited(
      UnaryOperator<double[]> toWorld, List<String> names, SlicerSettings.Role role) {
    Inherited with(String name, SlicerSettings.Role own) {
      return new Inherited(
          toWorld,
          name.isEmpty()
              ? names
              : Stream.concat(names.stream(), Stream.of(name)).distinct().toList(),
          role == SlicerSettings.Role.MATERIAL ? own : role);
    }
  }

  ThreeMfBuild(ThreeMfArchive archive, NameFilter filter) {
    this.archive = archive;
    this.filter = filter;
    slicer = new SlicerSettings(archive);
    root = archive.root();
  }

  private ThreeMfModel model(String path) {
    return models.computeIfAbsent(
        path,
        key -> {
          ThreeMfModel model = new ThreeMfModel(path);
          archive.read(path, model);
          return model;
        });
  }

  private ThreeMfModel.Item object(ThreeMfModel.Use use) {
    ThreeMfModel.Item item = model(use.path()).objects.get(use.id());
    if (item == null) {
      throw new FormatException(
          "the object " + use.id() + " of " + use.path() + " is missing. Export the file again.");
    }
    return item;
  }

  MeshFile mesh() {
    List<ThreeMfModel.Use> build = model(root).build;
    Map<ThreeMfModel.Item, Double> known = new HashMap<>();
    FormatException.checkCount(
        build.stream().mapToDouble(use -> countFaces(object(use), 0, known)).sum(), "faces");
    Triangles all = new Triangles();
    for (ThreeMfModel.Use use : build) {
      if (use.isPrinted() || !filter.isEmpty()) {
        Triangles material = new Triangles();
        Triangles negative = new Triangles();
        place(
            use,
            new Inherited(UnaryOperator.identity(), List.of(), SlicerSettings.Role.MATERIAL),
            material,
            negative);
        MeshFile left =
            negative.faces.isEmpty() || material.faces.isEmpty()
                ? material.mesh(1, List.of())
                : difference(material.mesh(1, List.of()), negative.mesh(1, List.of()));
        all.add(left.points(), List.of(left.faces()), left.groups());
      } else {
        notes.add("left out objects that are not to be printed ('only' chooses objects)");
      }
    }
    filter.checkAllFound();
    return all.mesh(model(root).unit, notes.list());
  }

  private MeshFile difference(MeshFile material, MeshFile negative) {
    notes.add("cut negative volumes from objects");
    try {
      List<Solid> solids = List.of(Solid.of(material), Solid.of(negative));
      solids.stream()
          .flatMap(solid -> solid.repairs().stream())
          .map(repair -> repair.split(": "))
          .forEach(repair -> notes.add(repair[0], Long.parseLong(repair[1])));
      Body body =
          Body.ofOverlapping(
              List.of(
                  new Body.Operand(solids.get(0).surface(), Body.Operation.ADD),
                  new Body.Operand(solids.get(1).surface(), Body.Operation.CUT)));
      int count = body.surface().facetCount();
      return new MeshFile(
          body.surface().points(),
          Solid.triangles(body.surface()),
          IntStream.range(0, count)
              .mapToObj(f -> solids.get(body.operands()[f]).groups().get(body.sourceFacets()[f]))
              .toList(),
          List.of(),
          true,
          1,
          List.of());
    } catch (GeometryException e) {
      throw new FormatException(
          "an object with a negative volume " + e.getMessage() + ". Mend it there.");
    }
  }

  private double countFaces(
      ThreeMfModel.Item item, int depth, Map<ThreeMfModel.Item, Double> known) {
    if (depth > MAX_DEPTH) {
      throw new FormatException(
          "an object is nested more than " + MAX_DEPTH + " deep. Export the file again.");
    }
    if (!known.containsKey(item)) {
      known.put(
          item,
          1
              + Math.max(item.faces.size(), item.points.size() / 3.0)
              + item.uses.stream()
                  .mapToDouble(use -> countFaces(object(use), depth + 1, known))
                  .sum());
    }
    return known.getOrDefault(item, 0.0);
  }

  private void place(
      ThreeMfModel.Use use, Inherited outer, Triangles material, Triangles negative) {
    ThreeMfModel.Item item = object(use);
    double[] m = use.transform();
    UnaryOperator<double[]> toWorld =
        at ->
            outer.toWorld.apply(
                IntStream.range(0, 3)
                    .mapToDouble(a -> at[0] * m[a] + at[1] * m[3 + a] + at[2] * m[6 + a] + m[9 + a])
                    .toArray());
    Inherited own =
        new Inherited(toWorld, outer.names, outer.role)
            .with(
                item.name,
                item.isMaterial ? SlicerSettings.Role.MATERIAL : SlicerSettings.Role.SETTING);
    List<SlicerSettings.Volume> volumes = use.path().equals(root) ? slicer.of(use.id()) : List.of();
    for (ThreeMfModel.Use inner : item.uses) {
      Inherited named =
          volumes.stream()
              .filter(volume -> volume.text("id").equals(inner.id()))
              .findFirst()
              .map(volume -> own.with(volume.text("name"), volume.role()))
              .orElse(own);
      place(inner, named, material, negative);
    }
    Inherited[] perFace = new Inherited[item.faces.size()];
    Arrays.fill(perFace, own);
    for (SlicerSettings.Volume volume : volumes) {
      if (volume.number("firstid") >= 0
          && volume.number("firstid") <= volume.number("lastid")
          && volume.number("lastid") < perFace.length) {
        Arrays.fill(
            perFace,
            volume.number("firstid"),
            volume.number("lastid") + 1,
            own.with(volume.text("name"), volume.role()));
      }
    }
    double scale = model(use.path()).unit / model(root).unit;
    double[] points =
        Vectors.flatten(
            item.points.stream().map(point -> toWorld.apply(Vectors.times(scale, point))));
    List<double[]> axes =
        IntStream.range(0, 3)
            .mapToObj(
                a -> Vectors.minus(toWorld.apply(Vectors.axis(3, a)), toWorld.apply(new double[3])))
            .toList();
    boolean mirrors = Vectors.dot(Vectors.cross(axes.get(0), axes.get(1)), axes.get(2)) < 0;
    for (int from = 0, to = 1; to <= perFace.length; to++) {
      Inherited inherited = perFace[from];
      if (to == perFace.length || perFace[to] != inherited) {
        boolean isChosen = filter.matches(inherited.names) || filter.isEmpty();
        if (inherited.role == SlicerSettings.Role.SETTING) {
          notes.add("left out modifiers and supports, which are not material");
        } else if (isChosen || inherited.role == SlicerSettings.Role.NEGATIVE) {
          (inherited.role == SlicerSettings.Role.NEGATIVE ? negative : material)
              .add(
                  points,
                  item.faces.subList(from, to).stream()
                      .map(face -> mirrors ? new int[] {face[0], face[2], face[1]} : face)
                      .toList(),
                  Collections.nCopies(to - from, inherited.names));
        }
        from = to;
      }
    }
  }
}
