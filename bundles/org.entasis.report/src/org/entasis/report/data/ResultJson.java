package org.entasis.report.data;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonNull;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.entasis.analysis.check.ProbeReading;
import org.entasis.analysis.check.Reaction;
import org.entasis.analysis.loading.AnalysisSetup;
import org.entasis.analysis.loading.Probe;
import org.entasis.analysis.peak.SingularPlace;
import org.entasis.analysis.region.PickedRegion;
import org.entasis.analysis.response.Figures;
import org.entasis.analysis.solve.SolvedCase;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.cage.design.Shape;
import org.entasis.formats.Contents;
import org.entasis.formats.Drawing;
import org.entasis.formats.MeshFile;
import org.entasis.formats.repair.Solid;
import org.entasis.geometry.Box;
import org.entasis.geometry.Grid;
import org.entasis.geometry.Vectors;
import org.entasis.manufacture.inspect.Inspection;
import org.entasis.model.check.MaterialValues;
import org.entasis.report.FreeRun;
import org.entasis.report.RunRecord;
import org.entasis.report.Verdict;
import org.entasis.shape.check.Accuracy;
import org.entasis.solver.Mode;
import org.jspecify.annotations.Nullable;

/** Writes result.json, and the JSON of the command {@code inspect}. */
public final class ResultJson {
  private ResultJson() {}

  /**
   * The exported files are names within the run's folder. The key may be empty: see {@link
   * FreeRun#KEY}.
   */
  public static String text(
      RunRecord run, List<String> exported, Map<String, Double> seconds, String freeKey) {
    Json json = new Json();
    json.put("status", run.status());
    Verdict verdict = Verdict.of(run);
    json.put("verdict", verdict.kind() == null ? null : verdict.kind().key());
    json.put("reasons", verdict.reasons());
    addFigures(json, run.figures());
    json.put("stress-margin", run.analyser().stressMargin().atRims());
    json.put("singular", run.singular().stream().map(ResultJson::singular).toList());
    MaterialValues material = run.material();
    run.mass().ifPresent(mass -> json.put("mass", mass));
    addPointResults(json, run.end(), run.end().cases().get(0));
    addSafety(json, run.figures(), material);
    json.put(
        "cases",
        run.end().cases().stream().map(each -> loadCase(run.end(), each, material)).toList());
    Accuracy accuracy = run.accuracy();
    if (accuracy != null) {
      Json finer = child(json, "accuracy");
      finer.put("cell", accuracy.cell());
      finer.put("compliance", accuracy.compliance());
      finer.put("max-stress", accuracy.maxStress());
      finer.put("compliance-change", accuracy.complianceChange());
      finer.put("stress-change", accuracy.stressChange());
      finer.put("measured", accuracy.isMeasured());
      finer.put("compliance-error", accuracy.error().compliance());
      finer.put("stress-error", accuracy.error().stress());
      if (accuracy.error().frequency() > 0) {
        finer.put("frequency-error", accuracy.error().frequency());
      }
      if (run.bucklingError() > 0) {
        finer.put("buckling-error", run.bucklingError());
      }
    }
    if (!freeKey.isEmpty()) {
      json.put(FreeRun.KEY, freeKey);
    }
    json.put("solves", run.analyser().solves());
    json.put("solver", run.solver());
    Json times = child(json, "seconds");
    seconds.forEach(times::put);
    times.put("analysis", run.analyser().seconds());
    if (!exported.isEmpty()) {

      json.put("exported", exported);
    }
    Grid grid = run.end().problem().grid();
    Json gridJson = child(json, "grid");
    gridJson.put("cell", grid.typicalWidth());
    gridJson.put("cells", IntStream.range(0, grid.dimension()).mapToObj(grid::cells).toList());
    gridJson.put("degree", run.end().problem().degree());
    if (!run.layouts().isEmpty()) {
      json.put("layouts", run.layouts());
    }
    Json initial = child(json, "initial");
    addFigures(initial, run.initial());
    initial.put("boundaries", boundaries(run.start()));
    json.put("boundaries", boundaries(run.end()));
    json.put("constraints", run.constraints().stream().map(ResultJson::constraint).toList());
    json.put("picks", run.picks().stream().map(pick -> pick(pick, run.end())).toList());
    json.put("warnings", run.warnings());
    return printed(json);
  }

  /** The solid is null if the contents enclose nothing. */
  public static String inspection(Contents contents, @Nullable Solid solid, double volume) {
    Box bounds =
        solid != null
            ? solid.surface().bounds()
            : contents instanceof MeshFile mesh
                ? Box.around(mesh.points(), 3)
                : Box.around(
                    ((Drawing) contents)
                        .strokes().stream()
                            .flatMapToDouble(stroke -> Arrays.stream(stroke.points()))
                            .toArray(),
                    2);
    Json json = new Json();
    json.put("dimension", bounds.dimension());
    json.put("closed", solid != null);
    json.put("volume", volume);
    json.put("min", bounds.min());
    json.put("max", bounds.max());
    json.put(
        "millimetres-per-unit",
        contents.millimetres() > 0 ? Double.valueOf(contents.millimetres()) : null);
    if (solid != null) {
      json.put("facets", solid.surface().facetCount());
      json.put("groups", solid.groups().stream().flatMap(List::stream).distinct().toList());
    }
    json.put("repairs", solid == null ? List.of() : solid.repairs());
    return printed(json);
  }

  /** JSON has no infinity, so a number that is not finite is written as null. */
  private static String printed(Json json) {
    JsonSerializer<Double> finite =
        (value, type, context) ->
            Double.isFinite(value) ? new JsonPrimitive(value) : JsonNull.INSTANCE;
    GsonBuilder gson = new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().serializeNulls();
    gson.registerTypeAdapter(Double.class, finite).registerTypeAdapter(double.class, finite);
    return gson.create().toJson(json) + "\n";
  }

  private static void addFigures(Json json, Figures figures) {
    json.put("compliance", figures.compliance());
    json.put("volume", figures.volume());
    json.put("max-stress", figures.maxStress());
    if (figures.maxStress() > 0) {
      json.put("max-stress-at", figures.stress().place());
    }
    json.put("max-displacement", figures.maxDisplacement());
    json.put("max-stress-anywhere", figures.stress().anywhere());
    if (!figures.frequencies().isEmpty()) {
      json.put("frequencies", figures.frequencies());
    }
    json.put("dofs", figures.unknowns());
    json.put("solver-iterations", figures.solverIterations());
  }

  /** Reactions, probes and buckling factors. */
  private static void addPointResults(Json json, SolvedDesign solved, SolvedCase loadCase) {
    AnalysisSetup.Output wanted = solved.conditions().setup().output();
    List<Reaction> reactions = Reaction.of(solved, loadCase);
    if (!reactions.isEmpty() || loadCase.problem().restraints().isEmpty()) {
      json.put("reactions", reactions.stream().map(ResultJson::reaction).toList());
    }
    if (!wanted.probes().isEmpty()) {
      json.put(
          "probes", wanted.probes().stream().map(each -> probe(each, solved, loadCase)).toList());
    }
    if (wanted.buckling() > 0) {
      json.put(
          "buckling-factors",
          solved.buckling(loadCase).stream().mapToDouble(Mode::eigenvalue).toArray());
    }
  }

  private static Json pick(PickedRegion pick, SolvedDesign solved) {
    Json json = new Json();
    json.put("name", pick.name());
    json.put("faces", pick.faces().stream().map(face -> face(face, solved.thickness())).toList());
    return json;
  }

  private static Json face(PickedRegion.Taken face, double thickness) {
    Json json = new Json();
    boolean isEdge = face.kind().equals(PickedRegion.Taken.EDGE);
    json.put("kind", face.kind());
    json.put("at", face.centre());
    json.put("area", isEdge ? 0 : thickness * face.measure());
    if (isEdge) {
      json.put("length", thickness * face.measure());
    } else if (face.width() > 0) {
      json.put(face.kind().equals("slot") ? "width" : "diameter", face.width());
    }
    return json;
  }

  private static Json reaction(Reaction reaction) {
    Json json = new Json();
    json.put("name", reaction.name());
    json.put("force", reaction.force());
    json.put("moment", reaction.force().length == 2 ? reaction.moment()[2] : reaction.moment());
    return json;
  }

  private static Json probe(Probe probe, SolvedDesign solved, SolvedCase loadCase) {
    ProbeReading reading = ProbeReading.of(probe, solved, loadCase).orElse(null);
    Json json = new Json();
    json.put("name", probe.name());
    json.put("at", probe.at());
    json.put("displacement", reading == null ? null : reading.displacement());
    json.put("stress", reading == null ? null : reading.stress());
    json.put("von-mises", reading == null ? null : reading.vonMises());
    return json;
  }

  private static Json singular(SingularPlace place) {
    Json json = new Json();
    json.put("at", place.at());
    json.put("cause", place.cause().description());
    json.put("cure", place.cause().cure());
    return json;
  }

  private static void addSafety(Json json, Figures figures, MaterialValues material) {
    if (material.yieldStress() != null) {
      json.put("safety-factor", material.yieldStress() / figures.maxStress());
    }
  }

  private static Json loadCase(SolvedDesign solved, SolvedCase loadCase, MaterialValues material) {
    Json json = new Json();
    json.put("name", loadCase.name());
    json.put("weight", loadCase.weight());
    Figures figures = Figures.of(solved, loadCase);
    addFigures(json, figures);
    addSafety(json, figures, material);
    addPointResults(json, solved, loadCase);
    json.put("applied", Vectors.times(solved.thickness(), loadCase.applied()));
    loadCase
        .solution()
        .reaction()
        .ifPresent(force -> json.put("reaction", Vectors.times(solved.thickness(), force)));
    return json;
  }

  private static List<?> boundaries(SolvedDesign solved) {
    return solved.design().shapes().stream()
        .map(shape -> boundary(shape, solved.thickness()))
        .toList();
  }

  private static Json boundary(Shape shape, double thickness) {
    Json json = new Json();
    json.put("name", shape.name());
    json.put("volume", thickness * shape.surface().volume());
    json.put("surface", thickness * shape.surface().measure());
    json.put("min", shape.surface().bounds().min());
    json.put("max", shape.surface().bounds().max());
    json.put("control-points", shape.controlPointCount());
    return json;
  }

  private static Json constraint(RunRecord.Reading reading) {
    Json json = new Json();
    json.put("step", reading.step());
    json.put("quantity", reading.constraint().label());
    json.put("value", reading.value());
    json.put("min", reading.constraint().min());
    json.put("max", reading.constraint().max());
    if (reading.finer() != null) {
      json.put("value-on-finer-grid", reading.finer());
    }
    json.put("met", reading.isMet());
    json.put("margin", reading.constraint().margin(reading.value()));
    Inspection check = reading.check();
    if (check != null) {
      json.put("percent-broken", check.shaped());
      json.put("percent-broken-of-body", check.whole());
      if (Double.isFinite(reading.constraint().min())) {
        json.put("thinnest", check.value());
      }
    }
    return json;
  }

  private static Json child(Json parent, String key) {
    Json child = new Json();
    parent.put(key, child);
    return child;
  }

  /** A JSON object, with its keys in the order of insertion. */
  @SuppressWarnings("serial")
  private static final class Json extends LinkedHashMap<String, @Nullable Object> {}
}
