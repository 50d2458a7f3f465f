package org.entasis.ui.window;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.swt.dnd.DND;
import org.eclipse.swt.dnd.DropTargetAdapter;
import org.eclipse.swt.dnd.DropTargetEvent;
import org.eclipse.swt.dnd.FileTransfer;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.application.ActionBarAdvisor;
import org.eclipse.ui.application.IActionBarConfigurer;
import org.eclipse.ui.application.IWorkbenchConfigurer;
import org.eclipse.ui.application.IWorkbenchWindowConfigurer;
import org.eclipse.ui.application.WorkbenchAdvisor;
import org.eclipse.ui.application.WorkbenchWindowAdvisor;
import org.entasis.ui.editor.Icons;

/** Sets up a workbench with one window, and nothing of an IDE in it. */
final class Advisor extends WorkbenchAdvisor {
  private final StudyFiles files;
  private final List<Path> arguments;

  Advisor(StudyFiles files, List<Path> arguments) {
    this.files = files;
    this.arguments = arguments;
  }

  @Override
  public void initialize(IWorkbenchConfigurer configurer) {
    configurer.setSaveAndRestore(true);
  }

  @Override
  public String getInitialWindowPerspectiveId() {
    return Layout.ID;
  }

  @Override
  public WorkbenchWindowAdvisor createWorkbenchWindowAdvisor(IWorkbenchWindowConfigurer window) {
    Menus menus = new Menus(files);
    return new WorkbenchWindowAdvisor(window) {
      @Override
      public void preWindowOpen() {
        window.setInitialSize(new org.eclipse.swt.graphics.Point(1280, 800));
        window.setTitle("Entasis");
        window.setShowCoolBar(false);
        window.setShowStatusLine(false);
        window.addEditorAreaTransfer(FileTransfer.getInstance());
        window.configureEditorAreaDropListener(
            new DropTargetAdapter() {
              @Override
              public void dragEnter(DropTargetEvent event) {
                event.detail = DND.DROP_COPY;
              }

              @Override
              public void drop(DropTargetEvent event) {
                if (event.data instanceof String[] names) {
                  Arrays.stream(names).map(Path::of).forEach(files::open);
                }
              }
            });
      }

      @Override
      public ActionBarAdvisor createActionBarAdvisor(IActionBarConfigurer bars) {
        return new ActionBarAdvisor(bars) {
          @Override
          protected void fillMenuBar(IMenuManager bar) {
            menus.fill(bar);
          }
        };
      }

      @Override
      public void postWindowOpen() {
        menus.takeKeys(window.getWindow());
      }
    };
  }

  @Override
  public void postStartup() {
    IWorkbenchWindow window = PlatformUI.getWorkbench().getWorkbenchWindows()[0];
    window.getShell().setImage(Icons.of(window.getShell().getDisplay(), Icons.PRODUCT, 64));
    new WindowTitle(window);
    window.getActivePage().closeAllEditors(false);
    files.recover();
    arguments.forEach(files::open);
    if (window.getActivePage().getEditorReferences().length == 0) {
      files.welcome();
    }
  }

  /** Open studies are not part of the remembered layout. */
  @Override
  public boolean preShutdown() {
    return Arrays.stream(PlatformUI.getWorkbench().getWorkbenchWindows())
        .allMatch(window -> window.getActivePage().closeAllEditors(true));
  }
}
