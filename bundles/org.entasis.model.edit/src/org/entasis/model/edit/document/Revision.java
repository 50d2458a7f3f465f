package org.entasis.model.edit.document;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import org.entasis.io.Fault;
import org.entasis.model.study.Study;
import org.entasis.model.yaml.StudyResource;
import org.jspecify.annotations.Nullable;

/** An immutable version of a study's text. Any thread may read it. */
public final class Revision {
  private final Path file;
  private final List<Fault> faults;

  /**
   * Patching a long text is slow, so it is done on first use. These two inputs are then released.
   */
  private @Nullable Revision earlier;

  private @Nullable Study content;
  private String text;

  Revision(Path file, String text, List<Fault> faults) {
    this.file = file;
    this.text = text;
    this.faults = faults;
  }

  /** The next revision, for a private copy of the edited study. */
  Revision patchedTo(Study copy, Path place) {
    Revision next = new Revision(place, "", List.of());
    next.earlier = this;
    next.content = copy;
    return next;
  }

  public Path file() {
    return file;
  }

  /** Why a typed text cannot be read. Empty if it can. */
  public List<Fault> faults() {
    return faults;
  }

  public synchronized String text() {
    if (earlier != null) {
      text = StudyResource.patched(earlier.text(), requireNonNull(content));
      earlier = null;
      content = null;
    }
    return text;
  }

  /** Parses a private copy of the study, with source locations. Throws {@link BadInput}. */
  public Study read() {
    StudyResource copy = new StudyResource(file);
    copy.read(text(), List.of());
    return copy.study();
  }

  Revision at(Path other) {
    return new Revision(other, text(), faults);
  }
}
