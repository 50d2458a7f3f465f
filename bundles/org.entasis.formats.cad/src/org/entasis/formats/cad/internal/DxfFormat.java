package org.entasis.formats.cad.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.entasis.formats.Drawing;
import org.entasis.formats.Export;
import org.entasis.formats.Format;
import org.entasis.formats.FormatException;
import org.entasis.formats.NameFilter;
import org.entasis.formats.reading.FileText;

/** The curves in the model space of a text DXF file. */
public final class DxfFormat implements Format {
  /** Releases before 2007 (AC1021) are in the Windows code page that their header names. */
  private static final Pattern CODE_PAGE =
      Pattern.compile(
          "(?s).{0,500}?\\$ACADVER\\s+1\\s+AC10[01].{0,500}?\\$DWGCODEPAGE\\s+3\\s+(?i)ANSI_(\\d{3,4})");

  /** The length of the drawing's unit in millimetres, indexed by $INSUNITS. */
  static final List<Double> UNITS =
      List.of(
          0.0,
          25.4,
          304.8,
          1_609_344.0,
          1.0,
          10.0,
          1000.0,
          1e6,
          25.4e-6,
          0.0254,
          914.4,
          1e-7,
          1e-6,
          1e-3,
          100.0);

  @Override
  public Drawing read(byte[] bytes, NameFilter filter) {
    String text = FileText.of(bytes);
    if (text.startsWith("AutoCAD Binary DXF")) {
      throw new FormatException("this DXF is binary. Export it as text.");
    }
    Matcher codePage = CODE_PAGE.matcher(text);
    if (codePage.lookingAt() && Charset.isSupported("cp" + codePage.group(1))) {
      text = FileText.of(bytes, Charset.forName("cp" + codePage.group(1)));
    }
    return new DxfReader(DxfEntity.allIn(text), filter).drawing();
  }

  @Override
  public boolean writes(int dimension) {
    return dimension == 2;
  }

  @Override
  public List<String> write(Export shape, OutputStream out) throws IOException {
    out.write(new DxfWriter().text(shape).getBytes(UTF_8));
    return List.of();
  }
}
