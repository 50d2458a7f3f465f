package org.entasis.ui.session;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.entasis.cage.edit.ControlMesh;
import org.entasis.cage.edit.ControlMeshEdits;
import org.entasis.cage.edit.RefusedEdit;
import org.entasis.geometry.Box;
import org.entasis.geometry.FacetTree;
import org.entasis.geometry.Surface;
import org.entasis.model.check.Cases;
import org.entasis.model.edit.Entry;
import org.entasis.model.edit.StepEdits;
import org.entasis.model.edit.StudyEdits;
import org.entasis.model.study.Region;
import org.entasis.model.study.Source;
import org.entasis.model.study.Study;
import org.entasis.model.yaml.Keys;
import org.entasis.workflow.interactive.Drag;
import org.entasis.workflow.interactive.Preview;

/** The commands that change a study's shape and conditions. Each is one step of undo. */
public record Modelling(Session session) {
  private static final double FIRST_SIZE = 100;

  private Selection selection() {
    return session.selection;
  }

  private ControlMesh net() {
    session.editable();
    session.drag(null);
    ControlMesh net = session.net();
    if (net == null) {
      throw new RefusedEdit(
          session.editable().stepsDone() > 0
              ? "The steps made this shape. To change it by hand, press Make editable at the guide's end."
              : "Select a boundary that has control points.");
    }
    return net;
  }

  /** A shape goes where the user last clicked, or else in the middle. Inside material, it cuts. */
  public void addShape(BiFunction<double[], Double, Source> maker) {
    Surface body = session.editable().tree().surface();
    boolean isFirst = body.facetCount() == 0;
    double[] centre =
        isFirst
            ? new double[body.dimension()]
            : body.dimension() == 2 && selection().point != null
                ? selection().point
                : body.bounds().centre();
    double size =
        isFirst
            ? FIRST_SIZE
            : 0.4
                * IntStream.range(0, body.dimension())
                    .mapToDouble(body.bounds()::extent)
                    .min()
                    .orElseThrow();
    add(maker.apply(centre, size), centre);
  }

  private void add(Source source, double[] centre) {
    if (session.guide.isFollowing()) {
      session.guide.addHole(source);
      return;
    }
    FacetTree body = session.editable().tree();
    session.edit(
        "add " + Keys.of(source.eClass()),
        study ->
            StudyEdits.addBoundary(
                study, source, body.surface().facetCount() > 0 && body.encloses(centre)));
    selectLast(Study::getBoundaries);
  }

  private void selectLast(Function<Study, List<? extends EObject>> list) {
    List<? extends EObject> items = list.apply(requireNonNull(session.document.study()));
    selection().clear();
    session.select(Cases.path(items.get(items.size() - 1)));
  }

  public void beginCurve() {
    session.editable();
    selection().sketch = new ArrayList<>();
    session.say("Click the curve's control points. Enter closes it, and Esc gives up.");
  }

  public void finishCurve() {
    List<double[]> points = selection().sketch;
    if (points == null || points.size() < 3) {
      throw new RefusedEdit("A curve needs three points or more. Click some, or press Esc.");
    }
    selection().sketch = null;
    Box bounds = Box.around(points.stream().flatMapToDouble(Arrays::stream).toArray(), 2);
    add(StudyEdits.curve(points, bounds.diagonal()), bounds.centre());
  }

  private Region pointedAt() {
    Surface body = session.editable().tree().surface();
    Box box = selection().box;
    double[] point = selection().point;
    if (body.facetCount() == 0 || box == null && point == null) {
      throw new RefusedEdit(
          "First click "
              + (body.dimension() == 2 ? "an edge" : "a face")
              + " of the body, or draw a box around part of it.");
    }
    return box != null
        ? StudyEdits.inside(box)
        : StudyEdits.faceAt(StudyEdits.tidy(requireNonNull(point), body.bounds().diagonal()));
  }

  private void addAtRegion(
      String label,
      BiConsumer<Study, Region> change,
      Function<Study, List<? extends EObject>> list) {
    Region region = pointedAt();
    session.edit(label, study -> change.accept(study, region));
    selectLast(list);
  }

  public void addSupport() {
    addAtRegion("add support", StudyEdits::addSupport, Study::getSupports);
  }

  public void addLoad() {
    addAtRegion("add load", StudyEdits::addLoad, Cases::loads);
  }

  public void addCase() {
    addAtRegion("add load case", StudyEdits::addCase, Cases::loads);
  }

  public void addDisplacementLimit() {
    addAtRegion("add displacement limit", StudyEdits::addDisplacementLimit, Study::getSteps);
  }

  public void addStressLimit() {
    session.edit("add stress limit", StudyEdits::addStressLimit);
    selectLast(Study::getSteps);
  }

  public void addFrequencyLimit() {
    session.edit("add frequency limit", StudyEdits::addFrequencyLimit);
    selectLast(Study::getSteps);
  }

  public void addStep() {
    session.edit("add shape step", StudyEdits::addShapeStep);
    selectLast(Study::getSteps);
  }

  public void addTopologyStep() {
    session.edit("add topology step", study -> StepEdits.addTopology(study, 50));
    selectLast(Study::getSteps);
  }

  public void addLimit() {
    session.edit(
        "add volume limit",
        study -> {
          if (study.getSteps().isEmpty()) {
            StudyEdits.addShapeStep(study);
          } else {
            StudyEdits.addVolumeLimit(StudyEdits.lastStep(study));
          }
        });
    selectLast(Study::getSteps);
  }

  public void pin() {
    ControlMesh net = net();
    double margin = 0.01 * Box.around(net.points(), net.dimension()).diagonal();
    session.edit(
        "pin vertices",
        study ->
            StudyEdits.pin(
                study,
                selected().stream()
                    .map(v -> Box.around(net.point(v), net.dimension()).grown(margin))
                    .toList()));
    session.say("These points are pinned: the optimiser will leave them where they are.");
  }

  private Set<Integer> selected() {
    if (selection().elements.isEmpty()) {
      throw new RefusedEdit("First select some of the control mesh.");
    }
    return selection().vertices();
  }

  public void selectAll() {
    selection().elements = new LinkedHashSet<>(net().all(selection().element));
  }

  public void selectBy(ControlMesh.Element element) {
    selection().element = element;
    selection().clear();
  }

  public void setLevel(int level) {
    selection().level =
        Math.max(0, Math.min(level, session.editable().finestLevel(selection().boundary)));
    selection().clear();
  }

  /** Where the selected points of a net go by the present kind of motion. */
  public Drag dragOf(ControlMesh net, double[] amounts) {
    Set<Integer> vertices = selected();
    return new Drag(
        selection().boundary,
        selection().level,
        net.moved(
            vertices,
            selection().motion.by(amounts, net.centre(vertices)),
            selection().mirror < net.dimension() ? selection().mirror : -1));
  }

  public void transform(double[] amounts) {
    commit(dragOf(net(), amounts));
  }

  public void commit(Drag drag) {
    Preview moved = session.editable().moved(drag);
    session.pass(null);
    session.edit(selection().motion.name().toLowerCase(Locale.ROOT), moved::storeIn);
  }

  public void reshape(String label, Function<ControlMeshEdits, ControlMeshEdits.Edited> command) {
    ControlMesh net = net();
    if (selection().level > 0) {
      throw new RefusedEdit("This changes the coarsest cage. Go to level 0 first.");
    }
    ControlMeshEdits.Edited edited =
        command.apply(
            new ControlMeshEdits(
                net,
                selection().elements,
                selection().mirror < net.dimension() ? selection().mirror : -1));
    session.edit(label, session.editable().withNet(selection().boundary, edited.net())::storeIn);
    selection().clear();
    selection().elements = edited.selection();
  }

  /** Deletes what is selected of the control mesh, or else the outline's entry. */
  public void delete() {
    if (session.guide.isHoleSelected()) {
      session.guide.deleteHole();
      return;
    }
    if (!selection().elements.isEmpty()) {
      reshape("delete", ControlMeshEdits::delete);
      return;
    }
    String path = selection().path;
    if (!path.contains(".")) {
      throw new RefusedEdit(
          "Select part of the control mesh, or a boundary, support, load or step in the outline.");
    }
    session.edit(
        "delete",
        study -> Optional.ofNullable(Entry.find(study, path)).ifPresent(EcoreUtil::remove));
    session.select("");
  }
}
