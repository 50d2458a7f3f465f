package org.entasis.ui.window;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Map;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.layout.RowLayoutFactory;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IPersistableElement;
import org.entasis.geometry.Vectors;
import org.entasis.sweep.SweepRun;
import org.jspecify.annotations.Nullable;

/** A sweep's designs as pictures. A click opens one. */
public final class GalleryPage extends ReadOnlyPage {
  static final String ID = "org.entasis.ui.gallery";

  /** Each picture is a native widget, and a screen holds only so many. */
  private static final int MOST_CARDS = 400;

  private static final int CARD = 200;

  private @Nullable Composite page;

  /** The rows by their folders. */
  record Input(StudyFiles files, Path table, Map<Path, SweepRun> rows) implements IEditorInput {
    @Override
    public boolean exists() {
      return false;
    }

    @Override
    public ImageDescriptor getImageDescriptor() {
      return ImageDescriptor.getMissingImageDescriptor();
    }

    @Override
    public String getName() {
      return "Sweep " + table.resolveSibling("").getFileName();
    }

    @Override
    public @Nullable IPersistableElement getPersistable() {
      return null;
    }

    @Override
    public String getToolTipText() {
      return table.toString();
    }

    @Override
    public <T> @Nullable T getAdapter(Class<T> adapter) {
      return null;
    }
  }

  @Override
  public void createPartControl(Composite parent) {
    Input input = (Input) getEditorInput();
    setPartName(input.getName());
    ScrolledComposite scroller = new ScrolledComposite(parent, SWT.V_SCROLL);
    Composite cards = new Composite(scroller, SWT.NONE);
    RowLayoutFactory.fillDefaults().margins(12, 12).spacing(12).wrap(true).applyTo(cards);
    input.rows.entrySet().stream()
        .limit(MOST_CARDS)
        .forEach(entry -> card(cards, input.files, entry.getKey(), entry.getValue()));
    if (input.rows.size() > MOST_CARDS) {
      new Label(cards, SWT.NONE).setText("The sweep's report.html shows the other runs.");
    }
    scroller.setContent(cards);
    scroller.setExpandHorizontal(true);
    scroller.setExpandVertical(true);
    scroller.addListener(
        SWT.Resize,
        event ->
            scroller.setMinHeight(
                cards.computeSize(scroller.getClientArea().width, SWT.DEFAULT).y));
    page = cards;
  }

  private static void card(Composite cards, StudyFiles files, Path folder, SweepRun row) {
    Composite card = new Composite(cards, SWT.NONE);
    GridLayoutFactory.fillDefaults().spacing(0, 2).applyTo(card);
    if (row.isFinished()) {
      Button open = new Button(card, SWT.PUSH | SWT.FLAT);
      Image picture =
          ImageDescriptor.createFromFile(null, folder.resolve(SweepRun.THUMBNAIL).toString())
              .createImage();
      open.setImage(picture);
      open.setToolTipText("Open this design");
      open.addDisposeListener(event -> picture.dispose());
      open.addListener(SWT.Selection, event -> files.open(folder.resolve("result.entasis")));
    }
    Double compliance = row.compliance();
    Label caption = new Label(card, SWT.WRAP);
    caption.setText(
        (folder.getFileName()
                + ": "
                + (compliance == null
                    ? row.status()
                    : "compliance " + Vectors.describe(compliance, 5))
                + "\n"
                + row.label()
                + "\n"
                + row.reason())
            .strip()
            .replace("&", "&&"));
    GridDataFactory.fillDefaults().hint(CARD, SWT.DEFAULT).applyTo(caption);
  }

  @Override
  public void setFocus() {
    requireNonNull(page).setFocus();
  }
}
