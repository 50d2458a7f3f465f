package org.entasis.formats.reading;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Counts what a reader leaves out or decides, so that the user is told of each kind once. */
public final class Notes {
  private final Map<String, Long> counts = new LinkedHashMap<>();

  private final List<String> earlier;

  public Notes() {
    this(List.of());
  }

  /** Continues a list of notes that have their counts already. */
  public Notes(List<String> earlier) {
    this.earlier = earlier;
  }

  /** The note is a clause in the past tense, such as "left out hidden shapes". */
  public void add(String note) {
    add(note, 1);
  }

  public void add(String note, long count) {
    if (count > 0) {
      counts.merge(note, count, Long::sum);
    }
  }

  /** The notes, as "clause: count". */
  public List<String> list() {
    return Stream.concat(
            earlier.stream(),
            counts.entrySet().stream().map(each -> each.getKey() + ": " + each.getValue()))
        .toList();
  }
}
