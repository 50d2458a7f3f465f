package org.entasis.workflow;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.entasis.cage.design.AnalysisLevels;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.FixedShape;
import org.entasis.cage.design.LimitSurface;
import org.entasis.cage.design.Prisms;
import org.entasis.cage.design.Shape;
import org.entasis.cage.design.SubdivisionShape;
import org.entasis.cage.export.ExportedDesign;
import org.entasis.formats.Contents;
import org.entasis.formats.MeshFile;
import org.entasis.formats.repair.Solid;
import org.entasis.geometry.GeometryException;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Workers;
import org.entasis.io.BadInput;
import org.entasis.io.Fault;
import org.entasis.io.Place;
import org.entasis.io.Spelling;
import org.entasis.io.UserFiles;
import org.entasis.model.check.StudyChecker;
import org.entasis.model.study.Boundary;
import org.entasis.model.study.Study;
import org.entasis.model.value.Amount;
import org.entasis.model.yaml.StudyResource;
import org.entasis.report.data.ObjFile;
import org.entasis.report.data.ResultJson;
import org.entasis.subdivision.Scheme;
import org.entasis.subdivision.mesh.Cage;
import org.entasis.subdivision.multiresolution.Hierarchy;
import org.entasis.subdivision.multiresolution.InverseSubdivision;
import org.entasis.subdivision.multiresolution.Multiresolution;
import org.entasis.workflow.plugins.Extensions;
import org.entasis.workflow.progress.ExportMonitor;
import org.entasis.workflow.progress.Progress;
import org.entasis.workflow.reading.BoundaryReader;
import org.entasis.workflow.reading.GeometryFiles;
import org.entasis.workflow.writing.EditableBoundaries;
import org.entasis.workflow.writing.OutputFolder;
import org.jspecify.annotations.Nullable;

/** Brings geometry in and out. Bad input is thrown as {@link BadInput}. */
public final class Exchange {
  /** As percentages of the diagonal. */
  public static final Amount CHORD = GeometryFiles.CHORD;

  public static final Amount FIT = new Amount(0.2, true);

  private final Extensions extensions;
  private final Workers workers;

  /**
   * What a geometry file holds.
   *
   * @param fault why it encloses nothing, or null
   */
  public record Inspection(String json, @Nullable Fault fault) {}

  /** A change to a copy of a study, and what the user should know of it. */
  public record Edit(Consumer<Study> change, List<String> notes) {}

  Exchange(Extensions extensions, Workers workers) {
    this.extensions = extensions;
    this.workers = workers;
  }

  /** The extensions of the files that can be read. */
  public List<String> readable() {
    return List.copyOf(extensions.formats().ids());
  }

  /** A solid that prisms trim may also go out as its profile. */
  public List<String> writable(Study study) {
    boolean hasPrisms =
        study.getBoundaries().stream()
            .anyMatch(each -> Prisms.SCHEME.equalsIgnoreCase(each.getScheme()));
    return Stream.concat(
            writable(StudyChecker.dimension(study)).stream(),
            hasPrisms ? writable(2).stream() : Stream.empty())
        .distinct()
        .toList();
  }

  public List<String> writable(int dimension) {
    return readable().stream()
        .filter(id -> extensions.formats().get(id).writes(dimension))
        .toList();
  }

  /** A cage's volume is that of its limit surface. */
  public Inspection inspect(Path file, boolean isCage) {
    return inspect(file, isCage, List.of());
  }

  /** The same, for only some of a part's layers, ids, objects or solids. */
  public Inspection inspect(Path file, boolean isCage, List<String> only) {
    Place place = Place.startOf(file);
    if (isCage && !only.isEmpty()) {
      throw new BadInput(place, "a cage is taken whole. Leave out --only or --cage.");
    }
    Contents contents =
        isCage
            ? GeometryFiles.readMesh(file, extensions, place)
            : GeometryFiles.read(file, only, extensions, place);
    try {
      if (!isCage) {
        Solid solid = GeometryFiles.repaired(contents, file);
        return new Inspection(
            ResultJson.inspection(contents, solid, solid.surface().volume()), null);
      }
      Cage cage = GeometryFiles.toCage((MeshFile) contents, place);
      Multiresolution mesh =
          new Multiresolution(
              new Hierarchy(extensions.schemeFor(cage.topology(), null, place), cage.topology()),
              cage.points(),
              List.of());
      mesh.hierarchy().surface(0, cage.points()).checkClosed();
      int level =
          IntStream.iterate(1, each -> each + 1)
              .filter(each -> mesh.hierarchy().topology(each).vertexCount() > 20_000)
              .findFirst()
              .orElseThrow();
      Surface fine = LimitSurface.surface(mesh, level);
      // The error in the volume falls by four at each level.
      return new Inspection(
          ResultJson.inspection(
              contents,
              new Solid(fine, List.of(), List.of()),
              Math.abs(4 * fine.volume() - LimitSurface.surface(mesh, level - 1).volume()) / 3),
          null);
    } catch (GeometryException e) {
      return new Inspection(
          ResultJson.inspection(contents, null, Double.NaN),
          new Fault(
              place, "this shape " + e.getMessage() + ". Mend it there, and export it again."));
    }
  }

  /** What a study's boundaries make. */
  public Design design(Study study, Consumer<String> notes) {
    StudyChecker.checkShape(study);
    return BoundaryReader.design(study, extensions, notes);
  }

  /**
   * Writes a study's shape in the format of the file's extension. Returns what the user should
   * know.
   */
  public List<String> export(Study study, Path file, Amount chord) {
    return export(study, file, chord, new Progress() {});
  }

  /**
   * As {@link #export(Study, Path, Amount)}. Throws {@link CancellationException} if the progress
   * asks for that, and then leaves the file as it was.
   */
  public List<String> export(Study study, Path file, Amount chord, Progress progress) {
    List<String> own = writable(StudyChecker.dimension(study));
    List<String> types = writable(study);
    String type = GeometryFiles.extension(file);
    if (types.stream().noneMatch(type::equalsIgnoreCase)) {
      throw new BadInput(
          Place.startOf(file),
          "this shape cannot be written as "
              + Spelling.quote(type)
              + ". Give a name that ends in one of: "
              + String.join(", ", types)
              + ".");
    }
    List<String> notes = new ArrayList<>();
    Design design = design(study, notes::add);
    OutputFolder.checkSpared(study, file);
    ExportedDesign shape =
        GeometryFiles.exported(
            study, design, chord, new ExportMonitor(progress, workers.threads()), notes::add);
    ExportedDesign written =
        own.stream().anyMatch(type::equalsIgnoreCase)
            ? shape
            : shape
                .profile()
                .orElseThrow(
                    () ->
                        new BadInput(
                            Place.startOf(file),
                            "this solid has no one profile, since its prisms do not all trim it along one direction. Write it as STEP."));
    write(file, out -> notes.addAll(extensions.formats().get(type).write(written, out)));
    return notes;
  }

  /** Writes the control meshes as one OBJ with creases, at the finest level that has details. */
  public List<String> exportCages(Study study, Path file) {
    List<Cage> cages =
        design(study, note -> {})
            .cages()
            .map(SubdivisionShape::mesh)
            .map(
                mesh ->
                    new Cage(mesh.hierarchy().topology(mesh.depth()), mesh.points(mesh.depth())))
            .toList();
    if (cages.isEmpty() || StudyChecker.dimension(study) == 2) {
      throw StudyResource.fault(
          study,
          "boundaries",
          "only a solid's subdivision boundaries have cages. Export the shape itself.");
    }
    OutputFolder.checkSpared(study, file);
    writeCage(Cage.joined(cages), file);
    return study.getBoundaries().size() > 1
        ? List.of("The cages are written as they are, and are not combined.")
        : List.of();
  }

  /** Writes a cage's control mesh some levels finer, or coarser if the number is negative. */
  public void relevel(Path input, int levels, Path output) {
    Place place = Place.startOf(input);
    Cage cage = GeometryFiles.toCage(GeometryFiles.readMesh(input, extensions, place), place);
    Scheme scheme = extensions.schemeFor(cage.topology(), null, place);
    if (levels > 0) {
      Hierarchy hierarchy = new Hierarchy(scheme, cage.topology());
      AnalysisLevels.checkSize(hierarchy, levels, place);
      cage =
          new Cage(
              hierarchy.topology(levels),
              new Multiresolution(hierarchy, cage.points(), List.of()).points(levels));
    }
    for (int done = 0; done < -levels; done++) {
      String reason =
          done == 0
              ? "this mesh did not come from subdivision, so it has no coarser cage. Give one that has only quads, in the pattern that subdivision leaves."
              : "this mesh has only "
                  + done
                  + " coarser level"
                  + (done > 1 ? "s" : "")
                  + ". Use --levels "
                  + done
                  + ".";
      cage =
          InverseSubdivision.coarsened(scheme, cage).orElseThrow(() -> new BadInput(place, reason));
    }
    writeCage(cage, output);
  }

  private static void writeCage(Cage cage, Path file) {
    if (!GeometryFiles.extension(file).equalsIgnoreCase("obj")) {
      throw new BadInput(
          Place.startOf(file), "a cage is written as OBJ. Give a name that ends in .obj.");
    }
    write(file, out -> ObjFile.write(cage, out));
  }

  /** Turns each boundary from a file into subdivision boundaries, within a tolerance. */
  public Edit makeEditable(Study study, Amount tolerance) {
    List<String> notes = new ArrayList<>();
    Map<Integer, List<Boundary>> fitted = new TreeMap<>(Comparator.reverseOrder());
    List<Shape> shapes = design(study, notes::add).shapes();
    for (int i = 0; i < shapes.size(); i++) {
      if (shapes.get(i) instanceof FixedShape) {
        fitted.put(
            i,
            EditableBoundaries.boundaries(
                study.getBoundaries().get(i),
                shapes.get(i),
                i == 0,
                tolerance,
                extensions,
                workers,
                notes::add));
      }
    }
    if (fitted.isEmpty()) {
      throw StudyResource.fault(
          study,
          "boundaries",
          "no boundary comes from a file, so all can be edited already. Add a part with 'file'.");
    }
    return new Edit(
        copy ->
            fitted.forEach(
                (index, boundaries) -> {
                  copy.getBoundaries().remove((int) index);
                  copy.getBoundaries().addAll(index, EcoreUtil.copyAll(boundaries));
                }),
        notes);
  }

  /** Saves a study with a change, as another file. */
  public void save(Study study, Consumer<Study> change, Path file) {
    Study copy = EcoreUtil.copy(study);
    change.accept(copy);
    StudyResource.relocate(copy, StudyResource.of(study).file(), file);
    write(file, out -> out.write(StudyResource.of(study).textFor(copy).getBytes(UTF_8)));
  }

  private static void write(Path file, UserFiles.Content content) {
    try {
      Path folder = requireNonNull(file.toAbsolutePath().getParent()).normalize();
      Files.createDirectories(Files.exists(folder) ? folder.toRealPath() : folder);
      UserFiles.replace(file, content);
    } catch (IOException e) {
      throw new BadInput(
          Place.startOf(file),
          "cannot write this file: " + UserFiles.reason(e) + ". Choose another.");
    }
  }
}
