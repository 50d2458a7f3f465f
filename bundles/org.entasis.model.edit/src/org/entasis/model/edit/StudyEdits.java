package org.entasis.model.edit;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.entasis.geometry.Box;
import org.entasis.geometry.Vectors;
import org.entasis.model.check.MaterialValues;
import org.entasis.model.check.StudyChecker;
import org.entasis.model.study.Boundary;
import org.entasis.model.study.BoxRegion;
import org.entasis.model.study.Combine;
import org.entasis.model.study.Constraint;
import org.entasis.model.study.CurveSource;
import org.entasis.model.study.CylinderSource;
import org.entasis.model.study.DisplacementQuantity;
import org.entasis.model.study.FaceRegion;
import org.entasis.model.study.FileSource;
import org.entasis.model.study.FrequencyQuantity;
import org.entasis.model.study.Held;
import org.entasis.model.study.Load;
import org.entasis.model.study.LoadCase;
import org.entasis.model.study.Quantity;
import org.entasis.model.study.Region;
import org.entasis.model.study.ShapeStep;
import org.entasis.model.study.Source;
import org.entasis.model.study.StressQuantity;
import org.entasis.model.study.Study;
import org.entasis.model.study.StudyFactory;
import org.entasis.model.study.Support;
import org.entasis.model.study.VertexRule;
import org.entasis.model.study.VolumeQuantity;
import org.entasis.model.value.Amount;
import org.entasis.model.value.Bounds;
import org.entasis.model.value.Point;
import org.entasis.model.yaml.Keys;

/** Things that a user adds to a study. */
public final class StudyEdits {
  private static final StudyFactory FACTORY = StudyFactory.eINSTANCE;

  private StudyEdits() {}

  public static String emptyStudy(int dimension) {
    return "entasis: 1\nanalysis: "
        + (dimension == 2 ? "plane-stress\nthickness: 5" : "solid")
        + "\nunits: mm\nmaterial: {young: 210000, poisson: 0.3}\n";
  }

  static double rounded(double value, int digits) {
    return new BigDecimal(value).round(new MathContext(digits)).doubleValue();
  }

  /** A point with no more digits than a click on something of this size can mean. */
  public static Point tidy(double[] point, double size) {
    int places = 3 - (int) Math.floor(Math.log10(size));
    return Point.of(
        Arrays.stream(point)
            .map(x -> new BigDecimal(x).setScale(places, RoundingMode.HALF_UP).doubleValue())
            .toArray());
  }

  public static Source block(double[] centre, double size, boolean isCube) {
    double[] half =
        Arrays.copyOf(
            isCube ? new double[] {0.5, 0.5, 0.5} : new double[] {0.5, 0.3, 0.3}, centre.length);
    Source source =
        centre.length == 2 ? FACTORY.createRectangleSource() : FACTORY.createBoxSource();
    source.eSet(
        source.eClass().getEStructuralFeature("min"),
        tidy(Vectors.plus(centre, -size, half), size));
    source.eSet(
        source.eClass().getEStructuralFeature("max"), tidy(Vectors.plus(centre, size, half), size));
    return source;
  }

  public static Source round(double[] centre, double size) {
    Source source =
        centre.length == 2 ? FACTORY.createCircleSource() : FACTORY.createSphereSource();
    source.eSet(source.eClass().getEStructuralFeature("center"), tidy(centre, size));
    source.eSet(source.eClass().getEStructuralFeature("diameter"), rounded(size, 2));
    return source;
  }

  public static Source cylinder(double[] centre, double size) {
    CylinderSource source = FACTORY.createCylinderSource();
    source.setFrom(tidy(Vectors.plus(centre, -size / 2, Vectors.axis(3, 2)), size));
    source.setTo(tidy(Vectors.plus(centre, size / 2, Vectors.axis(3, 2)), size));
    source.setDiameter(rounded(size / 2, 2));
    return source;
  }

  public static Source curve(List<double[]> points, double size) {
    CurveSource source = FACTORY.createCurveSource();
    points.forEach(point -> source.getPoints().add(tidy(point, size)));
    return source;
  }

  public static void addBoundary(Study study, Source source, boolean cuts) {
    String stem =
        !cuts ? Keys.of(source.eClass()) : StudyChecker.dimension(study) == 2 ? "hole" : "cavity";
    Set<String> taken =
        study.getBoundaries().stream().map(Boundary::getName).collect(Collectors.toSet());
    Boundary boundary = FACTORY.createBoundary();
    boundary.setName(
        Stream.iterate(1, n -> n + 1)
            .map(n -> n == 1 ? stem : stem + " " + n)
            .filter(name -> !taken.contains(name))
            .findFirst()
            .orElseThrow());
    if (cuts) {
      boundary.setCombine(Combine.CUT);
    }
    boundary.setSource(source);
    study.getBoundaries().add(boundary);
  }

  public static Region faceAt(Point point) {
    FaceRegion region = FACTORY.createFaceRegion();
    region.setPoint(point);
    return region;
  }

  public static Region inside(Box box) {
    BoxRegion region = FACTORY.createBoxRegion();
    region.setBounds(new Bounds(tidy(box.min(), box.diagonal()), tidy(box.max(), box.diagonal())));
    return region;
  }

  public static void addSupport(Study study, Region region) {
    Support support = FACTORY.createSupport();
    support.setRegion(region);
    support.getFix().addAll(Held.VALUES.subList(0, StudyChecker.dimension(study)));
    study.getSupports().add(support);
  }

  /** A force of 1000 downward, for the user to change. It joins the last case. */
  public static void addLoad(Study study, Region region) {
    int d = StudyChecker.dimension(study);
    Load load = FACTORY.createLoad();
    load.setRegion(region);
    load.setForce(Point.of(Vectors.times(-1000, Vectors.axis(d, d - 1))));
    (study.getCases().isEmpty()
            ? study.getLoads()
            : study.getCases().get(study.getCases().size() - 1).getLoads())
        .add(load);
  }

  /** A step that stiffens the body with no more material. It moves the holes, if there are any. */
  public static ShapeStep addShapeStep(Study study) {
    ShapeStep step = FACTORY.createShapeStep();
    study.getBoundaries().stream()
        .filter(
            boundary ->
                boundary.getCombine() == Combine.CUT
                    && !(boundary.getSource() instanceof FileSource))
        .forEach(boundary -> step.getMove().add(boundary.getName()));
    addVolumeLimit(step);
    study.getSteps().add(step);
    return step;
  }

  public static ShapeStep lastStep(Study study) {
    return !study.getSteps().isEmpty()
            && study.getSteps().get(study.getSteps().size() - 1) instanceof ShapeStep last
        ? last
        : addShapeStep(study);
  }

  public static void addVolumeLimit(ShapeStep step) {
    Constraint limit = FACTORY.createConstraint();
    VolumeQuantity volume = FACTORY.createVolumeQuantity();
    volume.setOf("body");
    limit.setQuantity(volume);
    limit.setMax(new Amount(100, true));
    step.getConstraints().add(limit);
  }

  /** Limits the stress to the yield stress, or else to what it is. */
  public static void addStressLimit(Study study) {
    StressQuantity stress = FACTORY.createStressQuantity();
    stress.setOf("body");
    Double strength = MaterialValues.of(study).strength();
    addLimit(study, stress)
        .setMax(strength == null ? new Amount(100, true) : new Amount(strength, false));
  }

  public static void addDisplacementLimit(Study study, Region region) {
    DisplacementQuantity displacement = FACTORY.createDisplacementQuantity();
    displacement.setRegion(region);
    addLimit(study, displacement).setMax(new Amount(100, true));
  }

  public static void addFrequencyLimit(Study study) {
    FrequencyQuantity frequency = FACTORY.createFrequencyQuantity();
    frequency.setMode(1);
    addLimit(study, frequency).setMin(new Amount(100, true));
  }

  private static Constraint addLimit(Study study, Quantity quantity) {
    Constraint limit = FACTORY.createConstraint();
    limit.setQuantity(quantity);
    lastStep(study).getConstraints().add(limit);
    return limit;
  }

  /** Starts a further case with a load. The study's plain loads become the first case. */
  public static void addCase(Study study, Region region) {
    if (!study.getLoads().isEmpty()) {
      newCase(study).getLoads().addAll(List.copyOf(study.getLoads()));
    }
    newCase(study);
    addLoad(study, region);
  }

  private static LoadCase newCase(Study study) {
    LoadCase added = FACTORY.createLoadCase();
    study.getCases().add(added);
    return added;
  }

  /** Pins the control points in some boxes, in every step. */
  public static void pin(Study study, List<Box> boxes) {
    lastStep(study);
    for (ShapeStep step :
        study.getSteps().stream()
            .filter(ShapeStep.class::isInstance)
            .map(ShapeStep.class::cast)
            .toList()) {
      for (Box box : boxes) {
        VertexRule rule = FACTORY.createVertexRule();
        rule.setBox(((BoxRegion) inside(box)).getBounds());
        rule.getAlong().clear();
        step.getVertices().add(rule);
      }
    }
  }
}
