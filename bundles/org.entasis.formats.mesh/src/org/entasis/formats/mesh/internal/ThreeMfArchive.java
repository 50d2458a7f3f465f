package org.entasis.formats.mesh.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.entasis.formats.FormatException;
import org.entasis.formats.reading.FileText;
import org.entasis.formats.reading.Xml;

/** The XML parts of a 3MF archive, unpacked in memory. */
final class ThreeMfArchive {
  private static final int MAX_MEGABYTES = 512;
  private static final int MAX_EXPANSION = 200;

  /** Keyed by {@link #path}. */
  private final Map<String, byte[]> parts = new TreeMap<>();

  /**
   * The archive goes through a temporary file, because a streamed entry has its size only in the
   * central directory, which only ZipFile reads.
   */
  ThreeMfArchive(byte[] bytes) {
    long limit =
        Math.min((long) MAX_MEGABYTES << 20, (1 << 20) + (long) MAX_EXPANSION * bytes.length);
    Path copy;
    try {
      copy = Files.write(Files.createTempFile("entasis", ".3mf"), bytes);
    } catch (IOException e) {
      throw new FormatException(
          "a 3MF file is unpacked from the temporary folder, which cannot be written. Make room there.");
    }
    try (ZipFile zip = new ZipFile(copy.toFile(), StandardCharsets.ISO_8859_1)) {
      List<? extends ZipEntry> entries =
          zip.stream()
              .filter(entry -> entry.getName().matches("(?is).*\\.(model|rels|config)"))
              .toList();
      // Guards against zip bombs. The stated sizes may be false, so each entry is inflated to
      // measure it.
      for (ZipEntry entry : entries) {
        try (InputStream in = zip.getInputStream(entry)) {
          limit -= in.skip(limit + 1);
        }
        if (limit < 0) {
          String limits = MAX_MEGABYTES + " MB or " + MAX_EXPANSION + " times its size";
          throw new FormatException(
              "this archive expands past the limit of " + limits + ". Export a coarser model.");
        }
      }
      for (ZipEntry entry : entries) {
        try (InputStream in = zip.getInputStream(entry)) {
          String name = new String(entry.getName().getBytes(StandardCharsets.ISO_8859_1), UTF_8);
          parts.put(path(name), in.readAllBytes());
        }
      }
    } catch (IOException | IllegalArgumentException e) {
      throw new FormatException("this is not a whole zip archive, as 3MF is. Export it again.");
    } finally {
      copy.toFile().delete();
    }
  }

  /** Normalises a part's name: decoded, in lower case and from the root. */
  static String path(String name) {
    String plain = name.replace('\\', '/');
    boolean isEncoded = plain.matches("([^%]|%\\p{XDigit}{2}){0,999}");
    String decoded = isEncoded ? URLDecoder.decode(plain.replace("+", "%2B"), UTF_8) : plain;
    return decoded.toLowerCase(Locale.ROOT).replaceFirst("^\\.?/*", "/");
  }

  /** Returns whether there is such a part. */
  boolean read(String path, Xml.Visitor visitor) {
    byte[] part = parts.get(path);
    if (part != null) {
      Xml.read(new StringReader(FileText.of(part).stripLeading()), visitor);
    }
    return part != null;
  }

  /** The path of the root model. */
  String root() {
    List<String> named = new ArrayList<>();
    read(
        "/_rels/.rels",
        (name, attributes, line) -> {
          if (attributes.getOrDefault("type", "").toLowerCase(Locale.ROOT).endsWith("/3dmodel")) {
            named.add(path(attributes.getOrDefault("target", "")));
          }
        });
    named.add("/3d/3dmodel.model");
    parts.keySet().stream().filter(name -> name.endsWith(".model")).forEach(named::add);
    return named.stream()
        .filter(parts::containsKey)
        .findFirst()
        .orElseThrow(() -> new FormatException("this archive holds no model. Export it again."));
  }
}
