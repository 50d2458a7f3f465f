package org.entasis.cli.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.entasis.io.BadInput;
import org.entasis.model.yaml.StudyResource;
import org.entasis.model.yaml.SweepFile;
import org.entasis.sweep.Sweep;
import org.entasis.sweep.SweepRun;
import org.entasis.testing.Folders;
import org.entasis.testing.Product;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SweepTest {
  private static final String SWEEP =
      """
      entasis-sweep: 1
      study: "the $HOME 'plate'.entasis"
      runs:
        - {material.young: 100, title: "=1+1 \\"$(touch x)\\" 'a' <script>"}
        - {material.young: 200}
      vary:
        material.poisson: [0.3, 0.7]
      """;

  @TempDir Path folder;
  private Path sweep;
  private Path out;

  @BeforeEach
  void write() throws IOException {
    Files.writeString(
        folder.resolve("the $HOME 'plate'.entasis"),
        Files.readString(Folders.example("plate-with-hole"))
            .replace("cell: 0.02", "cell: 0.08")
            .replace("[0, 4]", "[0, 0]"));
    sweep = Files.writeString(folder.resolve("family.sweep"), SWEEP);
    out = folder.resolve("out $x \"y\" 50%");
  }

  private List<String> statuses() {
    return Sweep.rowsOf(out.resolve(Sweep.TABLE)).values().stream().map(SweepRun::status).toList();
  }

  @Test
  void aBadValueFailsItsOwnRowAndOnlyThatIsRedone() throws IOException {
    Product.Ending first = Product.run("sweep", sweep, "--out", out);
    assertEquals(3, first.status(), first.err());
    assertEquals(List.of("ok", "failed", "ok", "failed"), statuses());
    List<SweepRun> rows = List.copyOf(Sweep.rowsOf(out.resolve(Sweep.TABLE)).values());
    assertEquals(2, rows.get(0).compliance() / rows.get(2).compliance(), 1e-4);
    List<String> table = Files.readAllLines(out.resolve(Sweep.TABLE));
    assertEquals(
        "material.young,title,material.poisson,status,compliance,volume,max-stress,folder,reason",
        table.get(0));

    assertTrue(
        table.get(4).matches("200,,0.7,failed,,,,run-003,.*Poisson's ratio must be.*"),
        table.get(4));
    assertEquals(
        "=1+1 \"$(touch x)\" 'a' <script>",
        StudyResource.open(out.resolve("run-000/result.entasis"), List.of()).study().getTitle());
    String report = Files.readString(out.resolve("report.html"));
    assertTrue(
        !report.contains("<script")
            && report.split("<img").length == 3
            && report.contains("<circle")
            && report.contains("\\&quot;$(touch x)\\&quot; &#39;a&#39; &lt;script&gt;"));
    Files.writeString(sweep, SWEEP.replace("0.7", "0.2"));
    Product.Ending second = Product.run("sweep", sweep, "--out", out);
    assertTrue(
        second.status() == 0 && second.err().contains("2 are finished and 2 will run"),
        second.err());
  }

  @Test
  @Tag("acceptance")
  void anInterruptedSweepStopsItsRunsAndGoesOn() throws IOException {
    Files.writeString(sweep, SWEEP.replace(", 0.7", ""));
    Process process =
        new ProcessBuilder(
                Product.LAUNCHER.toString(),
                "--threads=1",
                "sweep",
                sweep.toString(),
                "--out",
                out.toString())
            .start();
    assertTrue(process.errorReader().lines().anyMatch(line -> line.contains("run-000 ok")));
    process.toHandle().destroy();
    assertEquals(3, process.onExit().join().exitValue());
    assertEquals(List.of("ok", "pending"), statuses());
    assertTrue(
        Product.run("sweep", sweep, "--out", out).err().contains("1 are finished and 1 will run"));
    assertEquals(List.of("ok", "ok"), statuses());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "vary: | vari: | 6:1: unknown key 'vari'. Did you mean 'vary'",
        "[0.3, 0.7] | 0.3 | 7:21: found '0.3'",
        "material.poisson | material.young | 7:3: a run sets this path too",
        "sweep: 1 | sweep: 2 | 1:16: this Entasis reads",
        "$HOME | other | 2:8: cannot read"
      })
  void aFaultInTheSweepIsGivenWithItsPlace(String good, String bad, String message)
      throws IOException {
    Files.writeString(sweep, SWEEP.replace(good, bad));
    String found = assertThrows(BadInput.class, () -> SweepFile.open(sweep)).getMessage();
    assertTrue(found.contains(message), found);
  }

  /**
   * Scripts stand in for Slurm. Their job runs once the queue has shown it, unless a filter hides
   * it.
   */
  @Test
  void aUsersDefaultsForSlurmHideNoJob() throws IOException {
    Path bin = Files.createDirectories(folder.resolve("bin"));
    Map<String, String> commands =
        Map.of(
            "scontrol", "",
            "scancel", "echo \"cancel $SCANCEL_PARTITION\" >> calls",
            "sbatch",
                "echo \"submit $SBATCH_ACCOUNT$SBATCH_WAIT\" >> calls; while [[ $1 == --* ]]; do shift; done; printf '%q ' \"$@\" > job; echo 7",
            "squeue",
                "[ -z \"$SQUEUE_PARTITION\" ] || exit 0; if mkdir shown; then echo 7_0 RUNNING; else eval \"SLURM_ARRAY_TASK_ID=0 bash $(cat job)\"; fi");
    for (Map.Entry<String, String> command : commands.entrySet()) {
      assertTrue(
          Files.writeString(
                  bin.resolve(command.getKey()),
                  "#!/bin/bash\ncd \"${0%/*}\"\n" + command.getValue())
              .toFile()
              .setExecutable(true));
    }
    Files.writeString(sweep, SWEEP.replace(", 0.7", "").replace("  - {material.young: 200}\n", ""));
    Product.Ending ending =
        Product.runWith(
            Map.of(
                "PATH",
                bin + ":" + System.getenv("PATH"),
                "SQUEUE_PARTITION",
                "other",
                "SCANCEL_PARTITION",
                "other",
                "SBATCH_WAIT",
                "1",
                "SBATCH_ACCOUNT",
                "lab"),
            "sweep",
            sweep,
            "--out",
            out,
            "--on",
            "slurm");
    assertEquals(List.of("ok"), statuses(), ending.err());
    assertEquals(List.of("cancel ", "submit lab"), Files.readAllLines(bin.resolve("calls")));
  }

  /** The cluster takes arrays of three, and kills one of the first sweep's jobs. */
  @Tag("acceptance")
  @Test
  void slurmGivesTheSameFigures() throws IOException {
    Files.writeString(sweep, SWEEP.replace("0.7]", "0.7, 0.1]"));
    Path local = folder.resolve("local");
    assertEquals(3, Product.run("sweep", sweep, "--out", local).status());
    Product.Ending ending =
        Product.execute(
            Map.of(),
            Folders.ROOT.resolve("tests/private-slurm"),
            "bash",
            "-c",
            """
      entasis=$1 sweep=$2 out=$3
      "$entasis" sweep "$sweep" --out "$out" --on slurm --partition nowhere
      "$entasis" sweep "$sweep" --out "$out" --on slurm & driver=$!
      until [ -n "$(squeue -a -h -t RUNNING)" ]; do sleep 0.1; done
      kill $driver; wait $driver
      echo "left after the interruption: $(squeue -a -h -t PENDING,RUNNING | wc -l)"
      "$entasis" sweep "$sweep" --out "$out" --on slurm --partition bench --time 10 --account lab & driver=$!
      until job=$(squeue -a -h -r -t RUNNING -o %i | head -1); [ -n "$job" ]; do sleep 0.1; done
      squeue -a -h -j "$job" -o '%P %l %a'; scancel "$job"; wait $driver
      cat "$out/sweep.csv"
      "$entasis" sweep "$sweep" --out "$out" --on slurm
      """,
            "-",
            Product.LAUNCHER,
            sweep,
            out);
    String said = ending.out() + ending.err();
    Stream.of(
            "Slurm refused the jobs",
            "left after the interruption: 0",
            "bench 10:00",
            "an array of 3.",
            "an array of 1.",
            "as CANCELLED",
            "3 are finished and 1 will run")
        .forEach(words -> assertTrue(said.contains(words), words + " in " + said));
    assertEquals(
        Files.readString(local.resolve(Sweep.TABLE)), Files.readString(out.resolve(Sweep.TABLE)));
  }
}
