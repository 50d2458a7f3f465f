package org.entasis.workflow.steps;

import java.util.List;
import java.util.concurrent.CancellationException;
import org.entasis.analysis.solve.SolvedDesign;
import org.entasis.geometry.Pieces;
import org.entasis.io.BadInput;
import org.entasis.io.Fault;
import org.entasis.model.yaml.StudyResource;
import org.entasis.workflow.plugins.PluginFault;

/** Carries out steps one after another. */
public final class StepSequence {
  private StepSequence() {}

  /** A later step that turns out to be unusable ends the run, and what came before it is kept. */
  public static SolvedDesign run(
      List<PreparedStep> preparedSteps, SolvedDesign start, RunHistory runHistory) {
    SolvedDesign end = start;
    for (PreparedStep prepared : preparedSteps) {
      try {
        if (!end.converged()) {
          break;
        }
        prepared.stopIfCancelled();
        int pieces = Pieces.of(end.design().surface()).size();
        end = prepared.run(end, runHistory);
        runHistory.checkPieces(pieces, end.design(), StudyResource.placeOf(prepared.step));
        prepared.stopIfCancelled();
      } catch (CancellationException e) {
        break;
      } catch (PluginFault e) {
        return runHistory.fail(e, StudyResource.placeOf(prepared.step), end);
      } catch (BadInput e) {
        if (end == start) {
          throw e;
        }
        e.faults()
            .forEach(
                fault ->
                    runHistory.fallShort(
                        new Fault(
                            fault.place(),
                            fault.message()
                                + " The run ended before step "
                                + prepared.index
                                + ".")));
        break;
      }
    }
    return end;
  }
}
