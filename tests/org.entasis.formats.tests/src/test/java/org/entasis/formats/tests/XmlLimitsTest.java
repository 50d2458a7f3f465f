package org.entasis.formats.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.StringReader;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.entasis.formats.reading.Xml;
import org.junit.jupiter.api.Test;

/** Java 25 has tighter limits on XML than 17, and system properties stand in for them here. */
class XmlLimitsTest {
  private static final Map<String, String> TIGHT =
      Map.of(
          "maxElementDepth",
          "100",
          "elementAttributeLimit",
          "200",
          "maxGeneralEntitySizeLimit",
          "100000",
          "maxParameterEntitySizeLimit",
          "15000",
          "entityReplacementLimit",
          "100000");

  @Test
  void whatOneJavaReadsEachDoes() {
    String text =
        "<!DOCTYPE g [<!ENTITY % p '"
            + "x".repeat(20_000)
            + "'><!ENTITY long '"
            + "<a/>".repeat(110_000)
            + "'>]>"
            + "<g>".repeat(150)
            + "<a"
            + IntStream.range(0, 300).mapToObj(i -> " a" + i + "='1'").collect(Collectors.joining())
            + "/>&long;"
            + "</g>".repeat(150);
    int[] elements = {0};
    TIGHT.forEach((name, limit) -> System.setProperty("jdk.xml." + name, limit));
    try {
      Xml.read(
          new StringReader(text),
          new Xml.Visitor() {
            @Override
            public void start(String name, Map<String, String> attributes, int line) {
              elements[0]++;
            }

            @Override
            public void end(String name) {}
          });
    } finally {
      TIGHT.keySet().forEach(name -> System.clearProperty("jdk.xml." + name));
    }
    assertEquals(110_151, elements[0]);
  }
}
