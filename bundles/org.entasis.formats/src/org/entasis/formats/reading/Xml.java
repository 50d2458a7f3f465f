package org.entasis.formats.reading;

import java.io.InputStream;
import java.io.Reader;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.MissingResourceException;
import java.util.stream.IntStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.entasis.formats.FormatException;

/** Parses XML without ever opening external entities. */
public final class Xml {
  private static final int MAX_DEPTH = 200;

  /**
   * The parser's limits differ between JDKs, so all are set. The first two stop entity expansion
   * bombs, and 0 is no limit. Depth is checked by {@link #read}, which can give a clearer message.
   */
  private static final Map<String, Integer> LIMITS =
      Map.of(
          "entityExpansionLimit",
          2000,
          "totalEntitySizeLimit",
          1_000_000,
          "maxGeneralEntitySizeLimit",
          0,
          "maxParameterEntitySizeLimit",
          0,
          "entityReplacementLimit",
          0,
          "maxElementDepth",
          0,
          "elementAttributeLimit",
          10_000,
          "maxXMLNameLimit",
          1000);

  private Xml() {}

  /** Receives the parser's events. */
  public interface Visitor {
    /** Names are local and in lower case. */
    void start(String name, Map<String, String> attributes, int line);

    default void end(String name) {}

    /** Receives a run of the text in the current element. */
    default void text(String characters) {}
  }

  /** Throws {@link FormatException} if the text is not well-formed. */
  public static void read(Reader text, Visitor visitor) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    LIMITS.forEach((name, limit) -> factory.setProperty("jdk.xml." + name, limit));
    factory.setXMLResolver((publicId, systemId, base, namespace) -> InputStream.nullInputStream());
    try {
      XMLStreamReader reader = factory.createXMLStreamReader(text);
      for (int depth = 0; reader.hasNext(); ) {
        int event = reader.next();
        if (event == XMLStreamConstants.START_ELEMENT) {
          if (++depth > MAX_DEPTH) {
            throw new FormatException(
                reader.getLocation().getLineNumber(),
                "this is nested more than " + MAX_DEPTH + " deep. Flatten the file's groups.");
          }
          Map<String, String> attributes = new HashMap<>();
          IntStream.range(0, reader.getAttributeCount())
              .forEach(
                  i ->
                      attributes.put(
                          local(reader.getAttributeLocalName(i)),
                          reader.getAttributeValue(i).strip()));
          visitor.start(
              local(reader.getLocalName()), attributes, reader.getLocation().getLineNumber());
        } else if (event == XMLStreamConstants.END_ELEMENT) {
          depth--;
          visitor.end(local(reader.getLocalName()));
        } else if (reader.isCharacters() && !reader.isWhiteSpace()) {
          visitor.text(reader.getText());
        }
      }
    } catch (XMLStreamException | MissingResourceException e) {
      throw new FormatException(
          e instanceof XMLStreamException fault && fault.getLocation() != null
              ? Math.max(1, fault.getLocation().getLineNumber())
              : 1,
          "this is not sound XML: "
              + String.valueOf(e.getMessage())
                  .replaceFirst("(?s).*Message: ", "")
                  .replaceAll("\\s+", " ")
              + " Check that the file has the encoding that it declares, or export it again.");
    }
  }

  private static String local(String name) {
    return name.substring(name.indexOf(':') + 1).toLowerCase(Locale.ROOT);
  }
}
