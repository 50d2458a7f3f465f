package org.entasis.ui.window;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.swt.dnd.DND;
import org.eclipse.swt.dnd.DropTarget;
import org.eclipse.swt.dnd.DropTargetAdapter;
import org.eclipse.swt.dnd.DropTargetEvent;
import org.eclipse.swt.dnd.FileTransfer;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.application.IWorkbenchConfigurer;
import org.eclipse.ui.application.IWorkbenchWindowConfigurer;
import org.eclipse.ui.application.WorkbenchAdvisor;
import org.eclipse.ui.application.WorkbenchWindowAdvisor;
import org.entasis.ui.WorkbenchIds;
import org.entasis.ui.commands.Handlers;
import org.entasis.ui.commands.StudyFiles;
import org.entasis.ui.editor.StudyEditor;
import org.entasis.ui.session.Services;
import org.entasis.ui.widgets.Commands;
import org.entasis.ui.widgets.Icons;

/** Sets up a workbench with one window, and nothing of an IDE in it. */
final class Advisor extends WorkbenchAdvisor {
  /** In points: the window's first size, where the screen has room. */
  private static final int WIDTH = 1366;

  private static final int HEIGHT = 860;

  private final Services services;
  private final List<Path> arguments;

  Advisor(Services services, List<Path> arguments) {
    this.services = services;
    this.arguments = arguments;
  }

  @Override
  public void initialize(IWorkbenchConfigurer configurer) {
    configurer.setSaveAndRestore(true);
    TabFolderButtonRemover.install(Display.getCurrent());
  }

  @Override
  public String getInitialWindowPerspectiveId() {
    return WorkbenchIds.PERSPECTIVE;
  }

  @Override
  public WorkbenchWindowAdvisor createWorkbenchWindowAdvisor(IWorkbenchWindowConfigurer window) {
    return new WorkbenchWindowAdvisor(window) {
      @Override
      public void preWindowOpen() {
        Rectangle screen = Display.getCurrent().getPrimaryMonitor().getClientArea();
        window.setInitialSize(
            new Point(Math.min(WIDTH, screen.width), Math.min(HEIGHT, screen.height)));
        window.setTitle("Entasis");
        window.setShowCoolBar(true);
        window.setShowStatusLine(false);
        window.addEditorAreaTransfer(FileTransfer.getInstance());
        window.configureEditorAreaDropListener(new FileDropListener());
      }
    };
  }

  /** Opens the files that are dropped. */
  private static final class FileDropListener extends DropTargetAdapter {
    @Override
    public void dragEnter(DropTargetEvent event) {
      event.detail = DND.DROP_COPY;
    }

    @Override
    public void drop(DropTargetEvent event) {
      if (event.data instanceof String[] names) {
        event.display.asyncExec(() -> Arrays.stream(names).map(Path::of).forEach(Commands::open));
      }
    }
  }

  @Override
  public void postStartup() {
    IWorkbenchWindow window = PlatformUI.getWorkbench().getWorkbenchWindows()[0];
    Shell shell = window.getShell();
    shell.setImages(
        IntStream.of(100, 200, 400)
            .mapToObj(
                zoom ->
                    new Image(shell.getDisplay(), Icons.descriptor("entasis").getImageData(zoom)))
            .toArray(Image[]::new));
    if (shell.getData(DND.DROP_TARGET_KEY) == null) {
      DropTarget anywhere = new DropTarget(shell, DND.DROP_COPY | DND.DROP_DEFAULT);
      anywhere.setTransfer(FileTransfer.getInstance());
      anywhere.addDropListener(new FileDropListener());
    }
    StudyFiles files = new StudyFiles(services, window);
    window.getActivePage().closeAllEditors(false);
    new WindowState(window, new Handlers(files));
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
        .map(IWorkbenchWindow::getActivePage)
        .allMatch(
            page -> {
              Optional.ofNullable(StudyEditor.in(page))
                  .ifPresent(editor -> editor.session().commitPendingEdits());
              return page.closeAllEditors(true);
            });
  }
}
