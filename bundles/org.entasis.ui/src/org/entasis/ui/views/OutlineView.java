package org.entasis.ui.views;

import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.edit.provider.AdapterFactoryItemDelegator;
import org.eclipse.emf.edit.provider.ComposedAdapterFactory;
import org.eclipse.emf.edit.provider.IItemLabelProvider;
import org.eclipse.emf.edit.provider.INotifyChangedListener;
import org.eclipse.jface.layout.TreeColumnLayout;
import org.eclipse.jface.viewers.AbstractTreeViewer;
import org.eclipse.jface.viewers.ColumnLabelProvider;
import org.eclipse.jface.viewers.ColumnViewerToolTipSupport;
import org.eclipse.jface.viewers.ColumnWeightData;
import org.eclipse.jface.viewers.ITreeContentProvider;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.viewers.TreeViewer;
import org.eclipse.jface.viewers.TreeViewerColumn;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Tree;
import org.entasis.ui.session.EditActions;
import org.entasis.ui.session.Session;
import org.entasis.ui.widgets.Icons;
import org.entasis.ui.widgets.Widgets;
import org.jspecify.annotations.Nullable;

/**
 * The objects of the study, as its item providers give them. A double click shows all of an
 * object's values.
 */
public final class OutlineView extends StudyView {
  /** In points: what a row's arrow, icon and margins take, and what each level adds. */
  private static final int ROW_MARGIN = 46;

  private static final int INDENT = 18;

  /** GTK would cut a long name off in mid-letter. */
  private static String shortened(String name, EObject object, Tree tree) {
    long depth = Stream.iterate(object.eContainer(), Objects::nonNull, EObject::eContainer).count();
    long room = tree.getClientArea().width - ROW_MARGIN - INDENT * depth;
    GC ruler = new GC(tree);
    String text = name;
    for (int length = Math.min(name.length() - 1, (int) room / 3);
        length > 0 && ruler.stringExtent(text).x > room;
        length--) {
      text = name.substring(0, length).stripTrailing() + "…";
    }
    ruler.dispose();
    return text;
  }

  private record Contents(AdapterFactoryItemDelegator items) implements ITreeContentProvider {

    @Override
    public Object[] getElements(Object input) {
      return ((Resource) input).getContents().toArray();
    }

    @Override
    public Object[] getChildren(Object object) {
      return items.getChildren(object).toArray();
    }

    @Override
    public @Nullable Object getParent(Object object) {
      return object instanceof EObject part ? part.eContainer() : null;
    }

    @Override
    public boolean hasChildren(Object object) {
      return items.hasChildren(object);
    }
  }

  private static ColumnLabelProvider labelsOf(IItemLabelProvider labels, Tree tree) {
    return new ColumnLabelProvider() {
      @Override
      public String getText(Object object) {
        return shortened(labels.getText(object), (EObject) object, tree);
      }

      @Override
      public String getToolTipText(Object object) {
        return Widgets.escapeMnemonics(labels.getText(object));
      }

      @Override
      public Image getImage(Object object) {
        return Icons.of((String) labels.getImage(object));
      }
    };
  }

  @Override
  protected Runnable create(Composite area, Session session) {
    ComposedAdapterFactory providers = session.document().itemProviders();

    Composite holder = new Composite(area, SWT.NONE);
    TreeViewer tree = new TreeViewer(holder, SWT.SINGLE | SWT.FULL_SELECTION);
    // A column as wide as the view needs no scroll bar. The tooltip has all of a long name.
    TreeViewerColumn column = new TreeViewerColumn(tree, SWT.NONE);
    TreeColumnLayout layout = new TreeColumnLayout();
    layout.setColumnData(column.getColumn(), new ColumnWeightData(1));
    holder.setLayout(layout);
    ColumnViewerToolTipSupport.enableFor(tree);
    AdapterFactoryItemDelegator items = new AdapterFactoryItemDelegator(providers);
    tree.setContentProvider(new Contents(items));
    column.setLabelProvider(labelsOf(items, tree.getTree()));
    Runnable relabel =
        () -> {
          if (!holder.isDisposed()) {
            tree.refresh();
          }
        };
    column.getColumn().addListener(SWT.Resize, event -> session.post(relabel));
    tree.setAutoExpandLevel(AbstractTreeViewer.ALL_LEVELS);
    tree.setInput(session.study().eResource());
    Supplier<@Nullable EObject> chosen =
        () -> (EObject) tree.getStructuredSelection().getFirstElement();
    Widgets.onSelection(
        tree.getTree(),
        session,
        () -> {
          session.selection().clear();
          session.select(chosen.get());
        });
    tree.addDoubleClickListener(event -> PropertiesView.open(getSite().getPage()));
    tree.getTree()
        .addListener(
            SWT.KeyDown,
            event -> {
              if (event.keyCode == SWT.DEL) {
                session.runUserAction(() -> new EditActions(session).delete(chosen.get()));
              }
            });
    // A parent's label may show a change in a part that has no provider, so any command counts too.
    boolean[] isStale = {false};
    INotifyChangedListener listener = notification -> isStale[0] = true;
    providers.addListener(listener);
    session.document().commands().addCommandStackListener(event -> isStale[0] = true);
    Widgets.onDispose(area, () -> providers.removeListener(listener));
    return () -> {
      if (isStale[0]) {
        isStale[0] = false;
        tree.refresh();
        tree.expandAll();
      }
      EObject selected = session.selection().object();
      if (selected != chosen.get()) {
        tree.setSelection(
            selected == null ? StructuredSelection.EMPTY : new StructuredSelection(selected), true);
      }
    };
  }
}
