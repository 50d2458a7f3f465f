package org.entasis.report.markup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.entasis.geometry.Vectors;

/** Small pieces of HTML and SVG. */
public final class Markup {
  public static final String SUPPORT = "#1f6fb5";
  public static final String LOAD = "#d1495b";
  public static final String CAGE = "#e08a00";

  private Markup() {}

  public static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }

  public static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  public static String number(double value) {
    return Vectors.describe(value, 5);
  }

  public static String percent(double share) {
    return format("%+.2f%%", Math.abs(share) < 5e-5 || Double.isNaN(share) ? 0 : 100 * share);
  }

  public static String paragraph(String style, String text) {
    return "<p class=\"" + style + "\">" + escape(text) + "</p>\n";
  }

  public static String svg(double width, double height, CharSequence content) {
    return format("<svg viewBox=\"0 0 %.0f %.0f\" role=\"img\">%s</svg>", width, height, content);
  }

  public static String text(double x, double y, String anchor, String text) {
    return format(
        "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%s</text>", x, y, anchor, escape(text));
  }

  public static String path(String data, String fill, String stroke, double width) {
    return format(
        "<path d=\"%s\" fill=\"%s\" fill-rule=\"evenodd\" stroke=\"%s\" stroke-width=\"%.1f\" stroke-linejoin=\"round\"/>",
        data, fill, stroke, width);
  }

  public static String line(Stream<double[]> points) {
    return points
        .map(point -> format("%.2f %.2f", point[0], point[1]))
        .collect(Collectors.joining("L", "M", ""));
  }

  /** A picture of opaque and transparent pixels, drawn over a rectangle at the origin. */
  public static String image(int[] pixels, int columns, double width, double height) {
    return format(
        "<image width=\"%.1f\" height=\"%.1f\" xlink:href=\"%s\"/>",
        width, height, embedded(png(pixels, columns)));
  }

  public static String embedded(byte[] png) {
    return "data:image/png;base64," + Base64.getEncoder().encodeToString(png);
  }

  /** The start of a page, up to its heading. */
  public static String head(String title) {
    try (InputStream in = requireNonNull(Markup.class.getResourceAsStream("/report/style.css"))) {
      return "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"><meta name=\"viewport\" content=\"width=device-width\">\n<title>"
          + escape(title)
          + "</title>\n<style>\n"
          + new String(in.readAllBytes(), UTF_8)
          + "</style></head><body>\n<h1>"
          + escape(title)
          + "</h1>\n";
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static byte[] png(int[] pixels, int columns) {
    BufferedImage image =
        new BufferedImage(columns, pixels.length / columns, BufferedImage.TYPE_INT_ARGB);
    image.setRGB(0, 0, columns, image.getHeight(), pixels, 0, columns);
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    try (MemoryCacheImageOutputStream out = new MemoryCacheImageOutputStream(png)) {
      ImageIO.write(image, "png", out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return png.toByteArray();
  }

  /** The first row is the heading. */
  public static String table(List<List<String>> rows) {
    StringBuilder html = new StringBuilder("<table>");
    for (List<String> row : rows) {
      String tag = row == rows.get(0) ? "th" : "td";
      html.append(
          row.stream()
              .map(cell -> "<" + tag + ">" + escape(cell) + "</" + tag + ">")
              .collect(Collectors.joining("", "<tr>", "</tr>\n")));
    }
    return html.append("</table>\n").toString();
  }

  /** Round numbers that span a range in about five steps. */
  static double[] ticks(double low, double high) {
    double rough = (high - low) / 5;
    double power = Math.pow(10, Math.floor(Math.log10(rough)));
    double step = power * (rough > 5 * power ? 10 : rough > 2 * power ? 5 : rough > power ? 2 : 1);
    return DoubleStream.iterate(Math.ceil(low / step), i -> i + 1)
        .limit(8)
        .map(i -> i * step)
        .filter(tick -> tick <= high)
        .toArray();
  }
}
