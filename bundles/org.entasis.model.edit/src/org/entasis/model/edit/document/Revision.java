package org.entasis.model.edit.document;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import org.entasis.io.Fault;
import org.entasis.model.study.Study;
import org.entasis.model.yaml.StudyResource;
import org.jspecify.annotations.Nullable;

/** A study as it was at one moment. Any thread may read it. */
public final class Revision {
  private final Path file;
  private final List<Fault> faults;

  /**
   * Patching a long text takes a while, so it waits for the first reader. Then these two are let
   * go.
   */
  private @Nullable Revision earlier;

  private @Nullable Study content;
  private String text;

  Revision(Path file, String text, List<Fault> faults) {
    this.file = file;
    this.text = text;
    this.faults = faults;
  }

  /** This one's text, changed to describe a copy of the study that nobody else has. */
  Revision then(Study copy, Path place) {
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

  /** A model of the caller's own, which knows the line of each key. Throws {@link BadInput}. */
  public Study read() {
    StudyResource copy = new StudyResource(file);
    copy.read(text(), List.of());
    return copy.study();
  }

  Revision at(Path other) {
    return new Revision(other, text(), faults);
  }
}
