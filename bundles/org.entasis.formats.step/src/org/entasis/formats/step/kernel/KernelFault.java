package org.entasis.formats.step.kernel;

/** The kernel gave no answer. The message is one or more whole sentences, in our own words. */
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
