package org.entasis.model.yaml;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EDataType;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.entasis.io.BadInput;
import org.entasis.io.Spelling;
import org.entasis.io.Units;
import org.entasis.model.study.LengthUnit;
import org.entasis.model.study.Option;
import org.entasis.model.study.OptionSet;
import org.entasis.model.study.PluginQuantity;
import org.entasis.model.study.Study;
import org.entasis.model.study.StudyFactory;
import org.entasis.model.study.StudyPackage;
import org.jspecify.annotations.Nullable;

/** Builds a study from nodes by reflection on the model, and remembers where each part was. */
final class StudyReader {
  private final List<BadInput> faults = new ArrayList<>();
  private final SourceLocations origins;

  private final Units units;

  /** The criterion of the constraint being read, which gives its bounds their dimension. */
  private String criterionId = "";

  private StudyReader(SourceLocations origins, Units units) {
    this.origins = origins;
    this.units = units;
  }

  /**
   * The units are needed before any number is read. An unknown word counts as mm here, so that it
   * causes one fault, and not one for every number with a unit.
   */
  private static Units unitsOf(Node root) {
    Node given = root.get("units");
    LengthUnit unit = requireNonNullElse(LengthUnit.get(given.word()), LengthUnit.MM);
    return given.isNull() ? Units.NONE : Units.valueOf(unit.name());
  }

  static Study read(Node root, SourceLocations origins) {
    if (root.kind != Node.Kind.MAP) {
      throw root.fault("this is not a study. A study starts with the line 'entasis: 1'.");
    }
    Node given = root.get("entasis");
    if (root.indexOf("entasis") >= 0
        && !given.isEquivalentTo(ValueNodes.write(StudyResource.FORMAT))) {
      if (given.isNumber() && Double.parseDouble(given.text) > StudyResource.FORMAT) {
        String formats = given.text + ", and this Entasis reads format " + StudyResource.FORMAT;
        throw given.fault("this study has format " + formats + ". Use a newer Entasis.");
      }
      throw ValueNodes.expected(given, "the format version, " + StudyResource.FORMAT);
    }
    StudyReader reader = new StudyReader(origins, unitsOf(root));
    EObject study = reader.object(StudyPackage.Literals.STUDY, root, null);
    BadInput.throwAll(reader.faults);
    return (Study) study;
  }

  private EObject object(EClass type, Node node, @Nullable EStructuralFeature container) {
    EObject object = EcoreUtil.create(type);
    origins.put(object, node);
    int before = faults.size();
    EStructuralFeature word = Keys.scalarFormFeature(type);
    EStructuralFeature shortForm = Keys.shortFormFeature(type);
    if (Keys.isInline(type)) {
      set(object, type.getEAllStructuralFeatures().get(0), node);
    } else if (shortForm != null && node.kind != Node.Kind.MAP && !node.isNull()) {
      set(object, shortForm, node);
    } else if (word != null && node.isScalar()) {
      set(object, word, node);
    } else if (node.kind != Node.Kind.MAP && !node.isNull()) {
      throw ValueNodes.expected(
          node, "keys and values, from: " + String.join(", ", features(type).keySet()));
    }
    int criterion = criterionEntry(type, node);
    if (type == StudyPackage.Literals.CONSTRAINT) {
      criterionId =
          node.keys.stream()
              .map(Node::word)
              .filter(key -> !List.of("min", "max", "options").contains(key))
              .findFirst()
              .orElse("");
    }
    for (int i = 0; i < node.keys.size() && !Keys.isInline(type); i++) {
      Node key = node.keys.get(i);
      Node value = node.children.get(i);
      collectingFaults(
          i == criterion
              ? () -> readCriterion(object, key, value)
              : () -> readEntry(object, key, value));
    }
    // A misspelt key is also a missing one, and one message is enough.
    if (faults.size() == before) {
      faults.addAll(missingValues(object, container, origins));
    }
    return object;
  }

  /** A fault for each required value that an object lacks. Its container may excuse some. */
  static List<BadInput> missingValues(
      EObject object, @Nullable EStructuralFeature container, SourceLocations origins) {
    List<String> optional =
        container == null ? List.of() : List.of(Keys.annotation(container, "optional").split(" "));
    List<BadInput> faults = new ArrayList<>();
    for (EStructuralFeature feature : object.eClass().getEAllStructuralFeatures()) {
      if ((feature.isRequired() || !Keys.annotation(feature, "required").isEmpty())
          && !object.eIsSet(feature)
          && !optional.contains(feature.getName())) {
        String keys =
            Keys.isChoice(feature) ? oneOf(feature) : "a value for '" + Keys.of(feature) + "'";
        String message = "'" + Keys.of(feature) + "' is missing or empty. Add " + keys + ".";
        faults.add(new BadInput(origins.of(object, feature, -1), message));
      }
    }
    return faults;
  }

  private static String oneOf(EStructuralFeature choice) {
    return "one of " + String.join(", ", Keys.subclassesByKey(choice.getEType()).keySet());
  }

  /**
   * In a constraint or an objective with no built-in quantity, an unknown key names a plug-in's
   * criterion. Returns its index, or -1. A key with a numeric value is the last choice, since it is
   * probably a misspelt min or max.
   */
  private static int criterionEntry(EClass type, Node node) {
    if (type.getEStructuralFeature("quantity") == null) {
      return -1;
    }
    Map<String, EStructuralFeature> features = features(type);
    List<EStructuralFeature> given =
        node.keys.stream().map(key -> features.get(key.word())).toList();
    return given.contains(type.getEStructuralFeature("quantity"))
        ? -1
        : IntStream.range(0, given.size())
            .filter(i -> given.get(i) == null)
            .boxed()
            .min(Comparator.comparing(i -> node.children.get(i).text.matches("[-+.\\d].*")))
            .orElse(-1);
  }

  private void readCriterion(EObject owner, Node key, Node value) {
    PluginQuantity quantity = StudyFactory.eINSTANCE.createPluginQuantity();
    quantity.setId(key.word());
    origins.put(quantity, key);
    EStructuralFeature feature = owner.eClass().getEStructuralFeature("quantity");
    origins.put(owner, feature, key);
    owner.eSet(feature, quantity);
    set(
        quantity,
        value.kind == Node.Kind.MAP
            ? StudyPackage.Literals.PLUGIN_QUANTITY__WHERE
            : StudyPackage.Literals.PLUGIN_QUANTITY__OF,
        value);
  }

  private void collectingFaults(Runnable reading) {
    try {
      reading.run();
    } catch (BadInput e) {
      faults.add(e);
    }
  }

  private static Map<String, EStructuralFeature> features(EClass type) {
    Map<String, EStructuralFeature> features = new LinkedHashMap<>();
    for (EStructuralFeature feature : type.getEAllStructuralFeatures()) {
      if (Keys.isChoice(feature) && !feature.isMany()) {
        Keys.subclassesByKey(feature.getEType())
            .keySet()
            .forEach(key -> features.put(key, feature));
      } else if (!feature.getName().equals(Keys.annotation(type, "rest"))
          && feature != Keys.scalarFormFeature(type)) {
        features.put(Keys.of(feature), feature);
      }
    }
    return features;
  }

  private void readEntry(EObject object, Node key, Node value) {
    Map<String, EStructuralFeature> features = features(object.eClass());
    EStructuralFeature feature = features.get(key.word());
    if (feature == null && object instanceof OptionSet solver) {
      Option option = StudyFactory.eINSTANCE.createOption();
      option.setKey(key.word());
      origins.put(option, key);
      set(option, StudyPackage.Literals.OPTION__VALUE, value);
      solver.getOptions().add(option);
    } else if (feature == null) {
      throw Keys.unknownWordError(key, "key", features.keySet());
    } else if (value.isNull()) {
      origins.put(object, feature, key);
    } else if (!Keys.isChoice(feature) || feature.isMany()) {
      set(object, feature, value);
    } else if (object.eGet(feature) instanceof EObject other) {
      String both = Spelling.quote(key.text) + " and '" + Keys.of(other.eClass()) + "'";
      throw key.fault(both + " cannot both be given. Keep one.");
    } else {
      origins.put(object, feature, key);
      object.eSet(feature, chosen(feature, key, value));
    }
  }

  private EObject chosen(EStructuralFeature feature, Node key, Node value) {
    Map<String, EClass> choices = Keys.subclassesByKey(feature.getEType());
    EClass type = choices.get(key.word());
    if (type == null) {
      throw Keys.unknownWordError(key, "key", choices.keySet());
    }
    EObject object = object(type, value, feature);
    origins.put(object, key);
    return object;
  }

  private void set(EObject object, EStructuralFeature feature, Node node) {
    origins.put(object, feature, node);
    if (feature.isMany()) {
      List<Object> values = new ArrayList<>();
      for (Node item :
          ValueNodes.items(node, "a list, in square brackets or with a dash before each item")) {
        collectingFaults(() -> values.add(value(feature, item)));
      }
      object.eSet(feature, values);
    } else {
      object.eSet(feature, value(feature, node));
    }
  }

  private Object value(EStructuralFeature feature, Node node) {
    if (feature.getEType() instanceof EDataType type) {
      return ValueNodes.read(type, node, UnitConverter.of(units, feature, criterionId));
    }
    if (!Keys.isChoice(feature)) {
      return object((EClass) feature.getEType(), node, feature);
    }
    if (node.keys.size() != 1) {
      throw ValueNodes.expected(
          node, oneOf(feature) + " and a colon, with its keys indented below it");
    }
    return chosen(feature, node.keys.get(0), node.children.get(0));
  }
}
