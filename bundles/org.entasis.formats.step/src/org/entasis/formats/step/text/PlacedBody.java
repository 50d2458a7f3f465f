package org.entasis.formats.step.text;

import java.util.List;
import org.entasis.formats.step.text.StepText.Instance;

/**
 * One body at one place in an assembly.
 *
 * @param path the products, occurrences and representations that lead to it, from the top down
 */
record PlacedBody(Kind kind, Instance item, Component component, List<Instance> path) {
  enum Kind {
    SOLID(""),
    /** A surface model, or a set of curves. */
    SHEET(""),
    /** A tessellation that duplicates an exact body of the same file. */
    PREVIEW_MESH(""),
    TESSELLATED(
        "is tessellated, and only exact faces are read from STEP. Export it with those, or as STL or 3MF"),
    PROCEDURAL(
        "is given as a sweep, a primitive or a Boolean, and not by its faces. Export it as a B-rep"),
    /** A reference to another file. Its item is the document. */
    EXTERNAL("is not in this file. Export the assembly as one file");

    /** Why such a body cannot be read, and the remedy. Empty if it is no error. */
    final String obstacle;

    Kind(String obstacle) {
      this.obstacle = obstacle;
    }
  }
}
