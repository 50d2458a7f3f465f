package org.entasis.model.check;

import java.util.List;
import org.entasis.model.study.Held;
import org.entasis.model.study.Load;
import org.entasis.model.study.Spin;
import org.entasis.model.study.Study;
import org.entasis.model.study.Support;
import org.entasis.model.value.Point;

/** Checks a study's supports, loads and probes. */
record ConditionChecker(FaultCollector faults) {
  private static final String[] ON_REGIONS = {
    "traction", "force", "pressure", "bearing", "moment", "mass"
  };
  private static final String[] ON_BODY = {"bodyForce", "gravity", "spin", "temperature"};

  void checkAll() {
    Study study = faults.study;
    Cases.supports(study).forEach(this::check);
    Cases.loads(study).forEach(this::check);
    boolean isLoaded =
        faults.require(
            !Cases.isEmpty(study),
            study,
            "loads",
            Cases.loads(study).isEmpty()
                ? "the study has no load. Add one under 'loads', with a region and a traction, force or pressure."
                : "a mass alone loads nothing. Add 'gravity' or 'spin' as a further load, or ask for 'modes'.");
    for (int i = 0; i < study.getCases().size() && isLoaded; i++) {
      Cases.Case each = Cases.of(study).get(i);
      faults.require(
          each.isLoaded() || !each.loads().isEmpty(),
          study.getCases().get(i),
          "loads",
          "this case has no load. Add one under 'loads', or give one of its supports a 'displacement'.");
    }
    faults.checkHasDensity(study.isInertiaRelief(), study, "inertiaRelief");
    faults.checkRange(study, "buckling", 1, 20);
    faults.require(
        study.getBuckling() == null || Cases.isLoaded(study) || !isLoaded,
        study,
        "buckling",
        "buckling factors are multiples of the loads, and the study has none. Add one.");
    study.getProbes().forEach(probe -> faults.checkCoordinates(probe, "at"));
    faults.checkDistinctNames(study.getProbes(), "probe");
  }

  void check(Support support) {
    faults.checkRegion(support.getRegion());
    List<Held> held = support.getFix();
    for (int i = 0; i < held.size() && faults.dimension == 2; i++) {
      faults.checkNoZInPlane(held.get(i) == Held.Z, support, "fix", i);
      faults.require(
          held.get(i) != Held.AXIAL,
          support,
          "fix",
          i,
          "in a 2D analysis nothing moves along a circle's axis. Remove 'axial'.");
    }
    Point displacement = support.getDisplacement();
    if (displacement != null
        && faults.checkCoordinates(support, "displacement")
        && faults.require(
            held.stream().allMatch(each -> each.getValue() <= Held.Z_VALUE),
            support,
            "displacement",
            "a displacement is along fixed axes. Use only x, y and z in 'fix'.")) {
      String advice = ", which the support does not fix. Add it to 'fix', or write 0 here.";
      for (int a = 0; a < displacement.size(); a++) {
        boolean isHeld = displacement.get(a) == 0 || held.contains(Held.get(a));
        faults.require(isHeld, support, "displacement", a, "this moves " + Held.get(a) + advice);
      }
    }
  }

  void check(Load load) {
    faults.checkCoordinates(load, "traction", "force", "bodyForce", "gravity", "bearing", "at");
    faults.checkPositive(load, "mass");
    faults.checkHasDensity(load.getGravity() != null, load, "gravity");
    faults.checkHasDensity(load.getSpin() != null, load, "spin");
    faults.require(
        load.getTemperature() == null || MaterialValues.of(faults.study).expansion() != null,
        load,
        "temperature",
        "this needs the material's thermal expansion. Add 'expansion' under 'material'.");
    faults.require(
        load.getAt() == null || FaultCollector.countSet(load, "force", "mass") > 0,
        load,
        "at",
        "'at' says where a force or a mass is. Remove it, or give one of those.");
    faults.require(
        load.getMoment() == null
            || load.getMoment().lengths().size() == (faults.dimension == 2 ? 1 : 3),
        load,
        "moment",
        faults.dimension == 2
            ? "a moment in 2D is one number, which turns anticlockwise. Give one."
            : "a moment in 3D has a number for each axis. Give 3.");
    if (load.getSpin() != null) {
      check(load.getSpin());
    }
    if (faults.require(
        FaultCollector.countSet(load, ON_REGIONS) + FaultCollector.countSet(load, ON_BODY) == 1,
        load,
        "traction",
        "a load takes exactly one of traction, force, pressure, bearing, moment, mass, body-force, gravity, spin and temperature. Give one, and list any other as a load of its own.")) {
      faults.require(
          load.getRegion() != null == (FaultCollector.countSet(load, ON_BODY) == 0),
          load,
          "region",
          load.getRegion() == null
              ? "this load has no region. Add a box, boundary, face, faces, edges or group."
              : "this load acts on the whole body. Remove the region.");
    }
    if (load.getRegion() != null) {
      faults.checkRegion(load.getRegion());
    }
  }

  private void check(Spin spin) {
    boolean isPlane = faults.dimension == 2;
    if (faults.checkCoordinates(spin, "from", "to", "center")
        && faults.require(
            FaultCollector.countSet(spin, "from", "to") == (isPlane ? 0 : 2)
                && spin.getCenter() != null == isPlane,
            spin.eContainer(),
            "spin",
            isPlane
                ? "a plane body spins about a point. Write {center: POINT, rpm: N}."
                : "a solid spins about an axis. Write {from: POINT, to: POINT, rpm: N}.")) {
      faults.require(
          isPlane || !spin.getFrom().equals(spin.getTo()),
          spin,
          "to",
          "'from' and 'to' are the same point, which is no axis. Move one along it.");
    }
  }
}
