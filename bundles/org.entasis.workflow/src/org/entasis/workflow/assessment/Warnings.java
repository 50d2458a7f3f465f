package org.entasis.workflow.assessment;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.entasis.workflow.progress.Progress;

/** What a study's checks, solves and runs have found to warn about. The user hears of each once. */
public final class Warnings {
  private final Progress progress;
  private final List<String> messages = new ArrayList<>();

  public Warnings(Progress progress) {
    this.progress = progress;
  }

  public void add(String message) {
    if (!messages.contains(message)) {
      messages.add(message);
      progress.note(message);
    }
  }

  /** A view, which also has those that come later. */
  public List<String> all() {
    return Collections.unmodifiableList(messages);
  }
}
