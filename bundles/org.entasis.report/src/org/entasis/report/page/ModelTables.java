package org.entasis.report.page;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.entasis.analysis.loading.BoundaryConditions;
import org.entasis.analysis.loading.Load;
import org.entasis.analysis.loading.LoadCase;
import org.entasis.analysis.loading.Support;
import org.entasis.analysis.region.PickedRegion;
import org.entasis.cage.design.Shape;
import org.entasis.geometry.Box;
import org.entasis.geometry.Grid;
import org.entasis.geometry.Surface;
import org.entasis.geometry.Vectors;
import org.entasis.io.Dimension;
import org.entasis.io.Units;
import org.entasis.model.check.MaterialValues;
import org.entasis.model.check.StockMaterial;
import org.entasis.report.RunRecord;
import org.entasis.report.html.Table;
import org.entasis.solver.Problem;
import org.jspecify.annotations.Nullable;

/** The tables that say what was analysed. */
record ModelTables(RunRecord run) {
  List<Table> all() {
    List<Table> tables = new ArrayList<>(List.of(analysis()));
    run.end().conditions().setup().cases().forEach(each -> tables.add(conditions(each)));
    tables.add(boundaries());
    return tables;
  }

  Table picks() {
    Table table = Table.of("Name", "Takes");
    for (PickedRegion pick : run.picks()) {
      table.add(pick.name(), PickedRegion.describe(pick.faces(), run.units()));
    }
    return table;
  }

  private String material() {
    MaterialValues values = run.material();
    Double density = values.density();
    Double strength = values.yieldStress();
    return StockMaterial.named(run.study().getMaterial().getName())
            .map(stock -> stock.label() + " (" + stock.source() + "): ")
            .orElse("")
        + "Young's modulus "
        + run.describe(values.young(), Dimension.STRESS)
        + ", Poisson's ratio "
        + Vectors.describe(values.poisson(), 5)
        + (density == null
            ? ""
            : ", density "
                + Vectors.describe(density * run.units().size(Dimension.DENSITY), 5)
                + (run.units() == Units.NONE ? "" : " kg/m³"))
        + (strength == null ? "" : ", yield stress " + run.describe(strength, Dimension.STRESS))
        + (run.end().design().dimension() == 2
            ? ", thickness " + run.describe(run.end().thickness(), Dimension.LENGTH)
            : "");
  }

  private Table analysis() {
    Problem problem = run.end().problem();
    Grid grid = problem.grid();
    String cells =
        IntStream.range(0, grid.dimension())
            .mapToObj(a -> String.valueOf(grid.cells(a)))
            .collect(Collectors.joining(" × "));

    Table table = Table.of("Analysis", "");
    table.add("Material", material());
    String size = run.describe(grid.typicalWidth(), 3, Dimension.LENGTH);
    String basis = "B-splines of degree " + problem.degree();
    String boundary = run.analyser().setup().grid().usesLevelSet() ? "level-set" : "exact";
    table.add(
        "Grid", cells + " cells of about " + size + ", " + basis + ", " + boundary + " boundary");
    table.add(
        "Solver",
        String.format(Locale.ROOT, "%s, %,d unknowns", run.solver(), run.figures().unknowns()));
    table.add(
        "Solves",
        String.format(
            Locale.ROOT, "%d, in %.1f s", run.analyser().solves(), run.analyser().seconds()));
    return table;
  }

  private Table conditions(LoadCase loadCase) {
    BoundaryConditions conditions = run.end().conditions();
    Table table =
        Table.of(loadCase.name().isEmpty() ? "Condition" : loadCase.name(), "Where", "What");
    for (Support support : loadCase.supports()) {
      Surface patch = conditions.patchOf(support);
      table.add(
          support.name(),
          patch.facetCount() == 0 ? "cut away" : extent(patch.bounds()),
          describe(support));
    }
    for (Load load : loadCase.loads()) {
      String where =
          load instanceof Load.OnSurface applied
              ? extent(conditions.patchOf(applied).bounds())
              : "the whole body";
      table.add(load.name(), where, describe(load));
    }
    if (conditions.setup().hasInertiaRelief()) {
      table.add("inertia relief", "the whole body", "it accelerates wherever it is free to");
    }
    return table;
  }

  private String describe(Support support) {
    return support.held().stream()
            .map(Support.Along::key)
            .collect(Collectors.joining(", ", "fixed in ", ""))
        + (Vectors.norm(support.displacement()) > 0
            ? ", moved by " + run.describe(support.displacement(), Dimension.LENGTH)
            : "");
  }

  private String at(double @Nullable [] place) {
    return place == null ? "" : " at " + run.describe(place, Dimension.LENGTH);
  }

  private String describe(Load load) {
    if (load instanceof Load.Force force) {
      return "total force " + run.describe(force.total(), Dimension.FORCE) + at(force.at());
    }
    if (load instanceof Load.Traction traction) {
      return "traction "
          + run.describe(traction.perArea(), Dimension.STRESS)
          + ", total force "
          + run.describe(
              Vectors.times(
                  run.end().thickness() * run.end().conditions().patchOf(traction).measure(),
                  traction.perArea()),
              Dimension.FORCE);
    }
    if (load instanceof Load.Pressure pressure) {
      return "pressure " + run.describe(pressure.pressure(), Dimension.STRESS);
    }
    if (load instanceof Load.Bearing bearing) {
      return "bearing load " + run.describe(bearing.total(), Dimension.FORCE);
    }
    if (load instanceof Load.Moment moment) {
      return "moment "
          + (run.end().design().dimension() == 2
              ? run.describe(moment.moment()[2], Dimension.MOMENT)
              : run.describe(moment.moment(), Dimension.MOMENT));
    }
    if (load instanceof Load.Mass mass) {
      return "carried mass " + run.units().describeMass(mass.mass()) + at(mass.at());
    }
    if (load instanceof Load.Gravity gravity) {
      return "gravity " + run.describe(gravity.acceleration(), Dimension.ACCELERATION);
    }
    if (load instanceof Load.Spin spin) {
      return "spin of "
          + Vectors.describe(spin.rpm(), 5)
          + " rpm"
          + (spin.axis().length == 2 ? "" : " about " + Vectors.describe(spin.axis()))
          + at(spin.centre());
    }
    return load instanceof Load.Temperature heat
        ? "temperature rise " + run.describe(heat.rise(), Dimension.TEMPERATURE)
        : "force per volume "
            + run.describe(((Load.BodyForce) load).perVolume(), Dimension.FORCE_PER_VOLUME);
  }

  private Table boundaries() {
    Table table = Table.of("Boundary", "Combine", "Volume", "Extent", "Control points");
    for (Shape shape : run.end().design().shapes()) {
      table.add(
          shape.name(),
          shape.isKept() ? "keep" : shape.operation().name().toLowerCase(Locale.ROOT),
          run.describe(run.end().thickness() * shape.surface().volume(), Dimension.VOLUME),
          extent(shape.surface().bounds()),
          String.valueOf(shape.controlPointCount()));
    }
    return table;
  }

  private String extent(Box box) {
    return Vectors.describe(box.min()) + " to " + run.describe(box.max(), Dimension.LENGTH);
  }
}
