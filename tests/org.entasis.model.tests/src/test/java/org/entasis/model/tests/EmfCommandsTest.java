package org.entasis.model.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.emf.common.command.Command;
import org.eclipse.emf.ecore.change.ChangeDescription;
import org.eclipse.emf.ecore.change.util.ChangeRecorder;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.emf.edit.command.ChangeCommand;
import org.eclipse.emf.edit.command.CopyToClipboardCommand;
import org.eclipse.emf.edit.command.CutToClipboardCommand;
import org.eclipse.emf.edit.command.DeleteCommand;
import org.eclipse.emf.edit.command.MoveCommand;
import org.eclipse.emf.edit.command.PasteFromClipboardCommand;
import org.eclipse.emf.edit.domain.EditingDomain;
import org.eclipse.emf.edit.provider.AdapterFactoryItemDelegator;
import org.eclipse.emf.edit.provider.IItemPropertyDescriptor;
import org.entasis.geometry.Box;
import org.entasis.io.BadInput;
import org.entasis.model.check.PickPoints;
import org.entasis.model.edit.changes.Goals;
import org.entasis.model.edit.changes.LoadKind;
import org.entasis.model.edit.changes.NameReferences;
import org.entasis.model.edit.document.StudyDocument;
import org.entasis.model.study.ControlVertex;
import org.entasis.model.study.CurveSource;
import org.entasis.model.study.Study;
import org.entasis.model.study.StudyFactory;
import org.entasis.model.study.TopologyStep;
import org.entasis.model.value.Amount;
import org.entasis.model.value.Point;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** EMF's change recorder and generic commands edit a study, and undo and redo that. */
class EmfCommandsTest {
  private static final String TEXT =
      """
      entasis: 1
      analysis: plane-stress
      material: {young: 1, poisson: 0.3}  # soft
      boundaries:
        - {name: plate, curve: {points: [[0, 0], [2, 0], [2, 1], [0, 1]], corners: all}}
        - {name: hole, combine: cut, circle: {center: [1, 0.5], diameter: 0.2}}
      supports:
        - {faces: [[0, 0.5], [1, 0]], fix: [x, y]}
      loads:
        - {face: [2, 0.5], force: [1, 0]}
      steps:
        - shape: {move: [hole], constraints: [{volume: body, max: 90%}]}
      """;

  private final StudyDocument document = new StudyDocument(Path.of("plate.entasis"), TEXT, true);
  private final Study study = document.study();
  private final EditingDomain domain = document.getEditingDomain();

  private static ControlVertex vertex(Study study) {
    return ((CurveSource) study.getBoundaries().get(0).getSource()).getPoints().get(2);
  }

  static Stream<Named<Consumer<Study>>> edits() {
    return Stream.of(
        Named.of("move a vertex", study -> vertex(study).setPosition(Point.of(2.5, 1.1))),
        Named.of(
            "change a list of points",
            study ->
                PickPoints.replace(
                    study.getSupports().get(0).getRegion(), point -> Point.of(0, 0.25))),
        Named.of(
            "change a limit", study -> Goals.setVolume(Goals.of(study), new Amount(1.5, false))),
        Named.of("unset an attribute", study -> study.getBoundaries().get(1).unsetCombine()),
        Named.of("rename a boundary", study -> study.getBoundaries().get(1).setName("window")),
        Named.of("delete a boundary", study -> NameReferences.delete(study.getBoundaries().get(1))),
        Named.of(
            "pin vertices",
            study -> Goals.pinVertices(study, List.of(Box.around(new double[] {0, 0, 1, 1}, 2)))),
        Named.of("add a limit", Goals::addStressLimit),
        Named.of(
            "move a load into a new case",
            study -> LoadKind.moveToCase(study.getLoads().get(0), null, study)));
  }

  /** The new step takes the old one's constraints before it joins the study. */
  private static void replaceStep(Study study) {
    TopologyStep step = StudyFactory.eINSTANCE.createTopologyStep();
    step.getConstraints().addAll(List.copyOf(Goals.of(study).getConstraints()));
    study.getSteps().set(0, step);
  }

  private Command changeCommand(Consumer<Study> edit) {
    return new ChangeCommand(study) {
      @Override
      protected void doExecute() {
        edit.accept(study);
      }
    };
  }

  private void assertUndoesAndRedoes(Runnable edit) {
    Study before = EcoreUtil.copy(study);
    String textBefore = document.revision().text();
    edit.run();
    Study after = document.revision().read();
    assertFalse(EcoreUtil.equals(before, after));
    for (int round = 0; round < 2; round++) {
      assertTrue(EcoreUtil.equals(after, study));
      domain.getCommandStack().undo();
      assertTrue(EcoreUtil.equals(before, study));
      assertEquals(textBefore, document.revision().text());
      domain.getCommandStack().redo();
    }
  }

  private void assertUndoesAndRedoes(Command command) {
    assertUndoesAndRedoes(() -> domain.getCommandStack().execute(command));
  }

  @ParameterizedTest
  @MethodSource("edits")
  void changeRecorderUndoesAndRedoes(Consumer<Study> edit) {
    Study edited = EcoreUtil.copy(study);
    ChangeRecorder recorder = new ChangeRecorder(edited);
    edit.accept(edited);
    ChangeDescription change = recorder.endRecording();
    Study after = EcoreUtil.copy(edited);
    assertFalse(EcoreUtil.equals(study, edited));
    change.applyAndReverse();
    assertTrue(EcoreUtil.equals(study, edited));
    change.applyAndReverse();
    assertTrue(EcoreUtil.equals(after, edited));
  }

  @ParameterizedTest
  @MethodSource("edits")
  void aChangeCommandUndoesAndRedoes(Consumer<Study> edit) {
    assertUndoesAndRedoes(changeCommand(edit));
  }

  @Test
  void objectsMovedIntoADetachedOneComeBackOnRedo() {
    assertUndoesAndRedoes(() -> document.edit("replace", () -> replaceStep(study)));
    domain.getCommandStack().undo();
    assertUndoesAndRedoes(changeCommand(EmfCommandsTest::replaceStep));
  }

  @Test
  void aCommandThatThrowsOrLeavesAGapChangesNothing() {
    Study before = EcoreUtil.copy(study);
    Command throwing =
        changeCommand(
            edited -> {
              vertex(edited).setPosition(Point.of(3, 3));
              throw new IllegalStateException();
            });
    assertThrows(IllegalStateException.class, () -> domain.getCommandStack().execute(throwing));
    assertThrows(
        BadInput.class,
        () -> domain.getCommandStack().execute(DeleteCommand.create(domain, study.getMaterial())));
    assertTrue(EcoreUtil.equals(before, study));
    assertFalse(domain.getCommandStack().canUndo());
  }

  @Test
  void objectsAreCopiedPastedCutMovedAndDeleted() {
    domain
        .getCommandStack()
        .execute(CopyToClipboardCommand.create(domain, study.getSupports().get(0)));
    assertFalse(document.isDirty());
    assertUndoesAndRedoes(PasteFromClipboardCommand.create(domain, study, null));
    assertTrue(EcoreUtil.equals(study.getSupports().get(0), study.getSupports().get(1)));
    assertUndoesAndRedoes(CutToClipboardCommand.create(domain, study.getLoads().get(0)));
    assertUndoesAndRedoes(PasteFromClipboardCommand.create(domain, study, null));
    assertEquals(Point.of(1, 0), study.getLoads().get(0).getForce());
    assertUndoesAndRedoes(
        MoveCommand.create(domain, vertex(study).eContainer(), null, vertex(study), 0));
    assertUndoesAndRedoes(DeleteCommand.create(domain, vertex(study)));
    assertTrue(document.revision().text().contains("[[2, 1], [0, 0], [0, 1]]"));
  }

  @Test
  void aPropertyDescriptorShowsAndSetsAPoint() {
    ControlVertex vertex = vertex(study);
    IItemPropertyDescriptor position =
        new AdapterFactoryItemDelegator(document.itemProviders())
            .getPropertyDescriptor(vertex, "position");
    assertEquals("[2.0, 1.0]", position.getLabelProvider(vertex).getText(vertex.getPosition()));
    assertUndoesAndRedoes(() -> position.setPropertyValue(vertex, Point.of(3, 1)));
  }
}
