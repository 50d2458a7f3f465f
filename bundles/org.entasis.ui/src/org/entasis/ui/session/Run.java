package org.entasis.ui.session;

import org.entasis.workflow.interactive.SavedRun;

/** One finished optimisation run. Its folder is temporary until the study is saved. */
public final class Run {
  volatile SavedRun files;

  Run(SavedRun files) {
    this.files = files;
  }

  public SavedRun files() {
    return files;
  }

  public String name() {
    return "Run " + files.number();
  }
}
