package org.entasis.model.yaml;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.entasis.io.Dimension;
import org.entasis.model.study.OptionSet;
import org.entasis.model.study.PluginQuantity;

/** Turns a study into nodes: the inverse of {@link StudyReader}. */
final class StudyWriter {
  private StudyWriter() {}

  static Node write(EObject object) {
    EClass type = object.eClass();
    if (Keys.isInline(type)) {
      return ValueNodes.write(object.eGet(type.getEAllStructuralFeatures().get(0)));
    }
    EStructuralFeature word = Keys.scalarFormFeature(type);
    if (word != null && object.eIsSet(word)) {
      return ValueNodes.write(object.eGet(word));
    }
    EStructuralFeature shortForm = Keys.shortFormFeature(type);
    if (shortForm != null
        && type.getEAllStructuralFeatures().stream()
            .allMatch(feature -> object.eIsSet(feature) == (feature == shortForm))) {
      return ValueNodes.write(object.eGet(shortForm));
    }
    Node map = Node.of(Node.Kind.MAP, "");
    // A class's own keys come first, and inherited ones last.
    Set<EStructuralFeature> features = new LinkedHashSet<>(type.getEStructuralFeatures());
    features.addAll(type.getEAllStructuralFeatures());
    features.removeIf(feature -> !object.eIsSet(feature));
    for (EStructuralFeature feature : features) {
      Object value = object.eGet(feature);
      if (object instanceof OptionSet solver && feature.isMany()) {
        solver.getOptions().forEach(option -> map.put(option.getKey(), option(option.getValue())));
      } else if (value instanceof List<?> items) {
        map.put(Keys.of(feature), Node.list(items.stream().map(item -> value(feature, item))));
      } else if (value instanceof PluginQuantity plugin) {
        map.put(
            plugin.getId(),
            plugin.getWhere() != null ? write(plugin.getWhere()) : option(plugin.getOf()));
      } else if (value instanceof EObject chosen && Keys.isChoice(feature)) {
        map.put(Keys.of(chosen.eClass()), write(chosen));
      } else {
        map.put(Keys.of(feature), value(feature, value));
      }
    }
    return map;
  }

  private static Node option(String text) {
    return Node.of(text.matches("[\\w.+-]+") ? Node.Kind.PLAIN : Node.Kind.TEXT, text);
  }

  private static Node value(EStructuralFeature feature, Object value) {
    if (!(value instanceof EObject object)) {
      Node node = ValueNodes.write(value);
      node.isRotation = UnitConverter.dimensionOf(feature).equals(Optional.of(Dimension.ROTATION));
      return node;
    }
    if (!Keys.isChoice(feature)) {
      return write(object);
    }
    Node wrapper = Node.of(Node.Kind.MAP, "");
    wrapper.put(Keys.of(object.eClass()), write(object));
    return wrapper;
  }
}
