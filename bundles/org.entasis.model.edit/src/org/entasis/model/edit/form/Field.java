package org.entasis.model.edit.form;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One row of a form, with what it shows now.
 *
 * @param parts the names of a text's components, a choice's options, or the switches' labels
 * @param values a text for each component, the chosen option, or the labels of the switches that
 *     are on
 * @param hint what an empty text means
 * @param setter takes new values, within a command. It throws {@link org.entasis.io.BadInput} to
 *     refuse them.
 */
public record Field(
    Kind kind,
    String label,
    String unit,
    List<String> parts,
    List<String> values,
    String hint,
    Consumer<List<String>> setter) {
  /** NOTE and HEADING are read-only. */
  public enum Kind {
    TEXT,
    CHOICE,
    SWITCHES,
    NOTE,
    HEADING
  }

  static Field text(String label, String unit, String value, Consumer<String> setter) {
    Consumer<List<String>> typed = values -> setter.accept(values.get(0).strip());
    return new Field(Kind.TEXT, label, unit, List.of(""), List.of(value), "", typed);
  }

  static Field choice(String label, List<String> options, String chosen, IntConsumer setter) {
    List<String> all =
        options.contains(chosen)
            ? options
            : Stream.concat(options.stream(), Stream.of(chosen)).toList();
    Consumer<List<String>> choose =
        values -> {
          if (!values.get(0).equals(chosen)) {
            setter.accept(all.indexOf(values.get(0)));
          }
        };
    return new Field(Kind.CHOICE, label, "", all, List.of(chosen), "", choose);
  }

  static Field toggle(String label, boolean isOn, Consumer<Boolean> setter) {
    List<String> on = isOn ? List.of(label) : List.of();
    return switches("", List.of(label), on, values -> setter.accept(!values.isEmpty()));
  }

  static Field switches(
      String label, List<String> all, List<String> on, Consumer<List<String>> setter) {
    return new Field(Kind.SWITCHES, label, "", all, on, "", setter);
  }

  public static Field note(String label, String text) {
    return new Field(Kind.NOTE, label, "", List.of(), List.of(text), "", values -> {});
  }

  static Field heading(String text) {
    return new Field(Kind.HEADING, "", "", List.of(), List.of(text), "", values -> {});
  }

  Field withHint(String other) {
    return new Field(kind, label, unit, parts, values, other, setter);
  }

  /** A copy whose empty components take default values, unless all are empty. */
  Field withDefaultComponents(IntFunction<String> defaults) {
    return withSetter(
        typed ->
            setter.accept(
                typed.stream().allMatch(String::isBlank)
                    ? typed
                    : IntStream.range(0, typed.size())
                        .mapToObj(i -> typed.get(i).isBlank() ? defaults.apply(i) : typed.get(i))
                        .toList()));
  }

  /** Copies whose setters are run by a wrapper, which can act before and after each. */
  static List<Field> wrappingSetters(List<Field> fields, Consumer<Runnable> wrapper) {
    return fields.stream()
        .map(field -> field.withSetter(typed -> wrapper.accept(() -> field.setter.accept(typed))))
        .toList();
  }

  private Field withSetter(Consumer<List<String>> other) {
    return new Field(kind, label, unit, parts, values, hint, other);
  }
}
