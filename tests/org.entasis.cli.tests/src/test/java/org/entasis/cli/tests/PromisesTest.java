package org.entasis.cli.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entasis.model.study.StudyPackage;
import org.entasis.model.yaml.StudyResource;
import org.entasis.testing.Folders;
import org.entasis.testing.Studies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Plug-ins and studies that were written for a release keep working. */
class PromisesTest {
  private static final Path BASELINES = Folders.ROOT.resolve("releng/baselines");
  private static final Set<String> API =
      Set.of(
          "geometry",
          "plugin",
          "subdivision",
          "solver",
          "optimiser",
          "seeder",
          "formats",
          "criterion",
          "model.study",
          "model.value",
          "model.mesh",
          "model.edit",
          "ui");

  @TempDir Path out;

  private static Stream<String> signatures(Class<?> type) {
    Stream<String> members =
        Stream.of(
                Arrays.stream(type.getConstructors()).map(Constructor::toGenericString),
                Arrays.stream(type.getDeclaredMethods())
                    .filter(
                        method ->
                            type != StudyPackage.class
                                && Modifier.isPublic(method.getModifiers())
                                && !method.isSynthetic()
                                && !method.getName().matches("equals|hashCode|toString"))
                    .map(Method::toGenericString),
                Arrays.stream(type.getDeclaredFields())
                    .filter(
                        field ->
                            Modifier.isPublic(field.getModifiers()) && type != StudyPackage.class)
                    .map(java.lang.reflect.Field::toGenericString),
                Arrays.stream(type.getInterfaces())
                    .map(parent -> type.getName() + " is " + parent.getName()))
            .flatMap(Function.identity());
    return Stream.concat(Stream.of(type.getName()), members)
        .map(
            line ->
                line.replaceAll(
                    "public |synchronized |java\\.(lang|util)\\.(function\\.)?|org\\.entasis\\.",
                    ""));
  }

  /**
   * What is in the baseline may never change. A new abstract method would break each implementer,
   * though only we implement the model.
   */
  @Test
  void theExportedApiHoldsItsBaseline() throws IOException {
    Set<String> now =
        new ClassFileImporter()
            .importPackages("org.entasis").stream()
                .filter(type -> API.contains(type.getPackageName().replace("org.entasis.", "")))
                .<Class<?>>map(JavaClass::reflect)
                .filter(
                    type ->
                        Modifier.isPublic(type.getModifiers())
                            && Modifier.isPublic(type.getNestHost().getModifiers()))
                .flatMap(PromisesTest::signatures)
                .collect(Collectors.toCollection(TreeSet::new));
    List<String> baseline = new ArrayList<>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(BASELINES, "api*.txt")) {
      for (Path file : files) {
        baseline.addAll(Files.readAllLines(file));
      }
    }
    assertEquals(
        List.of(),
        baseline.stream().filter(line -> !now.contains(line)).toList(),
        "gone or changed");
    List<String> added = now.stream().filter(line -> !baseline.contains(line)).toList();
    Files.write(Path.of("api-new.txt"), added);
    assertEquals(
        List.of(),
        added.stream()
            .filter(
                line ->
                    line.startsWith("abstract ")
                        && !line.contains(" model.")
                        && baseline.contains(line.replaceAll(".* (\\S+)\\.\\w+\\(.*", "$1")))
            .toList(),
        "give these a default");
    assertEquals(
        List.of(),
        added,
        "to promise these too, add target/api-new.txt to the last file in releng/baselines");
  }

  static Stream<Path> storedStudies() throws IOException {
    try (Stream<Path> files = Files.walk(BASELINES)) {
      return files.filter(file -> file.toString().endsWith(".entasis")).sorted().toList().stream();
    }
  }

  @Test
  void eachFormatVersionHasStoredStudies() {
    IntStream.rangeClosed(1, StudyResource.FORMAT)
        .forEach(version -> assertTrue(Files.isDirectory(BASELINES.resolve("format-" + version))));
  }

  /** Its first line gives the compliance that it had when it was stored. */
  @ParameterizedTest
  @MethodSource("storedStudies")
  void aStoredStudyOpensWhole(Path file) throws IOException {
    StudyResource resource = StudyResource.open(file, List.of());
    assertEquals(Files.readString(file), resource.textFor(resource.study()));
    assertEquals(
        1,
        Studies.prepare(file).analyse().figures().compliance()
            / Double.parseDouble(Files.readAllLines(file).get(0).replace("# compliance ", "")),
        1e-4);
  }
}
