package org.entasis.workflow.writing;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.entasis.analysis.grid.GridLattice;
import org.entasis.analysis.grid.GridRequest;
import org.entasis.analysis.region.PickCheck;
import org.entasis.analysis.region.Region;
import org.entasis.analysis.solve.Analyser;
import org.entasis.cage.design.Design;
import org.entasis.cage.design.Shape;
import org.entasis.cage.design.SubdivisionShape;
import org.entasis.geometry.Surface;
import org.entasis.io.BadInput;
import org.entasis.model.check.Cases;
import org.entasis.model.check.PickPoints;
import org.entasis.model.study.Boundary;
import org.entasis.model.study.CageSource;
import org.entasis.model.study.FileSource;
import org.entasis.model.study.GridSettings;
import org.entasis.model.study.ShapeStep;
import org.entasis.model.study.Study;
import org.entasis.model.study.StudyFactory;
import org.entasis.model.value.Point;
import org.entasis.model.value.Sizes;
import org.entasis.model.yaml.Keys;
import org.entasis.workflow.reading.GeometryFiles;
import org.entasis.workflow.reading.RegionReader;

/** The study that gives a run's final design when it is solved as it stands. */
public final class ResultStudy {

  private ResultStudy() {}

  /** A copy with no steps, whose paths are relative to the folder that it will be saved in. */
  static Study of(Study given, Analyser analyser, Design start, Design end, Path folder)
      throws IOException {
    Study study = EcoreUtil.copy(given);
    study.getSteps().clear();
    if (Cases.modes(given) > 0) {
      study.setModes(Cases.modes(given));
    } else {
      study.setPreload(null);
    }
    List<Shape> first = start.shapes();
    for (int i = 0; i < end.shapes().size(); i++) {
      Shape shape = end.shapes().get(i);
      if (i >= first.size()) {
        study.getBoundaries().add(BoundaryWriter.newBoundary(shape));
      }
      Boundary boundary = study.getBoundaries().get(i);
      if (shape instanceof SubdivisionShape cage) {
        boolean isChanged = i >= first.size() ? !cage.isKept() : cage != first.get(i);
        if (isChanged) {
          BoundaryWriter.store(cage, boundary);
        }
        if ((!given.getSteps().isEmpty() || cage.followsLimit())
            && (cage.level() > 0 || isChanged)) {
          BoundaryWriter.pinAnalysis(cage, boundary);
        }
      }
      if (boundary.getSource() instanceof FileSource file) {
        file.setPath(relative(given, file.getPath(), folder));
      } else if (boundary.getSource() instanceof CageSource cage) {
        cage.setPath(relative(given, cage.getPath(), folder));
      }
    }
    if (end.part() != start.part() && !given.getSteps().isEmpty()) {
      keepPicksOnFaces(study, end);
    }
    PickPoints.removeUnusedSignatures(study);
    pinGrid(study, analyser, end);
    // In a solid, fillets often lie within the margin, and a given one would hide them.
    if (end.dimension() == 2 && limitsStress(given)) {
      study.setStressMargin(analyser.stressMargin().atRims());
    }
    return study;
  }

  /** A step may have drawn a supported face away from the point that picked it. */
  private static void keepPicksOnFaces(Study study, Design end) {
    PickCheck check = new PickCheck(end);
    for (org.entasis.model.study.Region given : PickPoints.regions(study)) {
      if (RegionReader.read(given) instanceof Region.OfFaces region) {
        try {
          check.check(region);
        } catch (BadInput e) {
          Iterator<Region.Pick> picks = region.picks().iterator();
          List<Point> old = PickPoints.of(given);
          PickPoints.replace(given, point -> Point.of(check.pointWithin(picks.next())));
          List<Point> unmoved = PickPoints.of(given).stream().filter(old::contains).toList();
          study.getPickedFaces().removeIf(face -> unmoved.contains(face.getAt()));
        }
      }
    }
  }

  /** Such a design is at its limit beside each rim too, so a finer grid must leave out as much. */
  private static boolean limitsStress(Study study) {
    return study.getSteps().stream()
        .filter(ShapeStep.class::isInstance)
        .flatMap(step -> ((ShapeStep) step).getConstraints().stream())
        .anyMatch(limit -> Keys.of(limit.getQuantity()).equals("stress"));
  }

  private static String relative(Study study, String path, Path folder) throws IOException {
    Path file = GeometryFiles.resolve(study, path).toRealPath();
    Path base = folder.toRealPath();
    boolean isRelative =
        Objects.equals(file.getRoot(), base.getRoot()) && !Path.of(path).isAbsolute();
    return (isRelative ? base.relativize(file) : file).toString().replace('\\', '/');
  }

  /** A grid that was derived from the first shape would come out differently from the last. */
  private static void pinGrid(Study study, Analyser analyser, Design end) {
    GridLattice used = analyser.lattice();
    Surface body = end.surface();
    GridSettings grid =
        requireNonNullElse(study.getGrid(), StudyFactory.eINSTANCE.createGridSettings());
    if (!used.isEven()) {
      double[][] covering = used.cover(body.bounds(), 0).lines();
      for (int a = 0; a < covering.length; a++) {
        DoubleStream lines =
            DoubleStream.concat(Arrays.stream(covering[a]), Arrays.stream(used.lines()[a]));
        grid.getLines().set(a, Point.of(lines.sorted().distinct().toArray()));
      }
      return;
    }
    GridRequest request = analyser.setup().grid();
    GridLattice derived = request.lattice(body);
    if (request.isAutomatic() || !Arrays.equals(derived.after(), used.after())) {
      grid.setCells(null);
      boolean isCubic = Arrays.stream(used.after()).distinct().count() == 1;
      grid.setCell(new Sizes(isCubic ? Point.of(used.after()[0]) : Point.of(used.after())));
    }
    if (!Arrays.deepEquals(derived.lines(), used.lines())) {
      grid.setOrigin(
          Point.of(Arrays.stream(used.lines()).mapToDouble(lines -> lines[0]).toArray()));
    }
    study.setGrid(grid);
  }
}
