package org.entasis.cli.internal;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import java.util.Arrays;
import org.eclipse.core.runtime.RegistryFactory;
import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;

/** The headless Equinox application. */
public final class Application implements IApplication {
  /** The launcher puts this before each argument, or Equinox would take some for its own. */
  private static final String GUARD = ":";

  @Override
  public Object start(IApplicationContext context) {
    String[] given =
        (String[]) requireNonNull(context.getArguments().get(IApplicationContext.APPLICATION_ARGS));
    String[] arguments =
        Arrays.stream(given)
            .map(argument -> argument.startsWith(GUARD) ? argument.substring(1) : argument)
            .toArray(String[]::new);

    return EntasisCommand.execute(
        RegistryFactory.getRegistry(),
        new PrintWriter(System.out, true),
        new PrintWriter(System.err, true),
        arguments);
  }

  @Override
  public void stop() {
    // Equinox calls this only while the JVM is ending, and files are never left half written.
  }
}
