package org.entasis.report.data;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.analysis.check.ProbeReading;
import org.entasis.analysis.check.Reaction;
import org.entasis.analysis.loading.AnalysisSetup;
import org.entasis.analysis.loading.Probe;
import org.entasis.analysis.peak.SingularPlace;
import org.entasis.analysis.region.PickedRegion;
import org.entasis.analysis.response.Figures;
import org.entasis.analysis.solve.SolvedCase;
import org.entasis.analysis.solve.SolvedDesign;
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
import org.entasis.report.LayoutRecord;
import org.entasis.report.RunRecord;
import org.entasis.report.Verdict;
import org.entasis.shape.check.Accuracy;
import org.entasis.solver.Mode;
import org.jspecify.annotations.Nullable;

/** Writes result.json, and what is found in a geometry file. */
public final class ResultJson {
  private ResultJson() {}

  /**
   * The exported files are names within the run's folder. The key may be empty: see {@link
   * FreeRun#KEY}.
   */
  public static String text(
      RunRecord run, List<String> exported, Map<String, Double> seconds, String freeKey) {
    JsonObject json = new JsonObject();
    json.addProperty("status", run.status());
    Verdict verdict = Verdict.of(run);
    json.addProperty("verdict", verdict.kind() == null ? null : verdict.kind().key());
    json.add("reasons", array(verdict.reasons().stream().map(JsonPrimitive::new)));
    addFigures(json, run.figures());
    json.addProperty("stress-margin", run.analyser().stressMargin().atRims());
    json.add("singular", array(run.singular().stream().map(ResultJson::singular)));
    MaterialValues material = run.material();
    run.mass().ifPresent(mass -> json.addProperty("mass", mass));
    addPointResults(json, run.end(), run.end().cases().get(0));
    addSafety(json, run.figures(), material);
    json.add(
        "cases",
        array(run.end().cases().stream().map(each -> loadCase(run.end(), each, material))));
    Accuracy accuracy = run.accuracy();
    if (accuracy != null) {
      JsonObject finer = child(json, "accuracy");
      finer.addProperty("cell", accuracy.cell());
      finer.addProperty("compliance", accuracy.compliance());
      finer.addProperty("max-stress", accuracy.maxStress());
      finer.addProperty("compliance-change", accuracy.complianceChange());
      finer.addProperty("stress-change", accuracy.stressChange());
      finer.addProperty("measured", accuracy.isMeasured());
      finer.addProperty("compliance-error", accuracy.error().compliance());
      finer.addProperty("stress-error", accuracy.error().stress());
    }
    if (!freeKey.isEmpty()) {
      json.addProperty(FreeRun.KEY, freeKey);
    }
    json.addProperty("solves", run.analyser().solves());
    json.addProperty("solver", run.solver());
    JsonObject times = child(json, "seconds");
    seconds.forEach(times::addProperty);
    times.addProperty("analysis", run.analyser().seconds());
    if (!exported.isEmpty()) {

      json.add("exported", array(exported.stream().map(JsonPrimitive::new)));
    }
    Grid grid = run.end().problem().grid();
    JsonObject gridJson = child(json, "grid");
    gridJson.addProperty("cell", grid.typicalWidth());
    gridJson.add(
        "cells",
        array(IntStream.range(0, grid.dimension()).mapToObj(grid::cells).map(JsonPrimitive::new)));
    gridJson.addProperty("degree", run.end().problem().degree());
    if (!run.layouts().isEmpty()) {
      json.add("layouts", array(run.layouts().stream().map(ResultJson::layout)));
    }
    JsonObject initial = child(json, "initial");
    addFigures(initial, run.initial());
    initial.add("boundaries", boundaries(run.start()));
    json.add("boundaries", boundaries(run.end()));
    json.add("constraints", array(run.constraints().stream().map(ResultJson::constraint)));
    json.add("picks", array(run.picks().stream().map(pick -> pick(pick, run.end()))));
    json.add("warnings", array(run.warnings().stream().map(JsonPrimitive::new)));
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
    JsonObject json = new JsonObject();
    json.addProperty("dimension", bounds.dimension());
    json.addProperty("closed", solid != null);
    json.addProperty("volume", finite(volume));
    json.add("min", numbers(bounds.min()));
    json.add("max", numbers(bounds.max()));
    json.addProperty(
        "millimetres-per-unit",
        contents.millimetres() > 0 ? Double.valueOf(contents.millimetres()) : null);
    if (solid != null) {
      json.addProperty("facets", solid.surface().facetCount());
      json.add(
          "groups",
          array(solid.groups().stream().flatMap(List::stream).distinct().map(JsonPrimitive::new)));
    }
    json.add(
        "repairs",
        array(
            Stream.ofNullable(solid)
                .flatMap(each -> each.repairs().stream())
                .map(JsonPrimitive::new)));
    return printed(json);
  }

  private static String printed(JsonObject json) {
    return new GsonBuilder()
            .setPrettyPrinting()
            .disableHtmlEscaping()
            .serializeNulls()
            .create()
            .toJson(json)
        + "\n";
  }

  private static void addFigures(JsonObject json, Figures figures) {
    json.addProperty("compliance", finite(figures.compliance()));
    json.addProperty("volume", figures.volume());
    json.addProperty("max-stress", finite(figures.maxStress()));
    if (figures.maxStress() > 0) {
      json.add("max-stress-at", numbers(figures.stress().peak().place()));
    }
    json.addProperty("max-displacement", finite(figures.maxDisplacement()));
    json.addProperty("max-stress-anywhere", finite(figures.stress().peak().anywhere()));
    if (!figures.frequencies().isEmpty()) {
      json.add("frequencies", array(figures.frequencies().stream().map(JsonPrimitive::new)));
    }
    json.addProperty("dofs", figures.unknowns());
    json.addProperty("solver-iterations", figures.solverIterations());
  }

  /** Reactions, probes and buckling factors. */
  private static void addPointResults(JsonObject json, SolvedDesign solved, SolvedCase loadCase) {
    AnalysisSetup.Output wanted = solved.conditions().setup().output();
    List<Reaction> reactions = Reaction.of(solved, loadCase);
    if (!reactions.isEmpty() || loadCase.problem().restraints().isEmpty()) {
      json.add("reactions", array(reactions.stream().map(ResultJson::reaction)));
    }
    if (!wanted.probes().isEmpty()) {
      json.add(
          "probes",
          array(
              wanted.probes().stream()
                  .map(
                      probe ->
                          probe(probe, ProbeReading.of(probe, solved, loadCase).orElse(null)))));
    }
    if (wanted.buckling() > 0) {
      json.add(
          "buckling-factors",
          numbers(solved.buckling(loadCase).stream().mapToDouble(Mode::eigenvalue).toArray()));
    }
  }

  private static JsonObject pick(PickedRegion pick, SolvedDesign solved) {
    JsonObject json = new JsonObject();
    json.addProperty("name", pick.name());
    json.add("faces", array(pick.faces().stream().map(face -> face(face, solved.thickness()))));
    return json;
  }

  private static JsonObject face(PickedRegion.Taken face, double thickness) {
    JsonObject json = new JsonObject();
    boolean isEdge = face.kind().equals(PickedRegion.Taken.EDGE);
    json.addProperty("kind", face.kind());
    json.add("at", numbers(face.centre()));
    json.addProperty("area", isEdge ? 0 : thickness * face.measure());
    if (isEdge) {
      json.addProperty("length", thickness * face.measure());
    } else if (face.width() > 0) {
      json.addProperty(face.kind().equals("slot") ? "width" : "diameter", face.width());
    }
    return json;
  }

  private static JsonObject reaction(Reaction reaction) {
    JsonObject json = new JsonObject();
    json.addProperty("name", reaction.name());
    json.add("force", numbers(reaction.force()));
    json.add(
        "moment",
        reaction.force().length == 2
            ? new JsonPrimitive(reaction.moment()[2])
            : numbers(reaction.moment()));
    return json;
  }

  private static JsonObject probe(Probe probe, @Nullable ProbeReading reading) {
    JsonObject json = new JsonObject();
    json.addProperty("name", probe.name());
    json.add("at", numbers(probe.at()));
    json.add("displacement", reading == null ? null : numbers(reading.displacement()));
    json.add("stress", reading == null ? null : numbers(reading.stress()));
    json.addProperty("von-mises", reading == null ? null : finite(reading.vonMises()));
    return json;
  }

  private static JsonObject singular(SingularPlace place) {
    JsonObject json = new JsonObject();
    json.add("at", numbers(place.at()));
    json.addProperty("cause", place.cause().description());
    json.addProperty("cure", place.cause().cure());
    return json;
  }

  private static void addSafety(JsonObject json, Figures figures, MaterialValues material) {
    if (material.yieldStress() != null) {
      json.addProperty("safety-factor", finite(material.yieldStress() / figures.maxStress()));
    }
  }

  private static JsonObject loadCase(
      SolvedDesign solved, SolvedCase loadCase, MaterialValues material) {
    JsonObject json = new JsonObject();
    json.addProperty("name", loadCase.name());
    json.addProperty("weight", loadCase.weight());
    Figures figures = Figures.of(solved, loadCase);
    addFigures(json, figures);
    addSafety(json, figures, material);
    addPointResults(json, solved, loadCase);
    json.add("applied", numbers(Vectors.times(solved.thickness(), loadCase.applied())));
    loadCase
        .solution()
        .reaction()
        .ifPresent(
            force -> json.add("reaction", numbers(Vectors.times(solved.thickness(), force))));
    return json;
  }

  private static JsonArray boundaries(SolvedDesign solved) {
    return array(
        solved.design().shapes().stream()
            .map(
                shape -> {
                  JsonObject json = new JsonObject();
                  json.addProperty("name", shape.name());
                  json.addProperty("volume", solved.thickness() * shape.surface().volume());
                  json.addProperty("surface", solved.thickness() * shape.surface().measure());
                  json.add("min", numbers(shape.surface().bounds().min()));
                  json.add("max", numbers(shape.surface().bounds().max()));
                  json.addProperty("control-points", shape.controlPointCount());
                  return json;
                }));
  }

  private static JsonObject constraint(RunRecord.Reading reading) {
    JsonObject json = new JsonObject();
    json.addProperty("step", reading.step());
    json.addProperty("quantity", reading.constraint().label());
    json.addProperty("value", finite(reading.value()));
    json.addProperty("min", finite(reading.constraint().min()));
    json.addProperty("max", finite(reading.constraint().max()));
    if (reading.finer() != null) {
      json.addProperty("value-on-finer-grid", finite(reading.finer().value()));
    }
    json.addProperty("met", reading.isMet());
    json.addProperty("margin", finite(reading.constraint().margin(reading.value())));
    Inspection check = reading.check();
    if (check != null) {
      json.addProperty("percent-broken", check.shaped());
      json.addProperty("percent-broken-of-body", check.whole());
      if (Double.isFinite(reading.constraint().min())) {
        json.addProperty("thinnest", check.value());
      }
    }
    return json;
  }

  private static @Nullable Double finite(double number) {
    return Double.isFinite(number) ? number : null;
  }

  private static JsonObject child(JsonObject parent, String key) {
    JsonObject child = new JsonObject();
    parent.add(key, child);
    return child;
  }

  private static JsonArray numbers(double[] numbers) {
    return array(Arrays.stream(numbers).mapToObj(JsonPrimitive::new));
  }

  private static JsonArray array(Stream<? extends JsonElement> items) {
    JsonArray array = new JsonArray();
    items.forEach(array::add);
    return array;
  }

  private static JsonObject layout(LayoutRecord layout) {
    JsonObject json = new JsonObject();
    json.addProperty("step", layout.step());
    json.addProperty("cell", layout.cell());
    json.addProperty("volume", layout.volume());
    json.addProperty("compliance", layout.compliance());
    return json;
  }
}
