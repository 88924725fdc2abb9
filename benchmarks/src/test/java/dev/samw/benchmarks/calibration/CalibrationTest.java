package dev.samw.benchmarks.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.samw.internal.policy.PolicySet;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/// The calibration run in short: the cheaper models, and fewer seeds.
class CalibrationTest {
  private static final Path ROOT = Path.of(System.getProperty("samw.root"));
  private static final int SEEDS = 40;

  @Tag("reference")
  @ParameterizedTest
  @ValueSource(strings = {"rare-shortage", "rare-prize", "lone-peak", "rare-difference", "ties"})
  void theRaceMeetsTheConfidenceThatTheBaselineMisses(String name) {
    Experiment experiment = new Experiment(findModel(name), ROOT);
    ErrorCounts race = experiment.race(SEEDS);
    assertThat(race.meetsConfidence()).as(race.toString()).isTrue();
    assertThat(experiment.runBaseline(SEEDS).meetsConfidence()).isFalse();
  }

  @Tag("reference")
  @ParameterizedTest
  @ValueSource(
      strings = {
        "fine-grid",
        "ratio-limit-32",
        "quantile-limit",
        "cvar-objective",
        "ten-limits",
        "nothing-passes"
      })
  void theRaceKeepsBothClaimsUnderConstraints(String name) {
    ConstrainedExperiment.Counts race =
        new ConstrainedExperiment(ModelSelection.of(List.of(name)).constrained().getFirst(), ROOT)
            .race(SEEDS);
    assertThat(race.meetsConfidence()).as(race.toString()).isTrue();
  }

  @Test
  void countsTheErrorsOfASampleThatMissesARarePrize() {
    ErrorCounts baseline = new Experiment(findModel("lone-prize"), ROOT).runBaseline(10);
    assertThat(baseline.gaps()).isGreaterThan(ErrorCounts.allowed(baseline.runs()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"rare-events", "held-out"})
  void theBestPolicyLeadsByAboutElevenTenthsOfTheTolerance(String group) {
    for (KnownModel model : ModelSelection.of(List.of(group)).unconstrained()) {
      PolicySet all = PolicySet.of(model.task(ROOT).space());
      double[] costs =
          IntStream.range(0, all.size())
              .mapToObj(all::row)
              .mapToDouble(model.truth())
              .sorted()
              .toArray();
      assertThat(costs[1] / costs[0] - 1).as(model.name()).isBetween(0.0105, 0.0115);
    }
  }

  @Test
  void theNewsvendorsFormulaAgreesWithItsCriticalFractile() {
    // The 99% point of the demand is exp(3.5 + 0.6 × 2.326) = 133.7, where the cost is
    // 100 × exp(3.68) × Φ(0.6 - 2.326) - exp(3.68) = 127.43.
    assertThat(new Experiment(findModel("rare-shortage"), ROOT).bestValue())
        .isCloseTo(127.43, within(0.01));
  }

  private static KnownModel findModel(String name) {
    return ModelSelection.of(List.of(name)).unconstrained().getFirst();
  }
}
