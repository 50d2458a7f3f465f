package org.entasis.ui.viewer;

/**
 * Triangles or lines in one colour, or coloured by a value at each vertex. The renderer knows the
 * arrays by their identity, so nobody may change them.
 *
 * @param vertices for each: its place from the scene's origin, its normal, and its value from 0 to
 *     1
 * @param colour red, green and blue bytes, or {@link #BY_VALUE} or {@link #STRIPES}
 */
public record Layer(float[] vertices, int[] indices, int colour, Role role) {
  public static final int BY_VALUE = -1;

  /** The reflection of a striped room, which shows how fair a surface is. */
  public static final int STRIPES = -2;

  public static final int STRIDE = 7;

  /**
   * A decal lies on a surface, and a ghost can be seen through. A backdrop is lines that every
   * later layer covers. A mask is not seen. A filling shows only where the masks before it cover an
   * odd number of times.
   */
  public enum Role {
    SURFACE,
    DECAL,
    LINES,
    BACKDROP,
    GHOST,
    MASK,
    FILLING;

    boolean isLines() {
      return this == LINES || this == BACKDROP;
    }
  }
}
