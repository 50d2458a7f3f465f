package org.entasis.ui.widgets;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.jface.resource.ImageRegistry;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.SWTException;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.ImageGcDrawer;
import org.eclipse.swt.widgets.Widget;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.FrameworkUtil;

/** The bundle's icons, by name. They are drawings, so they are sharp at any resolution. */
public final class Icons {
  private Icons() {}

  public static ImageDescriptor descriptor(String name) {
    return ImageDescriptor.createFromURL(
        FrameworkUtil.getBundle(Icons.class).getEntry("icons/" + name + ".svg"));
  }

  /** A shared image, which the caller must not dispose. */
  public static Image of(String name) {
    ImageRegistry registry = JFaceResources.getImageRegistry();
    String key = Icons.class.getName() + name;
    if (registry.getDescriptor(key) == null) {
      registry.put(key, descriptor(name));
    }
    return registry.get(key);
  }

  /**
   * A square picture from a file, at a side in points, for as long as a widget lives. Null if it
   * cannot be read.
   */
  public static @Nullable Image picture(Path file, int side, Widget owner) {
    try {
      Image whole = new Image(owner.getDisplay(), new ImageData(file.toString()));
      int pixels = whole.getBounds().width;
      ImageGcDrawer scaled =
          (gc, width, height) -> {
            gc.setInterpolation(SWT.HIGH);
            gc.drawImage(whole, 0, 0, pixels, pixels, 0, 0, width, height);
          };
      Image image = new Image(owner.getDisplay(), scaled, side, side);
      owner.addDisposeListener(event -> Stream.of(image, whole).forEach(Image::dispose));
      return image;
    } catch (SWTException e) {
      return null;
    }
  }
}
