package org.entasis.ui.session;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.entasis.cage.edit.ControlMesh;
import org.entasis.cage.edit.ControlMeshEdits;
import org.entasis.cage.edit.RefusedEdit;
import org.entasis.cage.edit.SubdivisionCage;
import org.entasis.geometry.Box;
import org.entasis.geometry.GeometryException;
import org.entasis.io.BadInput;
import org.entasis.model.check.StudyChecker;
import org.entasis.model.edit.changes.Goals;
import org.entasis.model.edit.document.Revision;
import org.entasis.model.study.Boundary;
import org.entasis.model.study.ControlFace;
import org.entasis.model.study.ControlVertex;
import org.entasis.model.study.FileSource;
import org.entasis.model.study.Study;
import org.entasis.model.yaml.StudyResource;
import org.entasis.subdivision.Scheme;
import org.entasis.workflow.interactive.BodyPreview;
import org.entasis.workflow.interactive.DisplaySurface;
import org.entasis.workflow.plugins.Extensions;
import org.entasis.workflow.plugins.PluginFault;
import org.entasis.workflow.reading.BoundaryReader;
import org.jspecify.annotations.Nullable;

/**
 * The state of editing one boundary's control cage: the level, the selected elements, and the
 * operations on them. Each operation is one step of undo.
 */
public final class CageEditing {
  public ControlMesh.Element element = ControlMesh.Element.VERTEX;
  public TransformMode motion = TransformMode.MOVE;

  /** The axis across which edits are mirrored, or -1. */
  public int mirror = -1;

  /** The points of a curve that is being drawn, or null. */
  public @Nullable List<double[]> curvePoints;

  private final Session session;
  private final JobQueue jobs;
  private final Set<Set<Integer>> selected = new LinkedHashSet<>();
  private @Nullable Boundary boundary;
  private int level;
  private boolean isShown = true;

  /**
   * Read from the live model when it is first needed, so that one edit can follow another at once.
   */
  private @Nullable SubdivisionCage cage;

  private @Nullable ControlMesh controlMesh;
  private boolean isCageCurrent;
  private @Nullable ControlMesh dragged;
  private @Nullable DisplaySurface transientShape;
  private @Nullable DraftMesh draft;

  CageEditing(Session session) {
    this.session = session;
    jobs = new JobQueue(session);
  }

  /** Call it after the model has changed. */
  void refresh() {
    List<Boundary> all = session.study().getBoundaries();
    if (boundary == null || !all.contains(boundary)) {
      // The last boundary is the most likely to be edited.
      choose(all.stream().filter(Goals::hasCage).reduce((first, last) -> last).orElse(null));
    }
    isCageCurrent = false;
    draft = null;
    dragged = null;
    jobs.cancelAndDiscard();
    if (!selected.isEmpty()) {
      ControlMesh now = controlMesh();
      selected.retainAll(now == null ? Set.of() : new HashSet<>(now.all(element)));
    }
  }

  /** Call it when the preview has been rebuilt. A drag in progress keeps its shape. */
  void clearTransientShape() {
    transientShape = dragged == null ? null : transientShape;
  }

  void stepChanged() {
    isShown = session.step() == FlowStep.PART;
    selected.clear();
  }

  /** Switches to another boundary's cage. */
  public void choose(@Nullable Boundary other) {
    if (other != boundary) {
      boundary = other;
      level = 0;
      isCageCurrent = false;
      draft = null;
      selected.clear();
    }
  }

  /** Follows a selection of a boundary, or of a vertex or a face of one. */
  void select(EObject object) {
    EObject owner =
        object instanceof ControlVertex || object instanceof ControlFace
            ? object.eContainer().eContainer()
            : object;
    if (owner instanceof Boundary chosen && chosen.eContainer() instanceof Study) {
      choose(chosen);
      selected.clear();
      if (owner != object) {
        setLevel(0);
        element =
            object instanceof ControlVertex ? ControlMesh.Element.VERTEX : ControlMesh.Element.FACE;
        ControlMesh mesh = controlMesh();
        if (mesh != null) {
          mesh.all(element).stream()
              .filter(each -> objectsOf(List.of(each)).contains(object))
              .forEach(selected::add);
        }
      }
    }
  }

  public boolean isShown() {
    return isShown;
  }

  public void setShown(boolean shown) {
    isShown = shown;
    selected.clear();
  }

  private @Nullable SubdivisionCage cage() {
    if (!isCageCurrent) {
      isCageCurrent = true;
      cage = null;
      try {
        if (boundary != null && !(boundary.getSource() instanceof FileSource)) {
          StudyChecker.checkShape(session.study());
          cage = BoundaryReader.cageOf(boundary, session.workflow().extensions());
        }
      } catch (BadInput | GeometryException | PluginFault e) {
        // The preview's build reports the fault.
      }
      level = cage == null ? 0 : Math.min(level, cage.finestLevel());
      controlMesh = cage == null ? null : cage.net(level);
    }
    return cage;
  }

  /**
   * The control mesh at the chosen level, as it is or as it is being dragged. Null if there is none
   * to show.
   */
  public @Nullable ControlMesh controlMesh() {
    return !isShown || cage() == null ? null : dragged != null ? dragged : controlMesh;
  }

  private ControlMesh requireControlMesh() {
    if (!isShown) {
      throw new RefusedEdit("The cage is hidden. Go to Part to edit it.");
    }
    if (cage() == null || controlMesh == null) {
      throw new RefusedEdit(
          "Click a boundary that has control points. An imported part gets them from Model, Make imported parts editable.");
    }
    return controlMesh;
  }

  @Nullable DisplaySurface transientShape() {
    return transientShape;
  }

  public boolean isDragging() {
    return dragged != null;
  }

  public int level() {
    return level;
  }

  public int finestLevel() {
    SubdivisionCage known = cage();
    return known == null ? 0 : known.finestLevel();
  }

  public void setLevel(int other) {
    level = Math.max(0, other);
    isCageCurrent = false;
    selected.clear();
  }

  /** Each element is the set of its vertices. The caller may change it. */
  public Set<Set<Integer>> selected() {
    return selected;
  }

  public Set<Integer> vertices() {
    return selected.stream().flatMap(Set::stream).collect(Collectors.toCollection(TreeSet::new));
  }

  public void selectAll() {
    selected.addAll(requireControlMesh().all(element));
  }

  public void selectBy(ControlMesh.Element other) {
    element = other;
    selected.clear();
  }

  /** The selected faces, or else vertices, as objects of the model. Only level 0 has any. */
  public List<EObject> objects() {
    return objectsOf(selected);
  }

  private List<EObject> objectsOf(Collection<Set<Integer>> elements) {
    SubdivisionCage known = elements.isEmpty() || level > 0 ? null : cage();
    if (known == null || boundary == null) {
      return List.of();
    }
    draft = draft != null ? draft : new DraftMesh(boundary, known);
    return element == ControlMesh.Element.FACE ? draft.faces(elements) : draft.vertices(elements);
  }

  void adoptDraft() {
    Optional.ofNullable(draft).ifPresent(DraftMesh::adoptIfChanged);
  }

  private Set<Integer> requireVertices() {
    requireControlMesh();
    if (selected.isEmpty()) {
      throw new RefusedEdit("First select some of the cage.");
    }
    return vertices();
  }

  private int mirrorAxis() {
    return mirror < session.dimension() ? mirror : -1;
  }

  /**
   * The transformed control points of this cage, followed by those of its symmetric partners. Moved
   * coordinates are rounded, so that the file stays readable.
   */
  private List<double[]> moved(double[] amounts) {
    Set<Integer> vertices = requireVertices();
    ControlMesh mesh = requireControlMesh();
    double[] moved =
        mesh.moved(vertices, motion.transformation(amounts, mesh.centre(vertices)), mirrorAxis());
    double size = Box.around(mesh.points(), mesh.dimension()).diagonal();
    double scale = Math.pow(10, 6 - Math.floor(Math.log10(size)));
    Arrays.setAll(
        moved, i -> moved[i] == mesh.points()[i] ? moved[i] : Math.rint(moved[i] * scale) / scale);
    SymmetricBoundaries symmetric = symmetric();
    return symmetric.isUnconstrained()
        ? List.of(moved)
        : symmetric.cages().pointsAfterMove(level, moved);
  }

  private SymmetricBoundaries symmetric() {
    return SymmetricBoundaries.of(requireNonNull(boundary), requireNonNull(cage), session);
  }

  /** Previews a transformation. The surface and the plot are updated in the background. */
  public void drag(double[] amounts) {
    double[] points = moved(amounts).get(0);
    ControlMesh mesh = requireControlMesh();
    dragged =
        new ControlMesh(
            mesh.dimension(), points, mesh.faces(), mesh.corners(), mesh.creases(), mesh.groups());
    SubdivisionCage next = requireNonNull(cage).moved(level, points);
    int index = session.study().getBoundaries().indexOf(boundary);
    if (session.previews().isReady() && !session.analysis().followDrag(index, next)) {
      BodyPreview body = session.body();
      jobs.submit(
          "Following the drag",
          isCancelled -> Optional.ofNullable(body.withCage(index, next)),
          skin -> skin.ifPresent(shape -> transientShape = shape));
    }
  }

  public void transform(double[] amounts) {
    List<double[]> points = moved(amounts);
    dragged = null;
    Revision before = session.revision();
    try {
      SymmetricBoundaries symmetric = symmetric();
      List<SubdivisionCage> cages = new ArrayList<>();
      for (int i = 0; i < points.size(); i++) {
        cages.add(symmetric.cages().cages().get(i).moved(level, points.get(i)));
      }
      symmetric.store(motion.name().toLowerCase(Locale.ROOT), cages);
    } finally {
      if (before == session.revision()) {
        jobs.cancelAndDiscard();
        session.rebuild();
      }
    }
  }

  public void editTopology(
      String label, Function<ControlMeshEdits, ControlMeshEdits.Edited> command) {
    ControlMesh mesh = requireControlMesh();
    if (level > 0) {
      throw new RefusedEdit("This changes the coarsest cage. Go to level 0 first.");
    }
    SymmetricBoundaries symmetric = symmetric();
    ControlMeshEdits.Edited edited =
        command.apply(
            new ControlMeshEdits(mesh, symmetric.cages().withImages(selected), mirrorAxis()));
    Boundary target = requireNonNull(boundary);
    Extensions extensions = session.workflow().extensions();
    Scheme scheme =
        extensions.schemeFor(
            edited.net().topology(), target.getScheme(), StudyResource.placeOf(target));
    symmetric.store(label, symmetric.cages().withBaseMesh(edited.net(), scheme));
    selected.clear();
    selected.addAll(edited.selection());
    session.selection().clear();
  }

  public void pin() {
    Set<Integer> vertices = requireVertices();
    ControlMesh mesh = requireControlMesh();
    double margin = 0.01 * Box.around(mesh.points(), mesh.dimension()).diagonal();
    List<Box> boxes =
        vertices.stream()
            .map(v -> Box.around(mesh.point(v), mesh.dimension()).grown(margin))
            .toList();
    session.edit("pin vertices", () -> Goals.pinVertices(session.study(), boxes));
    session.showMessage("These points are pinned: the optimiser will leave them where they are.");
  }
}
