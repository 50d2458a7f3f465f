package org.entasis.ui.views;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.jface.layout.RowLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.RowData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Scale;
import org.eclipse.swt.widgets.Spinner;
import org.eclipse.ui.forms.events.IHyperlinkListener;
import org.eclipse.ui.forms.widgets.FormToolkit;
import org.eclipse.ui.forms.widgets.Hyperlink;
import org.eclipse.ui.forms.widgets.ScrolledForm;
import org.eclipse.ui.forms.widgets.TableWrapData;
import org.eclipse.ui.forms.widgets.TableWrapLayout;
import org.entasis.model.check.StockMaterial;
import org.entasis.ui.editor.StudyEditor;
import org.entasis.ui.editor.Tools;
import org.entasis.ui.session.Guide;
import org.entasis.ui.session.Session;
import org.entasis.ui.viewport.Pen;
import org.jspecify.annotations.Nullable;

/** The guide's pages: what each is for, what it lacks, and its controls. */
public final class GuideView extends StudyView {
  public static final String ID = "org.entasis.ui.guide";

  private final Map<Guide.Page, Hyperlink> links = new EnumMap<>(Guide.Page.class);
  private @Nullable FormToolkit toolkit;
  private @Nullable ScrolledForm form;
  private @Nullable Composite content;
  private List<Object> shown = List.of();
  private Runnable update = () -> {};
  private int percentToKeep = 50;

  @Override
  void create(Composite area) {
    FormToolkit forms = new FormToolkit(area.getDisplay());
    area.addDisposeListener(event -> forms.dispose());
    toolkit = forms;
    form = forms.createScrolledForm(area);
    form.getBody().setLayout(new TableWrapLayout());
    Composite trail = row(form.getBody());
    for (Guide.Page page : Guide.Page.values()) {
      Hyperlink link =
          forms.createHyperlink(trail, page.ordinal() + 1 + " " + page.label, SWT.NONE);
      link.addHyperlinkListener(
          IHyperlinkListener.linkActivatedAdapter(event -> act(session -> session.guide.go(page))));
      links.put(page, link);
    }
  }

  private FormToolkit forms() {
    return requireNonNull(toolkit);
  }

  private void act(Consumer<Session> command) {
    Optional.ofNullable(editor()).ifPresent(StudyEditor::settle);
    withSession(session -> session.attempt(() -> command.accept(session)));
  }

  @Override
  void refresh(@Nullable Session session) {
    List<Object> now =
        session == null
            ? List.of("none")
            : List.of(
                session,
                session.guide.page(),
                session.dimension(),
                session.guide.missing(session.guide.page()),
                session.optimisation.isRunning(),
                session.guide.page() == Guide.Page.CAGE ? session.guide.holes() : "");
    if (!now.equals(shown)) {
      shown = now;
      update = () -> {};
      boolean hadFocus =
          requireNonNull(form).getDisplay().getFocusControl() != null
              && getSite().getPage().getActivePart() == this;
      Optional.ofNullable(content).ifPresent(Composite::dispose);
      content = forms().createComposite(form.getBody());
      content.setLayoutData(new TableWrapData(TableWrapData.FILL_GRAB));
      TableWrapLayout layout = new TableWrapLayout();
      layout.leftMargin = 0;
      layout.rightMargin = 0;
      layout.topMargin = 0;
      content.setLayout(layout);
      links.forEach(
          (page, link) -> {
            boolean isHere = session != null && session.guide.page() == page;
            link.setEnabled(session != null);
            link.setUnderlined(!isHere);
            link.setFont(
                isHere
                    ? JFaceResources.getFontRegistry().getBold(JFaceResources.DEFAULT_FONT)
                    : JFaceResources.getDefaultFont());
          });
      if (session == null) {
        sentence(content, "Open a study, or start a new one.");
      } else {
        fill(content, session);
      }
      form.getBody().layout(true, true);
      form.reflow(true);
      if (hadFocus) {
        content.setFocus();
      }
    }
    update.run();
  }

  private void fill(Composite page, Session session) {
    Guide guide = session.guide;
    sentence(page, guide.page().purpose);
    if (session.optimisation.isRunning()) {
      button(row(page), "St&op the run", each -> each.optimisation.cancel());
      return;
    }
    if (!guide.missing(guide.page()).isEmpty()) {
      sentence(page, guide.missing(guide.page())).setForeground(Pen.colour(0xB3261E));
    }
    if (guide.isBehind()) {
      button(row(page), "Run the &steps", each -> each.optimisation.start());
    } else {
      controls(row(page), session);
    }
    Composite turn = row(page);
    int at = guide.page().ordinal();
    Guide.Page[] pages = Guide.Page.values();
    button(turn, "&Back", each -> each.guide.go(pages[at - 1])).setEnabled(at > 0);
    button(turn, "&Next", each -> each.guide.go(pages[at + 1])).setEnabled(at + 1 < pages.length);
    Composite automatic = row(page);
    button(automatic, "A&uto-finish at", each -> each.guide.finishAutomatically(percentToKeep))
        .setToolTipText(
            "Do the rest automatically: find the stiffest part with this share of the present volume");
    Spinner share = percent(automatic, percentToKeep, 95);
    share.addListener(SWT.Modify, event -> percentToKeep = share.getSelection());
  }

  private void controls(Composite row, Session session) {
    switch (session.guide.page()) {
      case SHAPE ->
          tools(
              row,
              session,
              "Rectangle",
              "Circle",
              "Draw a curve",
              "Box",
              "Cylinder",
              "Part from a file…");
      case MATERIAL -> {
        Combo materials = new Combo(row, SWT.READ_ONLY);
        materials.setItems(
            Arrays.stream(StockMaterial.values()).map(StockMaterial::label).toArray(String[]::new));
        materials.setLayoutData(new RowData(200, SWT.DEFAULT));
        materials.addListener(SWT.Selection, event -> run(materials.getText()));
      }
      case SUPPORTS -> button(row, "Add a &support", each -> run("Support"));
      case LOADS -> button(row, "Add a &load", each -> run("Load"));
      case HOLES -> holeControls(row, session.guide);
      case CAGE -> {
        Combo holes = new Combo(row, SWT.READ_ONLY);
        holes.setItems(session.guide.holes().toArray(String[]::new));
        holes.addListener(
            SWT.Selection, event -> act(each -> each.guide.selectHole(holes.getSelectionIndex())));
        update =
            () -> {
              if (holes.getSelectionIndex() != session.guide.selectedHole()) {
                holes.deselectAll();
                holes.select(session.guide.selectedHole());
              }
            };
        button(row, "&Delete", each -> each.guide.deleteHole());
        tools(row, session, "Circle", "Sphere");
      }
      case OPTIMISE -> {
        Button start = forms().createButton(row, "Optimi&se at", SWT.PUSH);
        start.setToolTipText("The share of the present volume that may stay");
        Spinner share = percent(row, 100, 200);
        start.addListener(
            SWT.Selection, event -> act(each -> each.guide.optimise(share.getSelection())));
      }
      case FINISH -> {
        button(row, "More &holes", each -> each.guide.go(Guide.Page.HOLES));
        button(row, "E&xport…", each -> run("Export the shape…"));
        button(row, "Ma&ke editable", each -> each.guide.makeEditable())
            .setToolTipText("Replace the steps by their result, to change it by hand");
      }
      default -> row.dispose();
    }
  }

  private void holeControls(Composite row, Guide guide) {
    Scale slider = new Scale(row, SWT.HORIZONTAL);
    slider.setLayoutData(new RowData(190, SWT.DEFAULT));
    slider.setMinimum(1);
    slider.setMaximum(80);
    slider.setSelection(guide.percentToRemove());
    forms().adapt(slider, false, false);
    Label amount = forms().createLabel(row, guide.percentToRemove() + "% goes ");
    slider.addListener(
        SWT.Selection,
        event -> {
          amount.setText(slider.getSelection() + "% goes");
          guide.setPercentToRemove(slider.getSelection());
        });
    button(row, "&Open these holes", each -> each.guide.acceptHoles());
  }

  private void tools(Composite row, Session session, String... labels) {
    Tools.ALL.stream()
        .filter(tool -> List.of(labels).contains(tool.label()) && tool.isOffered().test(session))
        .forEach(tool -> button(row, tool.label(), each -> run(tool.label())));
  }

  private void run(String label) {
    StudyEditor editor = requireNonNull(editor());
    editor.setFocus();
    Tools.ALL.stream()
        .filter(tool -> tool.label().equals(label))
        .findFirst()
        .orElseThrow()
        .run(editor);
  }

  private Label sentence(Composite parent, String text) {
    Label label = forms().createLabel(parent, text.replace("&", "&&"), SWT.WRAP);
    label.setLayoutData(new TableWrapData(TableWrapData.FILL_GRAB));
    return label;
  }

  private Composite row(Composite parent) {
    Composite row = forms().createComposite(parent, SWT.WRAP);
    RowLayoutFactory.fillDefaults().center(true).spacing(6).applyTo(row);
    row.setLayoutData(new TableWrapData(TableWrapData.FILL_GRAB));
    return row;
  }

  private Button button(Composite parent, String text, Consumer<Session> command) {
    Button button = forms().createButton(parent, text, SWT.PUSH);
    // The command may rebuild the page, and with it this button.
    button.addListener(SWT.Selection, event -> event.display.asyncExec(() -> act(command)));
    return button;
  }

  private Spinner percent(Composite parent, int value, int most) {
    Spinner spinner = new Spinner(parent, SWT.BORDER);
    spinner.setValues(value, 5, most, 0, 5, 10);
    forms().createLabel(parent, "%");
    return spinner;
  }
}
