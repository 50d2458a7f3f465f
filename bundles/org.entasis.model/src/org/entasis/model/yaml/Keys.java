package org.entasis.model.yaml;

import static java.util.Objects.requireNonNullElse;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EClassifier;
import org.eclipse.emf.ecore.EModelElement;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.entasis.io.BadInput;
import org.entasis.io.Spelling;
import org.entasis.io.Units;
import org.entasis.model.study.PluginQuantity;
import org.entasis.model.study.Quantity;
import org.entasis.model.study.StudyPackage;
import org.jspecify.annotations.Nullable;

/**
 * Maps the model's classes and features to their keys in a study file, by the "yaml" annotations in
 * study.ecore.
 */
public final class Keys {
  private Keys() {}

  public static String of(EStructuralFeature feature) {
    return feature.getName().replaceAll("([A-Z])", "-$1").toLowerCase(Locale.ROOT);
  }

  /** The key that selects a subclass where an abstract class is expected. */
  public static String of(EClass type) {
    return annotation(type, "key");
  }

  /** A quantity's key. That of a plug-in's quantity is its criterion's id. */
  public static String of(Quantity quantity) {
    return quantity instanceof PluginQuantity plugin ? plugin.getId() : of(quantity.eClass());
  }

  static String annotation(EModelElement element, String name) {
    return requireNonNullElse(EcoreUtil.getAnnotation(element, "yaml", name), "");
  }

  public static boolean isInline(EClass type) {
    return !annotation(type, "inline").isEmpty();
  }

  /** Whether a feature's type is abstract, so that a key selects the subclass. */
  public static boolean isChoice(EStructuralFeature feature) {
    return feature.getEType() instanceof EClass type && type.isAbstract();
  }

  static Map<String, EClass> subclassesByKey(EClassifier base) {
    Map<String, EClass> choices = new LinkedHashMap<>();
    for (EClassifier classifier : StudyPackage.eINSTANCE.getEClassifiers()) {
      if (classifier instanceof EClass type
          && !type.isAbstract()
          && !of(type).isEmpty()
          && type.getEAllSuperTypes().contains(base)) {
        choices.put(of(type), type);
      }
    }
    return choices;
  }

  /** The feature that a bare word sets, as in "minimise: volume", or null. */
  public static @Nullable EStructuralFeature scalarFormFeature(EClass type) {
    return type.getEStructuralFeature(annotation(type, "word"));
  }

  /** The feature whose value may stand for a whole object, as in "draw: z", or null. */
  static @Nullable EStructuralFeature shortFormFeature(EClass type) {
    return type.getEStructuralFeature(annotation(type, "short"));
  }

  static BadInput unknownWordError(Node word, String noun, Collection<String> known) {
    String quoted = Spelling.quote(word.text);
    String advice =
        word.text.matches("\\d+") && noun.equals("key")
            ? "If it follows a decimal comma, write a decimal point."
            : Spelling.suggest(word.text, known);
    return word.fault("unknown " + noun + " " + quoted + ". " + advice);
  }

  /** An attribute's value, or a list of them, as a study file has it. */
  public static String textOf(Object value) {
    return NodePrinter.flow(ValueNodes.write(value));
  }

  /**
   * The inverse of {@link #textOf}, for an attribute of a study in some units. Throws {@link
   * BadInput}.
   */
  public static Object valueOf(EAttribute attribute, String text, Units units) {
    Node node = NodeParser.parse(text, "");
    UnitConverter scale = UnitConverter.of(units, attribute, "");
    return attribute.isMany()
        ? ValueNodes.items(node, "a list").stream()
            .map(item -> ValueNodes.read(attribute.getEAttributeType(), item, scale))
            .toList()
        : ValueNodes.read(attribute.getEAttributeType(), node, scale);
  }
}
