package org.entasis.formats.reading;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.charset.Charset;
import org.apache.commons.io.input.XmlStreamReader;
import org.entasis.formats.FormatException;

/** The text of a geometry file. */
public final class FileText {
  /** The note about names that {@link #isGarbled}. */
  public static final String GARBLED_NAMES =
      "could not read all letters of names that are not in UTF-8 (save the file as UTF-8)";

  private FileText() {}

  public static String of(byte[] bytes) {
    return of(bytes, UTF_8);
  }

  /** A byte order mark or an XML declaration overrides the charset. Line ends become LF. */
  public static String of(byte[] bytes, Charset charset) {
    try (Reader reader = XmlStreamReader.builder().setByteArray(bytes).setCharset(charset).get()) {
      StringWriter text = new StringWriter(bytes.length);
      reader.transferTo(text);
      // Some old editors end a file with Ctrl-Z.
      return text.toString().replace("\r\n", "\n").replace('\r', '\n').replace("\u001A", "");
    } catch (IOException e) {
      throw new FormatException("this file's encoding cannot be read. Save it as UTF-8.");
    }
  }

  /** Whether a name had bytes that are invalid in its file's encoding. */
  public static boolean isGarbled(String name) {
    return name.contains("\uFFFD");
  }
}
