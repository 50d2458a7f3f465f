package org.entasis.ui.editor;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.ImageDataProvider;
import org.eclipse.swt.graphics.PaletteData;
import org.eclipse.swt.graphics.RGB;
import org.eclipse.swt.widgets.Display;
import org.entasis.ui.viewport.Pen;

/** Draws line icons at whatever scale the screen has. */
public final class Icons {
  /** A column that swells in the middle. */
  public static final String PRODUCT =
      "3,1.5 13,1.5|3,14.5 13,14.5|5.5,1.5 4.3,6 4.2,10 4.8,14.5|10.5,1.5 11.7,6 11.8,10 11.2,14.5|8,1.5 8,14.5";

  private Icons() {}

  /** The lines are on a 16 × 16 grid, with bars between them and spaces between their points. */
  public static Image of(Display display, String lines, int size) {
    List<List<double[]>> polylines =
        Arrays.stream(lines.split("\\|"))
            .map(
                line ->
                    Arrays.stream(line.split(" "))
                        .map(
                            point ->
                                Arrays.stream(point.split(","))
                                    .mapToDouble(Double::parseDouble)
                                    .toArray())
                        .toList())
            .toList();
    RGB ink = display.getSystemColor(SWT.COLOR_WIDGET_FOREGROUND).getRGB();
    return new Image(
        display,
        (ImageDataProvider)
            zoom -> {
              int side = size * zoom / 100;
              ImageData data = new ImageData(side, side, 1, new PaletteData(ink, ink));
              for (int pixel = 0; pixel < side * side; pixel++) {
                double x = (pixel % side + 0.5) * 16 / side;
                double y = (pixel / side + 0.5) * 16 / side;
                double nearest =
                    polylines.stream()
                        .flatMapToDouble(
                            line ->
                                IntStream.range(1, line.size())
                                    .mapToDouble(
                                        i -> Pen.distance(line.get(i - 1), line.get(i), x, y)))
                        .min()
                        .orElseThrow();
                data.setAlpha(
                    pixel % side,
                    pixel / side,
                    (int) (255 * Math.max(0, Math.min(1, (0.65 - nearest) * side / 16 + 0.5))));
              }
              return data;
            });
  }
}
