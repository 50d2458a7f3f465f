package org.entasis.model.edit;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EEnum;
import org.eclipse.emf.ecore.EEnumLiteral;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.entasis.io.Place;
import org.entasis.model.check.StockMaterial;
import org.entasis.model.study.Cost;
import org.entasis.model.study.LoadCase;
import org.entasis.model.study.Material;
import org.entasis.model.study.Option;
import org.entasis.model.study.OptionSet;
import org.entasis.model.study.PluginQuantity;
import org.entasis.model.study.SolverChoice;
import org.entasis.model.study.Step;
import org.entasis.model.study.Study;
import org.entasis.model.study.StudyPackage;
import org.entasis.model.yaml.Keys;
import org.entasis.model.yaml.StudyResource;
import org.jspecify.annotations.Nullable;

/**
 * One key that a form can show and set.
 *
 * @param value as the user should see it, and empty if it is not given
 * @param place where it is written, or null
 */
public record Property(
    String path,
    String label,
    String value,
    boolean isText,
    List<String> choices,
    @Nullable Place place) {
  private static final Set<String> HIDDEN = Set.of("entasis", "details", "faces", "groups");
  private static final int LONGEST = 400;

  /** The keys of the entry at a path. */
  public static List<Property> of(Study study, String path, Catalogue plugins) {
    EObject object = Entry.find(study, path);
    if (object == null && !path.contains(".")) {
      object = EcoreUtil.create((EClass) study.eClass().getEStructuralFeature(path).getEType());
    }
    List<Property> properties = new ArrayList<>();
    if (object != null) {
      collect(
          object,
          path.isEmpty()
              ? ""
              : path + "." + (object instanceof Step ? Keys.of(object.eClass()) + "." : ""),
          "",
          plugins,
          properties);
    }
    return properties;
  }

  private static void collect(
      EObject object, String path, String prefix, Catalogue plugins, List<Property> properties) {
    for (EStructuralFeature feature : object.eClass().getEAllStructuralFeatures()) {
      String key = Keys.of(feature);
      Object value = object.eGet(feature);
      if (HIDDEN.contains(key)
          || feature == Keys.word(object.eClass())
          || feature instanceof EReference
              && (object instanceof Study || object instanceof LoadCase)) {
        continue;
      }
      if (key.endsWith("-options")) {
        addOptions(
            (OptionSet) value,
            plugins.optionsOf(object, key.replace("-options", "")),
            path + key + ".",
            properties);
      } else if (key.equals("options") && !feature.isMany()) {
        addOptions(
            (OptionSet) value,
            plugins.optionsOf(object, "criterion"),
            path + key + ".",
            properties);
      } else if (value instanceof PluginQuantity plugin && plugin.getWhere() != null) {
        collect(plugin.getWhere(), path + plugin.getId() + ".", prefix, plugins, properties);
      } else if (value instanceof PluginQuantity plugin) {
        add(
            plugin,
            StudyPackage.Literals.PLUGIN_QUANTITY__OF,
            path + plugin.getId(),
            prefix + plugin.getId(),
            List.of(),
            properties);
      } else if (feature instanceof EAttribute) {
        add(object, feature, path + key, prefix + key, choices(object, key, plugins), properties);
      } else if (!feature.isMany() && !Keys.isChoice(feature)) {
        EObject part =
            value instanceof EObject given ? given : EcoreUtil.create((EClass) feature.getEType());
        if (part instanceof Cost cost && cost.getQuantity() == null) {
          add(
              cost,
              StudyPackage.Literals.COST__KIND,
              path + key,
              key,
              plugins.pluginsFor(key),
              properties);
        } else {
          collect(part, path + key + ".", prefix + key + " ", plugins, properties);
        }
      } else if (value instanceof EObject chosen && Keys.isInline(chosen.eClass())) {
        String choice = Keys.of(chosen.eClass());
        add(
            chosen,
            chosen.eClass().getEAllStructuralFeatures().get(0),
            path + choice,
            prefix + choice,
            List.of(),
            properties);
      } else if (value instanceof EObject chosen) {
        collect(chosen, path + Keys.of(chosen.eClass()) + ".", prefix, plugins, properties);
      } else if (value instanceof List<?> items && !key.equals("add") && !key.equals("options")) {
        for (int i = 0; i < items.size(); i++) {
          collect(
              (EObject) items.get(i),
              path + key + "." + i + ".",
              (key.equals("constraints") ? "limit" : key) + " " + (i + 1) + " ",
              plugins,
              properties);
        }
      }
    }
    if (object instanceof SolverChoice solver) {
      addOptions(solver, plugins.optionsOf(solver, "id"), path, properties);
    }
  }

  private static List<String> choices(EObject object, String key, Catalogue plugins) {
    return object instanceof Material && key.equals("name")
        ? Arrays.stream(StockMaterial.values()).map(StockMaterial::label).toList()
        : plugins.pluginsFor(key);
  }

  /** Those that are given, and then the rest that the plug-in declares. */
  private static void addOptions(
      @Nullable OptionSet given,
      Map<String, List<String>> declared,
      String path,
      List<Property> properties) {
    Map<String, List<String>> rest = new LinkedHashMap<>(declared);
    for (Option option : given == null ? List.<Option>of() : given.getOptions()) {
      add(
          option,
          StudyPackage.Literals.OPTION__VALUE,
          path + option.getKey(),
          option.getKey(),
          requireNonNullElse(rest.remove(option.getKey()), List.of()),
          properties);
    }
    rest.forEach(
        (key, choices) -> properties.add(new Property(path + key, key, "", true, choices, null)));
  }

  private static void add(
      EObject object,
      EStructuralFeature feature,
      String path,
      String label,
      List<String> plugins,
      List<Property> properties) {
    Object value = object.eGet(feature);
    boolean isText = feature.getEType().getInstanceClass() == String.class && !feature.isMany();
    String shown = !object.eIsSet(feature) ? "" : isText ? (String) value : Keys.textOf(value);
    List<String> choices =
        feature.isMany()
            ? List.of()
            : feature.getEType() instanceof EEnum words
                ? words.getELiterals().stream().map(EEnumLiteral::getLiteral).toList()
                : value instanceof Boolean ? List.of("true", "false") : plugins;
    if (shown.length() <= LONGEST) {
      properties.add(
          new Property(
              path,
              label,
              shown,
              isText,
              choices,
              object.eIsSet(feature)
                  ? StudyResource.placeOf(object, feature.getName(), -1)
                  : null));
    }
  }

  /**
   * What a user typed, as YAML. A comma between digits is a decimal one, unless it may separate
   * items.
   */
  public String toYaml(String typed, boolean localeHasDecimalComma) {
    String text = typed.strip();
    if (isText) {
      return text.isEmpty() ? "" : Keys.textOf(text);
    }
    boolean isDecimal =
        localeHasDecimalComma
            && (!text.startsWith("[") || text.contains(";") || text.contains(", "));
    return isDecimal ? text.replaceAll("(?<=\\d),(?=\\d)", ".").replace(';', ',') : text;
  }
}
