package org.entasis.formats.step.kernel;

/** The CAD kernel failed to run or to finish. The message is for the user, in whole sentences. */
public final class KernelFault extends RuntimeException {
  private static final long serialVersionUID = 1;
  private final boolean isUnusable;

  KernelFault(String message, boolean isUnusable) {
    super(message);
    this.isUnusable = isUnusable;
  }

  /** Whether the program itself is at fault, so that no other script would fare better. */
  public boolean isUnusable() {
    return isUnusable;
  }

  public String reason() {
    return String.valueOf(getMessage());
  }
}
