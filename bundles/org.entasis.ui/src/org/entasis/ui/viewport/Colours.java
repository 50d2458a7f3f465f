package org.entasis.ui.viewport;

import org.entasis.workflow.interactive.Preview;

/** The view's colours, as red, green and blue bytes. */
public final class Colours {
  public static final int BACKGROUND = 0xF4F6F8;
  public static final int MATERIAL = 0xC5CFDA;
  public static final int INK = 0x26323E;
  public static final int QUIET = 0x5C6875;
  public static final int SUPPORT = 0x1F6FB5;
  public static final int LOAD = 0xD1495B;
  public static final int PEAK = 0xB3261E;
  public static final int KEPT = 0x2E8B57;
  public static final int SYMMETRY = 0x8A4FC7;
  public static final int SELECTED = 0xFF8C00;
  public static final int HOVERED = 0xFFE2A8;

  private Colours() {}

  static int of(Preview.Role role) {
    return switch (role) {
      case SUPPORT -> SUPPORT;
      case LOAD -> LOAD;
      case KEPT -> KEPT;
      case LIMIT -> SYMMETRY;
    };
  }

  /** Half way to white. */
  static int pale(int colour) {
    return (colour >> 1 & 0x7F7F7F) + 0x7F7F7F;
  }
}
