package org.entasis.ui.pages;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.commonmark.ext.gfm.tables.TableBody;
import org.commonmark.ext.gfm.tables.TableHead;
import org.commonmark.ext.gfm.tables.TableRow;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.ListItem;
import org.commonmark.node.Node;
import org.commonmark.node.OrderedList;
import org.commonmark.node.Paragraph;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.StrongEmphasis;
import org.commonmark.node.Text;
import org.commonmark.parser.Parser;
import org.eclipse.jface.resource.FontDescriptor;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Font;
import org.entasis.ui.viewport.Colours;
import org.entasis.ui.viewport.Pen;
import org.entasis.ui.widgets.Widgets;

/**
 * Shows a page of the manual as styled text. A table becomes a paragraph for each row, since its
 * cells are sentences that must wrap.
 */
final class MarkdownText {
  private final StyledText widget;
  private final Font heading;
  private final StringBuilder text = new StringBuilder();
  private final List<StyleRange> styles = new ArrayList<>();
  private final Map<String, Integer> anchors = new HashMap<>();

  MarkdownText(StyledText widget) {
    this.widget = widget;
    heading =
        FontDescriptor.createFrom(widget.getFont())
            .increaseHeight(3)
            .setStyle(SWT.BOLD)
            .createFont(widget.getDisplay());
    Widgets.onDispose(widget, heading::dispose);
  }

  /** Shows a page, and scrolls to the heading with an anchor if that is not empty. */
  void show(String markdown, String anchor) {
    text.setLength(0);
    styles.clear();
    anchors.clear();
    add(
        Parser.builder().extensions(List.of(TablesExtension.create())).build().parse(markdown),
        new StyleRange());
    widget.setText(text.toString());
    widget.setStyleRanges(styles.toArray(StyleRange[]::new));
    widget.setTopIndex(widget.getLineAtOffset(anchors.getOrDefault(anchor, 0)));
  }

  private static List<Node> children(Node node) {
    return Stream.iterate(node.getFirstChild(), Objects::nonNull, Node::getNext).toList();
  }

  private void write(String words, StyleRange style) {
    StyleRange range = (StyleRange) style.clone();
    range.start = text.length();
    range.length = words.length();
    styles.add(range);
    text.append(words);
  }

  private void add(Node node, StyleRange outer) {
    StyleRange style = (StyleRange) outer.clone();
    style.fontStyle = node instanceof StrongEmphasis ? SWT.BOLD : style.fontStyle;
    style.font =
        node instanceof Heading
            ? heading
            : node instanceof Code || node instanceof FencedCodeBlock
                ? JFaceResources.getTextFont()
                : style.font;
    int start = text.length();
    if (node instanceof Link link && link.getDestination().matches("[\\w-]*(\\.md)?(#.*)?")) {
      style.underline = true;
      style.underlineStyle = SWT.UNDERLINE_LINK;
      style.data = link.getDestination();
    } else if (node instanceof ListItem) {
      text.append(
          node.getParent() instanceof OrderedList
              ? children(node.getParent()).indexOf(node) + 1 + ".  "
              : "•  ");
    }
    if (node instanceof Text words) {
      write(words.getLiteral(), style);
    } else if (node instanceof Code code) {
      write(code.getLiteral(), style);
    } else if (node instanceof FencedCodeBlock block) {
      write(block.getLiteral() + "\n", style);
    } else if (node instanceof SoftLineBreak) {
      text.append(' ');
    } else if (node instanceof TableRow) {
      row(node, style);
    } else if (!(node instanceof Image || node instanceof TableHead)) {
      children(node).forEach(child -> add(child, style));
    }
    if (node instanceof Heading) {
      String title = text.substring(start).toLowerCase(Locale.ROOT);
      anchors.put(title.replaceAll("[^\\w -]", "").replace(' ', '-'), start);
    }
    if (text.length() > start) {
      boolean isBlock = node instanceof Heading || node instanceof Paragraph;
      text.append(isBlock ? "\n\n" : node instanceof TableBody ? "\n" : "");
    }
  }

  /** With more than two columns, each cell has its heading before it. */
  private void row(Node row, StyleRange style) {
    List<Node> cells = children(row);
    List<Node> headings = children(row.getParent().getParent().getFirstChild().getFirstChild());
    StyleRange bold = (StyleRange) style.clone();
    bold.fontStyle = SWT.BOLD;
    StyleRange quiet = (StyleRange) style.clone();
    quiet.foreground = Pen.colour(Colours.QUIET);
    for (int i = 0; i < cells.size(); i++) {
      if (cells.get(i).getFirstChild() != null) {
        text.append(i == 0 ? "" : "   ");
        if (i > 0 && cells.size() > 2) {
          add(headings.get(i), quiet);
          write(": ", quiet);
        }
        add(cells.get(i), i == 0 ? bold : style);
      }
    }
    text.append('\n');
  }
}
