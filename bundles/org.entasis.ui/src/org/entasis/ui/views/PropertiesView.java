package org.entasis.ui.views;

import static java.util.Objects.requireNonNull;

import java.text.DecimalFormatSymbols;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.entasis.cage.edit.RefusedEdit;
import org.entasis.io.BadInput;
import org.entasis.model.edit.Property;
import org.entasis.model.study.Study;
import org.entasis.ui.session.Session;
import org.entasis.ui.viewport.Pen;
import org.jspecify.annotations.Nullable;

/** The keys of the selected entry, each with its fault beneath it. */
public final class PropertiesView extends StudyView {
  private static final String UNSET = "(default)";

  private final List<Row> rows = new ArrayList<>();
  private @Nullable ScrolledComposite scroller;
  private List<Object> layoutKey = List.of();
  private List<Object> contentKey = List.of();

  private static final class Row {
    final Session session;
    final Control field;
    final Label fault;
    Property property;
    String refused = "";

    Row(Composite form, Session session, Property property) {
      this.session = session;
      this.property = property;
      new Label(form, SWT.NONE).setText(property.label().replace('-', ' '));
      field =
          property.choices().isEmpty()
              ? new Text(form, SWT.BORDER)
              : new Combo(form, SWT.READ_ONLY);
      if (field instanceof Combo combo) {
        combo.setItems(
            Stream.concat(Stream.of(UNSET), property.choices().stream()).toArray(String[]::new));
      }
      GridDataFactory.fillDefaults().grab(true, false).hint(60, SWT.DEFAULT).applyTo(field);
      fault = new Label(form, SWT.WRAP);
      fault.setData("org.eclipse.e4.ui.css.disabled", true);
      fault.setForeground(Pen.colour(0xC0392B));
      GridDataFactory.fillDefaults().span(2, 1).hint(100, SWT.DEFAULT).exclude(true).applyTo(fault);
      show(property.value());
    }

    String typed() {
      return field instanceof Combo combo
          ? combo.getText().replace(UNSET, "")
          : ((Text) field).getText();
    }

    void show(String value) {
      if (field instanceof Combo combo) {
        combo.select(Math.max(0, combo.indexOf(value)));
      } else {
        ((Text) field).setText(value);
      }
    }
  }

  @Override
  void create(Composite area) {
    scroller = new ScrolledComposite(area, SWT.V_SCROLL);
    scroller.setExpandHorizontal(true);
    scroller.setExpandVertical(true);
    scroller.setShowFocusedControl(true);
    scroller.addListener(SWT.Resize, event -> arrange());
  }

  @Override
  void refresh(@Nullable Session session) {
    Study study = session == null ? null : session.document.study();
    List<Object> content =
        session == null
            ? List.of()
            : Arrays.asList(study, session.selection.path, session.faults(), session.message());
    if (content.equals(contentKey)) {
      return;
    }
    contentKey = content;
    List<Property> properties =
        session == null || study == null
            ? List.of()
            : Property.of(study, session.selection.path, session.services);
    List<Object> layout =
        Arrays.asList(
            session,
            properties.stream().map(property -> property.path() + property.choices()).toList());
    if (!layout.equals(layoutKey)) {
      layoutKey = layout;
      rebuild(session, properties);
    }
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      if (!properties.get(i).value().equals(row.property.value())) {
        row.show(properties.get(i).value());
        row.refused = "";
      }
      row.property = properties.get(i);
    }
    arrange();
  }

  private void rebuild(@Nullable Session session, List<Property> properties) {
    ScrolledComposite holder = requireNonNull(scroller);
    rows.clear();
    Optional.ofNullable(holder.getContent()).ifPresent(Control::dispose);
    Composite form = new Composite(holder, SWT.NONE);
    GridLayoutFactory.swtDefaults().numColumns(2).spacing(8, 3).applyTo(form);
    for (Property property : properties) {
      Row row = new Row(form, requireNonNull(session), property);
      IntStream.of(row.field instanceof Combo ? SWT.Selection : SWT.DefaultSelection, SWT.FocusOut)
          .forEach(type -> row.field.addListener(type, event -> commit(row)));
      rows.add(row);
    }
    holder.setContent(form);
  }

  private void commit(Row row) {
    if (!rows.contains(row)) {
      return;
    }
    row.refused = "";
    try {
      if (!row.typed().equals(row.property.value())) {
        row.session.editable();
        row.session.document.set(
            row.property.path(),
            row.property.toYaml(
                row.typed(), DecimalFormatSymbols.getInstance().getDecimalSeparator() == ','));
      }
    } catch (BadInput e) {
      row.refused = Session.sentence(e.faults().get(0));
    } catch (RefusedEdit e) {
      row.refused = String.valueOf(e.getMessage());
    }
    arrange();
  }

  private void arrange() {
    for (Row row : rows) {
      String fault =
          !row.refused.isEmpty()
              ? row.refused
              : row.session.faults().stream()
                  .filter(each -> each.place().equals(row.property.place()))
                  .map(Session::sentence)
                  .findFirst()
                  .orElse("");
      row.fault.setText(fault.replace("&", "&&"));
      row.fault.setVisible(!fault.isEmpty());
      ((GridData) row.fault.getLayoutData()).exclude = fault.isEmpty();
    }
    if (scroller != null && scroller.getContent() instanceof Composite form) {
      scroller.setMinHeight(form.computeSize(scroller.getClientArea().width, SWT.DEFAULT).y);
      form.layout(true);
    }
  }
}
