package org.entasis.formats;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Selects layers, ids, objects or solids from a file by name, in any letter case. It records the
 * names that it meets, so use each instance for one file only.
 *
 * @hidden
 */
public final class NameFilter {
  private static final int MAX_LISTED = 20;

  private final List<String> wanted;
  private final Set<String> found = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

  /** With no names, it selects all that the file shows. */
  public NameFilter(List<String> wanted) {
    this.wanted = wanted;
  }

  public boolean isEmpty() {
    return wanted.isEmpty();
  }

  /** Whether any of an item's names is wanted. */
  public boolean matches(Collection<String> names) {
    names.stream().filter(name -> !name.isEmpty()).forEach(found::add);
    return wanted.stream().anyMatch(each -> names.stream().anyMatch(each::equalsIgnoreCase));
  }

  /** Throws {@link FormatException} if {@link #matches} has not met a wanted name. */
  public void checkAllFound() {
    for (String name : wanted) {
      if (!found.contains(name)) {
        throw new FormatException(
            "nothing in this file is named '"
                + name
                + "'. "
                + (found.isEmpty()
                    ? "It has no names, so remove 'only'."
                    : "Give 'only' some of: "
                        + found.stream().limit(MAX_LISTED).collect(Collectors.joining(", "))
                        + (found.size() > MAX_LISTED ? ", and more." : ".")
                        + (String.join("", found).contains("\uFFFD")
                            ? " Some are not in UTF-8, so save the file as UTF-8."
                            : "")));
      }
    }
  }

  /** Keeps the faces that are in a wanted group, and checks that each name was found. */
  public MeshFile applyTo(MeshFile mesh) {
    if (isEmpty()) {
      return mesh;
    }
    int[] kept =
        IntStream.range(0, mesh.faces().length)
            .filter(f -> matches(mesh.groups().get(f)))
            .toArray();
    checkAllFound();
    return new MeshFile(
        mesh.points(),
        Arrays.stream(kept).mapToObj(f -> mesh.faces()[f]).toArray(int[][]::new),
        Arrays.stream(kept).mapToObj(mesh.groups()::get).toList(),
        mesh.tags(),
        mesh.sharpBorderCorners(),
        mesh.millimetres(),
        mesh.notes());
  }

  /** Keeps the strokes that are on a wanted layer, and checks that each name was found. */
  public Drawing applyTo(Drawing drawing) {
    List<Drawing.Stroke> kept =
        drawing.strokes().stream()
            .filter(stroke -> isEmpty() || matches(List.of(stroke.layer())))
            .toList();
    checkAllFound();
    return new Drawing(kept, drawing.millimetres(), drawing.notes(), drawing.arcs());
  }
}
