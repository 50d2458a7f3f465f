package org.entasis.geometry;

import static java.util.Objects.requireNonNull;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is computed at most once, when any thread first asks for it. */
final class Lazy<T> {
  private @Nullable Supplier<T> source;
  private volatile @Nullable T value;

  Lazy(Supplier<T> source) {
    this.source = source;
  }

  T get() {
    T known = value;
    return known != null ? known : compute();
  }

  private synchronized T compute() {
    if (source != null) {
      value = source.get();
      source = null;
    }
    return requireNonNull(value);
  }
}
