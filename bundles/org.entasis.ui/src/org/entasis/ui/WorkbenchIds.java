package org.entasis.ui;

/**
 * These ids keep their meaning from release to release, and so do those of the commands in this
 * bundle's plugin.xml.
 *
 * <p>The study editor and the built-in views give the platform's selection service a structured
 * selection of the model's objects: the selected control vertices or faces, or else the selected
 * boundary, support, load or other part of the study.
 */
public final class WorkbenchIds {
  /** The editor of a study. It adapts to {@link org.entasis.model.edit.EditableStudy}. */
  public static final String EDITOR = "org.entasis.ui.study";

  public static final String PERSPECTIVE = "org.entasis.ui.perspective";
  public static final String GUIDE = "org.entasis.ui.guide";
  public static final String OUTLINE = "org.entasis.ui.outline";
  public static final String PROPERTIES = "org.entasis.ui.properties";
  public static final String PROBLEMS = "org.entasis.ui.problems";

  /**
   * Each menu's id is this and then file, edit, add, model, view, run or help. Each has the group
   * "additions".
   */
  public static final String MENU = "org.entasis.ui.menu.";

  /** The context menu of the view. */
  public static final String POPUP = "org.entasis.ui.popup";

  /** The tool bars above the view. The second shows while a cage does. */
  public static final String VIEW_TOOLS = "org.entasis.ui.toolbar.view";

  public static final String CAGE_TOOLS = "org.entasis.ui.toolbar.cage";

  /** The scheme of key bindings. */
  public static final String KEYS = "org.entasis.ui.keys";

  /** The context that is active while the view has the keyboard, for keys with no modifier. */
  public static final String IN_VIEW = "org.entasis.ui.inView";

  private WorkbenchIds() {}
}
