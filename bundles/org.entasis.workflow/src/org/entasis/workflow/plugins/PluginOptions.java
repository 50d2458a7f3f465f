package org.entasis.workflow.plugins;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.entasis.io.BadInput;
import org.entasis.io.Spelling;
import org.entasis.model.study.Option;
import org.entasis.model.study.OptionSet;
import org.entasis.model.yaml.StudyResource;
import org.entasis.plugin.Configurable;
import org.entasis.plugin.OptionSpec;
import org.entasis.plugin.Options;
import org.jspecify.annotations.Nullable;

/** Checks what a study gives against what a plug-in declares. */
public final class PluginOptions {
  private PluginOptions() {}

  /** The other keys are those that may stand beside the options. Throws {@link BadInput}. */
  public static Options of(Configurable plugin, @Nullable OptionSet given, List<String> otherKeys) {
    List<OptionSpec> specs = plugin.options();
    Map<String, String> values = new HashMap<>();
    for (Option option : given == null ? List.<Option>of() : given.getOptions()) {
      String key = Spelling.quote(option.getKey());
      OptionSpec spec =
          specs.stream()
              .filter(each -> each.key().equals(option.getKey()))
              .findFirst()
              .orElseThrow(
                  () ->
                      StudyResource.fault(
                          option,
                          "unknown key "
                              + key
                              + " for this plug-in. "
                              + Spelling.suggest(
                                  option.getKey(),
                                  Stream.concat(
                                          otherKeys.stream(), specs.stream().map(OptionSpec::key))
                                      .toList())));
      if (!spec.allows().test(option.getValue())) {
        throw StudyResource.fault(
            option,
            "value",
            key
                + " cannot be "
                + Spelling.quote(option.getValue())
                + ": give "
                + spec.wanted()
                + ".");
      }
      values.put(option.getKey(), option.getValue());
    }
    return new Options(plugin, values);
  }
}
