package org.entasis.workflow.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.entasis.io.BadInput;
import org.entasis.testing.Folders;
import org.entasis.testing.Results;
import org.entasis.testing.Studies;
import org.entasis.workflow.CheckedStudy;
import org.entasis.workflow.reading.GeometryFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A run's time is split among its stages, and only a whole checkpoint is resumed. */
class StagesTest {
  @TempDir Path out;

  @Test
  void theStagesOfATopologyRunAddUpToItsTotal() {
    JsonObject result =
        Studies.run(
            Folders.example("cantilever"),
            out,
            "grid={cell: 0.04}",
            "steps=[{topology: {volume: 50%, max-iterations: 2}}]");
    double sum = 0;
    for (String stage : List.of("read", "start", "layout", "cages", "shape", "check", "report")) {
      double seconds = Results.number(result, "seconds." + stage);
      assertTrue(seconds > 0, stage + " was never entered");
      sum += seconds;
    }
    assertEquals(Results.number(result, "seconds.total"), sum, 1e-9);
  }

  @Test
  void aCheckpointThatLacksAFieldIsRefused() throws IOException {
    CheckedStudy study = Studies.prepare(Folders.example("cantilever"));
    Files.writeString(
        out.resolve("checkpoint.json"),
        "{\"study\": \""
            + GeometryFiles.fingerprint(study.study())
            + "\", \"history\": [], \"phases\": {\"step 0 layout\": {\"shapes\": {}, \"rows\": 0}}}");
    BadInput refusal = assertThrows(BadInput.class, () -> study.run(out, true));
    assertTrue(refusal.getMessage().contains("Leave out --resume"), refusal.getMessage());
  }
}
