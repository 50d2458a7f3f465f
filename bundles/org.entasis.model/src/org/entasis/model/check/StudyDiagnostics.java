package org.entasis.model.check;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.emf.common.util.BasicDiagnostic;
import org.eclipse.emf.common.util.Diagnostic;
import org.eclipse.emf.common.util.DiagnosticChain;
import org.eclipse.emf.ecore.EObject;
import org.entasis.io.BadInput;
import org.entasis.io.Fault;
import org.entasis.model.runtime.StudyInvariant;
import org.entasis.model.study.Study;
import org.entasis.model.yaml.Containment;
import org.entasis.model.yaml.StudyResource;
import org.jspecify.annotations.Nullable;

/** Reports a study's faults to EMF. The data of a diagnostic start with the object at fault. */
public final class StudyDiagnostics implements StudyInvariant {
  private static final String SOURCE = "org.entasis.model";

  @Override
  public boolean holds(EObject study, @Nullable DiagnosticChain diagnostics) {
    List<Diagnostic> errors = errors((Study) study);
    if (diagnostics != null) {
      errors.forEach(diagnostics::add);
    }
    return errors.isEmpty();
  }

  /** Each stage assumes that the one before has passed. */
  private static List<Diagnostic> errors(Study study) {
    List<Diagnostic> errors = new ArrayList<>();
    Containment.find(study, EObject.class)
        .forEach(object -> collect(() -> StudyResource.checkStructure(object), object, errors));
    if (errors.isEmpty()) {
      collect(() -> StudyResource.checkSavable(study), study, errors);
    }
    if (errors.isEmpty()) {
      StudyChecker.collectFaults(study)
          .all()
          .forEach(found -> errors.add(error(found.fault(), found.object(), found.feature())));
    }
    return errors;
  }

  private static void collect(Runnable check, EObject object, List<Diagnostic> errors) {
    try {
      check.run();
    } catch (BadInput e) {
      e.faults().forEach(fault -> errors.add(error(fault, object)));
    }
  }

  private static Diagnostic error(Fault fault, Object... data) {
    return new BasicDiagnostic(Diagnostic.ERROR, SOURCE, 0, fault.sentence(), data);
  }
}
