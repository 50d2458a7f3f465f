package org.entasis.formats.mesh.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.text.StringEscapeUtils;
import org.entasis.formats.Export;
import org.entasis.formats.Format;
import org.entasis.formats.MeshFile;
import org.entasis.formats.NameFilter;
import org.entasis.geometry.Surface;

/** 3MF: models in XML, within a zip archive. */
public final class ThreeMfFormat implements Format {
  static final Map<String, Double> UNITS =
      Map.ofEntries(
          Map.entry("micron", 0.001),
          Map.entry("millimeter", 1.0),
          Map.entry("centimeter", 10.0),
          Map.entry("inch", 25.4),
          Map.entry("foot", 304.8),
          Map.entry("meter", 1000.0));
  private static final String CONTENT_TYPES =
      "<Types xmlns=\"http://schemas.openxmlformats.org/package/2006/content-types\"><Default Extension=\"rels\" ContentType=\"application/vnd.openxmlformats-package.relationships+xml\"/><Default Extension=\"model\" ContentType=\"application/vnd.ms-package.3dmanufacturing-3dmodel+xml\"/></Types>";
  private static final String RELATIONSHIPS =
      "<Relationships xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\"><Relationship Id=\"model\" Target=\"/3D/3dmodel.model\" Type=\"http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel\"/></Relationships>";
  private static final String MODEL_START =
      """
      <model unit="%s" xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02">
      <metadata name="Title">%s</metadata>
      <resources><object id="1" type="model"><mesh><vertices>
      """;

  @Override
  public MeshFile read(byte[] bytes, NameFilter filter) {
    return new ThreeMfBuild(new ThreeMfArchive(bytes), filter).mesh();
  }

  @Override
  public boolean writes(int dimension) {
    return true;
  }

  @Override
  public List<String> write(Export shape, OutputStream out) throws IOException {
    ZipOutputStream zip = new ZipOutputStream(out);
    Writer writer = new BufferedWriter(new OutputStreamWriter(zip, UTF_8));
    begin(zip, writer, "[Content_Types].xml", CONTENT_TYPES);
    begin(zip, writer, "_rels/.rels", RELATIONSHIPS);
    String unit =
        UNITS.keySet().stream()
            .filter(name -> Objects.equals(UNITS.get(name), shape.millimetres()))
            .findFirst()
            .orElse("millimeter");
    String title = StringEscapeUtils.escapeXml10(shape.title());
    begin(zip, writer, "3D/3dmodel.model", String.format(Locale.ROOT, MODEL_START, unit, title));
    Surface surface = shape.triangles();
    for (int v = 0; v < surface.pointCount(); v++) {
      double[] at = surface.point(v);
      writer.write("<vertex x=\"" + at[0] + "\" y=\"" + at[1] + "\" z=\"" + at[2] + "\"/>\n");
    }
    writer.write("</vertices><triangles>\n");
    for (int f = 0; f < surface.facetCount(); f++) {
      int[] v = surface.facet(f);
      writer.write("<triangle v1=\"" + v[0] + "\" v2=\"" + v[1] + "\" v3=\"" + v[2] + "\"/>\n");
    }
    writer.write(
        "</triangles></mesh></object></resources>\n<build><item objectid=\"1\"/></build></model>\n");
    writer.flush();
    zip.finish();
    return shape.millimetres() > 0 ? List.of() : List.of(Export.TAKEN_AS_MILLIMETRES);
  }

  private static void begin(ZipOutputStream zip, Writer writer, String name, String text)
      throws IOException {
    writer.flush();
    ZipEntry entry = new ZipEntry(name);
    entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
    zip.putNextEntry(entry);
    writer.write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n" + text);
  }
}
