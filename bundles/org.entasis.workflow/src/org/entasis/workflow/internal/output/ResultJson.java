package org.entasis.workflow.internal.output;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.geometry.Grid;
import org.entasis.workflow.internal.analysis.Response;
import org.jspecify.annotations.Nullable;

/** Writes result.json. */
final class ResultJson {
  private ResultJson() {}

  static String text(RunRecord run, double seconds) {
    JsonObject json = new JsonObject();
    json.addProperty("status", run.status());
    addFigures(json, run.figures());
    json.addProperty("solves", run.analyser().solves());
    json.addProperty("solver", run.solver());
    JsonObject times = child(json, "seconds");
    times.addProperty("total", seconds);
    times.addProperty("analysis", run.analyser().seconds());
    Grid grid = run.end().problem().grid();
    JsonObject gridJson = child(json, "grid");
    gridJson.addProperty("cell", grid.typicalWidth());
    gridJson.add(
        "cells",
        array(IntStream.range(0, grid.dimension()).mapToObj(grid::cells).map(JsonPrimitive::new)));
    gridJson.addProperty("degree", run.end().problem().degree());
    JsonObject initial = child(json, "initial");
    addFigures(initial, run.initial());
    initial.add("boundaries", boundaries(run.start()));
    json.add("boundaries", boundaries(run.end()));
    json.add("constraints", array(run.limits().stream().map(ResultJson::constraint)));
    json.add("warnings", array(run.warnings().stream().map(JsonPrimitive::new)));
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
    json.addProperty("max-displacement", finite(figures.maxDisplacement()));
    json.addProperty("dofs", figures.unknowns());
    json.addProperty("solver-iterations", figures.solverIterations());
  }

  private static JsonArray boundaries(Response response) {
    return array(
        response.design().shapes().stream()
            .map(
                shape -> {
                  JsonObject json = new JsonObject();
                  json.addProperty("name", shape.name());
                  json.addProperty("volume", response.thickness() * shape.surface().volume());
                  json.addProperty("surface", response.thickness() * shape.surface().measure());
                  json.add("min", numbers(shape.surface().bounds().min()));
                  json.add("max", numbers(shape.surface().bounds().max()));
                  json.addProperty("control-points", shape.controlPointCount());
                  return json;
                }));
  }

  private static JsonObject constraint(RunRecord.Reading reading) {
    JsonObject json = new JsonObject();
    json.addProperty("step", reading.step());
    json.addProperty("quantity", reading.limit().label());
    json.addProperty("value", finite(reading.value()));
    json.addProperty("min", finite(reading.limit().min()));
    json.addProperty("max", finite(reading.limit().max()));
    json.addProperty("met", reading.isMet());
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
}
