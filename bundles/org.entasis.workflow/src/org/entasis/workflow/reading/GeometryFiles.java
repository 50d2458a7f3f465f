package org.entasis.workflow.reading;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.eclipse.emf.ecore.EObject;
import org.entasis.cage.design.Design;
import org.entasis.cage.export.ExportedDesign;
import org.entasis.formats.Contents;
import org.entasis.formats.Format;
import org.entasis.formats.FormatException;
import org.entasis.formats.MeshFile;
import org.entasis.formats.Monitor;
import org.entasis.formats.NameFilter;
import org.entasis.formats.repair.Solid;
import org.entasis.io.BadInput;
import org.entasis.io.Dimension;
import org.entasis.io.Place;
import org.entasis.io.Spelling;
import org.entasis.io.Units;
import org.entasis.io.UserFiles;
import org.entasis.model.study.CageSource;
import org.entasis.model.study.FileSource;
import org.entasis.model.study.Study;
import org.entasis.model.value.Amount;
import org.entasis.model.yaml.StudyResource;
import org.entasis.model.yaml.UnitConverter;
import org.entasis.report.Version;
import org.entasis.subdivision.Topology;
import org.entasis.subdivision.mesh.Cage;
import org.entasis.subdivision.mesh.CageAdjacency;
import org.entasis.workflow.plugins.Extensions;

/** Reads parts and cages through the formats that are installed. */
public final class GeometryFiles {
  /** As a percentage of the diagonal: how far an exported mesh may be from the smooth shape. */
  public static final Amount CHORD = new Amount(0.05, true);

  private static final int MAX_MEGABYTES = 512;

  private GeometryFiles() {}

  /** Faults in the file's content are reported in it. Others are reported where it was named. */
  public static Contents read(Path file, Extensions extensions, Place namedAt) {
    return read(file, List.of(), extensions, namedAt);
  }

  /** The same, for only the layers, ids, objects or solids that have some names. */
  public static Contents read(Path file, List<String> only, Extensions extensions, Place namedAt) {
    String extension = extension(file);
    if (!extensions.formats().ids().contains(extension)) {
      throw new BadInput(
          namedAt,
          "files of type "
              + Spelling.quote(extension)
              + " cannot be read. Export the shape as one of: "
              + String.join(", ", extensions.formats().ids())
              + ".");
    }
    Format format = extensions.formats().get(extension);
    try {
      screen(file, format);
      Contents contents =
          format.read(UserFiles.read(file, MAX_MEGABYTES, namedAt), new NameFilter(only));
      if (contents instanceof MeshFile mesh) {
        FormatException.checkCount(mesh.faces().length, "faces");
        if (mesh.faces().length == 0) {
          throw new FormatException(1, "this file has no faces. Export a mesh that has some.");
        }
      }
      return contents;
    } catch (FormatException e) {
      throw new BadInput(Place.at(file.toString(), e.line(), 1), String.valueOf(e.getMessage()));
    }
  }

  private static void screen(Path file, Format format) {
    if (Files.isRegularFile(file)) {
      try (FileChannel channel = FileChannel.open(file)) {
        if (channel.size() <= (long) MAX_MEGABYTES << 20) {
          // Windows keeps a mapped file locked for a while, so small ones are copied.
          format.screen(
              channel.size() < 1 << 24
                  ? ByteBuffer.wrap(Files.readAllBytes(file))
                  : channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size()));
        }
      } catch (IOException e) {
        // Reading it says why.
      }
    }
  }

  public static String extension(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.substring(name.lastIndexOf('.') + 1);
  }

  public static MeshFile readMesh(Path file, Extensions extensions, Place namedAt) {
    if (read(file, extensions, namedAt) instanceof MeshFile mesh) {
      return mesh;
    }
    throw new BadInput(
        namedAt,
        "this file holds an outline or a CAD part, and a cage is a mesh. Give an OBJ file.");
  }

  /** A file's contents, joined up and oriented. */
  public static Solid repaired(Contents contents, Path file) {
    try {
      return Solid.of(contents);
    } catch (FormatException e) {
      throw new BadInput(Place.at(file.toString(), e.line(), 1), String.valueOf(e.getMessage()));
    }
  }

  /** The length of a study's unit, or 0 if it has none. */
  public static double millimetres(Study study) {
    return study.isSetUnits()
        ? Units.MM.of(UnitConverter.unitsOf(study).size(Dimension.LENGTH), Dimension.LENGTH)
        : 0;
  }

  /** The file that a study names, relative to the study. Either slash separates folders. */
  public static Path resolve(EObject owner, String path) {
    try {
      return StudyResource.of(owner).file().resolveSibling(path.replace('\\', '/'));
    } catch (InvalidPathException e) {
      throw StudyResource.fault(owner, "this is not a file's path. Correct it.");
    }
  }

  /** Differs between studies that say different things, or whose files or Entasis differ. */
  public static String fingerprint(Study study) {
    return fingerprint(Version.NUMBER + StudyResource.canonicalText(study), study);
  }

  /** The SHA-256 digest of a text and of the files that a study names. */
  public static String fingerprint(String text, Study study) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      digest.update(text.getBytes(UTF_8));
      namedIn(study)
          .forEach(
              file ->
                  digest.update(UserFiles.read(file, MAX_MEGABYTES, StudyResource.placeOf(study))));
      return HexFormat.of().formatHex(digest.digest());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  public static List<Path> namedIn(Study study) {
    List<Path> files = new ArrayList<>();
    study
        .eAllContents()
        .forEachRemaining(
            source -> {
              if (source instanceof FileSource || source instanceof CageSource) {
                files.add(
                    resolve(
                        source,
                        source instanceof FileSource part
                            ? part.getPath()
                            : ((CageSource) source).getPath()));
              }
            });
    return files;
  }

  public static Cage toCage(MeshFile mesh, Place place) {
    double[] corners = new double[mesh.points().length / 3];
    Map<List<Integer>, Topology.Crease> creases = new LinkedHashMap<>();
    CageAdjacency adjacency = new CageAdjacency(new Topology(3, mesh.faces(), corners, List.of()));
    for (MeshFile.Tag tag : mesh.tags()) {
      double sharpness = Math.min(Topology.SHARP, tag.sharpness());
      if (tag.from() == tag.to()) {
        corners[tag.from()] = sharpness;
      } else if (adjacency.edgeBetween(tag.from(), tag.to()) >= 0) {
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

  public static String title(Study study) {
    return requireNonNullElse(
        study.getTitle(), String.valueOf(StudyResource.of(study).file().getFileName()));
  }

  /** A study's design, ready for a format to write. */
  public static ExportedDesign exported(
      Study study, Design design, Amount chord, Monitor monitor, Consumer<String> notes) {
    return new ExportedDesign(
        new ExportedDesign.Description(
            title(study), millimetres(study), requireNonNullElse(study.getThickness(), 1.0)),
        design,
        chord.given(design.surface().bounds().diagonal()),
        monitor,
        notes);
  }
}
