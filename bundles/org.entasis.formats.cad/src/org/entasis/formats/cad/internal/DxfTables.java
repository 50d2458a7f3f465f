package org.entasis.formats.cad.internal;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** What a DXF file's tables say of its layers and line types. */
final class DxfTables {
  /** Layer names that drafting standards and CAD programs use for lines other than the outline. */
  private static final Pattern NON_OUTLINE_LAYERS =
      Pattern.compile(
          "(?i)(.*[-_ ])?(construction|bend(lines?|s)?|cent(er|re)[-_ ]?(lines?|marks?)|dim(ension)?s?|title[-_ ]?block|engrav(e|ing)|etch(ing)?)([-_ ].*)?");

  private static final Pattern DASHED_LINE_TYPES =
      Pattern.compile("(?i)(CENTER|DASH|DIVIDE|DOT|HIDDEN|PHANTOM|BORDER|ACAD_ISO).*");

  private final Map<String, DxfEntity> layers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Map<String, DxfEntity> lineTypes = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  void add(DxfEntity entry) {
    (entry.type().equals("LAYER") ? layers : lineTypes).put(entry.name(2), entry);
  }

  private double number(String layer, int code, double fallback) {
    DxfEntity entry = layers.get(layer);
    return entry == null ? fallback : entry.number(code, fallback);
  }

  /** A frozen layer hides all of a block that is inserted on it. */
  boolean isFrozen(String layer) {
    return ((int) number(layer, 70, 0) & 1) != 0;
  }

  String lineTypeOf(String layer) {
    DxfEntity entry = layers.get(layer);
    return entry == null ? "" : entry.name(6);
  }

  /** Why what is drawn on a layer is not part of the outline. Empty if it is. */
  String exclusionReason(String layer, String lineType) {
    DxfEntity pattern = lineTypes.get(lineType);
    boolean isDashed =
        pattern != null && pattern.codes().contains(49)
            ? Arrays.stream(pattern.numbers(49)).anyMatch(dash -> dash < 0)
            : DASHED_LINE_TYPES.matcher(lineType).matches();
    return isFrozen(layer)
        ? "frozen"
        : number(layer, 62, 7) < 0
            ? "switched off"
            : number(layer, 290, 1) == 0 || layer.equalsIgnoreCase("Defpoints")
                ? "never plotted"
                : isDashed
                    ? "in broken lines"
                    : NON_OUTLINE_LAYERS.matcher(layer).matches() ? "named as markings" : "";
  }
}
