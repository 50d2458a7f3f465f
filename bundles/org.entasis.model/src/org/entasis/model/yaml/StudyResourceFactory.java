package org.entasis.model.yaml;

import java.nio.file.Path;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.resource.Resource;

/** Lets any EMF resource set load {@code *.entasis} files. */
public final class StudyResourceFactory implements Resource.Factory {
  @Override
  public Resource createResource(URI uri) {
    Resource resource =
        new StudyResource(Path.of(uri.isFile() ? uri.toFileString() : uri.lastSegment()));
    resource.setURI(uri);
    return resource;
  }
}
