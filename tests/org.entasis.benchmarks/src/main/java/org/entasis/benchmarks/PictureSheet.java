package org.entasis.benchmarks;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Image;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageIO;

/** Captioned pictures in a grid, filled row by row. Sizes are in pixels. */
final class PictureSheet {
  private final int columns;
  private final int width;
  private final int height;
  private final List<Tile> tiles = new ArrayList<>();

  private record Tile(BufferedImage picture, String caption) {}

  /** The width and the height are those of one picture. */
  PictureSheet(int columns, int width, int height) {
    this.columns = columns;
    this.width = width;
    this.height = height;
  }

  void add(BufferedImage picture, String caption) {
    tiles.add(new Tile(picture, caption));
  }

  void write(Path png) throws IOException {
    int fontSize = Math.max(12, width / 50);
    int rowHeight = height + 3 * fontSize / 2;
    int rows = (tiles.size() + columns - 1) / columns;
    BufferedImage sheet =
        new BufferedImage(columns * width, rows * rowHeight, BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = sheet.createGraphics();
    pen.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    pen.fillRect(0, 0, sheet.getWidth(), sheet.getHeight());
    pen.setColor(Color.DARK_GRAY);
    pen.setFont(new Font(Font.DIALOG, Font.PLAIN, fontSize));
    for (int i = 0; i < tiles.size(); i++) {
      Tile tile = tiles.get(i);
      int middle = i % columns * width + width / 2;
      int top = i / columns * rowHeight;
      Image scaled = tile.picture.getScaledInstance(-1, height, Image.SCALE_AREA_AVERAGING);
      pen.drawImage(scaled, middle - scaled.getWidth(null) / 2, top, null);
      pen.drawString(
          tile.caption,
          middle - pen.getFontMetrics().stringWidth(tile.caption) / 2,
          top + height + fontSize);
    }
    ImageIO.write(sheet, "png", png.toFile());
  }
}
