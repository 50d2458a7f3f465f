package org.entasis.ui.viewer;

/**
 * Triangles or lines in one colour, or coloured by a value at each vertex. The renderer caches the
 * arrays by identity, so they must not be changed.
 *
 * @param vertices for each: its position relative to the scene's origin, its normal, and its value
 *     from 0 to 1
 * @param colour 0xRRGGBB, or {@link #COLOUR_BY_VALUE} or {@link #ZEBRA_STRIPES}
 */
public record Layer(float[] vertices, int[] indices, int colour, Role role) {
  public static final int COLOUR_BY_VALUE = -1;

  /** Reflection lines, which show how fair a surface is. */
  public static final int ZEBRA_STRIPES = -2;

  public static final int STRIDE = 7;

  /**
   * How a layer is drawn. A DECAL lies on a surface. A BACKDROP is lines behind all later layers. A
   * STENCIL_MASK is invisible and inverts the stencil buffer, and a SECTION_CAP is drawn only where
   * that is set, which is inside the body.
   */
  public enum Role {
    SURFACE,
    DECAL,
    LINES,
    BACKDROP,
    TRANSLUCENT,
    STENCIL_MASK,
    SECTION_CAP;

    boolean isLines() {
      return this == LINES || this == BACKDROP;
    }
  }
}
