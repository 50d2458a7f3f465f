package org.entasis.model.edit.form;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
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
  /** A note and a heading only show their value. */
  public enum Kind {
    TEXT,
    CHOICE,
    SWITCHES,
    NOTE,
    HEADING
  }

  static Field text(String label, String unit, String value, Consumer<String> setter) {
    return new Field(
        Kind.TEXT,
        label,
        unit,
        List.of(""),
        List.of(value),
        "",
        values -> setter.accept(values.get(0).strip()));
  }

  static Field choice(String label, List<String> options, String chosen, IntConsumer setter) {
    List<String> all =
        options.contains(chosen)
            ? options
            : Stream.concat(options.stream(), Stream.of(chosen)).toList();
    return new Field(
        Kind.CHOICE,
        label,
        "",
        all,
        List.of(chosen),
        "",
        values -> {
          if (!values.get(0).equals(chosen)) {
            setter.accept(all.indexOf(values.get(0)));
          }
        });
  }

  static Field toggle(String label, boolean isOn, Consumer<Boolean> setter) {
    return new Field(
        Kind.SWITCHES,
        "",
        "",
        List.of(label),
        isOn ? List.of(label) : List.of(),
        "",
        values -> setter.accept(!values.isEmpty()));
  }

  public static Field note(String label, String text) {
    return new Field(Kind.NOTE, label, "", List.of(), List.of(text), "", values -> {});
  }

  static Field heading(String text) {
    return new Field(Kind.HEADING, "", "", List.of(), List.of(text), "", values -> {});
  }

  Field hinting(String other) {
    return new Field(kind, label, unit, parts, values, other, setter);
  }

  /** The same field, where empty components take some usual values unless all are empty. */
  Field completing(Supplier<List<String>> usual) {
    return withSetter(
        typed ->
            setter.accept(
                typed.stream().allMatch(String::isBlank)
                    ? typed
                    : IntStream.range(0, typed.size())
                        .mapToObj(i -> typed.get(i).isBlank() ? usual.get().get(i) : typed.get(i))
                        .toList()));
  }

  /** The same field, whose setter runs inside other code. */
  Field within(Consumer<Runnable> frame) {
    return withSetter(typed -> frame.accept(() -> setter.accept(typed)));
  }

  private Field withSetter(Consumer<List<String>> other) {
    return new Field(kind, label, unit, parts, values, hint, other);
  }
}
