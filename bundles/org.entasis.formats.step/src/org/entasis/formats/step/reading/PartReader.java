package org.entasis.formats.step.reading;

import java.util.List;
import java.util.Set;
import org.entasis.formats.CadFace;
import org.entasis.formats.CadPart;
import org.entasis.formats.Format;
import org.entasis.formats.FormatException;
import org.entasis.formats.Monitor;
import org.entasis.formats.repair.Solid;
import org.entasis.formats.step.kernel.BrepFile;
import org.entasis.formats.step.kernel.FaceMesh;
import org.entasis.formats.step.kernel.Kernel;
import org.entasis.formats.step.kernel.KernelFault;
import org.entasis.formats.step.text.StepText;
import org.entasis.geometry.GeometryException;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.jspecify.annotations.Nullable;

/** Unites and meshes a STEP file's solids with the CAD kernel, and checks the result. */
final class PartReader {
  /**
   * The tolerances to try for the Boolean union, as fractions of the diagonal. Rounding separates
   * touching faces by about the first.
   */
  private static final double[] FUZZY_VALUES = {1e-6, 0, 1e-5, 1e-4};

  /** The relative tolerance on the mesh's volume. It is half of what the manual states. */
  private static final double VOLUME_ERROR = 5e-4;

  private static final int MAX_MESHES = 5;

  /** A valid file takes under a tenth of this, but a damaged face can hang the kernel. */
  private static final int MIN_SECONDS = 90;

  private static final int BYTES_PER_SECOND = 5000;
  private static final int MAX_SECONDS = 600;

  private static final String CANNOT_UNITE =
      "the CAD kernel cannot unite this file's solids. Combine them in the CAD system";

  private final Kernel kernel;
  private final String step;
  private final boolean needsSewing;
  private final double seconds;

  /** Why the last attempt failed. */
  private String fault = CANNOT_UNITE;

  private PartReader(Kernel kernel, String step, boolean needsSewing) {
    this.kernel = kernel;
    this.step = step;
    this.needsSewing = needsSewing;
    seconds = Math.min(MAX_SECONDS, MIN_SECONDS + step.length() / BYTES_PER_SECOND);
  }

  /** Throws {@link FormatException} or {@link KernelFault}. */
  static KernelPart read(String step) {
    StepText text = StepText.parse(step);
    text.checkReferences();
    if (text.instances().stream().noneMatch(each -> each.type().contains("FACE"))) {
      throw UnitedSolids.noSolid();
    }
    try (Kernel kernel = new Kernel(new Monitor() {})) {
      kernel.put(UnitedSolids.FILE, text.file("part", List.of()));
      return new PartReader(kernel, step, text.solids().isEmpty()).read(text.solids().size());
    }
  }

  private KernelPart read(int solidsInFile) {
    for (double fuzzyValue : FUZZY_VALUES) {
      UnitedSolids solids = UnitedSolids.of(kernel, needsSewing, fuzzyValue, seconds);
      if (solids.count() < solidsInFile) {
        throw new FormatException(
            "this file has "
                + solidsInFile
                + " solids, and only "
                + solids.count()
                + " of them can be read. Mend the others in the CAD system, and export it again.");
      }
      CadPart part = solids.brep().isEmpty() || solids.volume() <= 0 ? null : faceted(solids);
      if (part != null) {
        return new KernelPart(part, solids.brep());
      }
      if (needsSewing) {
        throw UnitedSolids.noSolid();
      }
      if (solids.count() == 1) {
        break;
      }
    }
    throw new FormatException(fault + ", and export it again.");
  }

  /** Refines the mesh until it matches the kernel's volume and has no self-intersections. */
  private @Nullable CadPart faceted(UnitedSolids solids) {
    kernel.put("part.brep", solids.brep());
    List<CadFace> faces = BrepFile.faces(solids.brep());
    MeshSizing sizing = new MeshSizing(solids, faces);
    CadPart best = null;
    CadPart coarser = null;
    int failures = 0;
    for (int attempt = 0; attempt < MAX_MESHES; attempt++) {
      FaceMesh.Settings settings = sizing.settings(attempt - failures, failures);
      kernel.run("Merge \"part.brep\";\n" + settings.script(), seconds);
      CadPart part = closed(FaceMesh.takeFrom(kernel), faces, solids);
      if (part == null) {
        failures++;
        continue;
      }
      Surface surface = part.surface();
      double error = Math.abs(surface.volume() / solids.volume() - 1);
      boolean agreesWithCoarser =
          coarser != null
              && error <= KernelPart.INTEGRAL_ERROR
              && Math.abs(coarser.surface().volume() / surface.volume() - 1) <= VOLUME_ERROR / 2;
      CadPart accurate = error <= VOLUME_ERROR ? part : agreesWithCoarser ? coarser : null;
      if (accurate != null) {
        boolean isSimple = accurate.surface().tree().selfIntersection() == null;
        if (isSimple || best != null) {
          // An intersection that survives refinement is a place where the part touches itself.
          best = isSimple ? accurate : best;
          break;
        }
        best = accurate;
      }
      coarser = part;
      fault =
          "the faces of this part enclose "
              + Vectors.describe(surface.volume(), 5)
              + " mm³, and the CAD kernel finds "
              + Vectors.describe(solids.volume(), 5)
              + ". Mend the part in the CAD system";
      // The next mesh would have over twice as many facets.
      if (3L * surface.facetCount() > Format.MAX_FACES) {
        break;
      }
    }
    return best == null || solids.count() == 1 ? best : numberedAsInFile(best, sizing);
  }

  /** Null if a face is missing or the mesh is not closed. */
  private @Nullable CadPart closed(FaceMesh mesh, List<CadFace> faces, UnitedSolids solids) {
    FormatException.checkCount(mesh.faces().length, "facets");
    Set<Integer> meshed = mesh.facetsByFace().keySet();
    if (meshed.isEmpty() || meshed.stream().anyMatch(face -> face > faces.size())) {
      fault = "the CAD kernel cannot mesh this part. Mend it in the CAD system";
      return null;
    }
    try {
      FaceMesh mended = FacetMending.of(mesh, faces);
      Solid solid = mended.solid(VolumeCorrection.of(mended, faces));

      return new CadPart(
          solid.surface(),
          solid.groups().stream().mapToInt(names -> Integer.parseInt(names.get(0)) - 1).toArray(),
          faces,
          solids.repairs(),
          step);
    } catch (GeometryException e) {
      fault =
          "this part "
              + e.getMessage()
              + faces.stream()
                  .filter(face -> !meshed.contains(face.number()))
                  .findFirst()
                  .map(face -> ", since the CAD kernel cannot mesh face " + face.number())
                  .orElse("")
              + ". Mend it there in the CAD system";
      return null;
    }
  }

  /** Gives a union's faces the numbers of the file's. Null if the union has lost a solid. */
  private @Nullable CadPart numberedAsInFile(CadPart united, MeshSizing sizing) {
    FaceMesh.Settings settings = sizing.settings(0, 0);
    kernel.run(UnitedSolids.loading(needsSewing) + settings.script(), seconds);
    FaceMesh separate = FaceMesh.takeFrom(kernel);
    fault = CANNOT_UNITE;
    return separate.faces().length == 0 || !UnionFaceMatching.containsAll(united, separate)
        ? null
        : new CadPart(
            united.surface(),
            united.faceOfFacet(),
            UnionFaceMatching.renumbered(united, separate),
            united.repairs(),
            step);
  }
}
