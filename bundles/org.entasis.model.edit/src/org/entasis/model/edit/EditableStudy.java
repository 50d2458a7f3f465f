package org.entasis.model.edit;

import org.eclipse.emf.edit.domain.IEditingDomainProvider;
import org.eclipse.emf.edit.provider.ComposedAdapterFactory;
import org.entasis.model.study.Study;

/**
 * A study that is open in an editor. The editor adapts to this, as in {@code
 * editor.getAdapter(EditableStudy.class)}. Use it on the UI thread only, and change the study only
 * in commands. Clients do not implement it.
 */
public interface EditableStudy extends IEditingDomainProvider {
  /** The same object for as long as the study is open. So is each part of it that an edit keeps. */
  Study study();

  /** Gives each object's label, children and properties, and tells of their changes. */
  ComposedAdapterFactory itemProviders();

  /**
   * Makes one undoable command of whatever some code does to the study. If the code throws, or
   * leaves out a value that a study needs, nothing is changed and the exception comes through.
   */
  void edit(String label, Runnable change);
}
