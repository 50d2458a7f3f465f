package org.entasis.workflow;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.eclipse.core.runtime.IExtensionRegistry;
import org.entasis.geometry.Workers;
import org.entasis.model.io.BadInput;
import org.entasis.model.io.Place;
import org.entasis.model.io.UserFiles;
import org.entasis.model.study.Study;
import org.entasis.model.yaml.StudyResource;
import org.entasis.subdivision.Cage;
import org.entasis.subdivision.Hierarchy;
import org.entasis.subdivision.Multiresolution;
import org.entasis.subdivision.Recovery;
import org.entasis.subdivision.Scheme;
import org.entasis.workflow.interactive.Preview;
import org.entasis.workflow.interactive.Trail;
import org.entasis.workflow.internal.output.ObjFile;
import org.entasis.workflow.internal.plugins.Extensions;
import org.entasis.workflow.internal.shapes.GeometryFiles;
import org.entasis.workflow.internal.shapes.Sources;

/** The one route from a front end to the engine. Bad input is thrown as {@link BadInput}. */
public final class Workflow implements AutoCloseable {
  public static final String VERSION = "0.1.0";

  private final Extensions extensions;
  private final Workers workers;

  /** Something that a bundle contributes to an extension point. */
  public record Contribution(String point, String id, String name, String bundle) {}

  public Workflow(IExtensionRegistry registry, int threads) {
    extensions = Extensions.in(registry);
    workers = new Workers(threads);
  }

  public List<Contribution> contributions() {
    return extensions.all().stream()
        .flatMap(
            point ->
                point.ids().stream()
                    .map(
                        id ->
                            new Contribution(
                                point.id(),
                                id,
                                String.valueOf(point.element(id).getAttribute("name")),
                                point.element(id).getContributor().getName())))
        .toList();
  }

  /** Checks a study that is in a {@link StudyResource}, and builds its shape. */
  public Job prepare(Study study, Progress progress) {
    return new Job(study, extensions, workers, progress);
  }

  /** Builds as much of a study's shape as its faults allow. */
  public Preview preview(Study study) {
    return Preview.of(study, extensions);
  }

  /** As {@link #preview(Study)}, after as many steps as a trail knows or need no solve. */
  public Preview preview(Study study, Trail trail) {
    return Preview.of(study, extensions).after(trail);
  }

  /** Writes a cage's control mesh some levels finer, or coarser if the number is negative. */
  public void relevel(Path input, int levels, Path output) {
    Place place = Place.startOf(input);
    if (!output.toString().toLowerCase(Locale.ROOT).endsWith(".obj")) {
      throw new BadInput(
          Place.startOf(output), "a cage is written as OBJ. Give a name that ends in .obj.");
    }
    Cage cage = GeometryFiles.toCage(GeometryFiles.read(input, extensions, place), place);
    Scheme scheme = extensions.schemeFor(cage.topology(), null, place);
    if (levels > 0) {
      Hierarchy hierarchy = new Hierarchy(scheme, cage.topology());
      Sources.checkSize(hierarchy, levels, place);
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
      cage = Recovery.coarsened(scheme, cage).orElseThrow(() -> new BadInput(place, reason));
    }
    write(cage, output);
  }

  private static void write(Cage cage, Path output) {
    try {
      Files.createDirectories(requireNonNull(output.toAbsolutePath().getParent()).normalize());
      UserFiles.replace(output, out -> ObjFile.write(cage, out));
    } catch (IOException e) {
      throw new BadInput(
          Place.startOf(output),
          "cannot write this file: " + UserFiles.reason(e) + ". Choose another for --out.");
    }
  }

  @Override
  public void close() {
    workers.close();
  }
}
