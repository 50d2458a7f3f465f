package org.entasis.cage.edit;

/** An edit that cannot be made. The message says what would work. */
public final class RefusedEdit extends RuntimeException {
  private static final long serialVersionUID = 1;

  public RefusedEdit(String message) {
    super(message);
  }
}
