package org.entasis.formats.step.internal;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.entasis.formats.CadPart;
import org.entasis.formats.Export;
import org.entasis.formats.Format;
import org.entasis.formats.FormatException;
import org.entasis.formats.NameFilter;
import org.entasis.formats.reading.FileText;
import org.entasis.formats.reading.Notes;
import org.entasis.formats.step.kernel.Kernel;
import org.entasis.formats.step.kernel.KernelFault;
import org.entasis.formats.step.reading.KernelPart;
import org.entasis.formats.step.text.StepBodies;
import org.entasis.formats.step.writing.StepExport;

/** Reads and writes STEP, through the CAD kernel. */
public final class StepFormat implements Format {
  @Override
  public CadPart read(byte[] bytes, NameFilter filter) {
    Notes notes = new Notes();
    String text = new StepBodies(FileText.of(bytes)).chosen(filter, notes);
    try {
      CadPart part = KernelPart.of(text).part();
      return new CadPart(
          part.surface(),
          part.faceOfFacet(),
          part.faces(),
          Stream.concat(notes.list().stream(), part.repairs().stream()).toList(),
          text);
    } catch (KernelFault e) {
      throw new FormatException(e.reason());
    }
  }

  @Override
  public boolean writes(int dimension) {
    return true;
  }

  @Override
  public Optional<String> obstacle() {
    return Kernel.absence();
  }

  @Override
  public List<String> write(Export shape, OutputStream out) throws IOException {
    List<String> notes = new ArrayList<>();
    out.write(StepExport.text(shape, notes::add).getBytes(StandardCharsets.US_ASCII));
    if (shape.millimetres() == 0) {
      notes.add(Export.TAKEN_AS_MILLIMETRES);
    }
    return notes;
  }
}
