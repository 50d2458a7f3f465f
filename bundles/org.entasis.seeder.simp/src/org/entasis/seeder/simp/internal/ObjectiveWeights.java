package org.entasis.seeder.simp.internal;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.entasis.geometry.Scalars;
import org.entasis.geometry.Vectors;
import org.entasis.seeder.Goal;
import org.entasis.seeder.Site;
import org.entasis.voxel.VoxelCases;
import org.jspecify.annotations.Nullable;

/**
 * Combines a step's objective and constraints into one objective at a fixed volume: a weighted sum
 * of their logarithms. A constraint's weight grows while it is violated. Where the volume is
 * minimised, it is adjusted until the most critical constraint is just met.
 */
final class ObjectiveWeights {
  /**
   * Some compliance beside another cost keeps members straight, and keeps those that no limit needs
   * just now.
   */
  private static final double COMPLIANCE_BESIDE = 0.3;

  /** How fast a weight follows the logarithm of its limit's usage. */
  private static final double GAIN = 0.5;

  /** A weight beyond this drowns the cost, and would take too long to come back. */
  private static final double LARGEST_WEIGHT = 5;

  /** How fast the volume follows that logarithm. */
  private static final double VOLUME_GAIN = 0.12;

  /** The largest logarithm that counts in one iteration. */
  private static final double LARGEST_ERROR = 0.25;

  /**
   * The least volume fraction of the design domain. Below it, members are too thin for the voxels.
   */
  private static final double MIN_FRACTION = 0.02;

  /** With more, there would be no room for a hole. */
  private static final double MAX_FRACTION = 0.9;

  /**
   * Sound members lose about half of their stiffness to erosion. Those that lose more are grey, and
   * will have no contour.
   */
  private static final double MIN_STIFFENING = 0.4;

  private final double[] caseWeights;
  private final Goal goal;
  private final double[] weights;
  private final boolean minimisesVolume;
  private final double leastVolume;
  private final double mostVolume;
  private Response compliance;
  private @Nullable Response cost;
  private final Map<Integer, Response> limits = new TreeMap<>();
  private double volume;
  private final double[] lastReadings;

  /** By limit: the factor from a reading to the design's own value. */
  private final double[] uneroded;

  ObjectiveWeights(Resolution finest, Goal goal, VoxelCases cases) {
    Site site = finest.site();
    caseWeights = site.cases().stream().mapToDouble(Site.Case::weight).toArray();
    this.goal = goal;
    minimisesVolume = goal.cost().quantity() == Goal.Quantity.VOLUME;
    weights = new double[goal.limits().size()];
    lastReadings = new double[weights.length];
    uneroded = new double[weights.length];
    Arrays.fill(uneroded, 1);
    volume = site.volume();
    double kept = finest.keptVolume();
    double room = finest.bodyVolume() - kept;
    leastVolume = Math.min(volume, kept + MIN_FRACTION * room);
    mostVolume = Math.max(volume, kept + MAX_FRACTION * room);
    compliance = responsesOn(cases);
  }

  void moveTo(VoxelCases cases) {
    compliance = responsesOn(cases);
  }

  /** Makes those of the cost and the limits, and returns that of the compliance. */
  private Response responsesOn(VoxelCases cases) {
    cost =
        goal.cost().quantity() == Goal.Quantity.COMPLIANCE
            ? null
            : Response.of(goal.cost(), caseWeights, cases);
    for (int i = 0; i < weights.length; i++) {
      Response response = Response.of(goal.limits().get(i), caseWeights, cases);
      if (response != null) {
        limits.put(i, response);
      }
    }
    return new ComplianceResponse(caseWeights, cases);
  }

  double volume() {
    return volume;
  }

  /**
   * Reads the limits on the design itself, which is stiffer than the eroded one that was last read.
   * The stress keeps what it loses, as a margin.
   */
  void calibrate(SimpInterpolation nominal, double[] compliances) {
    for (Map.Entry<Integer, Response> limit : limits.entrySet()) {
      int i = limit.getKey();
      Goal.Quantity quantity = goal.limits().get(i).quantity();
      if (quantity != Goal.Quantity.STRESS) {
        double ratio = limit.getValue().read(nominal, compliances).value() / lastReadings[i];
        double least =
            quantity == Goal.Quantity.PERIOD ? Math.sqrt(MIN_STIFFENING) : MIN_STIFFENING;
        uneroded[i] = Scalars.clamp(ratio, least, 1);
      }
    }
  }

  /**
   * The derivative of the cost by each density.
   *
   * @param isSolid whether so little grey is left that the limits can be taken at their word
   */
  double[] slopes(SimpInterpolation material, double[] compliances, boolean isSolid) {
    double[] slopes = compliance.read(material, compliances).slopes().get();
    if (cost != null) {
      slopes =
          Vectors.plus(cost.read(material, compliances).slopes().get(), COMPLIANCE_BESIDE, slopes);
    }
    Map<Integer, Response.Reading> readings = new TreeMap<>();
    limits.forEach((i, response) -> readings.put(i, response.read(material, compliances)));
    readings.forEach((i, reading) -> lastReadings[i] = Double.MIN_NORMAL + reading.value());

    double worst = readings.keySet().stream().mapToDouble(this::excess).max().orElse(0);
    for (int i : readings.keySet()) {
      // Lightening leaves one limit just met, so only the limits' standing among themselves counts.
      double error = excess(i) - (minimisesVolume ? worst - LARGEST_ERROR / 10 : 0);
      weights[i] =
          Scalars.clamp(weights[i] + GAIN * bounded(error), 0, isSolid ? LARGEST_WEIGHT : 1);
    }
    if (minimisesVolume && !readings.isEmpty()) {
      double sum = Arrays.stream(weights).sum();
      Arrays.setAll(weights, i -> weights[i] / sum);
      slopes = Vectors.times(COMPLIANCE_BESIDE, slopes);
      double next = volume * Math.exp(VOLUME_GAIN * bounded(worst));
      volume = isSolid ? Scalars.clamp(next, leastVolume, mostVolume) : volume;
    }
    for (Map.Entry<Integer, Response.Reading> reading : readings.entrySet()) {
      if (weights[reading.getKey()] > 0) {
        Vectors.addAt(slopes, 0, weights[reading.getKey()], reading.getValue().slopes().get());
      }
    }
    return slopes;
  }

  /** The logarithm of a limit's usage at its last reading. */
  private double excess(int limit) {
    double usage = uneroded[limit] * lastReadings[limit] / goal.limits().get(limit).most();
    return Math.log(Double.MIN_NORMAL + usage);
  }

  private static double bounded(double error) {
    return Scalars.clamp(error, -LARGEST_ERROR, LARGEST_ERROR);
  }
}
