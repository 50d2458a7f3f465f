package org.entasis.formats.cad.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.entasis.formats.Choice;
import org.entasis.formats.Drawing;
import org.entasis.formats.Export;
import org.entasis.formats.Format;
import org.entasis.formats.FormatException;
import org.entasis.geometry.Text;

/** The curves in the model space of a text DXF file. */
public final class DxfFormat implements Format {
  /** By the value of $INSUNITS. */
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
  public Drawing read(byte[] bytes) {
    return read(bytes, new Choice(List.of()));
  }

  @Override
  public Drawing read(byte[] bytes, Choice choice) {
    String text = Text.decode(bytes);
    if (text.startsWith("AutoCAD Binary DXF")) {
      throw new FormatException(1, "this DXF is binary. Export it as text.");
    }
    return new DxfReader(DxfEntity.allIn(text), choice).drawing();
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
