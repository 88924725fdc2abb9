package dev.samw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SolverTest {
  private static final Grid GRID = Policies.grid().range("x", 0, 6);
  private static final Solver RACE = Solver.race().firstPaths(512);

  /// The expected cost is 10 + (x - 3)^2.
  private static final Problem<Policy> BOWL = Problem.minimize(GRID, SolverTest::bowl);

  private static double bowl(Policy policy, Noise noise) {
    double miss = policy.get("x") - noise.stream("target").nextGaussian(3, 1);
    return 9 + miss * miss;
  }

  private static void assertNear(Estimate estimate, double expected) {
    // Two half-widths are about four standard errors.
    assertThat(estimate.mean()).isCloseTo(expected, within(2 * estimate.halfWidth()));
  }

  @Test
  void racesAGrid() {
    Solution<Policy> best = RACE.solve(BOWL);
    assertThat(best.policy()).isEqualTo(Policy.of("x", 3));
    assertNear(best.value(), 10);
    assertThat(best.gap().orElseThrow()).isLessThanOrEqualTo(0.1);
    assertThat(best.withinTolerance()).isTrue();
    assertThat(best.ending()).isEqualTo(Ending.DONE);
    assertThat(best.warnings()).isEmpty();
    assertThat(best.toString())
        .matches("Policy: x=3\nValue: [\\d.]+ \\([\\d.]+ to [\\d.]+\\)\nGap: at most .*");
  }

  @Test
  void choosesAmongAnyObjects() {
    Problem<String> longest =
        Problem.maximize(
            Policies.of(List.of("a", "bb", "dddd", "ccc")),
            (word, noise) -> word.length() + noise.stream("luck").nextDouble());
    Solution<String> best = RACE.solve(longest);
    assertThat(best.policy()).isEqualTo("dddd");
    assertNear(best.value(), 4.5);
    assertThatThrownBy(() -> RACE.evaluate(longest, "e"))
        .hasMessageContaining("not in the problem's");
  }

  @Test
  void everyMethodForPoliciesFindsAClearWinner() {
    Problem<Policy> clear =
        Problem.maximize(
            GRID, (p, noise) -> noise.stream("u").nextDouble() - 9 * Math.abs(p.get("x") - 4));
    for (Solver solver :
        List.of(
            Solver.auto().firstPaths(64),
            Solver.equal().paths(64),
            Solver.samw().paths(200).partitions(2).independent(),
            Solver.samwSampled().paths(200).beta(2),
            Solver.samwSingle().paths(200),
            Solver.samwThreshold().paths(200).epsilon(0.001))) {
      assertThat(solver.solve(clear).policy().getInt("x")).isEqualTo(4);
    }
  }

  @Test
  void samwReportsItsWeightsAndBound() {
    Solution<Policy> best = Solver.samw().beta(2).range(0, 100).paths(2000).solve(BOWL);
    assertThat(best.weights().keySet()).first().isEqualTo(Policy.of("x", 3));
    assertThat(best.sampleBound().orElseThrow()).isLessThan(best.estimate().orElseThrow());
    assertThat(best.gap()).isEmpty();
  }

  @Test
  void evaluatesOffTheGridAndInPairs() {
    Solution<Policy> pair =
        RACE.paths(20_000).evaluate(BOWL, Policy.of("x", 3.5), Policy.of("x", 3));
    assertNear(pair.value(), 10.25);
    assertNear(pair.difference().orElseThrow(), 0.25);
  }

  @Test
  void aFailureNamesThePolicyAndPathAndCanBeReplayed() {
    IOException thrown = new IOException("disk");
    Problem<Policy> throwing =
        Problem.minimize(
            GRID,
            (policy, noise) -> {
              if (policy.get("x") == 5 && noise.stream("u").nextDouble() < 0.02) {
                throw thrown;
              }
              return 1;
            });
    var failure =
        catchThrowableOfType(SimulationException.class, () -> RACE.seed(7).solve(throwing));
    assertThat(failure)
        .hasCause(thrown)
        .hasMessageContaining("x=5 on path " + failure.path() + " of seed 7");
    assertThatThrownBy(
            () -> throwing.replay((Policy) failure.policy(), failure.seed(), failure.path()))
        .hasMessage(failure.getMessage());
    for (int threads : new int[] {1, 7}) {
      assertThatThrownBy(() -> RACE.seed(7).threads(threads).solve(throwing))
          .hasMessage(failure.getMessage());
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.NEGATIVE_INFINITY})
  void aValueThatIsNotFiniteStopsTheRun(double value) {
    assertThatThrownBy(
            () -> RACE.solve(Problem.minimize(GRID, (p, noise) -> p.get("x") == 2 ? value : 1)))
        .isInstanceOf(SimulationException.class)
        .hasMessageContaining("x=2 on path 0 of seed 1 returned " + value);
  }

  @Test
  void solversAtWorkTogetherGiveWhatEachGivesAlone() {
    var other = CompletableFuture.supplyAsync(() -> RACE.seed(2).threads(3).solve(BOWL));
    Solution<Policy> first = RACE.threads(2).solve(BOWL);
    assertThat(first.value()).isEqualTo(RACE.threads(1).solve(BOWL).value());
    assertThat(other.join().value())
        .isEqualTo(RACE.seed(2).threads(1).solve(BOWL).value())
        .isNotEqualTo(first.value());
  }

  @ParameterizedTest
  @ValueSource(strings = {"done", "failed", "cancelled", "listener failed"})
  void noThreadOutlivesARun(String how) {
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    Problem<Policy> problem =
        Problem.minimize(
            GRID,
            (policy, noise) -> {
              threads.add(Thread.currentThread());
              if (how.equals("cancelled")) {
                new CountDownLatch(1).await();
              }
              return how.equals("failed") ? Double.NaN : bowl(policy, noise);
            });
    Solver solver =
        RACE.threads(3)
            .cancelWhen(() -> how.equals("cancelled") && !threads.isEmpty())
            .listener(progress -> {
              while (how.equals("listener failed")) {
                if (!threads.isEmpty()) {
                  throw new IllegalStateException();
                }
                Thread.onSpinWait();
              }
            });
    if (how.endsWith("failed")) {
      assertThatThrownBy(() -> solver.solve(problem)).isInstanceOf(RuntimeException.class);
    } else {
      assertThat(solver.solve(problem).ending().name()).isEqualToIgnoringCase(how);
    }
    assertThat(threads).isNotEmpty().noneMatch(Thread::isAlive);
  }

  @Test
  void aRunCutShortSaysWhatItLacks() {
    Solution<Policy> none = RACE.cancelWhen(() -> true).solve(BOWL);
    assertThat(none.ending()).isEqualTo(Ending.CANCELLED);
    assertThat(none.hasPolicy() || none.hasValue()).isFalse();
    assertThatThrownBy(none::policy).isInstanceOf(IllegalStateException.class);
    assertThat(none.toString()).startsWith("No policy\nCut short: CANCELLED");
    assertThat(RACE.timeLimit(Duration.ofNanos(1)).solve(BOWL).ending())
        .isEqualTo(Ending.TIME_LIMIT);
  }

  @Test
  void aSlowSimulationIsNotCalledAgainOnceCancelled() {
    AtomicLong calls = new AtomicLong();
    Problem<Policy> slow =
        Problem.minimize(
            GRID,
            (policy, noise) -> {
              Thread.sleep(1);
              return (double) calls.incrementAndGet();
            });
    RACE.threads(1).cancelWhen(() -> calls.get() >= 3).solve(slow);
    assertThat(calls).hasValue(3);
  }

  @Test
  void aSweepSolvesAGridTooLargeToList() {
    Problem<Policy> steps =
        Problem.minimize(
            Policies.grid(12).range("x", 0, 6).eachPeriod(),
            (policy, noise) -> {
              double cost = noise.stream("u").nextDouble();
              for (int t = 0; t < 12; t++) {
                cost += Math.abs(policy.get("x", t) - t % 5);
              }
              return cost;
            });
    Policy best = Policy.of("x", 0, 1, 2, 3, 4, 0, 1, 2, 3, 4, 0, 1);
    assertThat(Solver.auto().sweeps(2).solve(steps).policy()).isEqualTo(best);
    assertThat(Solver.sweep().sweeps(2).solve(steps, Policy.of("x", 6)).policy()).isEqualTo(best);
  }

  @Test
  void anInterruptCancelsAndIsPreserved() {
    Problem<Policy> interrupted =
        Problem.minimize(
            GRID,
            (policy, noise) -> {
              throw new InterruptedException();
            });
    assertThat(RACE.threads(1).solve(interrupted).ending()).isEqualTo(Ending.CANCELLED);
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void theListenerIsCalledOnTheSolvingThread() {
    List<Thread> callers = new ArrayList<>();
    RACE.threads(2).listener(progress -> callers.add(Thread.currentThread())).solve(BOWL);
    assertThat(callers).containsOnly(Thread.currentThread());
  }

  @Test
  void aSimulatorThatIgnoresItsNoiseGetsARightAnswerAndAWarning() {
    SplittableRandom unseeded = new SplittableRandom(1);
    Solution<Policy> best =
        RACE.threads(1)
            .solve(Problem.minimize(GRID, (policy, noise) -> bowl(policy, name -> unseeded)));
    assertThat(best.policy()).isEqualTo(Policy.of("x", 3));
    assertNear(best.value(), 10);
    assertThat(best.warnings()).singleElement().asString().contains("common paths");
  }

  @Test
  void goesOnFromACheckpointOfTheSameProblemOnly(@TempDir Path directory) {
    AtomicLong calls = new AtomicLong();
    Problem<Policy> counted =
        Problem.minimize(
            GRID, (policy, noise) -> 0 * calls.incrementAndGet() + bowl(policy, noise));
    Path file = directory.resolve("run");
    Solver saved = RACE.threads(1).checkpoint(file, "v1");
    assertThat(saved.cancelWhen(() -> calls.get() > 5000).solve(counted).ending())
        .isEqualTo(Ending.CANCELLED);
    calls.set(0);
    Solution<Policy> resumed = saved.solve(counted);
    assertThat(resumed.value()).isEqualTo(RACE.solve(BOWL).value());
    assertThat(calls.get()).isLessThan(resumed.simulations());
    assertThatThrownBy(() -> RACE.checkpoint(file, "v2").solve(BOWL))
        .hasMessageContaining("another model");
    assertThatThrownBy(() -> saved.solve(Problem.minimize(GRID.range("y", 0, 1), SolverTest::bowl)))
        .hasMessageContaining("another model");
  }

  @Test
  void errorsNameMethodsAndNotFlags() {
    assertThatThrownBy(() -> Solver.race().beta(2).solve(BOWL))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageStartingWith("beta() has no effect on Solver.race().")
        .hasMessageNotContaining("--");
    assertThatThrownBy(() -> Solver.race().firstPaths(0))
        .hasMessageStartingWith("firstPaths() must");
    assertThatThrownBy(() -> Solver.samw().range(1, 0)).hasMessageStartingWith("range() must");
    assertThatThrownBy(() -> Solver.exact().solve(BOWL)).hasMessageContaining("optimum(");
    assertThatThrownBy(() -> Solver.race().optimum(BOWL)).hasMessageContaining("solve(");
    assertThatThrownBy(() -> Solver.ams().optimum(BOWL)).hasMessageContaining("MarkovProcess");
    assertThatThrownBy(() -> Solver.race().control(BOWL)).hasMessageContaining("samwSampled()");
    assertThatThrownBy(() -> Solver.race().on(new Cluster() {})).hasMessageContaining("factory");
    assertThat(RACE.solve(Problem.minimize(GRID, (p, noise) -> bowl(p, noise) - 10)).warnings())
        .anyMatch(warning -> warning.contains("tolerance(Tolerance.amount(0.1))"));
  }

  @Test
  void aProblemOfSerialisableLambdasIsSerialisable() throws IOException, ClassNotFoundException {
    Problem<Policy> filtered = Problem.minimize(GRID.where(p -> p.get("x") > 3), SolverTest::bowl);
    for (Problem<Policy> problem : List.of(filtered, Shelf.PAPER.problem())) {
      var bytes = new ByteArrayOutputStream();
      try (var out = new ObjectOutputStream(bytes)) {
        out.writeObject(problem);
      }
      try (var in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
        Solver solver = Solver.equal().paths(10);
        assertThat(solver.solve((Problem<?>) in.readObject()).value())
            .isEqualTo(solver.solve(problem).value());
      }
    }
  }
}
