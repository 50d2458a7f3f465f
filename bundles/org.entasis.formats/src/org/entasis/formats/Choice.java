package org.entasis.formats;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The layers, ids, objects or solids that a boundary takes from a file. Letter case does not count.
 * It serves one reading.
 */
public final class Choice {
  private static final int MOST_LISTED = 20;

  private final List<String> wanted;
  private final Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

  /** With no names, it takes what the file shows. */
  public Choice(List<String> wanted) {
    this.wanted = wanted;
  }

  public boolean isEmpty() {
    return wanted.isEmpty();
  }

  /** Whether something that goes by some names is asked for by one of them. */
  public boolean names(Collection<String> names) {
    names.stream().filter(name -> !name.isEmpty()).forEach(seen::add);
    return wanted.stream().anyMatch(each -> names.stream().anyMatch(each::equalsIgnoreCase));
  }

  /** Throws {@link FormatException} if a wanted name has not come up. */
  public void check() {
    for (String name : wanted) {
      if (!seen.contains(name)) {
        throw new FormatException(
            1,
            "nothing in this file is named '"
                + name
                + "'. "
                + (seen.isEmpty()
                    ? "It has no names, so remove 'only'."
                    : "Give 'only' some of: "
                        + seen.stream().limit(MOST_LISTED).collect(Collectors.joining(", "))
                        + (seen.size() > MOST_LISTED ? ", and more." : ".")));
      }
    }
  }

  /** What is chosen of a mesh or a drawing, by its groups or its layers. */
  Contents of(Contents all) {
    Contents chosen = all;
    if (all instanceof MeshFile mesh && !isEmpty()) {
      int[] kept =
          IntStream.range(0, mesh.faces().length)
              .filter(f -> names(mesh.groups().get(f)))
              .toArray();
      chosen =
          new MeshFile(
              mesh.points(),
              Arrays.stream(kept).mapToObj(f -> mesh.faces()[f]).toArray(int[][]::new),
              Arrays.stream(kept).mapToObj(mesh.groups()::get).toList(),
              mesh.tags(),
              mesh.sharpBorderCorners(),
              mesh.millimetres(),
              mesh.notes());
    } else if (all instanceof Drawing drawing && !isEmpty()) {
      chosen =
          new Drawing(
              drawing.strokes().stream().filter(stroke -> names(List.of(stroke.layer()))).toList(),
              drawing.millimetres(),
              drawing.notes());
    }
    check();
    return chosen;
  }
}
