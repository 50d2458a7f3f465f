package org.entasis.report.page;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.analysis.loading.BoundaryConditions;
import org.entasis.analysis.loading.Load;
import org.entasis.analysis.loading.LoadCase;
import org.entasis.analysis.loading.Support;
import org.entasis.geometry.Box;
import org.entasis.geometry.Grid;
import org.entasis.geometry.Vectors;
import org.entasis.io.Dimension;
import org.entasis.io.Units;
import org.entasis.model.check.MaterialValues;
import org.entasis.model.check.StockMaterial;
import org.entasis.report.RunRecord;
import org.entasis.report.markup.Markup;
import org.entasis.solver.Problem;
import org.jspecify.annotations.Nullable;

/** The tables that say what was analysed. */
record ModelTables(RunRecord run) {
  String html() {
    return analysis()
        + run.end().conditions().setup().cases().stream()
            .map(this::conditions)
            .collect(Collectors.joining())
        + boundaries();
  }

  private String number(double value, Dimension dimension) {
    return Markup.number(value) + run.units().after(dimension);
  }

  private String vector(double[] value, Dimension dimension) {
    return Vectors.describe(value) + run.units().after(dimension);
  }

  private String material() {
    MaterialValues values = run.material();
    Double density = values.density();
    Double strength = values.strength();
    return StockMaterial.named(run.study().getMaterial().getName())
            .map(stock -> stock.label() + " (" + stock.source() + "): ")
            .orElse("")
        + "Young's modulus "
        + number(values.young(), Dimension.STRESS)
        + ", Poisson's ratio "
        + Markup.number(values.poisson())
        + (density == null
            ? ""
            : ", density "
                + Markup.number(density * run.units().size(Dimension.DENSITY))
                + (run.units() == Units.NONE ? "" : " kg/m³"))
        + (strength == null ? "" : ", yield stress " + number(strength, Dimension.STRESS))
        + (run.end().design().dimension() == 2
            ? ", thickness " + number(run.end().thickness(), Dimension.LENGTH)
            : "");
  }

  private String analysis() {
    Problem problem = run.end().problem();
    Grid grid = problem.grid();
    String cells =
        IntStream.range(0, grid.dimension())
            .mapToObj(a -> String.valueOf(grid.cells(a)))
            .collect(Collectors.joining(" × "));

    return table(
        List.of("Analysis", ""),
        Stream.of(
            List.of("Material", material()),
            List.of(
                "Grid",
                cells
                    + " cells of about "
                    + Vectors.describe(grid.typicalWidth(), 3)
                    + run.units().after(Dimension.LENGTH)
                    + ", B-splines of degree "
                    + problem.degree()
                    + ", "
                    + (run.analyser().setup().grid().usesLevelSet() ? "level-set" : "exact")
                    + " boundary"),
            List.of(
                "Solver",
                Markup.format("%s, %,d unknowns", run.solver(), run.figures().unknowns())),
            List.of(
                "Solves",
                Markup.format(
                    "%d, in %.1f s", run.analyser().solves(), run.analyser().seconds()))));
  }

  private String conditions(LoadCase loadCase) {
    BoundaryConditions conditions = run.end().conditions();
    return table(
        List.of(loadCase.name().isEmpty() ? "Condition" : loadCase.name(), "Where", "What"),
        Stream.of(
                loadCase.supports().stream()
                    .map(
                        support ->
                            List.of(
                                support.name(),
                                conditions.patchOf(support).facetCount() == 0
                                    ? "cut away"
                                    : extent(conditions.patchOf(support).bounds()),
                                describe(support))),
                loadCase.loads().stream()
                    .map(
                        load ->
                            List.of(
                                load.name(),
                                load instanceof Load.OnSurface applied
                                    ? extent(conditions.patchOf(applied).bounds())
                                    : "the whole body",
                                describe(load))),
                Stream.of(
                        List.of(
                            "inertia relief",
                            "the whole body",
                            "it accelerates wherever it is free to"))
                    .filter(row -> conditions.setup().hasInertiaRelief()))
            .flatMap(rows -> rows));
  }

  private String describe(Support support) {
    return support.held().stream()
            .map(Support.Along::key)
            .collect(Collectors.joining(", ", "fixed in ", ""))
        + (Vectors.norm(support.displacement()) > 0
            ? ", moved by " + vector(support.displacement(), Dimension.LENGTH)
            : "");
  }

  private String at(double @Nullable [] place) {
    return place == null ? "" : " at " + vector(place, Dimension.LENGTH);
  }

  private String describe(Load load) {
    if (load instanceof Load.Force force) {
      return "total force " + vector(force.total(), Dimension.FORCE) + at(force.at());
    }
    if (load instanceof Load.Traction traction) {
      return "traction "
          + vector(traction.perArea(), Dimension.STRESS)
          + ", total force "
          + vector(
              Vectors.times(
                  run.end().thickness() * run.end().conditions().patchOf(traction).measure(),
                  traction.perArea()),
              Dimension.FORCE);
    }
    if (load instanceof Load.Pressure pressure) {
      return "pressure " + number(pressure.pressure(), Dimension.STRESS);
    }
    if (load instanceof Load.Bearing bearing) {
      return "bearing load " + vector(bearing.total(), Dimension.FORCE);
    }
    if (load instanceof Load.Moment moment) {
      return "moment "
          + (run.end().design().dimension() == 2
              ? number(moment.moment()[2], Dimension.MOMENT)
              : vector(moment.moment(), Dimension.MOMENT));
    }
    if (load instanceof Load.Mass mass) {
      return "carried mass " + run.units().describeMass(mass.mass()) + at(mass.at());
    }
    if (load instanceof Load.Gravity gravity) {
      return "gravity " + vector(gravity.acceleration(), Dimension.ACCELERATION);
    }
    if (load instanceof Load.Spin spin) {
      return "spin of "
          + Markup.number(spin.rpm())
          + " rpm"
          + (spin.axis().length == 2 ? "" : " about " + Vectors.describe(spin.axis()))
          + at(spin.centre());
    }
    return load instanceof Load.Temperature heat
        ? "temperature rise " + number(heat.rise(), Dimension.TEMPERATURE)
        : "force per volume "
            + vector(((Load.BodyForce) load).perVolume(), Dimension.FORCE_PER_VOLUME);
  }

  private String boundaries() {
    return table(
        List.of("Boundary", "Combine", "Volume", "Extent", "Control points"),
        run.end().design().shapes().stream()
            .map(
                shape ->
                    List.of(
                        shape.name(),
                        shape.isKept() ? "keep" : shape.operation().name().toLowerCase(Locale.ROOT),
                        number(run.end().thickness() * shape.surface().volume(), Dimension.VOLUME),
                        extent(shape.surface().bounds()),
                        String.valueOf(shape.controlPointCount()))));
  }

  private String extent(Box box) {
    return Vectors.describe(box.min()) + " to " + vector(box.max(), Dimension.LENGTH);
  }

  private static String table(List<String> heading, Stream<List<String>> rows) {
    return Markup.table(Stream.concat(Stream.of(heading), rows).toList());
  }
}
