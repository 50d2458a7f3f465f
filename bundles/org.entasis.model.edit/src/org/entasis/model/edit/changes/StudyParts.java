package org.entasis.model.edit.changes;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.entasis.geometry.Box;
import org.entasis.geometry.Vectors;
import org.entasis.io.Dimension;
import org.entasis.io.Units;
import org.entasis.model.check.StockMaterial;
import org.entasis.model.check.StudyChecker;
import org.entasis.model.mesh.ControlMeshes;
import org.entasis.model.study.Boundary;
import org.entasis.model.study.BoxRegion;
import org.entasis.model.study.Combine;
import org.entasis.model.study.CurveSource;
import org.entasis.model.study.CylinderSource;
import org.entasis.model.study.FacesRegion;
import org.entasis.model.study.FileSource;
import org.entasis.model.study.LengthUnit;
import org.entasis.model.study.Region;
import org.entasis.model.study.Source;
import org.entasis.model.study.Study;
import org.entasis.model.study.StudyFactory;
import org.entasis.model.study.StudyPackage;
import org.entasis.model.value.Bounds;
import org.entasis.model.value.Direction;
import org.entasis.model.value.Point;
import org.entasis.model.yaml.Keys;
import org.entasis.model.yaml.StudyResource;

/** Creates empty studies, primitive shapes, boundaries and regions, with rounded coordinates. */
public final class StudyParts {
  private static final StudyFactory FACTORY = StudyFactory.eINSTANCE;

  /**
   * Decimal places relative to the part's size: for a clicked position, and for a pick point, which
   * must stay inside a small face.
   */
  private static final int CLICK_DIGITS = 3;

  private static final int FACE_DIGITS = 5;

  private StudyParts() {}

  public static String emptyStudy(int dimension, LengthUnit units) {
    double thickness = rounded(Units.valueOf(units.name()).of(0.005, Dimension.LENGTH), 2);
    String analysis =
        dimension == 2 ? "plane-stress\nthickness: " + Keys.textOf(thickness) : "solid";
    return String.format(
        Locale.ROOT,
        "entasis: 1\nanalysis: %s\nunits: %s\nmaterial: {name: %s}\n",
        analysis,
        units.getLiteral(),
        StockMaterial.STEEL.label());
  }

  static double rounded(double value, int digits) {
    return new BigDecimal(value).round(new MathContext(digits)).doubleValue();
  }

  /** Rounds a point to the precision of a click on a part of some size. */
  public static Point roundedPoint(double[] point, double size) {
    return Point.of(point).rounded(size, CLICK_DIGITS);
  }

  /** The direction of an axis such as z or -x. */
  public static Direction axis(String name) {
    return (Direction) EcoreUtil.createFromString(StudyPackage.Literals.DIRECTION, name);
  }

  public static Source boxOrRectangle(double[] centre, double size) {
    double[] half = centre.length == 3 ? new double[] {0.5, 0.5, 0.5} : new double[] {0.5, 0.3};
    Source source =
        centre.length == 2 ? FACTORY.createRectangleSource() : FACTORY.createBoxSource();
    set(source, "min", roundedPoint(Vectors.plus(centre, -size, half), size));
    set(source, "max", roundedPoint(Vectors.plus(centre, size, half), size));
    return source;
  }

  private static void set(Source source, String feature, Object value) {
    source.eSet(source.eClass().getEStructuralFeature(feature), value);
  }

  public static Source sphereOrCircle(double[] centre, double size) {
    Source source =
        centre.length == 2 ? FACTORY.createCircleSource() : FACTORY.createSphereSource();
    set(source, "center", roundedPoint(centre, size));
    set(source, "diameter", rounded(size, 2));
    return source;
  }

  public static Source cylinder(double[] centre, double size) {
    CylinderSource source = FACTORY.createCylinderSource();
    source.setFrom(roundedPoint(Vectors.plus(centre, -size / 2, Vectors.axis(3, 2)), size));
    source.setTo(roundedPoint(Vectors.plus(centre, size / 2, Vectors.axis(3, 2)), size));
    source.setDiameter(rounded(size / 2, 2));
    return source;
  }

  public static Source curve(List<double[]> points, double size) {
    CurveSource source = FACTORY.createCurveSource();
    List<Point> positions = points.stream().map(point -> roundedPoint(point, size)).toList();
    source.getPoints().addAll(ControlMeshes.vertices(positions));
    return source;
  }

  public static Source file(Path part, Path study) {
    FileSource source = FACTORY.createFileSource();
    source.setPath(
        StudyResource.pathFrom(study.toAbsolutePath().resolveSibling(""), part.toAbsolutePath()));
    return source;
  }

  public static Boundary addBoundary(Study study, Source source, boolean cuts) {
    String stem =
        cuts
            ? StudyChecker.dimension(study) == 2 ? "hole" : "cavity"
            : source instanceof FileSource ? "part" : Keys.of(source.eClass());

    Boundary boundary = FACTORY.createBoundary();
    boundary.setName(
        study.getBoundaries().stream().anyMatch(each -> stem.equals(each.getName()))
            ? uniqueName(stem, 2, study.getBoundaries())
            : stem);
    if (cuts) {
      boundary.setCombine(Combine.CUT);
    }
    boundary.setSource(source);
    study.getBoundaries().add(boundary);
    return boundary;
  }

  /** The stem followed by the lowest number, from a first one on, that no object's name has. */
  static String uniqueName(String stem, int first, List<? extends EObject> named) {
    List<Object> taken =
        named.stream().map(each -> each.eGet(each.eClass().getEStructuralFeature("name"))).toList();
    int number = first;
    while (taken.contains(stem + " " + number)) {
      number++;
    }
    return stem + " " + number;
  }

  /** A region of the faces that contain some points. The part's size sets their rounding. */
  public static Region facesRegion(List<double[]> points, double size) {
    FacesRegion region = FACTORY.createFacesRegion();
    points.forEach(point -> region.getPoints().add(Point.of(point).rounded(size, FACE_DIGITS)));
    return region;
  }

  public static Region boxRegion(Box box) {
    BoxRegion region = FACTORY.createBoxRegion();
    region.setBounds(bounds(box));
    return region;
  }

  static Bounds bounds(Box box) {
    return new Bounds(
        roundedPoint(box.min(), box.diagonal()), roundedPoint(box.max(), box.diagonal()));
  }
}
