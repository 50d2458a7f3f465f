package org.entasis.formats;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;

/**
 * Reads one kind of file, and may write it. Contributed to {@code org.entasis.formats.formats},
 * with the file name's extension as its id. One instance serves all threads.
 */
public interface Format {
  /** No file may have more faces, or more points in its curves. */
  int MAX_FACES = 4_000_000;

  /** Coordinates must be smaller than this, so that their powers stay finite. */
  double MAX_COORDINATE = 1e30;

  /**
   * Reads the named parts of a file. Most formats read it all, and return {@link
   * NameFilter#applyTo} of that. Throws {@link FormatException} if the bytes are not such a file.
   */
  Contents read(byte[] bytes, NameFilter filter);

  /**
   * Throws {@link FormatException} if a quick look shows that a file exceeds a size limit. It is
   * called before the file is loaded, with bytes that may be memory-mapped.
   */
  default void screen(ByteBuffer bytes) {}

  /** Whether it can write a shape of 2 or of 3 dimensions. */
  default boolean writes(int dimension) {
    return false;
  }

  /**
   * Why it cannot write a finished solid on this machine, such as a missing program, and the
   * remedy. Empty if it can.
   */
  default Optional<String> obstacle() {
    return Optional.empty();
  }

  /** Returns what the user should know about the file, as sentences. */
  default List<String> write(Export shape, OutputStream out) throws IOException {
    throw new UnsupportedOperationException("this format only reads");
  }
}
