package org.entasis.ui.editor;

import java.util.function.Consumer;
import java.util.function.Predicate;
import org.entasis.ui.session.Session;
import org.jspecify.annotations.Nullable;

/**
 * One command of the menus and the tool bar.
 *
 * @param menu the menu's name. A leading dash puts a separator before the command.
 * @param key such as Ctrl+S. A plain key works only while the viewport has the focus.
 * @param icon polylines on a 16 × 16 grid, for a command that is in the tool bar
 * @param isOn null unless the command is a switch
 */
public record Tool(
    String menu,
    String label,
    String key,
    String icon,
    Predicate<Session> isOffered,
    @Nullable Predicate<Session> isOn,
    Consumer<StudyEditor> action) {
  static Tool of(String menu, String label, String key, Consumer<StudyEditor> action) {
    return new Tool(menu, label, key, "", session -> true, null, action);
  }

  Tool icon(String lines) {
    return new Tool(menu, label, key, lines, isOffered, isOn, action);
  }

  Tool only(int dimension) {
    return new Tool(
        menu, label, key, icon, session -> session.dimension() == dimension, isOn, action);
  }

  Tool on(Predicate<Session> test) {
    return new Tool(menu, label, key, icon, isOffered, test, action);
  }

  public void run(StudyEditor editor) {
    editor.session().attempt(() -> action.accept(editor));
  }
}
