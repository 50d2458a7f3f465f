package org.entasis.formats.step.reading;

import org.entasis.formats.CadPart;
import org.entasis.formats.FormatException;
import org.entasis.formats.step.kernel.KernelFault;

/**
 * A STEP file, as the kernel has read it.
 *
 * @param brep its united solids in OpenCASCADE's BREP format, which an export starts from
 */
public record KernelPart(CadPart part, String brep) {
  /**
   * The relative error that the kernel's volume integral can have on free-form faces with many
   * knots. Within it, two meshes that agree with each other are trusted instead.
   */
  public static final double INTEGRAL_ERROR = 2e-2;

  /**
   * Reads a STEP file's text, from the cache if possible. Throws {@link FormatException} or {@link
   * KernelFault}.
   */
  public static KernelPart of(String text) {
    return PartCache.get(text, () -> PartReader.read(text));
  }
}
