package org.entasis.ui.editor;

import org.entasis.ui.session.Session;
import org.entasis.ui.widgets.TransientInput;

/** What a study's editor opens. */
public record StudyInput(Session session) implements TransientInput {
  @Override
  public String getName() {
    return String.valueOf(session.document().file().getFileName());
  }

  @Override
  public String getToolTipText() {
    return session.isUntitled() ? "Not saved yet" : session.document().file().toString();
  }
}
