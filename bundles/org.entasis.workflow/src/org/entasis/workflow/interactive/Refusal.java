package org.entasis.workflow.interactive;

/** An edit that cannot be made. The message says what would work. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  public Refusal(String message) {
    super(message);
  }
}
