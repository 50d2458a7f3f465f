package org.entasis.cli.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.entasis.testing.Folders;
import org.entasis.testing.Product;
import org.entasis.testing.Results;
import org.entasis.testing.StepFiles;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A part goes in, and one finished solid comes out, as an independent checker sees it. */
@Tag("acceptance")
class RealPartsTest {
  @TempDir Path folder;

  /** Runs a study, and returns the checker's findings. */
  private JsonObject finished(Path study, Path... parts) {
    Path step = folder.resolve("result.step");
    List<Object> command =
        new ArrayList<>(List.of("/usr/bin/python3", Folders.shared("tools/check_step.py"), step));
    Arrays.stream(parts).forEach(part -> command.add("--like=" + part));
    double volume = Results.number(Product.result("run", study, folder), "volume");
    JsonObject found = StepFiles.json(Product.execute(Map.of(), command.toArray()));
    System.out.println(found);
    assertEquals(1, Results.number(found, "solids"));
    assertTrue(found.get("meshes").getAsBoolean());
    assertEquals(volume, Results.number(found, "volume"), 1e-3 * volume);
    assertEquals(volume, StepFiles.inspected(step), 1e-3 * volume);
    assertTrue(
        Results.number(found, "faces")
            <= 1500 + (parts.length > 0 ? Results.number(found, "of") : 0));
    assertTrue(Results.number(found, "megabytes") <= 15);
    return found;
  }

  /** The count is that of the part's faces which lie wholly within the study's kept solids. */
  @ParameterizedTest
  @CsvSource({"bearing-block, 11", "gripper-jaw, 23", "upper-arm, 244"})
  void aPublicPartKeepsItsExactFaces(String name, int kept) {
    JsonObject found =
        finished(
            Folders.shared("cases/parts/" + name + ".entasis"),
            Folders.shared("data/step/" + name + ".step"));
    assertTrue(Results.number(found, "exact") >= kept);
  }

  /** The compliances are from body-fitted elements. */
  @ParameterizedTest
  @CsvSource({
    "bearing-block, 0.16, 1.6",
    "gripper-jaw, 1.279, 0",
    "upper-arm, 3.42, 0",
    "ge-bracket, 14250, 360"
  })
  void aPublicPartIsSolvedRightlyOnTheDefaultGrid(
      String name, double compliance, double leastStress) {
    JsonObject result =
        Product.result("solve", Folders.shared("cases/parts/" + name + ".entasis"), folder);
    assertEquals(compliance, Results.number(result, "compliance"), 0.02 * compliance);
    assertTrue(Results.number(result, "max-stress") > leastStress);
  }

  @Test
  void thePedestalKeepsItsBoresAndTheFloorsOfItsCounterbores() {
    JsonObject found =
        finished(Folders.example("pedestal"), Folders.ROOT.resolve("examples/pedestal.step"));
    assertTrue(Results.number(found, "exact") >= 9);
  }

  @Test
  void theBracketsBoresAreCylinders() {
    assertTrue(Results.number(finished(Folders.example("bracket")), "kinds.Cylinder") >= 5);
  }
}
