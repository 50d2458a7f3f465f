package org.entasis.formats.mesh.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.entasis.formats.reading.Xml;
import org.jspecify.annotations.Nullable;

/** The metadata by which PrusaSlicer and Bambu Studio divide a 3MF object into volumes. */
final class SlicerSettings implements Xml.Visitor {
  private final Map<String, List<Volume>> volumes = new HashMap<>();
  private String object = "";
  private @Nullable Volume open;

  /** What a volume does to its object. */
  enum Role {
    MATERIAL,
    NEGATIVE,
    /** A modifier, a support blocker or a support enforcer, which is not material. */
    SETTING
  }

  /** A part of an object. Its settings give its range of triangles, or the id of its component. */
  record Volume(Map<String, String> settings) {
    String text(String key) {
      return settings.getOrDefault(key, "");
    }

    Role role() {
      String type = (text("volume_type") + text("subtype")).toLowerCase(Locale.ROOT);
      return type.startsWith("negative")
          ? Role.NEGATIVE
          : type.matches("(modelpart|normal_part)?") && !text("modifier").equals("1")
              ? Role.MATERIAL
              : Role.SETTING;
    }

    /** -1 if it is absent. */
    int number(String key) {
      return text(key).matches("\\d{1,9}") ? Integer.parseInt(text(key)) : -1;
    }
  }

  SlicerSettings(ThreeMfArchive archive) {
    Stream.of("/metadata/slic3r_pe_model.config", "/metadata/model_settings.config")
        .forEach(path -> archive.read(path, this));
  }

  /** The volumes of an object in the root model. */
  List<Volume> of(String id) {
    return volumes.getOrDefault(id, List.of());
  }

  @Override
  public void start(String name, Map<String, String> attributes, int line) {
    if (name.equals("object")) {
      object = attributes.getOrDefault("id", "");
    } else if (name.matches("volume|part")) {
      open = new Volume(new HashMap<>(attributes));
      volumes.computeIfAbsent(object, key -> new ArrayList<>()).add(open);
    } else if (name.equals("metadata") && open != null) {
      open.settings.put(
          attributes.getOrDefault("key", "").toLowerCase(Locale.ROOT),
          attributes.getOrDefault("value", ""));
    }
  }

  @Override
  public void end(String name) {
    open = name.matches("volume|part") ? null : open;
  }
}
