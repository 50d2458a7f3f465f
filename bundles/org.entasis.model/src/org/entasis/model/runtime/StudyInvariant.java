package org.entasis.model.runtime;

import java.util.ServiceLoader;
import org.eclipse.emf.common.util.DiagnosticChain;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;

/**
 * The body of {@code Study.validate}. The checks depend on the generated classes, so those reach
 * them as a service. Unlike an EMF validation delegate, that needs no registration outside OSGi.
 */
public interface StudyInvariant {
  StudyInvariant INSTANCE =
      ServiceLoader.load(StudyInvariant.class, StudyInvariant.class.getClassLoader())
          .findFirst()
          .orElseThrow();

  /** Adds an error for each fault, if there is a chain to add it to. */
  boolean holds(EObject study, @Nullable DiagnosticChain diagnostics);
}
