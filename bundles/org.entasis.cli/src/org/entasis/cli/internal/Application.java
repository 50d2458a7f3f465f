package org.entasis.cli.internal;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import org.eclipse.core.runtime.RegistryFactory;
import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;
import org.entasis.io.LaunchArguments;

/** The headless Equinox application. */
public final class Application implements IApplication {
  @Override
  public Object start(IApplicationContext context) {
    String[] given =
        (String[]) requireNonNull(context.getArguments().get(IApplicationContext.APPLICATION_ARGS));
    return EntasisCommand.execute(
        RegistryFactory.getRegistry(),
        new PrintWriter(System.out, true),
        new PrintWriter(System.err, true),
        LaunchArguments.among(given).toArray(String[]::new));
  }

  @Override
  public void stop() {
    // Equinox calls this only while the JVM is ending, and files are never left half written.
  }
}
