package org.entasis.model.edit.form;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EEnum;
import org.eclipse.emf.ecore.EEnumLiteral;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.entasis.geometry.Vectors;
import org.entasis.io.Dimension;
import org.entasis.io.Spelling;
import org.entasis.io.Units;
import org.entasis.model.check.StudyChecker;
import org.entasis.model.edit.changes.StudyParts;
import org.entasis.model.edit.provider.Labels;
import org.entasis.model.study.AccuracySettings;
import org.entasis.model.study.Load;
import org.entasis.model.study.Option;
import org.entasis.model.study.OptionSet;
import org.entasis.model.study.Region;
import org.entasis.model.study.Study;
import org.entasis.model.study.StudyFactory;
import org.entasis.model.study.StudyPackage;
import org.entasis.model.value.Amount;
import org.entasis.model.value.Bounds;
import org.entasis.model.value.Direction;
import org.entasis.model.value.Point;
import org.entasis.model.value.Sizes;
import org.entasis.model.yaml.Keys;
import org.entasis.model.yaml.StudyResource;
import org.entasis.model.yaml.UnitConverter;
import org.jspecify.annotations.Nullable;

/**
 * Creates a form field for any attribute of the model, according to its type.
 *
 * @param centres finds the centroid of a region
 */
record AttributeFields(
    Study study, PluginCatalogue plugins, Function<Region, Optional<Point>> centres) {
  static final String DEFAULT = "Default";
  private static final List<String> AXES = List.of("x", "y", "z");

  int dimension() {
    return StudyChecker.dimension(study);
  }

  NumberFormat format(@Nullable Dimension dimension) {
    return NumberFormat.of(UnitConverter.unitsOf(study), dimension);
  }

  NumberFormat format(EObject owner, EAttribute attribute) {
    NumberFormat format = format(UnitConverter.dimensionOf(owner, attribute).orElse(null));
    String unit = attribute.getName().replace("angle", "°");
    return unit.matches("rpm|°") ? new NumberFormat(format.scale(), unit, 1) : format;
  }

  /** The first field of an attribute, with a hint at what it means to leave it empty. */
  Field hinted(EObject owner, String name, String hint) {
    return of(owner, name).get(0).withHint(hint);
  }

  /** The fields of some attributes, by their names. */
  List<Field> of(EObject owner, String... names) {
    return Arrays.stream(names)
        .flatMap(
            name -> of(owner, (EAttribute) owner.eClass().getEStructuralFeature(name)).stream())
        .toList();
  }

  List<Field> of(EObject owner, EAttribute attribute) {
    String label = Labels.of(attribute);
    Object value = owner.eIsSet(attribute) ? owner.eGet(attribute) : null;
    Consumer<@Nullable Object> set =
        next -> {
          if (next == null) {
            owner.eUnset(attribute);
          } else {
            owner.eSet(attribute, next);
          }
        };
    NumberFormat format = format(owner, attribute);
    if (attribute.isMany()) {
      return List.of(list(label, attribute, value, set));
    }
    if (attribute.getEType() instanceof EEnum words) {
      List<EEnumLiteral> literals = words.getELiterals();
      List<String> options =
          literals.stream().map(each -> Labels.inWords(each.getLiteral())).toList();
      String chosen = value == null ? null : Labels.inWords(value.toString());
      IntConsumer choose = i -> set.accept(i < 0 ? null : literals.get(i).getInstance());
      return List.of(choice(label, attribute.isRequired(), options, chosen, choose));
    }
    return switch (attribute.getEType().getName()) {
      case "EBoolean" ->
          List.of(
              Field.toggle(label, Boolean.TRUE.equals(value), on -> set.accept(on ? true : null)));
      case "EString" -> List.of(stringField(label, attribute, (String) value, set));
      case "EDoubleObject" -> List.of(number(label, format, (Double) value, set::accept));
      case "Point" -> {
        Field field = vector(label, format, (Point) value, dimension(), set::accept);
        boolean isPlace =
            UnitConverter.dimensionOf(attribute).orElse(null) == Dimension.LENGTH
                && attribute != StudyPackage.Literals.SUPPORT__DISPLACEMENT;
        IntFunction<String> fallback =
            a -> format.format(defaultPosition(owner, attribute, (Point) value).get(a));
        yield List.of(isPlace ? field.withDefaultComponents(fallback) : field);
      }
      case "Sizes" -> {
        Point sizes = value instanceof Sizes given ? given.lengths() : null;
        Consumer<@Nullable Point> setSizes =
            next -> set.accept(next == null ? null : new Sizes(next));
        yield List.of(vector(label, format, sizes, sizes == null ? 1 : sizes.size(), setSizes));
      }
      case "Bounds" -> bounds(label, format, (Bounds) value, set);
      case "Amount" ->
          List.of(
              amount(
                  label,
                  format,
                  owner instanceof AccuracySettings ? "" : "of the start",
                  (Amount) value,
                  set::accept));
      case "Direction" -> List.of(direction(label, (Direction) value, set::accept));
      default -> List.of(list(label, attribute, value, set));
    };
  }

  /**
   * The default for coordinates left empty: the centroid of a load's region, or the present value.
   * Zero would silently give a wrong position.
   */
  private Point defaultPosition(EObject owner, EAttribute attribute, @Nullable Point present) {
    Point place =
        owner instanceof Load load && load.getRegion() != null
            ? centres.apply(load.getRegion()).orElse(present)
            : present;
    if (place == null || place.size() != dimension()) {
      String name = Spelling.quote(Labels.of(attribute));
      throw StudyResource.fault(study, "give each coordinate of " + name + ".");
    }
    return place;
  }

  /** The setter gets -1 for the default. */
  private static Field choice(
      String label,
      boolean isRequired,
      List<String> options,
      @Nullable String chosen,
      IntConsumer set) {
    int extra = isRequired ? 0 : 1;
    List<String> all = Stream.concat(Stream.of(DEFAULT).limit(extra), options.stream()).toList();
    return Field.choice(
        label, all, requireNonNullElse(chosen, DEFAULT), i -> set.accept(i - extra));
  }

  private Field stringField(
      String label, EAttribute attribute, @Nullable String value, Consumer<@Nullable Object> set) {
    List<String> ids =
        plugins.pluginsFor(
            attribute == StudyPackage.Literals.COST__KIND ? "minimise" : attribute.getName());
    return ids.isEmpty()
        ? parsed(label, "", requireNonNullElse(value, ""), text -> text, set)
        : choice(
            label, attribute.isRequired(), ids, value, i -> set.accept(i < 0 ? null : ids.get(i)));
  }

  Field number(
      String label, NumberFormat format, @Nullable Double value, Consumer<@Nullable Double> set) {
    return parsed(label, format.unit(), format.format(value), format::parse, set);
  }

  /**
   * A text field whose value is null while it is empty. Unedited text leaves the value as it is.
   */
  private static <T> Field parsed(
      String label,
      String unit,
      String shown,
      Function<String, T> parse,
      Consumer<@Nullable T> set) {
    Consumer<String> setter =
        text -> {
          if (!text.equals(shown)) {
            set.accept(text.isEmpty() ? null : parse.apply(text));
          }
        };
    return Field.text(label, unit, shown, setter);
  }

  /** An empty component is 0, unless all are empty. */
  Field vector(
      String label,
      NumberFormat format,
      @Nullable Point value,
      int size,
      Consumer<@Nullable Point> set) {
    List<String> shown =
        IntStream.range(0, size)
            .mapToObj(a -> value == null || a >= value.size() ? "" : format.format(value.get(a)))
            .toList();
    List<String> parts =
        IntStream.range(0, size).mapToObj(a -> size == 1 ? "" : AXES.get(a % 3)).toList();
    Consumer<List<String>> setter =
        typed -> {
          double[] numbers = new double[size];
          for (int a = 0; a < size; a++) {
            String text = typed.get(a);
            if (!text.isBlank()) {
              numbers[a] =
                  value != null && text.equals(shown.get(a)) ? value.get(a) : format.parse(text);
            }
          }
          set.accept(typed.stream().allMatch(String::isBlank) ? null : Point.of(numbers));
        };
    return new Field(Field.Kind.TEXT, label, format.unit(), parts, shown, "", setter);
  }

  private List<Field> bounds(
      String label, NumberFormat format, @Nullable Bounds value, Consumer<@Nullable Object> set) {
    Point min = value == null ? null : value.min();
    Point max = value == null ? null : value.max();
    Consumer<@Nullable Point> setMin =
        next -> set.accept(next == null ? null : new Bounds(next, max == null ? next : max));
    Consumer<@Nullable Point> setMax =
        next -> set.accept(next == null ? null : new Bounds(min == null ? next : min, next));
    return List.of(
        vector(label + ", from", format, min, dimension(), setMin),
        vector(label + ", to", format, max, dimension(), setMax));
  }

  private Field amount(
      String label,
      NumberFormat format,
      String afterPercent,
      @Nullable Amount value,
      Consumer<@Nullable Amount> set) {
    boolean isPercent = value != null && value.percent();
    Double number = value == null ? null : Double.valueOf(value.number());
    String shown = isPercent ? format(null).format(number) + "%" : format.format(number);
    Function<String, Amount> parse =
        text ->
            text.endsWith("%")
                ? new Amount(format(null).parse(text.replace("%", "")), true)
                : new Amount(format.parse(text), false);
    return parsed(label, isPercent ? afterPercent : format.unit(), shown, parse, set);
  }

  Field direction(String label, @Nullable Direction value, Consumer<@Nullable Direction> set) {
    List<String> axes =
        AXES.stream().limit(dimension()).flatMap(axis -> Stream.of(axis, "-" + axis)).toList();
    String chosen = value == null ? "None" : value.axis().replace("+", "");
    if (value != null && chosen.isEmpty()) {
      chosen = Vectors.describe(value.vector().toArray());
    }
    IntConsumer choose = i -> set.accept(i == 0 ? null : StudyParts.axis(axes.get(i - 1)));
    return Field.choice(
        label, Stream.concat(Stream.of("None"), axes.stream()).toList(), chosen, choose);
  }

  /** A text field in the study file's syntax, without a list's outer brackets. */
  private Field list(
      String label, EAttribute attribute, @Nullable Object value, Consumer<@Nullable Object> set) {
    boolean isList = attribute.isMany() || attribute.getEType().getName().equals("Indices");
    String written = value == null ? "" : Keys.textOf(value);
    String shown = isList && value != null ? written.substring(1, written.length() - 1) : written;
    Units units = UnitConverter.unitsOf(study);
    Function<String, Object> parse =
        text -> Keys.valueOf(attribute, isList ? "[" + text + "]" : text, units);
    return parsed(label, "", shown, parse, set);
  }

  /** The fields of an optional child object, which exists only while one of its values is set. */
  List<Field> ofOptional(
      EObject owner, EReference reference, Function<EObject, List<Field>> fields) {
    EObject part =
        owner.eGet(reference) instanceof EObject given
            ? given
            : EcoreUtil.create(reference.getEReferenceType());
    Consumer<Runnable> attaching =
        change -> {
          change.run();
          boolean isUsed =
              part.eClass().getEAllStructuralFeatures().stream().anyMatch(part::eIsSet);
          owner.eSet(reference, isUsed ? part : null);
        };
    return Field.wrappingSetters(fields.apply(part), attaching);
  }

  /** Fields for the options that are set, and then for the others that the plug-in declares. */
  List<Field> options(OptionSet given, Map<String, List<String>> declared) {
    return Stream.concat(
            given.getOptions().stream().map(Option::getKey), declared.keySet().stream())
        .distinct()
        .map(key -> option(given, key, declared.getOrDefault(key, List.of())))
        .toList();
  }

  private static Field option(OptionSet given, String key, List<String> choices) {
    Optional<Option> known =
        given.getOptions().stream().filter(option -> option.getKey().equals(key)).findFirst();
    Consumer<String> set =
        text -> {
          Option option = known.orElseGet(StudyFactory.eINSTANCE::createOption);
          option.setKey(key);
          option.setValue(text);
          if (text.isEmpty()) {
            given.getOptions().remove(option);
          } else if (known.isEmpty()) {
            given.getOptions().add(option);
          }
        };

    String label = Labels.inWords(key);
    String value = known.map(Option::getValue).orElse(null);
    return choices.isEmpty()
        ? Field.text(label, "", requireNonNullElse(value, ""), set)
        : choice(label, false, choices, value, i -> set.accept(i < 0 ? "" : choices.get(i)));
  }
}
