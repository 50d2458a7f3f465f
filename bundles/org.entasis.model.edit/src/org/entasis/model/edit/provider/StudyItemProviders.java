package org.entasis.model.edit.provider;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.eclipse.emf.common.notify.AdapterFactory;
import org.eclipse.emf.common.notify.Notification;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.edit.provider.ReflectiveItemProvider;
import org.eclipse.emf.edit.provider.ReflectiveItemProviderAdapterFactory;
import org.eclipse.emf.edit.provider.ViewerNotification;
import org.entasis.model.study.DetailLevel;
import org.entasis.model.study.Option;
import org.entasis.model.study.PickedFace;
import org.entasis.model.study.Study;

/** The EMF item providers of a study: one reflective provider for all its classes. */
public final class StudyItemProviders extends ReflectiveItemProviderAdapterFactory {
  public StudyItemProviders() {
    reflectiveItemProviderAdapter = new Provider(this);
  }

  private static final class Provider extends ReflectiveItemProvider {
    Provider(AdapterFactory factory) {
      super(factory);
    }

    @Override
    public String getText(Object object) {
      return Labels.of((EObject) object);
    }

    /** The name of an icon. */
    @Override
    public Object getImage(Object object) {
      return Labels.icon((EObject) object);
    }

    @Override
    protected String getFeatureText(Object feature) {
      return Labels.of((EStructuralFeature) feature);
    }

    /** Leaves out the children that are edited in their parent's form. */
    @Override
    public Collection<?> getChildren(Object object) {
      List<EObject> children = new ArrayList<>(((EObject) object).eContents());
      children.removeIf(PickedFace.class::isInstance);
      if (!(object instanceof Study)) {
        children.removeIf(child -> child instanceof DetailLevel || child instanceof Option);
        children.removeIf(child -> !child.eContainingFeature().isMany());
      }
      return children;
    }

    @Override
    public boolean hasChildren(Object object) {
      return !getChildren(object).isEmpty();
    }

    /** Any change may alter a label, and a change of a reference alters the children too. */
    @Override
    public void notifyChanged(Notification notification) {
      if (!notification.isTouch()) {
        boolean isStructural = notification.getFeature() instanceof EReference;
        fireNotifyChanged(
            new ViewerNotification(notification, notification.getNotifier(), isStructural, true));
      }
    }
  }
}
