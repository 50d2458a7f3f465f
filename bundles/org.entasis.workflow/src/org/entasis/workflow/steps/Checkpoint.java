package org.entasis.workflow.steps;

import static java.util.Objects.requireNonNull;

import com.google.gson.Gson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.entasis.cage.design.BoundaryNames;
import org.entasis.cage.design.BoundarySettings;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.PrismShape;
import org.entasis.cage.design.Prisms;
import org.entasis.cage.design.Shape;
import org.entasis.cage.design.SubdivisionShape;
import org.entasis.geometry.Body;
import org.entasis.io.BadInput;
import org.entasis.io.Place;
import org.entasis.io.UserFiles;
import org.entasis.model.study.Study;
import org.entasis.model.yaml.StudyResource;
import org.entasis.report.Iteration;
import org.entasis.report.LayoutRecord;
import org.entasis.subdivision.Topology;
import org.entasis.subdivision.multiresolution.Hierarchy;
import org.entasis.subdivision.multiresolution.Multiresolution;
import org.entasis.workflow.reading.GeometryFiles;
import org.entasis.workflow.reading.ModelOrigin;
import org.entasis.workflow.writing.ResultFiles;
import org.jspecify.annotations.Nullable;

/**
 * Saves the design at the end of each phase of a run. A resumed run starts from the top, and skips
 * each phase that is in the file.
 */
public final class Checkpoint {

  private static final Gson GSON = new Gson();

  private final @Nullable ResultFiles folder;
  private final Saved saved;

  private record Saved(String study, Map<String, Phase> phases, List<Iteration> history) {}

  /**
   * @param rows how many rows of the history lie before the phase's end
   * @param solves how many solves the phase took
   */
  private record Phase(
      Map<Integer, Changed> shapes, int rows, List<LayoutRecord> layouts, int solves) {
    Phase {
      requireNonNull(shapes);
      requireNonNull(layouts);
    }
  }

  /** The topology is null for a shape that the phase began with. */
  private record Changed(
      String name,
      String combine,
      @Nullable Topology topology,
      @Nullable String scheme,
      int level,
      double[] base,
      List<double[]> details) {
    Multiresolution meshOn(Hierarchy hierarchy) {
      return new Multiresolution(hierarchy, base, details);
    }

    Shape added(Topology cage, PreparedStep prepared) {
      Body.Operation operation = Body.Operation.valueOf(combine.toUpperCase(Locale.ROOT));
      BoundarySettings settings = BoundaryNames.fitted(name, operation);
      settings = scheme == null ? settings : settings.withScheme(scheme);
      Place place = StudyResource.placeOf(prepared.step);
      Hierarchy hierarchy = new Hierarchy(prepared.extensions.schemeFor(cage, scheme, place), cage);
      return SubdivisionShape.of(
          settings, new ModelOrigin(prepared.step), meshOn(hierarchy), level, List.of());
    }
  }

  /** A phase as it ended. */
  record Recalled(Design design, List<Iteration> history, List<LayoutRecord> layouts, int solves) {}

  private Checkpoint(@Nullable ResultFiles folder, Saved saved) {
    this.folder = folder;
    this.saved = saved;
  }

  /** One that keeps nothing. */
  public static Checkpoint none() {
    return new Checkpoint(null, new Saved("", new TreeMap<>(), new ArrayList<>()));
  }

  /** Throws {@link BadInput} if there is one to resume, and it is not of this study. */
  public static Checkpoint in(
      ResultFiles folder, Study study, boolean resumes, Consumer<String> notes) {
    Path file = folder.folder().resolve(ResultFiles.CHECKPOINT);
    String fingerprint = GeometryFiles.fingerprint(study);
    if (!resumes || !Files.exists(file)) {
      if (resumes) {
        notes.accept(
            "There is no checkpoint in " + folder.folder() + ", so the run starts afresh.");
      }
      return new Checkpoint(folder, new Saved(fingerprint, new TreeMap<>(), new ArrayList<>()));
    }
    Saved saved;
    try {
      saved = GSON.fromJson(Files.readString(file), Saved.class);
    } catch (IOException | RuntimeException e) {
      // Gson wraps what a record's constructor throws.

      saved = null;
    }
    if (saved == null || !fingerprint.equals(saved.study)) {
      String fault =
          saved == null
              ? "damaged, or from another version of Entasis"
              : "from a different study, part or version of Entasis";
      String advice = "Leave out --resume to start afresh, or choose another folder.";
      throw new BadInput(Place.startOf(file), "this checkpoint is " + fault + ". " + advice);
    }
    notes.accept("Resuming after iteration " + saved.history.size() + ".");
    return new Checkpoint(folder, saved);
  }

  @Nullable Recalled recall(String key, Design before, PreparedStep prepared) {
    Phase phase = saved.phases.get(key);
    if (phase == null) {
      return null;
    }
    List<Shape> shapes = new ArrayList<>(before.shapes());
    for (Map.Entry<Integer, Changed> entry : new TreeMap<>(phase.shapes).entrySet()) {
      Changed changed = entry.getValue();
      if (changed.topology == null) {
        SubdivisionShape old = before.cage(entry.getKey());
        shapes.set(entry.getKey(), old.with(changed.meshOn(old.mesh().hierarchy())));
      } else {
        shapes.add(changed.added(changed.topology, prepared));
      }
    }
    return new Recalled(
        Design.of(shapes),
        List.copyOf(saved.history.subList(0, phase.rows)),
        phase.layouts,
        phase.solves);
  }

  /** A checkpoint that cannot be written must not end the run, so the user is only told. */
  void keep(String key, Design before, Recalled end, Consumer<String> notes) {
    if (folder == null) {
      return;
    }
    Map<Integer, Changed> shapes = new TreeMap<>();
    for (int i = 0; i < end.design.shapes().size(); i++) {

      boolean isNew = i >= before.shapes().size();
      if (end.design.shapes().get(i) instanceof SubdivisionShape shape
          && (isNew || shape != before.shapes().get(i))) {
        Multiresolution mesh = shape.mesh();
        shapes.put(
            i,
            new Changed(
                shape.name(),
                shape.operation().name().toLowerCase(Locale.ROOT),
                isNew ? mesh.hierarchy().topology(0) : null,
                shape instanceof PrismShape ? Prisms.SCHEME : null,
                shape.level(),
                mesh.points(0),
                IntStream.rangeClosed(1, mesh.depth()).mapToObj(mesh::details).toList()));
      }
    }
    saved.phases.put(key, new Phase(shapes, end.history.size(), end.layouts, end.solves));
    saved.history.clear();
    saved.history.addAll(end.history);
    try {
      folder.write(ResultFiles.CHECKPOINT, GSON.toJson(saved));
    } catch (IOException e) {
      String reason = UserFiles.reason(e);
      notes.accept("The checkpoint cannot be written: " + reason + ". The run goes on without it.");
    }
  }

  public void discard() {
    if (folder != null) {
      folder.folder().resolve(ResultFiles.CHECKPOINT).toFile().delete();
    }
  }
}
