package org.entasis.geometry;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Text from files of unknown origin. */
public final class Text {
  private Text() {}

  /** Reads UTF-8, UTF-16, UTF-32 or else Windows-1252. All lines come out ending in a line feed. */
  public static String decode(byte[] bytes) {
    String text;
    try {
      text = charset(bytes).newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      text = new String(bytes, Charset.forName("windows-1252"));
    }
    // Some old editors end a file with Ctrl-Z.
    return text.substring(
            text.startsWith("\uFEFF") ? 1 : 0, text.length() - (text.endsWith("\u001A") ? 1 : 0))
        .replace("\r\n", "\n")
        .replace('\r', '\n');
  }

  /** Our formats begin with an ASCII character or a byte order mark, which gives the width away. */
  private static Charset charset(byte[] bytes) {
    int head = bytes.length < 4 ? 0x20202020 : ByteBuffer.wrap(bytes).getInt();
    if (head >>> 16 == 0) {
      return Charset.forName("UTF-32BE");
    }
    if ((head & 0xFFFF) == 0) {
      return Charset.forName("UTF-32LE");
    }
    if (head >>> 16 == 0xFEFF || head >>> 24 == 0) {
      return StandardCharsets.UTF_16BE;
    }
    return head >>> 16 == 0xFFFE || (head >>> 16 & 0xFF) == 0 ? StandardCharsets.UTF_16LE : UTF_8;
  }
}
