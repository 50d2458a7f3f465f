package org.entasis.model.edit.provider;

import static java.util.Objects.requireNonNullElse;

import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.entasis.geometry.Vectors;
import org.entasis.io.Dimension;
import org.entasis.io.Spelling;
import org.entasis.io.Units;
import org.entasis.model.check.Costs;
import org.entasis.model.check.PickPoints;
import org.entasis.model.check.StudyChecker;
import org.entasis.model.check.SymmetryPlane;
import org.entasis.model.edit.changes.Goals;
import org.entasis.model.edit.changes.LoadKind;
import org.entasis.model.study.Boundary;
import org.entasis.model.study.BoundaryRegion;
import org.entasis.model.study.BoxRegion;
import org.entasis.model.study.Combine;
import org.entasis.model.study.Constraint;
import org.entasis.model.study.ControlVertex;
import org.entasis.model.study.EdgesRegion;
import org.entasis.model.study.GroupRegion;
import org.entasis.model.study.Held;
import org.entasis.model.study.KeptMaterial;
import org.entasis.model.study.Load;
import org.entasis.model.study.Material;
import org.entasis.model.study.NamedQuantity;
import org.entasis.model.study.Region;
import org.entasis.model.study.ShapeStep;
import org.entasis.model.study.Source;
import org.entasis.model.study.Spin;
import org.entasis.model.study.Step;
import org.entasis.model.study.Study;
import org.entasis.model.study.Support;
import org.entasis.model.study.SymmetryElement;
import org.entasis.model.value.Amount;
import org.entasis.model.value.Sizes;
import org.entasis.model.yaml.Containment;
import org.entasis.model.yaml.Keys;
import org.entasis.model.yaml.UnitConverter;

/** The labels and icon names of a study's objects and features. */
public final class Labels {
  /** By feature, or by class and feature. Any other label is derived from the key. */
  private static final Map<String, String> FEATURES =
      """
      young = Young's modulus
      poisson = Poisson's ratio
      yield = Yield stress
      expansion = Thermal expansion
      combine = Effect on the part
      free = Only trims the part
      only = Only these layers or solids
      scheme = Subdivision
      min = Lowest corner
      max = Highest corner
      center = Centre
      cyclic = Sectors
      path = File
      Constraint.min = At least
      Constraint.max = At most
      CircleSource.points = Control points
      cell = Cell size
      cells = Cells along each axis
      lines = Grid lines
      origin = Grid origin
      degree = Spline degree
      boundary = Surface in the grid
      SolverChoice.id = Solver
      SolverChoice.tolerance = Solver's tolerance
      modes = Natural frequencies
      buckling = Buckling factors
      AccuracySettings.compliance = Stiffness to within
      AccuracySettings.stress = Stress to within
      accuracyCheck = Check on a finer grid
      displacement = Moved by
      Support.keep = Keep these faces
      Load.at = Acts at
      Probe.at = Position
      Spin.from = Axis from
      Spin.to = Axis to
      rpm = Speed
      temperature = Rise in temperature
      gravity = Acceleration
      bearing = Total force
      move = Boundaries to move
      levels = First and last level
      grow = Holes grow by
      minThickness = Thinnest wall
      maxIterations = Most iterations
      draw = Direction of draw
      Overhang.direction = Build direction
      Overhang.angle = Largest overhang
      count = Number of holes
      threshold = Remove below
      HolesStep.volume = Volume to leave
      voids = Allow sealed cavities
      of = Applies to
      along = May move along
      within = Must stay within
      Cost.kind = Minimise
      """
          .lines()
          .map(line -> line.split(" = "))
          .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));

  private Labels() {}

  public static String of(EStructuralFeature feature) {
    return FEATURES.getOrDefault(
        feature.getEContainingClass().getName() + "." + feature.getName(),
        FEATURES.getOrDefault(feature.getName(), inWords(Keys.of(feature))));
  }

  /** Turns a key such as plane-stress into "Plane stress". */
  public static String inWords(String key) {
    return key.isEmpty()
        ? key
        : key.substring(0, 1).toUpperCase(Locale.ROOT) + key.substring(1).replace('-', ' ');
  }

  private static Units unitsOf(EObject object) {
    return EcoreUtil.getRootContainer(object) instanceof Study study
        ? UnitConverter.unitsOf(study)
        : Units.NONE;
  }

  public static String of(EObject object) {
    Units units = unitsOf(object);
    if (object instanceof Study study) {
      return requireNonNullElse(study.getTitle(), "Study");
    }
    if (object instanceof Material material) {
      return requireNonNullElse(material.getName(), "Material");
    }
    if (object instanceof KeptMaterial kept) {
      if (kept.getAround() == null) {
        String solid = kept.getSource() == null ? "" : "a " + Keys.of(kept.getSource().eClass());
        return "Keep " + requireNonNullElse(kept.getName(), solid);
      }
      Double depth = kept.getDepth();
      String extent =
          depth == null ? "" : ", " + Vectors.describe(depth, 4) + units.after(Dimension.LENGTH);
      return "Keep " + of(kept.getAround().getRegion()) + extent;
    }
    if (object instanceof Boundary boundary) {
      return requireNonNullElse(boundary.getName(), "hole")
          + (boundary.getCombine() == Combine.ADD ? "" : " (" + boundary.getCombine() + ")");
    }
    if (object instanceof Support support) {
      return name(support) + ": " + of(support.getRegion());
    }
    if (object instanceof Load load) {
      return name(load) + ": " + loadMagnitude(load, units);
    }
    if (object instanceof Constraint limit) {
      return limit(limit, units);
    }
    if (object instanceof SymmetryElement axis && axis.getCyclic() != null) {
      return axis.getCyclic() + " equal sectors";
    }
    if (object instanceof SymmetryElement mirror) {
      return SymmetryPlane.of(mirror)
          .map(
              plane ->
                  "Symmetry " + plane.axisName() + " = " + Vectors.describe(plane.position(), 5))
          .orElse("Symmetry");
    }
    if (object instanceof Step) {
      return inWords(Keys.of(object.eClass())) + " step";
    }
    if (object instanceof ControlVertex vertex) {
      String position = Vectors.describe(vertex.getPosition().toArray());
      return "Vertex " + Containment.indexOf(vertex) + " at " + position;
    }
    return object instanceof Region region ? region(region) : name(object);
  }

  /** An object's name, or else the default name that results use. */
  public static String name(EObject object) {
    EStructuralFeature name = object.eClass().getEStructuralFeature("name");
    if (name != null && object.eGet(name) instanceof String given) {
      return given;
    }
    return switch (object.eClass().getName()) {
      case "AccuracySettings" -> "Accuracy";
      case "GridSettings" -> "Grid";
      case "SolverChoice" -> "Solver";
      case "VertexRule" -> "Pinned vertices";
      case "LoadCase" -> "case " + Containment.indexOf(object);
      case "ControlFace" -> "Face " + Containment.indexOf(object);
      default ->
          object instanceof Source
              ? inWords(Keys.of(object.eClass()))
              : object.eClass().getName().toLowerCase(Locale.ROOT)
                  + " "
                  + Containment.indexOf(object);
    };
  }

  private static String region(Region region) {
    boolean isPlane =
        EcoreUtil.getRootContainer(region) instanceof Study study
            && StudyChecker.dimension(study) == 2;
    int count = PickPoints.of(region).size();
    String noun =
        region instanceof EdgesRegion ? isPlane ? " corner" : " edge" : isPlane ? " edge" : " face";
    if (region instanceof BoundaryRegion || region instanceof GroupRegion) {
      return Spelling.quote(name(region));
    }
    return region instanceof BoxRegion
        ? "the surface in a box"
        : count + noun + (count == 1 ? "" : "s");
  }

  private static String loadMagnitude(Load load, Units units) {
    EStructuralFeature feature = LoadKind.of(load).feature();
    Object value = load.eGet(feature) instanceof Sizes sizes ? sizes.lengths() : load.eGet(feature);
    if (value instanceof Spin spin) {
      return Vectors.describe(spin.getRpm(), 5) + " rpm";
    }
    double size =
        value instanceof org.entasis.model.value.Point vector
            ? Vectors.norm(vector.toArray())
            : value instanceof Double number ? number : 0;
    return load.getMass() != null
        ? units.describeMass(size)
        : Vectors.describe(size, 4)
            + UnitConverter.dimensionOf(feature).map(units::after).orElse("");
  }

  private static String limit(Constraint limit, Units units) {
    String id = Keys.of(limit.getQuantity());
    Function<Amount, String> bound =
        amount ->
            Vectors.describe(amount.number(), 4)
                + (amount.percent() ? "%" : Dimension.ofCriterion(id).map(units::after).orElse(""));
    Amount min = limit.getMin();
    Amount max = limit.getMax();
    String of = limit.getQuantity() instanceof NamedQuantity named ? named.getOf() : "body";
    return inWords(id)
        + (of.equals("body") ? "" : " of " + of)
        + (min == null || min.equals(max) ? "" : " ≥ " + bound.apply(min))
        + (max == null ? "" : (max.equals(min) ? " = " : " ≤ ") + bound.apply(max));
  }

  /** A study's goal in a few words, and its material. */
  public static String goal(Study study) {
    ShapeStep step = Goals.of(study);
    String material = study.getMaterial().getName();
    return (step == null ? "Holes" : aim(step, study))
        + (material == null ? "" : ", in " + material);
  }

  private static String aim(ShapeStep step, Study study) {
    if (Costs.isVolume(step)) {
      return Goals.safetyFactor(step, study)
          .map(factor -> "Lightest at a safety factor of " + Vectors.describe(factor, 3))
          .orElse("Lightest");
    }
    Amount volume = Goals.volume(step);
    return volume == null || !volume.percent()
        ? cost(step)
        : cost(step) + " at " + Vectors.describe(volume.number(), 3) + "% of the mass";
  }

  /** As in "Stiffest" or "Highest frequency". */
  public static String cost(ShapeStep step) {
    return Costs.isMaximised(step)
        ? "Highest " + Costs.id(step)
        : Costs.id(step).equals(Costs.DEFAULT_ID) ? "Stiffest" : "Least " + Costs.id(step);
  }

  /** The name of an object's icon. */
  public static String icon(EObject object) {
    if (object instanceof Load load) {
      return switch (LoadKind.of(load)) {
        case TRACTION -> "force";
        case BODY_FORCE -> "gravity";
        default -> LoadKind.of(load).name().toLowerCase(Locale.ROOT);
      };
    }
    if (object instanceof Support support) {
      return support.getFix().contains(Held.RADIAL)
          ? "pin"
          : support.getFix().contains(Held.NORMAL) ? "sliding" : "fixed";
    }
    return switch (object.eClass().getName()) {
      case "Material" -> "material";
      case "Boundary" -> "part";
      case "KeptMaterial" -> "keep";
      case "SymmetryElement" -> "symmetry";
      case "Constraint" -> "limit";
      case "LoadCase" -> "loads";
      case "Probe" -> "probe";
      case "ControlVertex", "VertexRule" -> "vertices";
      case "ControlFace", "FaceGroup" -> "faces";
      case "GridSettings" -> "grid";
      default -> object instanceof Step ? "goal" : "settings";
    };
  }
}
