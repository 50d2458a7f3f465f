package org.entasis.ui.commands;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.HandlerEvent;
import org.eclipse.core.commands.IHandler;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.commands.ICommandService;
import org.eclipse.ui.commands.IElementUpdater;
import org.eclipse.ui.handlers.IHandlerService;
import org.eclipse.ui.menus.UIElement;
import org.entasis.cage.edit.RefusedEdit;
import org.entasis.ui.editor.StudyEditor;
import org.entasis.ui.session.Session;
import org.entasis.ui.widgets.Commands;
import org.jspecify.annotations.Nullable;

/**
 * Registers the handlers of the workbench's commands. A command on a study acts on the active
 * editor, after its pending edits have been committed.
 */
public final class Handlers {
  private final IWorkbenchWindow window;
  private final List<StudyHandler> handlers = new ArrayList<>();
  private boolean hadStudy;

  public Handlers(StudyFiles files) {
    window = files.window();
    FileCommands.addTo(this, files);
    FlowCommands.addTo(this);
    CageCommands.addTo(this);
    ViewCommands.addTo(this);
  }

  private @Nullable StudyEditor editor() {
    return StudyEditor.in(window.getActivePage());
  }

  private final class StudyHandler extends AbstractHandler implements IElementUpdater {
    private final String id;
    private final Consumer<StudyEditor> action;
    private final @Nullable Predicate<Session> isOn;
    private boolean wasOn;

    StudyHandler(String id, Consumer<StudyEditor> action, @Nullable Predicate<Session> isOn) {
      this.id = id;
      this.action = action;
      this.isOn = isOn;
    }

    @Override
    public @Nullable Object execute(ExecutionEvent event) {
      StudyEditor editor = editor();
      if (editor != null) {
        Session session = editor.session();
        // Solving or saving must not silently ignore an invalid typed value.
        if (session.commitPendingEdits()
            || !id.matches(".*\\.(run\\.(solve|optimise)|file\\.save.*|export\\..*)")) {
          session.runUserAction(() -> action.accept(editor));
        } else {
          session.showMessage("A value that you have typed cannot be used. Mend it first.");
        }
      }
      // SWT toggles the button even if the command was refused.
      if (isOn != null) {
        window.getShell().getDisplay().asyncExec(this::refreshElements);
      }
      return null;
    }

    @Override
    public boolean isEnabled() {
      return editor() != null;
    }

    private boolean isOn() {
      StudyEditor editor = editor();
      return isOn != null && editor != null && isOn.test(editor.session());
    }

    void refresh(boolean isEnablingChanged) {
      if (isEnablingChanged) {
        fireHandlerChanged(new HandlerEvent(this, true, false));
      }
      if (wasOn != isOn()) {
        refreshElements();
      }
    }

    private void refreshElements() {
      wasOn = isOn();
      if (window.getShell() != null) {
        window.getService(ICommandService.class).refreshElements(id, null);
      }
    }

    @Override
    @SuppressWarnings("rawtypes") // The platform declares it so.
    public void updateElement(UIElement element, Map parameters) {
      if (isOn != null) {
        element.setChecked(isOn());
      }
    }
  }

  /** Brings the state of menus and buttons up to date. */
  public void refresh() {
    boolean changes = hadStudy != (editor() != null);
    hadStudy = editor() != null;
    handlers.forEach(handler -> handler.refresh(changes));
  }

  void onWindow(String name, Consumer<ExecutionEvent> action) {
    activate(
        name,
        new AbstractHandler() {
          @Override
          public @Nullable Object execute(ExecutionEvent event) {
            Optional.ofNullable(editor())
                .ifPresent(editor -> editor.session().commitPendingEdits());
            action.accept(event);
            return null;
          }
        });
  }

  private void activate(String name, IHandler handler) {
    window.getService(IHandlerService.class).activateHandler(Commands.id(name), handler);
  }

  void onEditor(String name, Consumer<StudyEditor> action) {
    toggleOnEditor(name, action, null);
  }

  void toggleOnEditor(
      String name, Consumer<StudyEditor> action, @Nullable Predicate<Session> isOn) {
    StudyHandler handler = new StudyHandler(Commands.id(name), action, isOn);
    handlers.add(handler);
    activate(name, handler);
  }

  void on(String name, Consumer<Session> action) {
    onEditor(name, editor -> action.accept(editor.session()));
  }

  void toggle(String name, Consumer<Session> action, Predicate<Session> isOn) {
    toggleOnEditor(name, editor -> action.accept(editor.session()), isOn);
  }

  /** Refuses a command that makes no sense in a study's dimension. */
  static Session requireDimension(int dimension, Session session) {
    if (session.dimension() != dimension) {
      throw new RefusedEdit(
          dimension == 2 ? "This is for 2D studies only." : "This is for solids only.");
    }
    return session;
  }

  /** The part of a command's id that stands for a constant, such as shapeGradient. */
  static String camelCase(Enum<?> constant) {
    return Pattern.compile("_(.)")
        .matcher(constant.name().toLowerCase(Locale.ROOT))
        .replaceAll(letter -> letter.group(1).toUpperCase(Locale.ROOT));
  }
}
