package dev.samw.internal.search.continuous;

import dev.samw.internal.estimation.BatchMeansRound;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.number.Vectors;
import dev.samw.internal.search.sample.Sample;
import dev.samw.internal.search.sample.Sampler;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/// A stochastic Newton search from one point. Each round measures gradients and curvatures by
/// differences on new common paths. While the step stands clear of its noise, the search
/// *descends*, and a line search sets the step's length. Then it *averages*: it blends each round's
/// gradients into the earlier ones with a falling weight, and its answer is the average of where it
/// has been (Polyak and Juditsky, 1992).
final class LocalSearch {
  /// The dimension above which a basis takes too much memory, and a round too long.
  static final int MAX_COORDINATES = 1000;

  /// The number of rounds into which a budget is cut, at least.
  private static final double ROUNDS = 40;

  private static final double MIN_ROUNDS = 6;
  private static final int MAX_ROUNDS = 1000;

  /// Constraints that are hard to see may cut a budget into as few rounds as these.
  private static final double MIN_CONSTRAINED_ROUNDS = 12;

  /// With fewer paths for each probe in all, none is spent on learning the noise.
  private static final double PATHS_TO_LEARN_NOISE = 5;

  /// With fewer than these, the first round shows the noise, and the others take one path.
  private static final double PATHS_TO_KEEP_LEARNING = 12;

  /// Noise alone seldom makes a step of n coordinates larger than 1.5 + 5 / √n times its expected
  /// size.
  private static final double CLEAR = 1.5;

  private static final double CLEAR_IN_FEW = 5;

  /// Two paths that agree in one direction may do so by chance.
  private static final double ENOUGH_EVIDENCE = 2;

  /// A step this multiple of its noise could have been found on half the paths.
  private static final double AMPLE = 30;

  /// The factor on the earlier curvatures' weight after a round of each kind.
  private static final double DESCENT_DISCOUNT = 0.1;

  private static final double AVERAGING_DISCOUNT = 0.9;

  /// The weight of an averaging round at first. It falls as steps reverse (Kesten, 1958).
  private static final double FIRST_GAIN = 0.85;

  private static final double GAIN_DECAY = 0.7;

  /// A step with this cosine to the last, and not much shorter, undoes it. Pure noise gives -0.5.
  private static final double REVERSAL_COSINE = -0.3;

  /// The number of consecutive rounds with no noise and no gain that ends the search.
  private static final int MAX_STALLED_ROUNDS = 5;

  private final Sampler sampler;
  private final FeasibleRegion region;
  private final SearchBasis basis;
  private final LineSearch line;
  private final Trajectory trajectory;
  private final Runnable checkStop;
  private double[] centre;

  /// Each response at the centre, as the rounds so far have it, and its weight in the Lagrangian.
  private double[] levels;

  private double[] weights;

  /// The step that the last round would have taken without blending, and the one that it took.
  private @Nullable NewtonStep lastAlone;

  private @Nullable NewtonStep last;
  private double paths;
  private double constraintPaths;

  /// The degrees of freedom that have shown the noise since a step was last undone.
  private double evidence;

  private int reversals;
  private int stalled;
  private boolean descending = true;
  private boolean wasClear;

  LocalSearch(Sampler sampler, FeasibleRegion region, double[] start, Runnable checkStop) {
    this.sampler = sampler;
    this.region = region;
    this.checkStop = checkStop;
    basis = new SearchBasis(region.box(), sampler.responseCount());
    line = new LineSearch(sampler, region, start);
    trajectory = new Trajectory(region, start);
    centre = start;
    levels = new double[sampler.responseCount()];
    weights = new double[sampler.responseCount()];
    weights[0] = 1;
  }

  /// Returns about the points of one round.
  static int roundSize(int coordinates) {
    return 2 * coordinates + 1 + coordinates / 3;
  }

  /// Requests `enoughPaths` in each round, if the budget allows. On fewer, a violated constraint
  /// would look satisfied, and a step could leap far past it.
  void setConstraintPaths(double enoughPaths) {
    constraintPaths = enoughPaths;
  }

  Trajectory trajectory() {
    return trajectory;
  }

  /// Whether more rounds would be of no use.
  boolean hasConverged() {
    return stalled >= MAX_STALLED_ROUNDS;
  }

  /// Returns the answer, moved onto its constraints with `budget` simulations.
  FeasibilityRestoration.Restored restoreFeasibility(long budget) {
    double[] answer = trajectory.answer();
    return last == null
        ? new FeasibilityRestoration.Restored(ImmutableDoubleArray.of(answer), false)
        : new FeasibilityRestoration(basis, last).apply(sampler, region, answer, budget);
  }

  /// Returns the cost of back-off, by the multipliers of the latest steps.
  ConstraintBackoffCost backoffCost() {
    return last == null
        ? ConstraintBackoffCost.UNKNOWN
        : new ConstraintBackoffCost(
            ImmutableDoubleArray.of(Arrays.copyOfRange(weights, 1, weights.length)));
  }

  /// Searches on.
  ///
  /// @param budget the simulations that it may spend now
  /// @param foreseen about how many it may get in all
  /// @param leader is told the answer after each round
  void advance(long budget, long foreseen, Consumer<double[]> leader) {
    long end = sampler.spent() + budget;
    double allPaths = (double) foreseen / roundSize(centre.length);
    double floor = Math.max(1, Math.min((double) sampler.minPaths(), allPaths / MIN_ROUNDS));
    double affordable = (double) budget / roundSize(centre.length) / MIN_CONSTRAINED_ROUNDS;
    floor = Math.max(floor, Math.min(constraintPaths, affordable));
    double minPaths = Math.max(floor, allPaths < PATHS_TO_LEARN_NOISE ? 1 : 2);
    double maxPaths = Math.max(minPaths, (double) budget / roundSize(centre.length) / ROUNDS);
    paths = Math.max(paths, minPaths);
    stalled = Math.min(stalled, MAX_STALLED_ROUNDS - 1);
    for (int round = 0; round < MAX_ROUNDS && !hasConverged(); round++) {
      double more = runRound(end, allPaths);
      if (more == 0) {
        return;
      }
      boolean thrifty = more < 1 || (allPaths < PATHS_TO_KEEP_LEARNING && evidence > 0);
      paths =
          Math.max(
              thrifty ? floor : minPaths,
              Math.min(paths * more, thrifty && more >= 1 ? floor : maxPaths));
      leader.accept(trajectory.answer());
    }
  }

  /// Runs a round. Returns the factor on the next one's paths, or 0 if the budget did not cover it.
  private double runRound(long end, double allPaths) {
    region.dropEdgesExcluding(centre);
    List<HalfSpace> sides = region.sidesWithBox(centre);
    basis.align(sides, centre, checkStop);
    int size = centre.length;
    int pairs = descending ? Math.max(size, 6) : Math.max(1, size / 3);
    var stencil = new Stencil(region, basis, centre, toBasis(sides), pairs);
    int points = stencil.points().size();
    long affordable = (end - sampler.spent()) / points;
    // A last scrap of paths would misjudge a tail or a rare event.
    boolean scrap = last != null && affordable < Math.min((long) paths, sampler.minPaths());
    if (points == 1 || affordable < 1 || scrap) {
      stalled = points == 1 ? MAX_STALLED_ROUNDS : stalled;
      return 0;
    }
    Sample sample = sampler.sample(stencil.points(), Math.min((long) paths, affordable));
    stencil.updateBasis(sample, weights);

    NewtonStep alone = computeStep(stencil, toBasis(sides), sample, 1);
    double noise = alone.expectedNoise(sample);
    double agreement = lastAlone == null ? 0 : alone.cosineWith(lastAlone.distances);
    boolean undoes =
        lastAlone != null && agreement < REVERSAL_COSINE && alone.size > lastAlone.size / 4;

    boolean clear =
        basis.hasVariance()
            ? alone.size >= noise * (CLEAR + CLEAR_IN_FEW / Math.sqrt(size))
            : !undoes;
    boolean ample = basis.hasVariance() && alone.size > AMPLE * noise;
    descending = clear && (descending || wasClear || ample);
    wasClear = clear;
    lastAlone = alone;
    evidence = undoes ? 0 : evidence + (sample.batches() - 1) * Math.sqrt(size);

    double[] moved;
    if (descending) {
      moved = takeDescentStep(sample, alone, noise, (end - sampler.spent()) / sample.paths());
    } else {
      reversals += agreement < 0 ? 1 : 0;
      double gain =
          Math.sqrt(Math.min(1, line.length()))
              * FIRST_GAIN
              * StrictMath.pow(1 + reversals, -GAIN_DECAY);
      gain *=
          Math.min(1, sample.paths() / (double) BatchMeansRound.roundToEqualBatches((long) paths));
      // With nothing to blend the constraints into, the first round must be taken as it is.
      gain = last == null && sample.responseCount() > 1 ? 1 : gain;
      moved =
          takeAveragingStep(
              stencil, sample, computeStep(stencil, toBasis(sides), sample, gain), gain);
    }

    for (int j = 0; j < size; j++) {
      if (stencil.probes(j)) {
        basis.directions.get(j).adaptRadius(allPaths, moved[j]);
      }
    }
    basis.discount(descending && stalled == 0 ? DESCENT_DISCOUNT : AVERAGING_DISCOUNT);
    if (ample && stalled == 0 && evidence >= ENOUGH_EVIDENCE) {
      return 0.5;
    }
    return descending && !undoes ? 1 : 1.5;
  }

  /// Returns the step that follows if a sample's gradients and levels have the weight `gain`.
  private NewtonStep computeStep(
      Stencil stencil, List<HalfSpace> sides, Sample sample, double gain) {
    List<double[]> gradients =
        basis.directions.stream()
            .map(d -> Vectors.interpolate(d.blendedGradients, d.gradients, gain))
            .toList();
    return new NewtonStep(
        basis,
        stencil::probes,
        sides,
        gradients,
        Vectors.interpolate(levels, sample.means(0), gain),
        weights);
  }

  /// Moves towards the best point along a step, and returns about how far along each direction.
  private double[] takeDescentStep(Sample sample, NewtonStep step, double noise, long affordable) {
    double[] from = centre;
    double[] target = basis.displace(from, step.distances);
    double[] best =
        affordable == 0
            ? Vectors.interpolate(from, target, Math.min(0.7, line.length()))
            : line.findBest(sample, target, step.weights, affordable);
    boolean gained = !Arrays.equals(best, from) && step.size > 1e-12 * Math.abs(sample.mean(0, 0));
    stalled = gained ? 0 : stalled + 1;
    reversals /= 2;
    // The best point for these paths goes too far by the fraction that was noise.
    double[] aim = Vectors.interpolate(from, best, noise == 0 ? 1 : 1 - noise / step.size);
    centre = region.moveTowards(from, aim);
    trajectory.add(aim, centre, sample.paths(), true);
    updateEstimates(sample, step, 1, step.distances);
    double fullLength = Vectors.distance(from, target);
    double taken = fullLength == 0 ? 0 : Vectors.distance(from, centre) / fullLength;
    return Arrays.stream(step.distances).map(distance -> taken * distance).toArray();
  }

  /// Takes a step as nearly as integer directions allow, and returns how far along each.
  private double[] takeAveragingStep(Stencil stencil, Sample sample, NewtonStep step, double gain) {
    double[] moved = new double[centre.length];
    Arrays.setAll(
        moved,
        j ->
            basis.directions.get(j).integer
                ? Math.rint(step.distances[j])
                : stencil.clipToSlack(j, step.distances[j]));
    double[] aim = basis.displace(centre, step.distances);
    centre = region.moveTowards(centre, basis.displace(centre, moved));
    trajectory.add(aim, centre, sample.paths(), false);
    updateEstimates(sample, step, gain, moved);
    line.skipRound(centre);
    stalled = 0;
    return moved;
  }

  /// Carries the blended gradients and levels to the new centre. What an edge or rounding has held
  /// back stays in the gradients, so that noise cannot push the search off an edge where it
  /// belongs.
  private void updateEstimates(Sample sample, NewtonStep step, double gain, double[] moved) {
    levels = Vectors.interpolate(levels, sample.means(0), gain);
    for (int j = 0; j < moved.length; j++) {
      Direction direction = basis.directions.get(j);
      direction.blendGradients(gain, step.stiffness[j] * moved[j]);
      Vectors.add(levels, moved[j], direction.blendedGradients);
    }
    weights = Vectors.interpolate(weights, step.weights, last == null ? 1 : Math.max(gain, 0.3));
    last = step;
  }

  private List<HalfSpace> toBasis(List<HalfSpace> sides) {
    return sides.stream().map(basis::toBasis).toList();
  }
}
