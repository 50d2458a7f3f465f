package org.entasis.formats.mesh.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.entasis.formats.Format;
import org.entasis.formats.FormatException;
import org.entasis.formats.MeshFile;
import org.entasis.formats.NameFilter;
import org.entasis.formats.mesh.internal.SlicerSettings.Role;
import org.entasis.formats.mesh.internal.SlicerSettings.Volume;
import org.entasis.formats.mesh.internal.ThreeMfModel.Item;
import org.entasis.formats.mesh.internal.ThreeMfModel.Use;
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

    void add(double[] coordinates, List<int[]> triangles, List<List<String>> names) {
      if (triangles.isEmpty()) {
        return;
      }
      if (!(Vectors.largestMagnitude(coordinates) < Format.MAX_COORDINATE)) {
        throw new FormatException("a transform takes a vertex beyond 1e30. Export the file again.");
      }
      triangles.forEach(
          face -> faces.add(new int[] {count + face[0], count + face[1], count + face[2]}));
      groups.addAll(names);
      Arrays.stream(coordinates).forEach(points);
      count += coordinates.length / 3;
    }

    MeshFile mesh(double unit, List<String> notes) {
      return new MeshFile(
          points.build().toArray(), faces.toArray(int[][]::new), groups, unit, notes);
    }
  }

  /** What a component inherits from the objects that contain it. */
  private record Inherited(UnaryOperator<double[]> toWorld, List<String> names, Role role) {
    Inherited with(String name, Role own) {
      Set<String> all = new LinkedHashSet<>(names);
      all.add(name);
      all.remove("");
      return new Inherited(toWorld, List.copyOf(all), role == Role.MATERIAL ? own : role);
    }
  }

  ThreeMfBuild(ThreeMfArchive archive, NameFilter filter) {
    this.archive = archive;
    this.filter = filter;
    slicer = new SlicerSettings(archive);
    root = archive.root();
  }

  private ThreeMfModel model(String path) {
    return models.computeIfAbsent(path, key -> new ThreeMfModel(archive, path));
  }

  private Item object(Use use) {
    Item item = model(use.path()).objects.get(use.id());
    if (item == null) {
      throw new FormatException(
          "the object " + use.id() + " of " + use.path() + " is missing. Export the file again.");
    }
    return item;
  }

  MeshFile mesh() {
    List<Use> build = model(root).build;
    Map<Item, Double> known = new HashMap<>();
    FormatException.checkCount(
        build.stream().mapToDouble(use -> countFaces(object(use), 0, known)).sum(), "faces");
    Triangles all = new Triangles();
    for (Use use : build) {
      if (use.isPrinted() || !filter.isEmpty()) {
        Triangles material = new Triangles();
        Triangles negative = new Triangles();
        Inherited top = new Inherited(UnaryOperator.identity(), List.of(), Role.MATERIAL);
        place(use, top, material, negative);
        MeshFile whole = material.mesh(1, List.of());
        if (negative.faces.isEmpty() || material.faces.isEmpty()) {
          all.add(whole.points(), material.faces, material.groups);
        } else {
          addDifference(whole, negative.mesh(1, List.of()), all);
        }
      } else {
        notes.add("left out objects that are not to be printed ('only' chooses objects)");
      }
    }
    filter.checkAllFound();
    return all.mesh(model(root).unit, notes.list());
  }

  private void addDifference(MeshFile material, MeshFile negative, Triangles all) {
    notes.add("cut negative volumes from objects");
    try {
      List<Solid> solids = List.of(Solid.of(material), Solid.of(negative));
      solids.stream()
          .flatMap(solid -> solid.repairs().stream())
          .map(repair -> repair.split(": "))
          .forEach(repair -> notes.add(repair[0], Long.parseLong(repair[1])));
      Body.Operand whole = new Body.Operand(solids.get(0).surface(), Body.Operation.ADD);
      Body.Operand cut = new Body.Operand(solids.get(1).surface(), Body.Operation.CUT);
      Body body = Body.ofOverlapping(List.of(whole, cut));
      List<int[]> faces = new ArrayList<>();
      List<List<String>> groups = new ArrayList<>();
      for (int f = 0; f < body.surface().facetCount(); f++) {
        faces.add(body.surface().facet(f));
        groups.add(solids.get(body.operands()[f]).groups().get(body.sourceFacets()[f]));
      }
      all.add(body.surface().points(), faces, groups);
    } catch (GeometryException e) {
      throw new FormatException(
          "an object with a negative volume " + e.getMessage() + ". Mend it there.");
    }
  }

  private double countFaces(Item item, int depth, Map<Item, Double> known) {
    if (depth > MAX_DEPTH) {
      throw new FormatException(
          "an object is nested more than " + MAX_DEPTH + " deep. Export the file again.");
    }
    if (!known.containsKey(item)) {
      double inner =
          item.uses.stream().mapToDouble(use -> countFaces(object(use), depth + 1, known)).sum();
      known.put(item, 1 + Math.max(item.faces.size(), item.points.size() / 3.0) + inner);
    }
    return known.getOrDefault(item, 0.0);
  }

  private void place(Use use, Inherited outer, Triangles material, Triangles negative) {
    Item item = object(use);
    UnaryOperator<double[]> toWorld = point -> outer.toWorld.apply(use.place(point));
    Inherited own =
        new Inherited(toWorld, outer.names, outer.role)
            .with(item.name, item.isMaterial ? Role.MATERIAL : Role.SETTING);
    List<Volume> volumes = use.path().equals(root) ? slicer.of(use.id()) : List.of();
    for (Use inner : item.uses) {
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
    for (Volume volume : volumes) {
      int first = volume.number("firstid");
      int last = volume.number("lastid");
      if (first >= 0 && first <= last && last < perFace.length) {
        Arrays.fill(perFace, first, last + 1, own.with(volume.text("name"), volume.role()));
      }
    }
    double scale = model(use.path()).unit / model(root).unit;
    double[] points =
        Vectors.flatten(
            item.points.stream().map(point -> toWorld.apply(Vectors.times(scale, point))));
    double[] origin = toWorld.apply(new double[3]);
    IntFunction<double[]> axis = a -> Vectors.minus(toWorld.apply(Vectors.axis(3, a)), origin);
    boolean mirrors = Vectors.dot(Vectors.cross(axis.apply(0), axis.apply(1)), axis.apply(2)) < 0;
    List<int[]> faces =
        mirrors
            ? item.faces.stream().map(face -> new int[] {face[0], face[2], face[1]}).toList()
            : item.faces;
    for (int from = 0, to = 1; to <= perFace.length; to++) {
      Inherited inherited = perFace[from];
      if (to == perFace.length || perFace[to] != inherited) {
        boolean isChosen = filter.matches(inherited.names) || filter.isEmpty();
        if (inherited.role == Role.SETTING) {
          notes.add("left out modifiers and supports, which are not material");
        } else if (isChosen || inherited.role == Role.NEGATIVE) {
          Triangles target = inherited.role == Role.NEGATIVE ? negative : material;
          target.add(
              points, faces.subList(from, to), Collections.nCopies(to - from, inherited.names));
        }
        from = to;
      }
    }
  }
}
