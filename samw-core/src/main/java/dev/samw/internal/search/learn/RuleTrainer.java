package dev.samw.internal.search.learn;

import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.random.Uniforms;
import dev.samw.internal.rule.Network;
import dev.samw.internal.rule.RuleFamily;
import dev.samw.internal.rule.RuleFamily.StateSample;
import dev.samw.internal.run.Run;
import dev.samw.internal.search.continuous.CmaEs;
import dev.samw.internal.search.sample.FeasibilityFirstComparator;
import dev.samw.internal.search.sample.Sample;
import dev.samw.internal.search.sample.Sampler;
import dev.samw.internal.simulator.Simulator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/// Simulates rules for a [RuleLearning], and improves them. All work is counted in operations.
final class RuleTrainer {
  /// A strategy has converged when its deviations are below this fraction of the first step.
  private static final double CONVERGENCE_RATIO = 1e-3;

  private static final double PATHS_GROWTH = 1.25;

  /// The strategy's mean jitters with the noise, so this last fraction of its iterates is averaged.
  private static final double AVERAGED_FRACTION = 0.25;

  private final Run run;
  private final RuleFamily family;
  private final Sampler sampler;
  private double periods;
  private long seedCount;

  RuleTrainer(Run run, RuleFamily family, Sampler sampler) {
    this.run = run;
    this.family = family;
    this.sampler = sampler;
  }

  /// Returns the activations of each network in the states that the rule with `weights` visits.
  List<ActivationStatistics> sampleActivations(double[] weights) {
    StateSample states = family.sampleStates(weights, nextSeed(), run::throwIfStopped);
    periods = states.periods();
    List<Network> networks = family.networks();
    return IntStream.range(0, networks.size())
        .mapToObj(
            n -> new ActivationStatistics(networks.get(n), states.byNetwork().get(n), weights))
        .toList();
  }

  /// Returns the paths that `work` allows for each of `rules` rules, in complete blocks.
  long computePathCount(double work, long rules) {
    double paths = work / (periods + 1) / family.cost().of(rules);
    return roundToBlocks(paths);
  }

  private long roundToBlocks(double paths) {
    return Simulator.BLOCK
        * Math.max(
            (sampler.minPaths() + Simulator.BLOCK - 1) / Simulator.BLOCK,
            (long) (paths / Simulator.BLOCK));
  }

  Sample simulateRules(List<double[]> rules, double work) {
    return sampler.sample(rules, computePathCount(work, rules.size()));
  }

  /// Returns some rules with the best first, and without those that act just as a better one.
  List<double[]> rankRules(List<double[]> rules, double work) {
    Sample sample = simulateRules(rules, work);
    Set<ImmutableDoubleArray> seen = new HashSet<>();
    return sortIndices(sample).stream()
        .filter(rule -> seen.add(ImmutableDoubleArray.of(sample.means(rule))))
        .map(rules::get)
        .toList();
  }

  /// Returns the numbers of a sample's rules, the best first. Ties go to the earlier.
  static List<Integer> sortIndices(Sample sample) {
    List<double[]> means = sample.means();
    Comparator<double[]> comparator = FeasibilityFirstComparator.of(means);
    return IntStream.range(0, means.size())
        .boxed()
        .sorted(Comparator.comparing(means::get, comparator))
        .toList();
  }

  /// Runs an evolution strategy from `rule`, on new common random numbers in each generation.
  ///
  /// @param step the first generation's deviation, in [WeightPreconditioner]
  /// @return where it ended, which is not known to be better
  double[] evolveRule(double[] rule, boolean withUnits, double step, int generations, double work) {
    var preconditioner = new WeightPreconditioner(sampleActivations(rule), rule, withUnits);
    int size = preconditioner.dimension();
    int population = 2 * CmaEs.defaultPopulation(size);
    double[] deviations = new double[size];
    Arrays.fill(deviations, step);
    var strategy = new CmaEs(new double[size], deviations, population, nextSeed());
    long remaining = computePathCount(work, population);
    double paths = sampler.minPaths();
    List<double[]> centres = new ArrayList<>();
    for (int generation = 0; generation < generations && remaining > 0; generation++) {
      List<double[]> rules =
          Arrays.stream(strategy.sampleGeneration()).map(preconditioner::toWeights).toList();
      long taken = roundToBlocks(paths);
      Sample sample = sampler.sample(rules, taken);
      remaining -= taken;
      double[] ranks = new double[population];
      List<Integer> order = sortIndices(sample);
      IntStream.range(0, population).forEach(rank -> ranks[order.get(rank)] = rank);
      strategy.update(ranks);
      centres.add(strategy.mean());
      if (IntStream.range(0, size)
          .allMatch(i -> strategy.deviation(i) < CONVERGENCE_RATIO * step)) {
        break;
      }
      // Early generations take fewer paths than the mean, which leaves more for the last.
      double budget =
          (double) remaining / (generations - generation) * (0.5 + 0.5 * generation / generations);
      paths =
          Math.min(
              Math.max(Simulator.BLOCK, budget), sample.isNoisy() ? PATHS_GROWTH * paths : paths);
    }
    List<double[]> last =
        centres.subList((int) ((1 - AVERAGED_FRACTION) * centres.size()), centres.size());
    double[] mean = new double[size];
    last.forEach(centre -> Arrays.setAll(mean, i -> mean[i] + centre[i] / last.size()));
    return preconditioner.toWeights(mean);
  }

  private long nextSeed() {
    return Uniforms.pathKey(
        Uniforms.streamKey(run.settings().seed(), "rule training"), seedCount++);
  }
}
