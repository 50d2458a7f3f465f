package org.entasis.model.edit.document;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.emf.common.command.AbstractCommand;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.entasis.model.study.Study;
import org.entasis.model.yaml.Containment;
import org.jspecify.annotations.Nullable;

/**
 * Records whatever some code does to a study, as an undoable command. If the code throws, its
 * changes are rolled back. EMF's ChangeRecorder does not see a detached object, so its redo loses
 * the children that were moved into one before it was attached.
 */
final class RecordedChange extends AbstractCommand {
  private final Study study;
  private final Runnable change;
  private List<FeatureValue> before = List.of();
  private List<FeatureValue> after = List.of();

  /** A snapshot of one feature of one object. */
  private record FeatureValue(
      EObject owner, EStructuralFeature feature, boolean isSet, @Nullable Object content) {
    static FeatureValue of(EObject owner, EStructuralFeature feature) {
      Object content = owner.eGet(feature);
      Object copy = content instanceof List<?> items ? List.copyOf(items) : content;
      return new FeatureValue(owner, feature, owner.eIsSet(feature), copy);
    }

    FeatureValue current() {
      return of(owner, feature);
    }

    void restore() {
      if (!equals(current())) {
        if (isSet) {
          owner.eSet(feature, content);
        } else {
          owner.eUnset(feature);
        }
      }
    }
  }

  RecordedChange(String label, Study study, Runnable change) {
    super(label);
    this.study = study;
    this.change = change;
  }

  private static Stream<FeatureValue> values(EObject owner) {
    return owner.eClass().getEAllStructuralFeatures().stream()
        .map(feature -> FeatureValue.of(owner, feature));
  }

  @Override
  protected boolean prepare() {
    return true;
  }

  @Override
  public void execute() {
    Set<EObject> old = new LinkedHashSet<>(Containment.find(study, EObject.class));
    before = old.stream().flatMap(RecordedChange::values).toList();
    try {
      change.run();
    } catch (RuntimeException e) {
      undo();
      throw e;
    }
    before = before.stream().filter(value -> !value.equals(value.current())).toList();
    // Undo takes old children back from new parents, so redo must restore those parents too.
    after = new ArrayList<>(before.stream().map(FeatureValue::current).toList());
    for (EObject each : Containment.find(study, EObject.class)) {
      if (!old.contains(each)) {
        values(each).filter(value -> value.feature instanceof EReference).forEach(after::add);
      }
    }
  }

  @Override
  public void undo() {
    before.forEach(FeatureValue::restore);
  }

  @Override
  public void redo() {
    after.forEach(FeatureValue::restore);
  }
}
