package org.entasis.workflow.internal.shapes;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.emf.ecore.EObject;
import org.entasis.formats.FormatException;
import org.entasis.formats.MeshFile;
import org.entasis.model.io.BadInput;
import org.entasis.model.io.Place;
import org.entasis.model.io.Spelling;
import org.entasis.model.io.UserFiles;
import org.entasis.model.yaml.StudyResource;
import org.entasis.subdivision.Cage;
import org.entasis.subdivision.Topology;
import org.entasis.workflow.internal.plugins.Extensions;

/** Reads parts and cages through the formats that are installed. */
public final class GeometryFiles {
  private static final int MOST_MEGABYTES = 512;
  private static final int MOST_FACES = 4_000_000;

  private GeometryFiles() {}

  /** Faults in the file's content are reported in it. Others are reported where it was named. */
  public static MeshFile read(Path file, Extensions extensions, Place namedAt) {
    String name = String.valueOf(file.getFileName());
    String extension = name.substring(name.lastIndexOf('.') + 1);
    if (!extensions.formats().ids().contains(extension)) {
      throw new BadInput(
          namedAt,
          "files of type "
              + Spelling.quote(extension)
              + " cannot be read. Export the shape as one of: "
              + String.join(", ", extensions.formats().ids())
              + ".");
    }
    try {
      MeshFile mesh =
          extensions.formats().get(extension).read(UserFiles.read(file, MOST_MEGABYTES, namedAt));
      if (mesh.faces().length == 0 || mesh.faces().length > MOST_FACES) {
        throw new FormatException(
            1,
            "this file has "
                + mesh.faces().length
                + " faces. Export a mesh that has from 1 to "
                + MOST_FACES
                + ".");
      }
      return mesh;
    } catch (FormatException e) {
      throw new BadInput(Place.at(file.toString(), e.line(), 1), String.valueOf(e.getMessage()));
    }
  }

  /** The file that a study names, relative to the study. Either slash separates folders. */
  public static Path resolve(EObject owner, String path) {
    try {
      return StudyResource.of(owner).file().resolveSibling(path.replace('\\', '/'));
    } catch (InvalidPathException e) {
      throw StudyResource.fault(owner, "this is not a file's path. Correct it.");
    }
  }

  public static Cage toCage(MeshFile mesh, Place place) {
    double[] corners = new double[mesh.points().length / 3];
    Map<List<Integer>, Topology.Crease> creases = new LinkedHashMap<>();
    int[][] neighbours = new Topology(3, mesh.faces(), corners, List.of()).neighbours();
    for (MeshFile.Tag tag : mesh.tags()) {
      double sharpness = Math.min(Topology.SHARP, tag.sharpness());
      if (tag.from() == tag.to()) {
        corners[tag.from()] = sharpness;
      } else if (Arrays.stream(neighbours[tag.from()]).anyMatch(v -> v == tag.to())) {
        creases.put(
            List.of(Math.min(tag.from(), tag.to()), Math.max(tag.from(), tag.to())),
            new Topology.Crease(tag.from(), tag.to(), sharpness));
      } else {
        throw new BadInput(
            place,
            "the crease from vertex "
                + tag.from()
                + " to "
                + tag.to()
                + " is not an edge of the cage. Correct it: these indices count from 0.");
      }
    }
    int[] uses = new int[corners.length];
    Arrays.stream(mesh.faces()).flatMapToInt(Arrays::stream).forEach(v -> uses[v]++);
    Arrays.setAll(
        corners, v -> uses[v] == 1 && mesh.sharpBorderCorners() ? Topology.SHARP : corners[v]);
    return new Cage(
        new Topology(3, mesh.faces(), corners, List.copyOf(creases.values())), mesh.points());
  }
}
