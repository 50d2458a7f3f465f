package org.entasis.ui.session;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.Arrays;
import org.eclipse.core.runtime.preferences.InstanceScope;
import org.entasis.model.study.LengthUnit;

/** The user's preferences. */
public final class Settings {
  /** The preferences' node, and their keys. */
  public static final String NODE = "org.entasis.ui";

  public static final String MOUSE = "mouse";
  public static final String REVERSED_WHEEL = "reversedWheel";
  public static final String UNITS = "units";

  private static final String KERNEL = "kernel";

  private Settings() {}

  /** Which button orbits and which pans, as in other programs. */
  public enum Mouse {
    ENTASIS("Right button orbits, middle button pans", "Right drag orbits, and middle drag pans."),
    FUSION("As in Fusion", "Shift and middle drag orbits, and middle drag pans."),
    SOLIDWORKS("As in SolidWorks", "Middle drag orbits, and Ctrl and middle drag pans."),
    PREPOMAX("As in PrePoMax and Blender", "Middle drag orbits, and Shift and middle drag pans.");

    private final String label;
    private final String hint;

    Mouse(String label, String hint) {
      this.label = label;
      this.hint = hint;
    }

    public String label() {
      return label;
    }

    public String hint() {
      return hint;
    }

    /** Whether a drag with the middle (2) or right (3) button orbits. Any other such drag pans. */
    public boolean orbits(int button, boolean hasShift, boolean hasControl) {
      return switch (this) {
        case ENTASIS -> button == 3 && !hasShift;
        case FUSION -> button == 2 && hasShift;
        case SOLIDWORKS -> button == 2 && !hasControl;
        case PREPOMAX -> button == 2 && !hasShift;
      };
    }
  }

  private static String get(String key) {
    return InstanceScope.INSTANCE.getNode(NODE).get(key, "");
  }

  public static Mouse mouse() {
    return Arrays.stream(Mouse.values())
        .filter(each -> each.name().equals(get(MOUSE)))
        .findFirst()
        .orElse(Mouse.ENTASIS);
  }

  public static boolean isWheelReversed() {
    return Boolean.parseBoolean(get(REVERSED_WHEEL));
  }

  /** The length unit of new studies. */
  public static LengthUnit units() {
    return requireNonNullElse(LengthUnit.get(get(UNITS)), LengthUnit.MM);
  }

  /** Passes the chosen CAD kernel's path to the STEP format, as a system property. */
  public static void publishKernelPath() {
    System.setProperty("entasis.gmsh", get(KERNEL));
  }

  public static void setKernel(Path program) {
    InstanceScope.INSTANCE.getNode(NODE).put(KERNEL, program.toString());
    publishKernelPath();
  }
}
