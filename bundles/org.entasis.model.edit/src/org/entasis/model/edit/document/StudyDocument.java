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
import org.entasis.model.edit.changes.PartChanges;
import org.entasis.model.edit.changes.References;
import org.entasis.model.edit.provider.StudyItemProviders;
import org.entasis.model.study.LengthUnit;
import org.entasis.model.study.Study;
import org.entasis.model.yaml.StudyResource;
import org.jspecify.annotations.Nullable;

/**
 * A live model and its text. Commands change the objects, and each gives a {@link Revision} whose
 * text is a patch of the one before. Undoing goes back to the earlier revision, so it restores
 * every byte. While typed text has a fault, the model stays as it last was.
 */
public final class StudyDocument implements EditableStudy {
  private final ComposedAdapterFactory itemProviders =
      new ComposedAdapterFactory(new StudyItemProviders());
  private final History history = new History();
  private final EditingDomain domain = new AdapterFactoryEditingDomain(itemProviders, history);
  private final List<FollowUp> followUps = new ArrayList<>();
  private final StudyResource resource;
  private Revision revision;
  private @Nullable Revision saved;

  /**
   * Keeps a study consistent after any command but typing. What it changes is undone with that
   * command.
   */
  public interface FollowUp {
    /** The map has a copy of each object as it was before the command. */
    void after(Study study, Map<EObject, EObject> before);
  }

  /** Other plug-ins' commands come through here too, and get the same follow-ups and text. */
  private final class History extends BasicCommandStack {
    @Override
    public void execute(Command command) {
      if (command.canExecute()) {
        perform(new ForeignCommand(command));
      }
    }

    void add(Command done, Revision next) {
      Step step = new Step(done, revision, next);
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
  private final class Step extends CommandWrapper {
    private final Revision before;
    private final Revision after;

    Step(Command done, Revision before, Revision after) {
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
      resource.read(PartChanges.emptyStudy(3, LengthUnit.MM), List.of());
    }
    domain.getResourceSet().getResources().add(resource);
    revision = new Revision(file, text, faults);
    saved = isSaved ? revision : null;
    followUps.add(References::follow);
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

  public void add(FollowUp followUp) {
    followUps.add(followUp);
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
    RecordedChange consequences =
        new RecordedChange(
            "",
            study(),
            () -> {
              StudyResource.checkComplete(study());
              followUps.forEach(each -> each.after(study(), before));
            });
    try {
      consequences.execute();
    } catch (RuntimeException e) {
      command.undo();
      throw e;
    }
    boolean isChanged = !EcoreUtil.equals(study(), before.get(study()));
    if (isChanged && !revision.faults().isEmpty()) {
      consequences.undo();
      command.undo();
      throw StudyResource.fault(study(), "the YAML page has a fault. Mend it first, or undo it.");
    }
    if (isChanged || !(command instanceof RecordedChange)) {
      history.add(
          new CompoundCommand(
              0, command.getLabel(), new ArrayList<>(List.of(command, consequences))),
          isChanged ? revision.then(EcoreUtil.copy(study()), file()) : revision);
    }
  }

  /** Makes one command of a new text. The objects that it leaves in place stay the same objects. */
  public void type(String label, String text) {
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
      written = revision.then(EcoreUtil.copy(moved), target);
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
