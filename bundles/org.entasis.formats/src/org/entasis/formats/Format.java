package org.entasis.formats;

/** Reads one kind of file. Contributed to {@code org.entasis.formats.formats}. */
public interface Format {
  /** Throws {@link FormatException} if the bytes are not such a file. */
  MeshFile read(byte[] bytes);
}
