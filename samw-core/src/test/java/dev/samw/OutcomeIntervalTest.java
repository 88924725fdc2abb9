package dev.samw;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/// Counts how often each kind of 95% interval misses a true value that has a closed form.
class OutcomeIntervalTest {
  private static final int SEEDS = 400;

  /// At a true rate of 5%, more misses than this come less than one time in a thousand.
  private static final int MAX_MISSES = 34;

  private static final double LOG_20 = Math.log(20);

  /// A wait is exponential with a mean of 1, and a die has twenty sides.
  private static final Map<Statistic, Double> TRUE =
      Map.of(
          Statistic.ratio("capped", "wait"),
          1 - Math.exp(-2),
          Statistic.quantile("wait", 0.95),
          LOG_20,
          Statistic.cvar("wait", 0.95),
          LOG_20 + 1,
          Statistic.cvar("wait", 0.1),
          1 + 9 * Math.log(0.9),
          Statistic.deviation("wait"),
          1.0,
          Statistic.probability("long"),
          Math.exp(-6),
          // The tail's edge falls exactly between two faces, and then in the middle of one.
          Statistic.cvar("die", 0.9),
          19.5,
          Statistic.cvar("die", 0.925),
          (2 * 20 + 19) / 3.0,
          Statistic.quantile("die", 0.5),
          10.0);

  @Tag("reference")
  @Test
  void intervalsCoverTheTrueValuesAtTheStatedRate() {
    Study<Integer> study =
        Problem.study(
            Policies.of(List.of(0)),
            (policy, noise) -> {
              double u = noise.stream("u").nextDouble();
              double wait = -Math.log(u);
              return Map.of(
                  "wait",
                  wait,
                  "capped",
                  Math.min(wait, 2),
                  "long",
                  wait > 6 ? 1 : 0,
                  "die",
                  Math.ceil(20 * u));
            });
    for (Statistic statistic : TRUE.keySet()) {
      study = study.outcome(statistic.toString(), statistic);
    }
    Problem<Integer> problem = study.minimize(Statistic.expected("wait"));
    Map<String, Integer> misses = new TreeMap<>();
    for (int seed = 1; seed <= SEEDS; seed++) {
      Map<String, Estimate> outcomes =
          Solver.race().seed(seed).threads(1).paths(4000).evaluate(problem, 0).outcomes();
      TRUE.forEach((statistic, value) -> {
        Estimate estimate = outcomes.get(statistic.toString());
        misses.merge(
            statistic.toString(),
            estimate.low() <= value && value <= estimate.high() ? 0 : 1,
            Integer::sum);
      });
    }
    assertThat(misses)
        .allSatisfy((name, count) -> assertThat(count).as(name).isLessThanOrEqualTo(MAX_MISSES));
    // An interval that never misses is too wide to be of use.
    assertThat(
            Stream.of("ratio(capped, wait)", "quantile(wait, 0.95)", "cvar(wait, 0.95)")
                .map(misses::get))
        .allMatch(count -> count >= 5);
  }
}
