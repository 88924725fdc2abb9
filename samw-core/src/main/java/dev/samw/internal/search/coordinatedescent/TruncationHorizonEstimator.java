package dev.samw.internal.search.coordinatedescent;

import static dev.samw.internal.simulator.Simulator.BLOCK;

import dev.samw.internal.estimation.BranchPoint;
import dev.samw.internal.execution.Round;
import dev.samw.internal.execution.SimpleRound;
import dev.samw.internal.execution.WorkerContext;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.number.Vectors;
import dev.samw.internal.policy.PolicyRows;
import dev.samw.internal.random.SearchRandom;
import dev.samw.internal.run.Run;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/// Measures how long a model remembers a decision. Two inventories that once order in the same
/// period are alike ever after, so their comparison can end long before the horizon. An option that
/// is exercised stays so, and there it cannot.
final class TruncationHorizonEstimator {
  private static final int MIN_LENGTH = 16;
  private static final int MAX_LENGTH = 1024;
  private static final int PROBES = 8;
  private static final int CANDIDATES = 23;
  private static final int PATHS = 4 * BLOCK;

  /// The relative squared error that truncation may cause in a difference, on average.
  private static final double NEGLIGIBLE = 0.02;

  private TruncationHorizonEstimator() {}

  /// Returns the shortest horizon with nearly the same paired differences as a complete path, or 0.
  static int estimate(Run run, RankedSpace ranked, int[] leader) {
    int first = ranked.space.firstPeriod();
    int horizon = ranked.space.horizon();
    int[] parameters = BlockSchedule.perPeriodParameters(ranked);
    int longest = Math.min(MAX_LENGTH, (horizon - first) / 4);
    if (!run.task().simulator().supportsSegments()
        || parameters.length == 0
        || longest < MIN_LENGTH) {
      return 0;
    }
    List<Integer> lengths =
        IntStream.iterate(MIN_LENGTH, n -> n <= longest, n -> 2 * n).boxed().toList();
    long firstPath = run.reservePaths(PROBES * PATHS);
    SearchRandom random = new SearchRandom(run.settings().seed(), "sweep: recall", firstPath);
    List<Probe> probes = new ArrayList<>();
    for (int probeIndex = 0; probeIndex < PROBES; probeIndex++) {
      int period = first + (horizon - first - 2 * longest) * (2 * probeIndex + 1) / (2 * PROBES);
      SlotBlock block = SlotBlock.ofPeriods(ranked, parameters, period, 1);
      List<int[]> candidates =
          new CandidateGenerator(ranked, block, leader, CANDIDATES, random)
              .propose(BlockSearchHistory.NONE);
      probes.add(
          new Probe(
              new BranchPoint(first, horizon, period, horizon),
              lengths,
              ranked.row(leader),
              new CandidateRows(ranked, leader, List.of(block), List.of(candidates)),
              firstPath + (long) probeIndex * PATHS));
    }
    double[] errors = runProbes(run, probes, lengths.size());
    return IntStream.range(0, lengths.size())
        .filter(i -> errors[2 * i] < NEGLIGIBLE * errors[2 * i + 1])
        .map(lengths::get)
        .findFirst()
        .orElse(0);
  }

  private static double[] runProbes(Run run, List<Probe> probes, int lengths) {
    double[] errors = new double[2 * lengths];
    long simulations = 0;
    long steps = 0;
    for (Probe probe : probes) {
      int rows = probe.challengers().size() + 1;
      simulations += (1L + lengths) * rows * PATHS;
      steps +=
          probe.branchPoints().stream()
              .mapToLong(branchPoint -> branchPoint.countSteps(rows) * PATHS)
              .sum();
    }
    run.execute(
        new SimpleRound<double[]>(
            probes.size(),
            simulations,
            probes::get,
            (summary, _) -> Vectors.add(errors, 1, summary)));
    run.count(simulations, steps);
    return errors;
  }

  /// Gives, for each length, the sum of the candidates' errors and how many had any difference.
  private record Probe(
      BranchPoint toEnd,
      List<Integer> lengths,
      ImmutableDoubleArray leader,
      PolicyRows challengers,
      long firstPath)
      implements Round.Chunk<double[]> {

    List<BranchPoint> branchPoints() {
      List<BranchPoint> branchPoints = new ArrayList<>(List.of(toEnd));
      lengths.forEach(n ->
          branchPoints.add(new BranchPoint(toEnd.first(), toEnd.horizon(), toEnd.period(), n)));
      return branchPoints;
    }

    @Override
    public double[] run(WorkerContext context) {
      List<double[]> differences =
          branchPoints().stream()
              .map(branchPoint -> simulateDifferences(context, branchPoint))
              .toList();
      double[] complete = differences.getFirst();
      double[] errors = new double[2 * lengths.size()];
      for (int length = 0; length < lengths.size(); length++) {
        double[] cut = differences.get(length + 1);
        for (int at = 0; at < complete.length; at += PATHS) {
          double error = 0;
          double size = 0;
          for (int i = at; i < at + PATHS; i++) {
            error += (complete[i] - cut[i]) * (complete[i] - cut[i]);
            size += complete[i] * complete[i] + cut[i] * cut[i];
          }
          if (size != 0) {
            errors[2 * length] += error / size;
            errors[2 * length + 1]++;
          }
        }
      }
      return errors;
    }

    /// Returns each challenger's value less the leader's, on each path of the first branch.
    private double[] simulateDifferences(WorkerContext context, BranchPoint branchPoint) {
      context.throwIfCancelled();
      int count = challengers.size();
      double[] prefix = leader.toArray();
      double[] rows = context.rowBuffer((count + 1) * prefix.length);
      challengers.copyAll(0, count, rows);
      System.arraycopy(prefix, 0, rows, count * prefix.length, prefix.length);
      double[] values = context.valueBuffer(branchPoint.branchCount() * (count + 1) * PATHS);
      branchPoint.simulate(context, prefix, rows, count + 1, firstPath, PATHS, values);
      return IntStream.range(0, count * PATHS)
          .mapToDouble(i -> values[i] - values[count * PATHS + i % PATHS])
          .toArray();
    }
  }
}
