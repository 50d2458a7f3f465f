package org.entasis.ui.pages;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.layout.RowLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IEditorSite;
import org.eclipse.ui.part.EditorPart;
import org.entasis.ui.widgets.Commands;
import org.entasis.ui.widgets.Icons;
import org.entasis.ui.widgets.Widgets;
import org.jspecify.annotations.Nullable;

/** An editor that only shows something, and has nothing to save. */
abstract class ReadOnlyPage extends EditorPart {
  private @Nullable Composite area;

  abstract void fill(Composite parent);

  @Override
  public void init(IEditorSite site, IEditorInput input) {
    setSite(site);
    setInput(input);
    setPartName(input.getName());
  }

  @Override
  public final void createPartControl(Composite parent) {
    area = parent;
    fill(parent);
  }

  /** A scrolling column with a white background, to match the thumbnails. */
  static Composite whiteColumn(Composite parent, int margin) {
    Composite column = Widgets.scrolled(parent, margin);
    column.setBackground(parent.getDisplay().getSystemColor(SWT.COLOR_LIST_BACKGROUND));
    column.setBackgroundMode(SWT.INHERIT_DEFAULT);
    return column;
  }

  /** Cards that wrap into rows. */
  static Composite cards(Composite column) {
    Composite cards = Widgets.wide(new Composite(column, SWT.NONE));
    RowLayoutFactory.fillDefaults().spacing(12).wrap(true).applyTo(cards);
    return cards;
  }

  /** A picture that opens a study, over a caption. There is no button if the study is null. */
  static void card(Composite cards, Path picture, int side, @Nullable Path study, String caption) {
    Composite card = new Composite(cards, SWT.NONE);
    GridLayoutFactory.fillDefaults().spacing(0, 2).applyTo(card);
    if (study != null) {
      Button open = new Button(card, SWT.PUSH | SWT.FLAT);
      open.setImage(Icons.picture(picture, side, open));
      open.setToolTipText(
          "Open " + Widgets.escapeMnemonics(caption.lines().findFirst().orElse("")));
      open.addListener(SWT.Selection, event -> Commands.open(study));
    }
    ((GridData) Widgets.wrappedLabel(card, caption).getLayoutData()).widthHint = side;
  }

  @Override
  public void setFocus() {
    requireNonNull(area).setFocus();
  }

  @Override
  public boolean isDirty() {
    return false;
  }

  @Override
  public boolean isSaveAsAllowed() {
    return false;
  }

  @Override
  public void doSave(IProgressMonitor monitor) {
    throw new UnsupportedOperationException("this page is never dirty");
  }

  @Override
  public void doSaveAs() {
    throw new UnsupportedOperationException("this page cannot be saved");
  }
}
