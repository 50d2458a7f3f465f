package org.entasis.report;

/** The version of Entasis. */
public final class Version {
  public static final String NUMBER = "0.1.0";

  private Version() {}
}
