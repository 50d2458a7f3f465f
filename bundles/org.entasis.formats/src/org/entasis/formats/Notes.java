package org.entasis.formats;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Counts what a reader leaves out or decides, so that the user is told of each kind once. */
public final class Notes {
  private final Map<String, Long> counts = new LinkedHashMap<>();

  /** The note goes on from "the reader", as in "left out hidden shapes". */
  public void add(String note) {
    add(note, 1);
  }

  public void add(String note, long count) {
    if (count > 0) {
      counts.merge(note, count, Long::sum);
    }
  }

  /** Each with its count. */
  public List<String> list() {
    return counts.entrySet().stream().map(each -> each.getKey() + ": " + each.getValue()).toList();
  }
}
