package org.entasis.model.yaml;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.file.Path;
import org.entasis.io.BadInput;
import org.entasis.io.Place;
import org.snakeyaml.engine.v2.api.YamlUnicodeReader;

/** Decodes a file in the encodings that YAML allows. */
final class YamlDecoding {
  private YamlDecoding() {}

  /** Lines come out ending in a line feed. Throws {@link BadInput}. */
  static String text(byte[] bytes, Path file) {
    try (Reader reader = new YamlUnicodeReader(new ByteArrayInputStream(bytes))) {
      StringWriter text = new StringWriter();
      reader.transferTo(text);
      // Some old editors end a file with Ctrl-Z.
      return text.toString().replaceAll("\r\n?", "\n").replaceFirst("\u001A\\z", "");
    } catch (IOException e) {
      throw new BadInput(
          Place.startOf(file),
          "this file's encoding is not UTF-8, and may be Windows-1252. Save it as UTF-8.");
    }
  }
}
