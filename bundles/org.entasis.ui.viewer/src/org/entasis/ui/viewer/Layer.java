package org.entasis.ui.viewer;

/**
 * Triangles in one colour, or coloured by a value at each corner.
 *
 * @param vertices for each corner: its place from the scene's origin, its normal, and its value
 *     from 0 to 1
 * @param colour red, green and blue bytes, or {@link #BY_VALUE}
 */
public record Layer(float[] vertices, int colour, Role role) {
  public static final int BY_VALUE = -1;
  public static final int STRIDE = 7;

  /**
   * A mask is not seen. A filling shows only where the masks before it cover an odd number of
   * times.
   */
  public enum Role {
    SURFACE,
    DECAL,
    MASK,
    FILLING
  }
}
