package org.entasis.report.html;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.entasis.report.chart.Chart;

/** A drawing for the template svg.html, in pixels with y running down. Colours are those of CSS. */
public record Svg(int width, int height, List<Map<String, Record>> elements)
    implements Chart.Graphics {
  public static final String NONE = "none";

  /** How a line is drawn. The dashes are a stroke-dasharray. */
  public record Stroke(String colour, double width, String dashes) {
    public static Stroke solid(String colour, double width) {
      return new Stroke(colour, width, NONE);
    }
  }

  private record Image(String png, double width, double height) {}

  private record Rect(double x, double y, double width, double height, String fill) {}

  private record Path(String data, String fill, Stroke stroke) {}

  private record Circle(double x, double y, double radius, String fill, Stroke stroke) {}

  private record Text(
      double x, double y, String anchor, String style, String colour, String content) {}

  public static Svg blank(int width, int height) {
    return new Svg(width, height, new ArrayList<>());
  }

  public static Svg of(Chart chart, int width, int height) {
    Svg svg = blank(width, height);
    chart.draw(svg, width, height);
    return svg;
  }

  public static String colour(int rgb) {
    return String.format(Locale.ROOT, "#%06x", rgb);
  }

  /** Stretches a PNG over a rectangle at the origin. */
  public void image(byte[] png, double imageWidth, double imageHeight) {
    elements.add(Map.of("image", new Image(Templates.base64(png), imageWidth, imageHeight)));
  }

  /** Draws several polylines as one path, which is filled by the even-odd rule. */
  public void path(List<List<double[]>> polylines, boolean isClosed, String fill, Stroke stroke) {
    StringBuilder data = new StringBuilder();
    for (List<double[]> points : polylines) {
      data.append(
          points.stream()
              .map(point -> String.format(Locale.ROOT, "%.2f %.2f", point[0], point[1]))
              .collect(Collectors.joining("L", "M", isClosed ? "Z" : "")));
    }
    elements.add(Map.of("path", new Path(data.toString(), fill, stroke)));
  }

  public void circle(double[] at, double radius, String fill, Stroke stroke) {
    elements.add(Map.of("circle", new Circle(at[0], at[1], radius, fill, stroke)));
  }

  /** Centred text, in a class of style.css. */
  public void label(String text, double x, double y, String style, String colour) {
    elements.add(Map.of("text", new Text(x, y, "middle", style, colour, text)));
  }

  @Override
  public void text(String text, double x, double y, Chart.Anchor anchor) {
    elements.add(
        Map.of("text", new Text(x, y, anchor.name().toLowerCase(Locale.ROOT), "", "", text)));
  }

  @Override
  public void line(List<double[]> points, int rgb, double lineWidth) {
    path(List.of(points), false, NONE, Stroke.solid(colour(rgb), lineWidth));
  }

  @Override
  public void dot(double[] at, double radius, int rgb) {
    circle(at, radius, colour(rgb), Stroke.solid(NONE, 0));
  }

  @Override
  public void rectangle(double x, double y, double across, double down, int rgb) {
    elements.add(Map.of("rect", new Rect(x, y, across, down, colour(rgb))));
  }
}
