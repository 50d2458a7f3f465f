package org.entasis.formats.step.reading;

import org.entasis.formats.CadPart;
import org.entasis.formats.FormatException;
import org.entasis.formats.step.kernel.KernelFault;

/**
 * A STEP file, as the kernel has read it.
 *
 * @param brep its united solids in the kernel's own text, which an export starts from
 */
public record KernelPart(CadPart part, String brep) {
  /**
   * The kernel's own volume can be this far out, on free-form faces with many knots. Within that,
   * two meshes that agree with each other are believed.
   */
  public static final double INTEGRAL_ERROR = 2e-2;

  /**
   * Asks the kernel only for a content that it has not read before. Throws {@link FormatException}
   * or {@link KernelFault}.
   */
  public static KernelPart of(String text) {
    return PartCache.get(text, () -> PartReader.read(text));
  }
}
