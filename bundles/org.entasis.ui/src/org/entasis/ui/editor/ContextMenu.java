package org.entasis.ui.editor;

import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.ui.IWorkbenchActionConstants;
import org.entasis.ui.session.EditActions;
import org.entasis.ui.session.Selection;
import org.entasis.ui.session.Session;
import org.entasis.ui.widgets.Commands;

/** Fills the viewport's context menu with the commands that apply to the selection. */
final class ContextMenu {
  private ContextMenu() {}

  private static void group(IMenuManager menu, boolean applies, String... commands) {
    if (applies) {
      Commands.addItems(menu, commands);
      menu.add(new Separator());
    }
  }

  static void fill(IMenuManager menu, Session session) {
    Selection selection = session.selection();
    boolean isStudy = session.viewContent().isEditable();
    boolean hasFaces = isStudy && selection.hasRegion();
    boolean isOnCage = isStudy && !session.cage().selected().isEmpty();
    group(
        menu,
        isOnCage,
        "cage.extrude extrude",
        "cage.inset inset",
        "cage.loop loop",
        "cage.crease crease",
        "cage.corner",
        "cage.pin",
        "edit.delete delete");
    group(
        menu,
        hasFaces && selection.areRound(),
        "support.pin pin",
        "support.bolt bolt",
        "load.bearing bearing",
        "goal.keep keep",
        "select.alike");
    group(
        menu,
        hasFaces && !selection.areRound(),
        "support.fixed fixed",
        "support.sliding sliding",
        "goal.keep keep");
    group(
        menu,
        hasFaces,
        "load.force force",
        "load.pressure pressure",
        "load.moment moment",
        "load.mass mass");
    group(menu, hasFaces && EditActions.regionOf(selection.object()) != null, "edit.reassign");
    group(menu, hasFaces, "limit.displacement limit", "add.probe probe");
    group(
        menu,
        !isStudy && session.runs().current() != null,
        "result.edit cage",
        "export.step export");
    group(menu, true, "view.fit fit", "view.measure measure");
    menu.add(new Separator(IWorkbenchActionConstants.MB_ADDITIONS));
  }
}
