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

/** The names that the model's parts have in a study file. */
public final class Keys {
  private Keys() {}

  public static String of(EStructuralFeature feature) {
    return feature.getName().replaceAll("([A-Z])", "-$1").toLowerCase(Locale.ROOT);
  }

  /** The key that picks a class among its siblings. */
  public static String of(EClass type) {
    return note(type, "key");
  }

  /** The key that an object goes under. A plug-in's quantity goes under its criterion's id. */
  public static String of(Quantity quantity) {
    return quantity instanceof PluginQuantity plugin ? plugin.getId() : of(quantity.eClass());
  }

  static String note(EModelElement element, String name) {
    return requireNonNullElse(EcoreUtil.getAnnotation(element, "yaml", name), "");
  }

  public static boolean isInline(EClass type) {
    return !note(type, "inline").isEmpty();
  }

  /** Whether a feature's class is picked by a key, as a boundary's source is. */
  public static boolean isChoice(EStructuralFeature feature) {
    return feature.getEType() instanceof EClass type && type.isAbstract();
  }

  static Map<String, EClass> choices(EClassifier base) {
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
  public static @Nullable EStructuralFeature word(EClass type) {
    return type.getEStructuralFeature(note(type, "word"));
  }

  /** The feature whose value may stand for a whole object, as in "draw: z", or null. */
  static @Nullable EStructuralFeature shortForm(EClass type) {
    return type.getEStructuralFeature(note(type, "short"));
  }

  /** The fault for an unknown key or word. */
  static BadInput refusal(Node word, String noun, Collection<String> known) {
    String quoted = Spelling.quote(word.text);
    String cure =
        word.text.matches("\\d+") && noun.equals("key")
            ? "If it follows a decimal comma, write a decimal point."
            : Spelling.suggest(word.text, known);
    return new BadInput(word.place, "unknown " + noun + " " + quoted + ". " + cure);
  }

  /** An attribute's value, or a list of them, as a study file has it. */
  public static String textOf(Object value) {
    return NodePrinter.flow(Values.write(value));
  }

  /**
   * The inverse of {@link #textOf}, for an attribute of a study in some units. Throws {@link
   * BadInput}.
   */
  public static Object valueOf(EAttribute attribute, String text, Units units) {
    Node node = NodeParser.parse(text, "");
    Scale scale = Scale.of(units, attribute, "");
    return attribute.isMany()
        ? Values.items(node, "a list").stream()
            .map(item -> Values.read(attribute.getEAttributeType(), item, scale))
            .toList()
        : Values.read(attribute.getEAttributeType(), node, scale);
  }
}
