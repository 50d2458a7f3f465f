package org.entasis.io;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.util.Locale;

/** Advises the user on a larger Java heap, where the machine has the memory for one. */
public final class Heap {
  /** The fraction of the machine's memory that the launcher gives the heap. */
  private static final double DEFAULT_FRACTION = 0.7;

  /** The largest fraction that a heap can take before the system itself runs short. */
  private static final double MAX_FRACTION = 0.9;

  private static final double GIGABYTE = 1 << 30;

  /** In bytes: the most of -Xmx that the garbage collector reserves as survivor space. */
  private static final double SURVIVOR_SPACE = 128 << 20;

  private Heap() {}

  /**
   * Sentences, each after a space, on how to get a heap of the needed bytes, or else a much larger
   * one. Empty if the machine is the limit.
   */
  public static String advice(double needed) {
    return advice(
        needed,
        Runtime.getRuntime().maxMemory(),
        ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize());
  }

  /** The same, for given sizes of the heap and the machine in bytes. */
  public static String advice(double needed, double heap, double machine) {
    double wanted = GIGABYTE * Math.ceil((needed + SURVIVOR_SPACE) / GIGABYTE);
    boolean suffices = needed > heap && wanted <= MAX_FRACTION * machine;
    double offered =
        suffices ? wanted : GIGABYTE * Math.floor(DEFAULT_FRACTION * machine / GIGABYTE);
    return !suffices && offered < heap + GIGABYTE
        ? ""
        : String.format(
            Locale.ROOT,
            " Java's heap is held to %.1f GB of this machine's %.1f GB. %s, set ENTASIS_JAVA_OPTIONS=-Xmx%.0fg.",
            heap / 1e9,
            machine / 1e9,
            suffices ? "To make room" : "To allow finer cells",
            offered / GIGABYTE);
  }
}
