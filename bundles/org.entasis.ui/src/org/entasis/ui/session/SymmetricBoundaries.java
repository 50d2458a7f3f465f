package org.entasis.ui.session;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.entasis.cage.design.Prisms;
import org.entasis.cage.edit.SubdivisionCage;
import org.entasis.cage.edit.TiedCages;
import org.entasis.model.edit.changes.Merge;
import org.entasis.model.study.Boundary;
import org.entasis.workflow.reading.BoundaryReader;
import org.entasis.workflow.reading.ProcessReader;
import org.entasis.workflow.writing.BoundaryWriter;

/**
 * The boundary being edited, followed by those with the same symmetry, whose control points move
 * with it.
 */
record SymmetricBoundaries(List<Boundary> boundaries, TiedCages cages, Session session) {
  static SymmetricBoundaries of(Boundary edited, SubdivisionCage cage, Session session) {
    List<Boundary> boundaries = new ArrayList<>(List.of(edited));
    List<SubdivisionCage> cages = new ArrayList<>(List.of(cage));
    List<EObject> symmetry = List.copyOf(edited.getSymmetry());
    for (Boundary other : session.study().getBoundaries()) {
      if (other != edited
          && !symmetry.isEmpty()
          && EcoreUtil.equals(List.<EObject>copyOf(other.getSymmetry()), symmetry)) {
        boundaries.add(other);
        cages.add(BoundaryReader.cageOf(other, session.workflow().extensions()));
      }
    }
    TiedCages tied = new TiedCages(cages, ProcessReader.symmetry(edited.getSymmetry()));
    return new SymmetricBoundaries(boundaries, tied, session);
  }

  /** Whether no symmetry or extrusion couples the control points. */
  boolean isUnconstrained() {
    return boundaries.get(0).getSymmetry().isEmpty()
        && !Prisms.isPrism(cages.cages().get(0).mesh());
  }

  /** Stores the edited cages in their boundaries, as one step of undo. */
  void store(String label, List<SubdivisionCage> edited) {
    Map<Boundary, Boundary> copies = new LinkedHashMap<>();
    for (int i = 0; i < edited.size(); i++) {
      Boundary copy = EcoreUtil.copy(boundaries.get(i));
      BoundaryWriter.store(edited.get(i), copy);
      if (copy.getAnalysisLevel() != null) {
        copy.setAnalysisLevel(Math.max(copy.getAnalysisLevel(), edited.get(i).mesh().depth()));
      }
      copies.put(boundaries.get(i), copy);
    }
    session.edit(label, () -> copies.forEach(Merge::into));
  }
}
