package org.entasis.workflow.plugins;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.runtime.IExtensionRegistry;
import org.entasis.io.BadInput;
import org.entasis.io.Place;
import org.entasis.io.UserFiles;
import org.entasis.report.Version;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.wiring.FrameworkWiring;

/**
 * Loads the bundles in plug-in folders into the running framework, and remembers what went wrong.
 */
public final class PluginFolders {
  private final @Nullable BundleContext context;
  private final List<String> problems = new ArrayList<>();
  private final Map<String, Path> origins = new HashMap<>();

  /** Outside OSGi nothing can be loaded. */
  public PluginFolders() {
    Bundle own = FrameworkUtil.getBundle(IExtensionRegistry.class);
    context = own == null ? null : own.getBundleContext();
  }

  /** Where the workbench puts a plug-in that it installs. */
  public static Path own() {
    return Path.of(System.getProperty("entasis.plugins", "plugins"));
  }

  /** The installation's folder, the user's own, and some more. */
  public void load(List<Path> more) {
    List<Path> jars = new ArrayList<>();
    for (Path folder :
        Stream.concat(
                more.stream(),
                context == null
                    ? Stream.of()
                    : Stream.of(own(), Path.of(System.getProperty("entasis.home", "."), "dropins")))
            .toList()) {
      String[] names = folder.toFile().list();
      if (names == null && more.contains(folder)) {
        throw new BadInput(
            Place.startOf(folder),
            "this is not a folder that can be read. Give --plugins the folder that holds the jars.");
      }
      Arrays.stream(requireNonNullElse(names, new String[0]))
          .filter(name -> name.toLowerCase(Locale.ROOT).endsWith(".jar"))
          .sorted()
          .map(name -> folder.resolve(name).toAbsolutePath().normalize())
          .filter(jar -> !jars.contains(jar))
          .forEach(jars::add);
    }
    problems.addAll(install(jars));
  }

  /** Copies a jar to the user's own folder and loads it. One that does not load is not kept. */
  public void add(Path jar) {
    Path copy = own().resolve(jar.getFileName()).toAbsolutePath();
    try {
      if (Files.exists(copy)) {
        throw new BadInput(
            Place.startOf(jar),
            "this plug-in is installed already. To replace it, delete "
                + copy
                + " and start Entasis again.");
      }
      Files.createDirectories(own());
      UserFiles.replace(copy, out -> Files.copy(jar, out));
      List<String> faults = install(List.of(copy));
      if (!faults.isEmpty()) {
        Files.delete(copy);
        throw new BadInput(Place.startOf(jar), faults.get(0));
      }
    } catch (IOException e) {
      throw new BadInput(
          Place.startOf(jar),
          "cannot copy this to "
              + own()
              + ": "
              + UserFiles.reason(e)
              + ". Check that folder's permissions.");
    }
  }

  private List<String> install(List<Path> jars) {
    List<String> faults = new ArrayList<>();
    Map<Bundle, Path> installed = new LinkedHashMap<>();
    for (Path jar : jars) {
      try (JarFile file = new JarFile(jar.toFile())) {
        String name =
            file.getManifest() == null
                ? null
                : file.getManifest().getMainAttributes().getValue("Bundle-SymbolicName");
        if (name == null
            || file.getEntry("plugin.xml") != null
                && !name.matches(".*singleton\\s*:=\\s*\"?true.*")) {
          faults.add(
              "the plug-in "
                  + jar
                  + " is not loaded: its manifest needs the line 'Bundle-SymbolicName: NAME;singleton:=true'.");
        } else {
          installed.put(requireNonNull(context).installBundle("reference:file:" + jar), jar);
        }
      } catch (IOException | BundleException e) {
        faults.add(
            "the plug-in " + jar + " is not loaded: " + e.getMessage() + ". Replace or remove it.");
      }
    }
    if (context != null && !installed.isEmpty()) {
      context.getBundle(0).adapt(FrameworkWiring.class).resolveBundles(installed.keySet());
    }
    installed.forEach(
        (bundle, jar) -> {
          if (bundle.getState() == Bundle.INSTALLED) {
            faults.add(
                "the plug-in "
                    + jar
                    + " is not loaded: "
                    + unresolved(bundle)
                    + ". Put what it needs beside it, or remove it.");
          } else {
            origins.put(bundle.getSymbolicName(), jar);
          }
        });
    return faults;
  }

  /** Only starting a bundle tells why it does not resolve. */
  private static String unresolved(Bundle bundle) {
    try {
      try {
        bundle.start(Bundle.START_TRANSIENT);
        return "it does not resolve";
      } finally {
        bundle.uninstall();
      }
    } catch (BundleException e) {
      return String.valueOf(e.getMessage())
          .lines()
          .skip(1)
          .map(String::strip)
          .collect(Collectors.joining(" "))
          .replace("Unresolved requirement: ", "it lacks ");
    }
  }

  public List<String> problems() {
    return problems;
  }

  public String origin(String bundle) {
    return Objects.toString(origins.get(bundle), "built in");
  }

  public String version(String bundle) {
    return context == null
        ? Version.NUMBER
        : Arrays.stream(context.getBundles())
            .filter(
                each ->
                    bundle.equals(each.getSymbolicName()) && each.getState() != Bundle.INSTALLED)
            .map(each -> each.getVersion().toString().replaceFirst("\\.\\d{12}$", ""))
            .findFirst()
            .orElse("");
  }
}
