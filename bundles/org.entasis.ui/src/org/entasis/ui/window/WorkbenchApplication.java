package org.entasis.ui.window;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.eclipse.core.runtime.Platform;
import org.eclipse.core.runtime.RegistryFactory;
import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;
import org.eclipse.swt.SWTError;
import org.eclipse.swt.SWTException;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.PlatformUI;
import org.entasis.io.BadInput;
import org.entasis.io.LaunchArguments;
import org.entasis.ui.session.Services;
import org.entasis.ui.session.Settings;
import org.entasis.ui.viewer.RenderThread;
import org.entasis.workflow.Workflow;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.FrameworkUtil;

/** The windowed Equinox application. */
public final class WorkbenchApplication implements IApplication {
  /** The command line starts sooner without these, so they are started only here. */
  private static final Set<String> SERVICES =
      Set.of("org.apache.felix.scr", "org.eclipse.equinox.event");

  /** Change it whenever the views or the menus change. */
  private static final String LAYOUT_VERSION = "layout-2";

  @Override
  public Object start(IApplicationContext context) throws BundleException {
    for (Bundle bundle : FrameworkUtil.getBundle(getClass()).getBundleContext().getBundles()) {
      if (SERVICES.contains(bundle.getSymbolicName())) {
        bundle.start(Bundle.START_TRANSIENT);
      }
    }
    String[] arguments =
        (String[]) requireNonNull(context.getArguments().get(IApplicationContext.APPLICATION_ARGS));
    List<Path> files = new ArrayList<>();
    List<Path> plugins = new ArrayList<>();
    for (Iterator<String> given = LaunchArguments.among(arguments).iterator(); given.hasNext(); ) {
      String word = given.next();
      if (word.startsWith("--plugins")) {
        plugins.add(
            Path.of(word.contains("=") ? word.substring(word.indexOf('=') + 1) : given.next()));
      } else {
        files.add(Path.of(word));
      }
    }
    Display.setAppName("Entasis");
    Display display;
    try {
      display = PlatformUI.createDisplay();
    } catch (SWTError | LinkageError e) {
      System.err.println(
          "entasis: the workbench cannot open a window. It needs a display and GTK 3. Without them, give a command: see 'entasis --help'.");
      return 2;
    }
    RenderThread.warmUp();
    Settings.publishKernelPath();
    try (Workflow workflow =
        new Workflow(
            RegistryFactory.getRegistry(), Runtime.getRuntime().availableProcessors(), plugins)) {
      Services services =
          new Services(
              workflow,
              Platform.getLocation().toPath(),
              Path.of(requireNonNullElse(System.getenv("ENTASIS_EXAMPLES"), "examples"))
                  .toAbsolutePath()
                  .normalize(),
              task -> {
                try {
                  display.asyncExec(task);
                } catch (SWTException e) {
                  // The display is disposed, so the task no longer matters.
                }
              });
      resetOutdatedLayout(services.state());
      PlatformUI.createAndRunWorkbench(display, new Advisor(services, files));
      return EXIT_OK;
    } catch (BadInput e) {
      System.err.println(e.getMessage());
      return 2;
    } finally {
      display.dispose();
    }
  }

  /**
   * Deletes a saved window layout of another version, which would show outdated views and menus.
   */
  private static void resetOutdatedLayout(Path state) {
    File mark = state.resolve(".metadata/" + LAYOUT_VERSION).toFile();
    if (!mark.exists()) {
      state.resolve(".metadata/.plugins/org.eclipse.e4.workbench/workbench.xmi").toFile().delete();
      mark.mkdirs();
    }
  }

  @Override
  public void stop() {
    if (PlatformUI.isWorkbenchRunning()) {
      PlatformUI.getWorkbench().getDisplay().asyncExec(PlatformUI.getWorkbench()::close);
    }
  }
}
