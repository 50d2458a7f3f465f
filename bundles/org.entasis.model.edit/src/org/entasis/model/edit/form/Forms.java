package org.entasis.model.edit.form;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.entasis.geometry.Box;
import org.entasis.io.Dimension;
import org.entasis.model.check.Cases;
import org.entasis.model.check.MaterialValues;
import org.entasis.model.check.StockMaterial;
import org.entasis.model.edit.changes.Goals;
import org.entasis.model.edit.changes.UnitChange;
import org.entasis.model.edit.provider.Labels;
import org.entasis.model.study.Analysis;
import org.entasis.model.study.Boundary;
import org.entasis.model.study.Constraint;
import org.entasis.model.study.DisplacementQuantity;
import org.entasis.model.study.FileSource;
import org.entasis.model.study.KeptMaterial;
import org.entasis.model.study.LengthUnit;
import org.entasis.model.study.Load;
import org.entasis.model.study.Material;
import org.entasis.model.study.OptionSet;
import org.entasis.model.study.PluginQuantity;
import org.entasis.model.study.Quantity;
import org.entasis.model.study.Region;
import org.entasis.model.study.SolverChoice;
import org.entasis.model.study.Source;
import org.entasis.model.study.Study;
import org.entasis.model.study.StudyPackage;
import org.entasis.model.study.Support;
import org.entasis.model.study.SurfaceQuantity;
import org.entasis.model.study.SymmetryElement;
import org.entasis.model.study.TopologyStep;
import org.entasis.model.study.VolumeQuantity;
import org.entasis.model.value.Point;
import org.entasis.model.yaml.Keys;
import org.jspecify.annotations.Nullable;

/**
 * Builds the list of fields that edits each kind of object. Forms are rebuilt after each change.
 */
public final class Forms {
  /** No form shows the format version, or the tags that are edited in the viewport. */
  private static final Set<String> HIDDEN = Set.of("entasis", "corners", "creases");

  private final Study study;
  private final AttributeFields fields;
  private final ConditionForms conditions;
  private final boolean hasUnitlessFile;

  /**
   * @param hasUnitlessFile whether a file of the study has no unit of its own
   */
  public Forms(
      Study study,
      PluginCatalogue plugins,
      boolean hasUnitlessFile,
      Function<Region, Optional<Point>> centres) {
    this.study = study;
    this.hasUnitlessFile = hasUnitlessFile;
    fields = new AttributeFields(study, plugins, centres);
    conditions = new ConditionForms(fields);
  }

  @SafeVarargs
  static List<Field> join(List<Field>... parts) {
    List<Field> all = new ArrayList<>();
    for (List<Field> part : parts) {
      all.addAll(part);
    }
    return all;
  }

  public List<Field> of(EObject object) {
    if (object instanceof Study) {
      return join(
          fields.of(study, "title"),
          unitsAndAnalysisType(),
          List.of(Field.heading("Analysis")),
          analysis(),
          inertiaRelief(),
          fields.of(study, "stressMargin"),
          List.of(Field.heading("Grid and solver")),
          fields.ofOptional(
              study,
              StudyPackage.Literals.STUDY__GRID,
              grid -> fields.of(grid, "degree", "boundary")),
          fields.ofOptional(study, StudyPackage.Literals.STUDY__SOLVER, this::allFields));
    }
    if (object instanceof Material) {
      return material();
    }
    if (object instanceof Support support) {
      return conditions.of(support);
    }
    if (object instanceof Load load) {
      return conditions.of(load);
    }
    if (object instanceof KeptMaterial kept) {
      return kept.getAround() != null
          ? join(conditions.of(kept.getAround().getRegion()), fields.of(kept, "depth"))
          : kept.getSource() == null ? List.of() : allFields(kept.getSource());
    }
    if (object instanceof SymmetryElement mirror) {
      return mirror.getCyclic() == null
          ? mirror(mirror)
          : fields.dimension() == 2
              ? fields.of(mirror, "cyclic", "center")
              : fields.of(mirror, "cyclic", "from", "to");
    }
    if (object instanceof Constraint limit) {
      return limit(limit);
    }
    return allFields(object);
  }

  /** A boundary's fields, without the settings of subdivision. */
  public List<Field> basicFields(Boundary boundary) {
    return join(
        fields.of(boundary, "name"),
        study.getBoundaries().indexOf(boundary) > 0 ? fields.of(boundary, "combine") : List.of(),
        allFields(boundary.getSource()),
        boundary.getSource() instanceof FileSource ? fields.of(boundary, "only") : List.of());
  }

  /**
   * @param volume of the whole part, or NaN while that is not known
   */
  public List<Field> goal(double volume, @Nullable Box part) {
    return new GoalForm(fields, volume, part).fields();
  }

  /** The units, and in 2D the kind of analysis and the thickness. */
  public List<Field> unitsAndAnalysisType() {
    Field units =
        Field.choice(
            "Units",
            LengthUnit.VALUES.stream().map(LengthUnit::getLiteral).toList(),
            study.isSetUnits() ? study.getUnits().getLiteral() : "none",
            i -> UnitChange.apply(study, LengthUnit.get(i), hasUnitlessFile));
    List<Analysis> planes = List.of(Analysis.PLANE_STRESS, Analysis.PLANE_STRAIN);
    if (fields.dimension() == 3) {
      return List.of(units);
    }
    Field analysis =
        Field.choice(
            "Analysis",
            planes.stream().map(each -> Labels.inWords(each.getLiteral())).toList(),
            Labels.inWords(study.getAnalysis().getLiteral()),
            i -> study.setAnalysis(planes.get(i)));
    return List.of(units, analysis, fields.hinted(study, "thickness", "1"));
  }

  public List<Field> inertiaRelief() {
    return fields.of(study, "inertiaRelief");
  }

  /** The analysis settings that the Run page shows. */
  public List<Field> analysis() {
    List<Field> gridSize =
        fields.ofOptional(study, StudyPackage.Literals.STUDY__GRID, this::gridSize);
    return join(
        hinted(gridSize, "automatic"),
        hinted(fields.of(study, "modes", "buckling"), "none"),
        preload(),
        List.of(errorEstimate()),
        fields.ofOptional(
            study,
            StudyPackage.Literals.STUDY__ACCURACY,
            accuracy ->
                List.of(
                    fields.hinted(accuracy, "compliance", "2%"),
                    fields.hinted(accuracy, "stress", "5%"))));
  }

  /** The field for whichever of the three ways to size the grid is in use. */
  private List<Field> gridSize(EObject grid) {
    boolean hasCells = grid.eIsSet(StudyPackage.Literals.GRID_SETTINGS__CELLS);
    boolean hasLines = grid.eIsSet(StudyPackage.Literals.GRID_SETTINGS__LINES);
    return fields.of(grid, hasCells ? "cells" : hasLines ? "lines" : "cell");
  }

  private Field errorEstimate() {
    List<String> options = List.of("Usual", "On a finer grid", "None");
    String chosen = options.get(!study.isSetAccuracyCheck() ? 0 : study.isAccuracyCheck() ? 1 : 2);
    IntConsumer choose =
        i -> {
          if (i == 0) {
            study.unsetAccuracyCheck();
          } else {
            study.setAccuracyCheck(i == 1);
          }
        };
    return Field.choice("Error estimate", options, chosen, choose);
  }

  private static List<Field> hinted(List<Field> some, String hint) {
    return some.stream().map(field -> field.withHint(hint)).toList();
  }

  /** Shows the effective values, whether from the stock material or from the study. */
  private List<Field> material() {
    Material material = study.getMaterial();
    MaterialValues values = MaterialValues.of(study);
    Optional<StockMaterial> stock = StockMaterial.named(material.getName());
    List<Field> all = new ArrayList<>();
    List<String> labels = Arrays.stream(StockMaterial.values()).map(StockMaterial::label).toList();
    String chosen = stock.map(StockMaterial::label).orElse("Your own values");
    all.add(
        Field.choice("Material", labels, chosen, i -> StockMaterial.values()[i].applyTo(study)));
    List<@Nullable Double> known =
        Arrays.asList(
            values.young(),
            values.poisson(),
            values.density(),
            values.yieldStress(),
            values.expansion());
    List<String> names = List.of("young", "poisson", "density", "yield", "expansion");
    boolean isChanged = false;
    for (String name : names) {
      EAttribute property = (EAttribute) material.eClass().getEStructuralFeature(name);
      Double shown = known.get(names.indexOf(name));
      Consumer<@Nullable Double> set =
          next ->
              material.eSet(property, Objects.equals(next, shown) ? material.eGet(property) : next);
      all.add(fields.number(Labels.of(property), fields.format(material, property), shown, set));
      isChanged |= material.eIsSet(property);
    }
    String advice = isChanged ? "You have changed some." : "Type over any to use your own.";
    stock.ifPresent(
        each -> all.add(Field.note("", "Typical values, from " + each.source() + ". " + advice)));
    return Field.wrappingSetters(all, change -> Goals.preservingSafetyFactor(study, change));
  }

  private List<Field> mirror(SymmetryElement mirror) {
    List<EAttribute> axes = mirror.eClass().getEAllAttributes().subList(0, fields.dimension());
    EAttribute axis = axes.stream().filter(mirror::eIsSet).findFirst().orElse(axes.get(0));
    List<String> names = axes.stream().map(EAttribute::getName).toList();
    IntConsumer turn =
        i -> {
          mirror.eSet(axes.get(i), requireNonNullElse(mirror.eGet(axis), 0.0));
          mirror.eUnset(axis);
        };
    Consumer<@Nullable Double> move = place -> mirror.eSet(axis, requireNonNullElse(place, 0.0));
    return List.of(
        Field.choice("Mirrors along", names, axis.getName(), turn),
        fields.number(
            "Plane at", fields.format(Dimension.LENGTH), (Double) mirror.eGet(axis), move));
  }

  private List<Field> limit(Constraint limit) {
    Quantity quantity = limit.getQuantity();
    Region region =
        quantity instanceof DisplacementQuantity moved
            ? moved.getRegion()
            : quantity instanceof PluginQuantity plugin && plugin.getWhere() != null
                ? plugin.getWhere().getRegion()
                : null;
    return join(
        region != null
            ? conditions.of(region)
            : quantity instanceof VolumeQuantity || quantity instanceof SurfaceQuantity
                ? fields.of(quantity, "of")
                : List.of(),
        hinted(fields.of(limit, "min", "max"), "no limit"),
        options(limit, StudyPackage.Literals.CONSTRAINT__OPTIONS, "criterion"));
  }

  private List<Field> options(EObject owner, EReference reference, String key) {
    return fields.ofOptional(
        owner,
        reference,
        set -> fields.options((OptionSet) set, fields.plugins().optionsOf(owner, key)));
  }

  /** Fields for every attribute of an object and of its single-valued children. */
  private List<Field> allFields(EObject object) {
    List<Field> all = new ArrayList<>();
    for (EStructuralFeature feature : object.eClass().getEAllStructuralFeatures()) {
      if (HIDDEN.contains(feature.getName())
          || object instanceof TopologyStep
              && feature.getName().matches("count|threshold|move|grow")) {
        continue;
      }
      if (feature instanceof EAttribute attribute) {
        all.addAll(fields.of(object, attribute));
      } else if (object instanceof SolverChoice solver) {
        all.addAll(fields.options(solver, fields.plugins().optionsOf(solver, "id")));
      } else if (object.eGet(feature) instanceof List<?> items) {
        if (!items.isEmpty() && object instanceof Source) {
          all.add(Field.note(Labels.of(feature), String.valueOf(items.size())));
        }
      } else if (feature.getEType() == StudyPackage.Literals.OPTION_SET) {
        all.addAll(options(object, (EReference) feature, Keys.of(feature).replace("-options", "")));
      } else if (!Keys.isChoice(feature)) {
        all.addAll(fields.ofOptional(object, (EReference) feature, this::allFields));
      } else if (object.eGet(feature) instanceof EObject chosen) {
        all.addAll(chosen instanceof Region region ? conditions.of(region) : allFields(chosen));
      }
    }
    return all;
  }

  /** The choice of preload, shown only if natural frequencies are computed. */
  private List<Field> preload() {
    if (Cases.modes(study) == 0) {
      return List.of();
    }
    List<String> names =
        Cases.of(study).stream()
            .map(each -> each.name().isEmpty() ? "Its loads" : each.name())
            .toList();
    int chosen = Cases.preload(study);
    List<String> options = Stream.concat(Stream.of("No stress"), names.stream()).toList();
    String shown =
        chosen < 0 ? requireNonNullElse(study.getPreload(), "No stress") : names.get(chosen);
    IntConsumer choose =
        i -> study.setPreload(i == 0 ? null : study.getCases().isEmpty() ? "true" : options.get(i));
    return List.of(Field.choice("Vibrates under", options, shown, choose));
  }
}
