package org.entasis.model.edit.changes;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.entasis.geometry.Vectors;
import org.entasis.io.Units;
import org.entasis.model.check.Cases;
import org.entasis.model.check.StudyChecker;
import org.entasis.model.study.Load;
import org.entasis.model.study.LoadCase;
import org.entasis.model.study.Region;
import org.entasis.model.study.Spin;
import org.entasis.model.study.Study;
import org.entasis.model.study.StudyFactory;
import org.entasis.model.study.StudyPackage;
import org.entasis.model.value.Point;
import org.entasis.model.value.Sizes;
import org.entasis.model.yaml.UnitConverter;
import org.jspecify.annotations.Nullable;

/** The kinds of load that a user can add, each with its model feature and an initial value. */
public enum LoadKind {
  FORCE("Force", StudyPackage.Literals.LOAD__FORCE),
  BEARING("Bearing load", StudyPackage.Literals.LOAD__BEARING),
  PRESSURE("Pressure", StudyPackage.Literals.LOAD__PRESSURE),
  MOMENT("Moment", StudyPackage.Literals.LOAD__MOMENT),
  TRACTION("Traction", StudyPackage.Literals.LOAD__TRACTION),
  MASS("Carried mass", StudyPackage.Literals.LOAD__MASS),
  GRAVITY("Gravity", StudyPackage.Literals.LOAD__GRAVITY),
  SPIN("Spin", StudyPackage.Literals.LOAD__SPIN),
  TEMPERATURE("Temperature", StudyPackage.Literals.LOAD__TEMPERATURE),
  BODY_FORCE("Body force", StudyPackage.Literals.LOAD__BODY_FORCE);

  private final String label;
  private final EStructuralFeature feature;

  LoadKind(String label, EStructuralFeature feature) {
    this.label = label;
    this.feature = feature;
  }

  public String label() {
    return label;
  }

  public EStructuralFeature feature() {
    return feature;
  }

  public boolean hasRegion() {
    return compareTo(MASS) <= 0;
  }

  public static LoadKind of(Load load) {
    return Arrays.stream(values())
        .filter(kind -> load.eIsSet(kind.feature))
        .findFirst()
        .orElse(FORCE);
  }

  /**
   * Adds a load of this kind to the last load case.
   *
   * @param direction of unit length
   * @param centre a point on the axis of a spin
   */
  public Load addTo(Study study, @Nullable Region region, double[] direction, double[] centre) {
    Load load = StudyFactory.eINSTANCE.createLoad();
    load.setName(StudyParts.uniqueName(label, 1, Cases.loads(study)));
    load.setRegion(region);
    load.eSet(feature, initialValue(study, direction, centre));
    (study.getCases().isEmpty()
            ? study.getLoads()
            : study.getCases().get(study.getCases().size() - 1).getLoads())
        .add(load);
    return load;
  }

  /** Changes a load to this kind. Its value is kept if both kinds have the same dimension. */
  public void convert(Load load, Study study) {
    LoadKind old = of(load);
    Object value = load.eGet(old.feature);
    int d = StudyChecker.dimension(study);
    boolean keepsValue =
        value != null
            && UnitConverter.dimensionOf(feature).equals(UnitConverter.dimensionOf(old.feature))
            && feature.getEType() == old.feature.getEType();
    double[] down = Vectors.times(-1, Vectors.axis(d, d - 1));
    load.eUnset(old.feature);
    load.eSet(feature, keepsValue ? value : initialValue(study, down, new double[d]));
    if (this != FORCE && this != MASS) {
      load.setAt(null);
    }
    if (load.getName() != null && load.getName().matches(old.label + " \\d+")) {
      load.setName(StudyParts.uniqueName(label, 1, Cases.loads(study)));
    }
  }

  private Object initialValue(Study study, double[] direction, double[] centre) {
    Units units = UnitConverter.unitsOf(study);
    int d = direction.length;
    DoubleFunction<Double> size =
        value ->
            StudyParts.rounded(
                units.of(value, UnitConverter.dimensionOf(feature).orElseThrow()), 3);
    Function<Double, Point> along =
        length -> StudyParts.roundedPoint(Vectors.times(length, direction), length);
    return switch (this) {
      case FORCE, BEARING -> along.apply(size.apply(100));
      case PRESSURE -> size.apply(1e6);
      case TRACTION, BODY_FORCE -> along.apply(size.apply(1e6));
      case MOMENT -> new Sizes(d == 2 ? Point.of(size.apply(1)) : along.apply(size.apply(1)));
      case MASS -> size.apply(1);
      case GRAVITY -> along.apply(size.apply(9.81));
      case TEMPERATURE -> 50.0;
      case SPIN -> spin(direction, centre);
    };
  }

  private static Spin spin(double[] direction, double[] centre) {
    Spin spin = StudyFactory.eINSTANCE.createSpin();
    spin.setRpm(1000.0);
    Point through = StudyParts.roundedPoint(centre, 0.1);
    if (centre.length == 2) {
      spin.setCenter(through);
    } else {
      spin.setFrom(through);
      spin.setTo(StudyParts.roundedPoint(Vectors.plus(through.toArray(), 1, direction), 0.1));
    }
    return spin;
  }

  /**
   * Moves a load to a case, or to a new one if that is null. The study's plain loads become the
   * first case.
   */
  public static void moveToCase(Load load, @Nullable LoadCase target, Study study) {
    if (!study.getLoads().isEmpty()) {
      newCase(study).getLoads().addAll(List.copyOf(study.getLoads()));
    }
    LoadCase left = (LoadCase) load.eContainer();
    if (target != left && (target != null || left.getLoads().size() > 1)) {
      LoadCase home = target != null ? target : newCase(study);
      if (target == null && study.getSupports().isEmpty()) {
        home.getSupports().addAll(EcoreUtil.copyAll(left.getSupports()));
      }
      home.getLoads().add(load);
    }
    if (left.getLoads().isEmpty() && left.getSupports().isEmpty()) {
      EcoreUtil.remove(left);
    }
  }

  private static LoadCase newCase(Study study) {
    LoadCase added = StudyFactory.eINSTANCE.createLoadCase();
    added.setName(StudyParts.uniqueName("Case", 1, study.getCases()));
    study.getCases().add(added);
    return added;
  }
}
