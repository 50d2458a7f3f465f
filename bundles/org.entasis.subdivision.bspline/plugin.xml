<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.entasis.subdivision.schemes">
    <scheme id="cubic-bspline" rank="1" name="Cubic B-spline curves"
        class="org.entasis.subdivision.bspline.internal.CubicBSplineScheme"/>
    <scheme id="prism" rank="1" name="A B-spline profile drawn along a line" class="org.entasis.subdivision.bspline.internal.PrismScheme"/>
  </extension>
</plugin>
