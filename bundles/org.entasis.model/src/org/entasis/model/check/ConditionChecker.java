package org.entasis.model.check;

import java.util.List;
import org.entasis.model.study.Held;
import org.entasis.model.study.Load;
import org.entasis.model.study.Spin;
import org.entasis.model.study.Study;
import org.entasis.model.study.Support;
import org.entasis.model.value.Point;

/** Checks a study's supports, loads and probes. */
record ConditionChecker(Findings findings) {
  private static final String[] ON_REGIONS = {
    "traction", "force", "pressure", "bearing", "moment", "mass"
  };
  private static final String[] ON_BODY = {"bodyForce", "gravity", "spin", "temperature"};

  void checkAll() {
    Study study = findings.study;
    Cases.supports(study).forEach(this::check);
    Cases.loads(study).forEach(this::check);
    boolean isLoaded =
        findings.require(
            !Cases.isEmpty(study),
            study,
            "loads",
            Cases.loads(study).isEmpty()
                ? "the study has no load. Add one under 'loads', with a region and a traction, force or pressure."
                : "a mass alone loads nothing. Add 'gravity' or 'spin' as a further load, or ask for 'modes'.");
    for (int i = 0; i < study.getCases().size() && isLoaded; i++) {
      Cases.Case each = Cases.of(study).get(i);
      findings.require(
          each.isLoaded() || !each.loads().isEmpty(),
          study.getCases().get(i),
          "loads",
          "this case has no load. Add one under 'loads', or give one of its supports a 'displacement'.");
    }
    findings.needsDensity(study.isInertiaRelief(), study, "inertiaRelief");
    findings.between(study, "buckling", 1, 20);
    findings.require(
        study.getBuckling() == null || Cases.isLoaded(study) || !isLoaded,
        study,
        "buckling",
        "buckling factors are multiples of the loads, and the study has none. Add one.");
    study.getProbes().forEach(probe -> findings.spatial(probe, "at"));
    findings.distinctNames(study.getProbes(), "probe");
  }

  void check(Support support) {
    findings.region(support.getRegion());
    List<Held> held = support.getFix();
    for (int i = 0; i < held.size() && findings.dimension == 2; i++) {
      findings.inPlane(held.get(i) == Held.Z, support, "fix", i);
      findings.require(
          held.get(i) != Held.AXIAL,
          support,
          "fix",
          i,
          "in a 2D analysis nothing moves along a circle's axis. Remove 'axial'.");
    }
    Point displacement = support.getDisplacement();
    if (displacement != null
        && findings.spatial(support, "displacement")
        && findings.require(
            held.stream().allMatch(each -> each.getValue() <= Held.Z_VALUE),
            support,
            "displacement",
            "a displacement is along fixed axes. Use only x, y and z in 'fix'.")) {
      for (int a = 0; a < displacement.size(); a++) {
        findings.require(
            displacement.get(a) == 0 || held.contains(Held.get(a)),
            support,
            "displacement",
            a,
            "this moves "
                + Held.get(a)
                + ", which the support does not fix. Add it to 'fix', or write 0 here.");
      }
    }
  }

  void check(Load load) {
    findings.spatial(load, "traction", "force", "bodyForce", "gravity", "bearing", "at");
    findings.positive(load, "mass");
    findings.needsDensity(load.getGravity() != null, load, "gravity");
    findings.needsDensity(load.getSpin() != null, load, "spin");
    findings.require(
        load.getTemperature() == null || MaterialValues.of(findings.study).expansion() != null,
        load,
        "temperature",
        "this needs the material's thermal expansion. Add 'expansion' under 'material'.");
    findings.require(
        load.getAt() == null || Findings.given(load, "force", "mass") > 0,
        load,
        "at",
        "'at' says where a force or a mass is. Remove it, or give one of those.");
    findings.require(
        load.getMoment() == null
            || load.getMoment().lengths().size() == (findings.dimension == 2 ? 1 : 3),
        load,
        "moment",
        findings.dimension == 2
            ? "a moment in 2D is one number, which turns anticlockwise. Give one."
            : "a moment in 3D has a number for each axis. Give 3.");
    if (load.getSpin() != null) {
      check(load.getSpin());
    }
    if (findings.require(
        Findings.given(load, ON_REGIONS) + Findings.given(load, ON_BODY) == 1,
        load,
        "traction",
        "a load takes exactly one of traction, force, pressure, bearing, moment, mass, body-force, gravity, spin and temperature. Give one, and list any other as a load of its own.")) {
      findings.require(
          load.getRegion() != null == (Findings.given(load, ON_BODY) == 0),
          load,
          "region",
          load.getRegion() == null
              ? "this load has no region. Add a box, boundary, face, faces, edges or group."
              : "this load acts on the whole body. Remove the region.");
    }
    if (load.getRegion() != null) {
      findings.region(load.getRegion());
    }
  }

  private void check(Spin spin) {
    boolean isPlane = findings.dimension == 2;
    if (findings.spatial(spin, "from", "to", "center")
        && findings.require(
            Findings.given(spin, "from", "to") == (isPlane ? 0 : 2)
                && spin.getCenter() != null == isPlane,
            spin.eContainer(),
            "spin",
            isPlane
                ? "a plane body spins about a point. Write {center: POINT, rpm: N}."
                : "a solid spins about an axis. Write {from: POINT, to: POINT, rpm: N}.")) {
      findings.require(
          isPlane || !spin.getFrom().equals(spin.getTo()),
          spin,
          "to",
          "'from' and 'to' are the same point, which is no axis. Move one along it.");
    }
  }
}
