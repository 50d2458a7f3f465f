package org.entasis.ui.editor;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.Bullet;
import org.eclipse.swt.custom.LineStyleEvent;
import org.eclipse.swt.custom.ST;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.GlyphMetrics;
import org.eclipse.swt.widgets.Composite;
import org.entasis.geometry.Scalars;
import org.entasis.io.Fault;
import org.entasis.io.Place;
import org.entasis.model.edit.document.Revision;
import org.entasis.ui.session.Problem;
import org.entasis.ui.session.Session;
import org.entasis.ui.viewport.Pen;
import org.entasis.ui.widgets.Widgets;
import org.jspecify.annotations.Nullable;

/**
 * The study's text, coloured, with its faults marked. Typing reaches the model after a short pause.
 */
final class YamlPage {
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?<text>\"[^\"]*\"|(?<!\\w)'[^']*')|(?<comment>(?<!\\S)#.*)|(?<key>[\\p{L}][\\w-]*(?=:(\\s|$)))|(?<number>(?<![\\w.-])-?\\d[\\d.]*([eE][-+]?\\d+)?%?)");
  private static final Map<String, Integer> COLOURS =
      Map.of("text", 0x2E7D32, "comment", 0x7A8691, "key", 0x1F5FA5, "number", 0xA5501F);
  private static final int COMMIT_DELAY_MILLISECONDS = 300;

  final StyledText control;

  private final Session session;
  private final Runnable delayedCommit = this::commitText;
  private List<Fault> faults = List.of();
  private String committedText = "";
  private @Nullable Revision revision;
  private boolean isLoading;

  YamlPage(Composite parent, Session session) {
    this.session = session;
    control = new StyledText(parent, SWT.H_SCROLL | SWT.V_SCROLL);
    control.setFont(JFaceResources.getTextFont());
    control.addLineStyleListener(this::style);
    control.addLineBackgroundListener(
        event -> {
          boolean hasFault = faultIn(control.getLineAtOffset(event.lineOffset)).isPresent();
          event.lineBackground = hasFault ? Pen.colour(0xFCE4E1) : null;
        });
    control.addListener(SWT.MouseHover, event -> showFaultAt(event.y));
    control.addVerifyListener(
        event ->
            event.text =
                isLoading ? event.text : event.text.replace("\t", "  ").replace("\r\n", "\n"));
    control.addModifyListener(
        event -> control.getDisplay().timerExec(COMMIT_DELAY_MILLISECONDS, delayedCommit));
    control.addListener(SWT.FocusOut, event -> commitText());
    control.addListener(SWT.Show, event -> control.getDisplay().asyncExec(this::refresh));
    control.setKeyBinding(SWT.MOD1 | 'A', ST.SELECT_ALL);
    Widgets.onDispose(control, session.addListener(this::refresh));
    Widgets.onDispose(control, session.addPendingEditor(this::commitText));
  }

  /** Passes the typed text to the document, which takes any text. So it returns true. */
  private boolean commitText() {
    if (!control.isDisposed() && !control.getText().equals(committedText)) {
      committedText = control.getText();
      session.document().replaceText("typing", committedText);
    }
    return true;
  }

  void show(Place place) {
    refresh();
    int line = Scalars.clamp(place.line() - 1, 0, control.getLineCount() - 1);
    control.setSelection(
        control.getOffsetAtLine(line)
            + Math.min(place.column() - 1, control.getLine(line).length()));
    control.setFocus();
  }

  /** Loading a long text is slow, so it is put off until the page is visible. */
  void refresh() {
    if (control.isDisposed() || !control.isVisible()) {
      return;
    }
    Revision now = session.revision();
    if (now != revision && !now.text().equals(committedText)) {
      committedText = now.text();
      int top = control.getTopIndex();
      int caret = control.getCaretOffset();
      isLoading = true;
      control.setText(committedText);
      isLoading = false;

      control.setCaretOffset(Math.min(caret, committedText.length()));
      control.setTopIndex(top);
    }
    revision = now;
    List<Fault> found = session.problems().stream().map(Problem::fault).toList();
    if (!found.equals(faults)) {
      faults = found;
      control.redrawRange(0, control.getCharCount(), true);
      control.redraw();
    }
  }

  private void showFaultAt(int y) {
    control.setToolTipText(faultIn(control.getLineIndex(y)).map(Fault::sentence).orElse(null));
  }

  private Optional<Fault> faultIn(int line) {
    return faults.stream()
        .filter(fault -> fault.place().file().equals(session.document().file().toString()))
        .filter(fault -> Math.min(fault.place().line(), control.getLineCount()) == line + 1)
        .findFirst();
  }

  private void style(LineStyleEvent event) {
    List<StyleRange> ranges = new ArrayList<>();
    Matcher token = TOKEN.matcher(event.lineText);
    while (token.find()) {
      for (Map.Entry<String, Integer> kind : COLOURS.entrySet()) {
        if (token.group(kind.getKey()) != null) {
          int start = event.lineOffset + token.start();
          ranges.add(
              new StyleRange(start, token.group().length(), Pen.colour(kind.getValue()), null));
        }
      }
    }
    event.styles = ranges.toArray(StyleRange[]::new);
    StyleRange margin = new StyleRange();
    margin.foreground = Pen.colour(0x9AA5AF);
    margin.metrics = new GlyphMetrics(0, 0, 48);
    event.bullet = new Bullet(ST.BULLET_NUMBER, margin);
    event.bulletIndex = control.getLineAtOffset(event.lineOffset);
  }
}
