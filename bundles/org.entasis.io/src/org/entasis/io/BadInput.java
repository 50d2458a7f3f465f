package org.entasis.io;

import java.util.List;
import java.util.stream.Collectors;

/** Input that cannot be used. Each line of the message has a place, a cause and a cure. */
public final class BadInput extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int MAX_SHOWN = 20;

  private final transient List<Fault> faults;

  public BadInput(Place place, String message) {
    this(List.of(new Fault(place, message)));
  }

  private BadInput(List<Fault> faults) {
    super(faults.stream().map(Fault::line).collect(Collectors.joining("\n")));
    this.faults = faults;
  }

  public List<Fault> faults() {
    return faults;
  }

  /** Throws all the faults as one, if there are any. */
  public static void throwAll(List<BadInput> all) {
    if (!all.isEmpty()) {
      throw new BadInput(
          all.stream().flatMap(one -> one.faults.stream()).distinct().limit(MAX_SHOWN).toList());
    }
  }
}
