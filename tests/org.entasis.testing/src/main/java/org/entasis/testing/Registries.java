package org.entasis.testing;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.util.Collections;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.core.runtime.ContributorFactorySimple;
import org.eclipse.core.runtime.IExtensionRegistry;
import org.eclipse.core.runtime.RegistryFactory;
import org.eclipse.core.runtime.spi.RegistryStrategy;

/** Extension registries for tests that run without OSGi. */
public final class Registries {
  private static final Pattern BUNDLE = Pattern.compile("/bundles/(org\\.entasis[a-z.]+)/");

  private Registries() {}

  /** Holds what the plugin.xml of each of our bundles on the class path contributes. */
  public static IExtensionRegistry ofClassPath() {
    IExtensionRegistry registry =
        RegistryFactory.createRegistry(new RegistryStrategy(null, null), null, null);
    try {
      for (URL url :
          Collections.list(Registries.class.getClassLoader().getResources("plugin.xml"))) {
        Matcher bundle = BUNDLE.matcher(url.toString());
        if (bundle.find()) {
          add(registry, bundle.group(1), url.openStream());
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return registry;
  }

  public static void add(IExtensionRegistry registry, String bundle, InputStream pluginXml) {
    registry.addContribution(
        pluginXml, ContributorFactorySimple.createContributor(bundle), false, bundle, null, null);
  }
}
