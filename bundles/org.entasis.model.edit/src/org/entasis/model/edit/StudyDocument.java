package org.entasis.model.edit;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.emf.common.command.AbstractCommand;
import org.eclipse.emf.common.command.BasicCommandStack;
import org.eclipse.emf.common.command.CommandStack;
import org.entasis.io.BadInput;
import org.entasis.io.Fault;
import org.entasis.io.UserFiles;
import org.entasis.model.study.Study;
import org.entasis.model.yaml.StudyResource;
import org.jspecify.annotations.Nullable;

/**
 * A study's text and its model, kept in step. Each command goes from one text to another, so
 * undoing restores every byte. While the text has a fault, the model stays as it last was.
 */
public final class StudyDocument {
  private final BasicCommandStack commands = new BasicCommandStack();
  private StudyResource resource;
  private String text = "";
  private String savedText;
  private List<Fault> faults = List.of();

  private final class Change extends AbstractCommand {
    private final String before = text;
    private String after;

    Change(String label, String after) {
      super(label);
      this.after = after;
    }

    @Override
    protected boolean prepare() {
      return true;
    }

    @Override
    public void execute() {
      load(after);
    }

    @Override
    public void undo() {
      load(before);
    }

    @Override
    public void redo() {
      execute();
    }
  }

  public StudyDocument(Path file, String text) {
    resource = new StudyResource(file);
    savedText = text;
    load(text);
  }

  private void load(String newText) {
    text = newText;
    try {
      resource.read(newText, List.of());
      faults = List.of();
    } catch (BadInput e) {
      faults = e.faults();
    }
  }

  public String text() {
    return text;
  }

  public Path file() {
    return resource.file();
  }

  /** Null until the text has first been readable. */
  public @Nullable Study study() {
    return resource.getContents().isEmpty() ? null : resource.study();
  }

  /** Why the text cannot be read. Empty if it can. */
  public List<Fault> faults() {
    return faults;
  }

  public CommandStack commands() {
    return commands;
  }

  public boolean isDirty() {
    return !text.equals(savedText);
  }

  /**
   * A model of the present text that no edit touches, for another thread. Throws {@link BadInput}.
   */
  public Supplier<Study> snapshot() {
    StudyResource copy = new StudyResource(file());
    String now = text;
    return () -> {
      copy.read(now, List.of());
      return copy.study();
    };
  }

  /** Makes one command of what a function does to a copy of the model. */
  public void edit(String label, Consumer<Study> change) {
    Study copy = snapshot().get();
    change.accept(copy);
    replace(label, StudyResource.of(copy).textFor(copy));
  }

  /** Sets the key at a path, or removes it if the value is empty. Throws {@link BadInput}. */
  public void set(String path, String value) {
    StudyResource copy = new StudyResource(file());
    copy.read(text, List.of(path + "=" + value));
    replace("change " + path.substring(path.lastIndexOf('.') + 1), copy.textFor(copy.study()));
  }

  public void replace(String label, String newText) {
    if (!newText.equals(text)) {
      commands.execute(new Change(label, newText));
    }
  }

  /**
   * Keystrokes that follow closely join the command before them. Returns whether these did: the
   * command stack's listeners do not hear of that.
   */
  public boolean type(String newText, boolean continues) {
    if (continues
        && !commands.canRedo()
        && commands.getUndoCommand() instanceof Change last
        && last.getLabel().equals("typing")) {
      last.after = newText;
      load(newText);
      return true;
    }
    replace("typing", newText);
    return false;
  }

  /** In another folder, relative paths are rewritten so that they name the same files. */
  public void saveAs(Path target) throws IOException {
    String written = text;
    if (faults.isEmpty() && !target.equals(file())) {
      Study copy = snapshot().get();
      StudyResource.relocate(copy, file(), target);
      written = StudyResource.of(copy).textFor(copy);
    }
    UserFiles.replace(target, written);
    if (!written.equals(text)) {
      commands.flush();
    }
    if (faults.isEmpty() || !target.equals(file())) {
      resource = new StudyResource(target);
    }
    savedText = written;
    load(written);
  }
}
