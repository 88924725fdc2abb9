package dev.samw.internal.outcome;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/// The method of batch means: paths are assigned round-robin to a few groups, and each group then
/// counts as one path. A formula of means and deviations is thus evaluated on all the paths, in
/// memory that does not grow with them.
final class GroupMeans {
  private static final int MAX_GROUPS = 64;

  /// The sums in each group of one response, of its distance from `shift`, and of that squared.
  private static final class Sums {
    final double[] values = new double[MAX_GROUPS];
    final double[] distances = new double[MAX_GROUPS];
    final double[] squares = new double[MAX_GROUPS];
    double shift;
  }

  private final Map<Integer, Sums> sumsByResponse = new HashMap<>();
  private final double[] weights = new double[MAX_GROUPS];
  private long paths;

  void register(int response) {
    sumsByResponse.computeIfAbsent(response, _ -> new Sums());
  }

  void add(ResponseColumns batch) {
    int firstGroup = (int) (paths % MAX_GROUPS);
    sumsByResponse.forEach((response, sums) -> {
      if (paths == 0) {
        sums.shift = batch.computeMean(response);
      }
      for (int i = 0; i < batch.paths(); i++) {
        int group = (firstGroup + i) % MAX_GROUPS;
        double distance = batch.get(response, i) - sums.shift;
        sums.values[group] += batch.getWeight(i) * batch.get(response, i);
        sums.distances[group] += batch.getWeight(i) * distance;
        sums.squares[group] += batch.getWeight(i) * distance * distance;
      }
    });
    for (int i = 0; i < batch.paths(); i++) {
      weights[(firstGroup + i) % MAX_GROUPS] += batch.getWeight(i);
    }
    paths += batch.paths();
  }

  /// Estimates an `estimand` that has no quantile or CVaR, with one score for each group.
  BatchEstimate estimate(Estimand estimand) {
    int groups = (int) Math.min(paths, MAX_GROUPS);
    List<double[]> columns = new ArrayList<>();
    Estimand rewritten = rewrite(estimand, columns);
    double[] means = new double[columns.size() * groups];
    Arrays.setAll(means, i -> columns.get(i / groups)[i % groups] / weights[i % groups]);
    return BatchEstimate.of(
        rewritten,
        ResponseColumns.of(means, 0, 1, groups).withWeights(weights),
        new double[groups]);
  }

  /// Returns `estimand` as a formula of the means of the sums that it appends to `columns`.
  private Estimand rewrite(Estimand estimand, List<double[]> columns) {
    if (estimand instanceof Estimand.Combined(var formula, var arguments)) {
      return new Estimand.Combined(
          formula, arguments.stream().map(argument -> rewrite(argument, columns)).toList());
    }
    if (estimand instanceof Estimand.Constant) {
      return estimand;
    }
    int response = estimand.responses().findFirst().orElseThrow();
    Sums sums = Objects.requireNonNull(sumsByResponse.get(response));
    if (estimand instanceof Estimand.Mean) {
      return appendMean(sums.values, columns);
    }
    return new Estimand.Combined(
        moments -> Math.sqrt(Math.max(0, moments[1] - moments[0] * moments[0])),
        List.of(appendMean(sums.distances, columns), appendMean(sums.squares, columns)));
  }

  private static Estimand appendMean(double[] column, List<double[]> columns) {
    columns.add(column);
    return new Estimand.Mean(columns.size() - 1);
  }
}
