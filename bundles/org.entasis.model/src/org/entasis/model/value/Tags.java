package org.entasis.model.value;

import java.util.List;

/**
 * The corners or the creases of a control mesh.
 *
 * @param entries each names one or two vertices, and may end with a sharpness
 */
public record Tags(boolean all, List<Point> entries) {
  public Tags {
    entries = List.copyOf(entries);
  }
}
