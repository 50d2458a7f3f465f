package org.entasis.model.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.emf.common.util.Diagnostic;
import org.eclipse.emf.common.util.DiagnosticChain;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EClassifier;
import org.eclipse.emf.ecore.EDataType;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.resource.ResourceSet;
import org.eclipse.emf.ecore.resource.impl.BinaryResourceImpl;
import org.eclipse.emf.ecore.resource.impl.ResourceSetImpl;
import org.eclipse.emf.ecore.util.Diagnostician;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.emf.ecore.xmi.impl.XMIResourceImpl;
import org.entasis.model.study.Study;
import org.entasis.model.study.StudyFactory;
import org.entasis.model.study.StudyPackage;
import org.entasis.model.value.Amount;
import org.entasis.model.value.Bounds;
import org.entasis.model.value.Direction;
import org.entasis.model.value.Indices;
import org.entasis.model.value.Point;
import org.entasis.model.value.Sizes;
import org.entasis.model.value.Tags;
import org.entasis.model.yaml.StudyResource;
import org.entasis.model.yaml.StudyResourceFactory;
import org.entasis.testing.Folders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** EMF's generic resources, converters and validation work on a study. */
class EmfContractTest {
  private static final String PLATE =
      """
      entasis: 1
      analysis: plane-stress
      material: {young: 1, poisson: 0.3}
      boundaries:
        - {name: plate, curve: {points: [[-0.0, 0], [2, 0], [2, 1], [0, 1]], corners: [0, [1, 2.5]]}}
      loads: [{face: [2, 0.5], force: [1, 0]}]
      steps: [shape: {vertices: [{box: [[0, 0], [1, 1]], along: []}], draw: -y}]
      """;

  static List<Path> studies() throws IOException {
    try (Stream<Path> examples = Files.walk(Folders.ROOT.resolve("examples"));
        Stream<Path> stored = Files.walk(Folders.ROOT.resolve("releng/baselines"))) {
      return Stream.concat(examples, stored)
          .filter(file -> file.toString().endsWith(".entasis"))
          .sorted()
          .toList();
    }
  }

  private static Study plate() {
    StudyResource resource = new StudyResource(Path.of("plate.entasis"));
    resource.read(PLATE, List.of());
    return resource.study();
  }

  private static ResourceSet resources() {
    ResourceSet resources = new ResourceSetImpl();
    resources
        .getResourceFactoryRegistry()
        .getExtensionToFactoryMap()
        .put("entasis", new StudyResourceFactory());
    return resources;
  }

  private static Study reloaded(Study study, Function<URI, Resource> format) throws IOException {
    Resource resource = format.apply(URI.createURI("copy"));
    resource.getContents().add(EcoreUtil.copy(study));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    resource.save(bytes, null);
    resource.unload();
    resource.load(new ByteArrayInputStream(bytes.toByteArray()), null);
    return (Study) resource.getContents().get(0);
  }

  @ParameterizedTest
  @MethodSource("studies")
  void aStudyIsValidAndSurvivesCopyingAndXmi(Path file) throws IOException {
    StudyResource resource = StudyResource.open(file, List.of());
    assertEquals(List.of(), Diagnostician.INSTANCE.validate(resource.study()).getChildren());
    for (Study copy :
        List.of(
            EcoreUtil.copy(resource.study()), reloaded(resource.study(), XMIResourceImpl::new))) {
      assertTrue(EcoreUtil.equals(resource.study(), copy));
      assertEquals(Files.readString(file), resource.textFor(copy));
      assertEquals(
          StudyResource.canonicalText(resource.study()), StudyResource.canonicalText(copy));
      assertEquals(List.of(), Diagnostician.INSTANCE.validate(copy).getChildren());
    }
  }

  /** EMF's binary format loads an empty list as an unset one. That must not pass unnoticed. */
  @ParameterizedTest
  @MethodSource("studies")
  void aBinaryResourceKeepsAllButAnEmptyAlong(Path file) throws IOException {
    Study study = StudyResource.open(file, List.of()).study();
    Study copy = reloaded(study, BinaryResourceImpl::new);
    boolean isLossless = !StudyResource.canonicalText(study).contains("along: []");
    assertEquals(isLossless, Diagnostician.INSTANCE.validate(copy, (DiagnosticChain) null));
    assertEquals(
        StudyResource.canonicalText(study).replace(", along: []", ""),
        StudyResource.canonicalText(copy));
  }

  @Test
  void negativeZeroAndAnEmptyListSurviveXmi() throws IOException {
    assertTrue(EcoreUtil.equals(plate(), reloaded(plate(), XMIResourceImpl::new)));
  }

  @Test
  void everyDataTypeConvertsToTextAndBack() {
    Point point = Point.of(0.1 + 0.2, -0.0, Double.MIN_VALUE, 1e300);
    List<Object> samples =
        List.of(
            point,
            Point.of(),
            Indices.of(3, -1),
            new Bounds(point, Point.of(1)),
            new Sizes(point),
            new Amount(1e-9, true),
            new Amount(40, false),
            new Tags(true, List.of()),
            new Tags(false, List.of()),
            new Tags(false, List.of(Point.of(0), point)),
            new Direction("", point),
            new Direction("y", Point.of(0, 1)));
    for (EClassifier classifier : StudyPackage.eINSTANCE.getEClassifiers()) {
      if (classifier instanceof EDataType type) {
        List<?> values =
            type.getInstanceClass().isEnum()
                ? List.of(type.getInstanceClass().getEnumConstants())
                : samples.stream().filter(type::isInstance).toList();
        assertFalse(values.isEmpty(), type.getName());
        values.forEach(
            value ->
                assertEquals(
                    value,
                    EcoreUtil.createFromString(type, EcoreUtil.convertToString(type, value))));
        assertNull(EcoreUtil.convertToString(type, null));
        assertThrows(
            IllegalArgumentException.class, () -> EcoreUtil.createFromString(type, "[1, two]"));
      }
    }
    assertEquals(
        "[1.0, 2.5]", EcoreUtil.convertToString(StudyPackage.Literals.POINT, Point.of(1, 2.5)));
  }

  /** The function spoils a study, and returns the object that is then at fault. */
  private static void assertRejected(String cause, Function<Study, EObject> spoil) {
    Study study = EcoreUtil.copy(plate());
    assertTrue(Diagnostician.INSTANCE.validate(study, (DiagnosticChain) null));
    EObject culprit = spoil.apply(study);
    Diagnostic result = Diagnostician.INSTANCE.validate(study);
    assertEquals(Diagnostic.ERROR, result.getSeverity());
    assertTrue(
        result.getChildren().stream()
            .anyMatch(
                error -> error.getMessage().contains(cause) && error.getData().get(0) == culprit),
        result.toString());
    assertFalse(Diagnostician.INSTANCE.validate(study, (DiagnosticChain) null));
  }

  @Test
  void diagnosticianNamesTheObjectAtFault() {
    assertRejected(
        "Poisson's ratio",
        study -> {
          study.getMaterial().setPoisson(0.7);
          return study.getMaterial();
        });
    assertRejected(
        "'material' is missing",
        study -> {
          study.setMaterial(null);
          return study;
        });
    assertRejected(
        "'name' is missing",
        study -> {
          study.getBoundaries().get(0).setName(null);
          return study.getBoundaries().get(0);
        });
    assertRejected(
        "'source' is missing",
        study -> {
          study.getBoundaries().get(0).setSource(null);
          return study.getBoundaries().get(0);
        });
    assertRejected(
        "analysis is 2D",
        study -> {
          study.getLoads().get(0).setForce(Point.of(1, 0, 0));
          return study.getLoads().get(0);
        });
    assertRejected(
        "NaN",
        study -> {
          study.getLoads().get(0).setForce(Point.of(1, Double.NaN));
          return study;
        });
    assertRejected(
        "cannot hold",
        study -> {
          study.getBoundaries().add(StudyFactory.eINSTANCE.createKeptMaterial());
          return study.getBoundaries().get(1);
        });
  }

  @Test
  void aFailedLoadListsEachErrorWithItsLineAndColumn(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("bad.entasis"),
            PLATE.replace("young", "yung").replace("force: [1", "force: [one"));
    Resource resource = resources().createResource(URI.createFileURI(file.toString()));
    assertThrows(IOException.class, () -> resource.load(null));
    assertEquals(
        List.of("3:12", "6:34"),
        resource.getErrors().stream()
            .map(error -> error.getLine() + ":" + error.getColumn())
            .toList());
    assertEquals(resource.getURI().toString(), resource.getErrors().get(0).getLocation());
    assertTrue(resource.getErrors().get(0).getMessage().contains("Did you mean 'young'?"));
    Files.writeString(file, PLATE);
    resource.unload();
    resource.load(null);
    assertEquals(List.of(), resource.getErrors());
    assertTrue(EcoreUtil.equals(plate(), resource.getContents().get(0)));
  }

  @Test
  void savingFollowsTheUriMapAndRefusesWhatCouldNotBeLoaded(@TempDir Path folder)
      throws IOException {
    ResourceSet resources = resources();
    resources
        .getURIConverter()
        .getURIMap()
        .put(URI.createURI("studies:/"), URI.createFileURI(folder + "/"));
    Resource resource = resources.createResource(URI.createURI("studies:/new.entasis"));
    assertThrows(IOException.class, () -> resource.save(null));
    Study study = plate();
    resource.getContents().add(study);
    resource.save(null);
    String saved = Files.readString(folder.resolve("new.entasis"));
    assertEquals(
        StudyResource.canonicalText(study),
        StudyResource.canonicalText(
            StudyResource.open(folder.resolve("new.entasis"), List.of()).study()));
    study.getBoundaries().get(0).setSource(null);
    assertThrows(IOException.class, () -> resource.save(null));
    assertEquals(saved, Files.readString(folder.resolve("new.entasis")));
  }
}
