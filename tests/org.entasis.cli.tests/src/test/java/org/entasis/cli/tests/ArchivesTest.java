package org.entasis.cli.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.entasis.testing.Folders;
import org.entasis.testing.Installation;
import org.entasis.testing.Product;
import org.entasis.testing.Results;
import org.entasis.testing.StepFiles;
import org.entasis.testing.Studies;
import org.entasis.testing.Window;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What each archive holds, and that those with a runtime need nothing else. */
class ArchivesTest {
  @TempDir Path folder;

  private static List<String> entries(String name) throws IOException {
    Path archive = Installation.archive(name);
    if (name.endsWith(".zip")) {
      try (ZipFile zip = new ZipFile(archive.toFile())) {
        return zip.stream().map(ZipEntry::getName).toList();
      }
    }
    return Product.execute(Map.of(), "tar", "-tvzf", archive)
        .out()
        .lines()
        .map(line -> line.replaceFirst("^(.{4}).* entasis-", "$1 entasis-"))
        .toList();
  }

  private static void assertHolds(List<String> entries, Stream<String> endings) {
    assertEquals(
        List.of(),
        endings
            .filter(
                ending ->
                    entries.stream().noneMatch(entry -> entry.matches(ending.replace("*", ".*"))))
            .toList());
  }

  @ParameterizedTest
  @CsvSource({
    "linux-x86_64.tar.gz, gtk.linux.x86_64, linux-amd64/libjogl_desktop.so, -rwx */bin/entasis",
    "windows-x86_64.zip, win32.win32.x86_64, windows-amd64/jogl_desktop.dll, */bin/entasis.cmd",
    "macos-aarch64.tar.gz, cocoa.macosx.aarch64, macosx-universal/libjogl_desktop.dylib, -rwx */Entasis.app/Contents/MacOS/Entasis;*/Entasis.app/Contents/Info.plist;-rwx */Entasis.app/Contents/bin/entasis"
  })
  void eachHasEveryBundleItsNativeLibrariesAndItsLauncher(
      String name, String toolkit, String openGl, String launchers) throws IOException {
    List<String> entries = entries(name);
    List<String> bundles =
        Arrays.stream(Folders.ROOT.resolve("bundles").toFile().list())
            .filter(each -> each.startsWith("org.entasis"))
            .toList();

    assertTrue(bundles.size() > 30);
    assertHolds(entries, bundles.stream().map(bundle -> "*/plugins/" + bundle + "_*"));
    assertHolds(entries, Stream.of(launchers.split(";")));
    assertHolds(
        entries,
        Stream.of(
            "*/plugins/org.eclipse.swt." + toolkit + "_*",
            "*/plugins/org.eclipse.equinox.launcher_*",
            "*/configuration/config.ini",
            "*/bundles.info",
            "*/bin/java.options",
            "*/licences/EPL-2.0.txt",
            "*/sdk/entasis-sdk.jar",
            "*/docs/workbench.md"));
    try (Stream<Path> jars = Files.list(Product.LAUNCHER.resolveSibling("../plugins"));
        ZipFile jogl =
            new ZipFile(
                jars.filter(jar -> jar.getFileName().toString().startsWith("org.entasis.jogl_"))
                    .findFirst()
                    .orElseThrow()
                    .toFile())) {
      assertNotNull(jogl.getEntry("natives/" + openGl));
    }
  }

  @Test
  @Tag("acceptance")
  void theLinuxArchiveNeedsNoJavaNoKernelAndNoRightToWrite() throws IOException {
    Installation installed = Installation.in(folder);
    Path tools = Files.createDirectory(folder.resolve("tools"));
    Installation.succeed(
        "bash",
        "-c",
        "for tool in bash cat cksum dirname locale mkdir readlink; do ln -s \"$(command -v $tool)\" \"$1\"; done",
        "-",
        tools);
    Path out = folder.resolve("out");

    // Root may write anywhere, so the folder is mounted read-only.
    Installation.succeed(
        "unshare",
        "--map-root-user",
        "--mount",
        "bash",
        "-c",
        "mount --bind -o ro \"$1\" \"$1\" && env -i HOME=\"$3\" PATH=\"$2\" \"$1/bin/entasis\" run \"$1/examples/pedestal.entasis\" --out \"$3/out\"",
        "-",
        installed.home(),
        tools,
        folder);

    assertEquals(1, Results.number(StepFiles.describe(out.resolve("result.step")), "solids"));
    assertHolds(
        entries("linux-x86_64.tar.gz"),
        Stream.of(
            "*/runtime/legal/java.base/*",
            "*/licences/system/gmsh_*",
            "*/licences/system/opencascade_*"));
  }

  @Test
  @Tag("acceptance")
  void underWineTheWindowsArchiveGivesTheSameResultsAndItsWorkbenchSolves() throws IOException {
    Path home = Installation.windowsIn(folder);
    Map<String, String> wine =
        Map.of(
            "WINEPREFIX",
            folder.resolve("wine").toString(),
            "WINEDEBUG",
            "-all",
            "WINEDLLOVERRIDES",
            "mscoree,mshtml=",
            "LC_ALL",
            "C.UTF-8");
    assertEquals(0, Product.execute(wine, "winecfg", "-v", "win10").status());
    for (String name : List.of("plate-with-hole", "solid-beam")) {
      String brief = "steps.0.shape.max-iterations=2";
      Path study =
          Files.copy(Folders.example(name), folder.resolve("część 部品 " + name + ".entasis"));
      Product.Ending ending =
          Product.execute(
              wine,
              "wine",
              home.resolve("bin/entasis.exe"),
              "run",
              "Z:" + study,
              "--set",
              brief,
              "--set",
              "title=a=b *",
              "--out",
              "Z:" + folder + "\\wynik ę\\");
      double ours =
          Results.number(Studies.run(study, folder.resolve("linux"), brief), "compliance");

      assertEquals(0, ending.status(), ending.err());
      assertTrue(
          !ending.err().contains("WARNING") && ending.out().contains("wynik ę"),
          ending.out() + ending.err());
      assertEquals(
          ours, Results.number(Results.read(folder.resolve("wynik ę")), "compliance"), 1e-6 * ours);
      assertTrue(Files.readString(folder.resolve("wynik ę/result.entasis")).contains("a=b *"));
    }
    try (Window window =
        new Window(
            List.of("wine", home.resolve("Entasis.exe")),
            folder,
            wine,
            "Z:" + Folders.example("plate-with-hole"))) {
      window.awaitTitle("plate-with-hole");
      window.find("view", "view");
      window.keys("F5");
      assertEquals(0.0325215, window.compliance(), 1e-7);
      window.expectView(0, 90, new double[] {-1, -1}, new double[] {1, 1});
      window.await(
          "the colours",
          () -> !List.of(Window.BACKGROUND, Window.MATERIAL).contains(window.colourAt(0.8, 0.8)));
      window.screen.save(Path.of("wine.png"));
    } finally {
      Product.execute(wine, "wineserver", "-k");
    }
  }
}
