package org.entasis.model.edit.document;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.eclipse.emf.common.command.BasicCommandStack;
import org.eclipse.emf.common.command.Command;
import org.eclipse.emf.common.command.CommandStack;
import org.eclipse.emf.common.command.CommandWrapper;
import org.eclipse.emf.common.command.CompoundCommand;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.emf.edit.domain.AdapterFactoryEditingDomain;
import org.eclipse.emf.edit.domain.EditingDomain;
import org.eclipse.emf.edit.provider.ComposedAdapterFactory;
import org.entasis.io.BadInput;
import org.entasis.io.Fault;
import org.entasis.io.UserFiles;
import org.entasis.model.edit.EditableStudy;
import org.entasis.model.edit.changes.Merge;
import org.entasis.model.edit.changes.NameReferences;
import org.entasis.model.edit.changes.StudyParts;
import org.entasis.model.edit.provider.StudyItemProviders;
import org.entasis.model.study.LengthUnit;
import org.entasis.model.study.Study;
import org.entasis.model.yaml.StudyResource;
import org.jspecify.annotations.Nullable;

/**
 * An open study: its live EMF model, its command stack and its text. Each command gives a {@link
 * Revision} whose text is a patch of the one before. Undo returns to the earlier revision, so it
 * restores every byte. While typed text is invalid, the model keeps its last valid state.
 */
public final class StudyDocument implements EditableStudy {
  private final ComposedAdapterFactory itemProviders =
      new ComposedAdapterFactory(new StudyItemProviders());
  private final History history = new History();
  private final EditingDomain domain = new AdapterFactoryEditingDomain(itemProviders, history);
  private final List<PostEditHook> postEditHooks = new ArrayList<>();
  private final StudyResource resource;
  private Revision revision;
  private @Nullable Revision saved;

  /**
   * Runs after each command, except for typing, to keep the study consistent. Its changes are
   * undone with that command.
   */
  public interface PostEditHook {
    /** The map has a copy of each object as it was before the command. */
    void after(Study study, Map<EObject, EObject> before);
  }

  /** Gives the commands of plug-ins the same checks, hooks and revisions as our own. */
  private final class History extends BasicCommandStack {
    @Override
    public void execute(Command command) {
      if (command.canExecute()) {
        perform(new ForeignCommand(command));
      }
    }

    void add(Command done, Revision next) {
      HistoryEntry step = new HistoryEntry(done, revision, next);
      revision = next;
      super.execute(step);
    }
  }

  /** A command that is rolled back if it throws, and whose undo and redo restore every value. */
  private final class ForeignCommand extends CommandWrapper {
    private final RecordedChange recorded;

    ForeignCommand(Command command) {
      super(command);
      recorded = new RecordedChange("", study(), command::execute);
    }

    @Override
    public void execute() {
      recorded.execute();
    }

    @Override
    public void undo() {
      super.undo();
      recorded.undo();
    }

    @Override
    public void redo() {
      super.redo();
      recorded.redo();
    }
  }

  /** An executed command, with the revisions before and after it. */
  private final class HistoryEntry extends CommandWrapper {
    private final Revision before;
    private final Revision after;

    HistoryEntry(Command done, Revision before, Revision after) {
      super(done);
      this.before = before;
      this.after = after;
    }

    @Override
    protected boolean prepare() {
      return true;
    }

    @Override
    public void execute() {}

    @Override
    public void undo() {
      revision = before;
      super.undo();
    }

    @Override
    public void redo() {
      revision = after;
      super.redo();
    }
  }

  /**
   * @param isSaved whether the file holds this text
   */
  public StudyDocument(Path file, String text, boolean isSaved) {
    resource = new StudyResource(file);
    List<Fault> faults = List.of();
    try {
      resource.read(text, List.of());
    } catch (BadInput e) {
      faults = e.faults();
      resource.read(StudyParts.emptyStudy(3, LengthUnit.MM), List.of());
    }
    domain.getResourceSet().getResources().add(resource);
    revision = new Revision(file, text, faults);
    saved = isSaved ? revision : null;
    postEditHooks.add(NameReferences::updateAfterRenaming);
  }

  @Override
  public Study study() {
    return resource.study();
  }

  @Override
  public EditingDomain getEditingDomain() {
    return domain;
  }

  @Override
  public ComposedAdapterFactory itemProviders() {
    return itemProviders;
  }

  public CommandStack commands() {
    return history;
  }

  public Revision revision() {
    return revision;
  }

  public Path file() {
    return resource.file();
  }

  public boolean isDirty() {
    return revision != saved;
  }

  public void add(PostEditHook followUp) {
    postEditHooks.add(followUp);
  }

  @Override
  public void edit(String label, Runnable change) {
    perform(new RecordedChange(label, study(), change));
  }

  private void perform(Command command) {
    if (!revision.faults().isEmpty() && command instanceof RecordedChange) {
      throw StudyResource.fault(study(), "the YAML page has a fault. Mend it first, or undo it.");
    }
    EcoreUtil.Copier before = new EcoreUtil.Copier();
    before.copy(study());
    command.execute();
    Runnable hooks =
        () -> {
          StudyResource.checkComplete(study());
          postEditHooks.forEach(each -> each.after(study(), before));
        };
    RecordedChange hookChanges = new RecordedChange("", study(), hooks);
    try {
      hookChanges.execute();
    } catch (RuntimeException e) {
      command.undo();
      throw e;
    }
    boolean isChanged = !EcoreUtil.equals(study(), before.get(study()));
    if (isChanged && !revision.faults().isEmpty()) {
      hookChanges.undo();
      command.undo();
      throw StudyResource.fault(study(), "the YAML page has a fault. Mend it first, or undo it.");
    }
    if (isChanged || !(command instanceof RecordedChange)) {
      history.add(
          new CompoundCommand(
              0, command.getLabel(), new ArrayList<>(List.of(command, hookChanges))),
          isChanged ? revision.patchedTo(EcoreUtil.copy(study()), file()) : revision);
    }
  }

  /** Replaces the text as one undoable command. Unchanged objects keep their identity. */
  public void replaceText(String label, String text) {
    if (text.equals(revision.text())) {
      return;
    }
    Revision typed = new Revision(file(), text, List.of());
    Study wanted;
    try {
      wanted = typed.read();
    } catch (BadInput e) {
      typed = new Revision(file(), text, e.faults());
      wanted = EcoreUtil.copy(study());
    }
    Study source = wanted;
    RecordedChange merge = new RecordedChange(label, study(), () -> Merge.into(study(), source));
    merge.execute();
    history.add(merge, typed);
  }

  /**
   * In another folder, relative paths are rewritten so that they name the same files. Earlier edits
   * then cannot be undone.
   */
  public void saveAs(Path target) throws IOException {
    Revision written = revision;
    Study moved = EcoreUtil.copy(study());
    StudyResource.relocate(moved, file(), target);
    boolean isRelocated = revision.faults().isEmpty() && !EcoreUtil.equals(moved, study());
    if (isRelocated) {
      written = revision.patchedTo(EcoreUtil.copy(moved), target);
    }
    UserFiles.replace(target, written.text());
    boolean changesFolder = !target.resolveSibling("").equals(file().resolveSibling(""));
    resource.moveTo(target);
    revision = changesFolder ? written.at(target) : written;
    saved = revision;
    if (isRelocated) {
      Merge.into(study(), moved);
    }
    if (changesFolder) {
      history.flush();
    }
  }
}
