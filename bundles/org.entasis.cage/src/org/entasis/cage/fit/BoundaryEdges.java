package org.entasis.cage.fit;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The boundary of a set of faces, as directed edges that each go from one vertex to the next. */
public final class BoundaryEdges {
  private BoundaryEdges() {}

  /** The edges that only one of the faces has, in the order of the faces. */
  public static List<List<Integer>> of(Collection<int[]> faces) {
    Set<List<Integer>> edges = new LinkedHashSet<>();
    for (int[] face : faces) {
      for (int i = 0; i < face.length; i++) {
        if (!edges.remove(List.of(face[(i + 1) % face.length], face[i]))) {
          edges.add(List.of(face[i], face[(i + 1) % face.length]));
        }
      }
    }
    return List.copyOf(edges);
  }

  /** The vertices along edges that follow one another. A closed chain ends with its first. */
  public static List<List<Integer>> chains(List<List<Integer>> edges) {
    Map<Integer, Integer> next = new LinkedHashMap<>();
    edges.forEach(ends -> next.put(ends.get(0), ends.get(1)));
    List<List<Integer>> chains = new ArrayList<>();
    while (!next.isEmpty()) {
      List<Integer> chain = new ArrayList<>();
      int first = Collections.min(next.keySet(), Comparator.comparing(next::containsValue));
      for (Integer v = first; v != null; v = next.remove(v)) {
        chain.add(v);
      }
      chains.add(chain);
    }
    return chains;
  }
}
