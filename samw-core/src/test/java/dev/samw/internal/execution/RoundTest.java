package dev.samw.internal.execution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.samw.Goal;
import dev.samw.internal.engine.Toy;
import dev.samw.internal.estimation.MeansRound;
import dev.samw.internal.estimation.PairedDifferenceRound;
import dev.samw.internal.estimation.ValuesRound;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.policy.PolicyRows;
import dev.samw.internal.policy.PolicySet;
import dev.samw.internal.request.Task;
import dev.samw.internal.simulator.Simulator;
import dev.samw.internal.simulator.Simulator.Kind;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RoundTest {
  private static <S extends Serializable> void execute(
      Simulator simulator, int threads, Round<S> round) {
    try (Runner runner = Runner.local(simulator, 1, threads)) {
      runner.run(round, 0, () -> false);
    }
  }

  private static double powerSum(double[] values, double centre, int power) {
    return Arrays.stream(values).map(v -> StrictMath.pow(v - centre, power)).sum();
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void foldsAgreeWithTheRawValues(Kind kind) {
    int policies = kind == Kind.COMPILED ? 4100 : 70;
    int paths = kind == Kind.COMPILED ? 203 : 101;
    Task task =
        Toy.task(
            kind,
            Goal.MINIMIZE,
            policies,
            (x, pathId) -> x / pathId.common() + pathId.perPolicy(x));
    Simulator simulator = task.simulator();
    PolicyRows all = PolicySet.of(task.space());
    double[] raw = new double[policies * paths];
    simulator
        .open(1)
        .simulate(task.space().parameters().get(0).values().toArray(), policies, 5, paths, raw);

    ValuesRound values = new ValuesRound(simulator, all, 5, paths);
    MeansRound means = new MeansRound(simulator, all, 5, paths);
    PairedDifferenceRound differences =
        new PairedDifferenceRound(simulator, -1, all, ImmutableDoubleArray.of(3), 5, paths);
    execute(simulator, 3, values);
    execute(simulator, 3, means);
    execute(simulator, 3, differences);

    assertThat(Arrays.equals(values.values(), raw)).isTrue();
    assertThat(differences.mergedSimulations()).isEqualTo(differences.simulationCount());
    double[] led = Arrays.copyOfRange(raw, 3 * paths, 4 * paths);
    double centre = powerSum(led, 0, 1) / paths;
    double kurtosis =
        paths * powerSum(led, centre, 4) / StrictMath.pow(powerSum(led, centre, 2), 2);
    assertThat(differences.leader().kurtosis()).isCloseTo(kurtosis, withinPercentage(1e-8));
    assertThat(differences.isIdentical(3)).isTrue();
    for (int p : new int[] {1, policies / 2, policies - 1}) {
      double[] difference = new double[paths];
      Arrays.setAll(difference, i -> led[i] - raw[p * paths + i]);
      double mean = powerSum(difference, 0, 1) / paths;
      double error = Math.sqrt(powerSum(difference, mean, 2) / (paths - 1) / paths);
      assertThat(means.mean(p)).isCloseTo(centre - mean, withinPercentage(1e-8));
      assertThat(differences.difference(p).bound(2))
          .isCloseTo(mean + 2 * error, withinPercentage(1e-8));
    }
  }

  @Test
  void countsTheChunksThatWaitForAnEarlierOne() {
    CountDownLatch counted = new CountDownLatch(1);
    Round<Boolean> round =
        SimpleRound.inPlace(
            4,
            (context, chunk) -> {
              if (chunk == 0) {
                awaitQuietly(counted);
              }
            });
    try (Runner runner = Runner.local(Toy.costs(2, (x, pathId) -> x).simulator(), 1, 2)) {
      runner.run(
          round,
          0,
          () -> {
            if (runner.countUnmergedChunks() == 3) {
              counted.countDown();
            }
            return false;
          });
      assertThat(counted.getCount()).isZero();
      assertThat(runner.countUnmergedChunks()).isZero();
    }
  }

  @Test
  void reportsTheFirstFailureThoughALaterOneHappensSooner() {
    CountDownLatch laterFailed = new CountDownLatch(1);
    Task task =
        Toy.costs(
            2,
            (x, pathId) -> {
              if (pathId.path() == 0) {
                awaitQuietly(laterFailed);
              }
              laterFailed.countDown();
              throw new IllegalStateException("path " + pathId.path());
            });
    MeansRound round = new MeansRound(task.simulator(), PolicySet.of(task.space()), 0, 100);
    assertThatThrownBy(() -> execute(task.simulator(), 4, round)).hasMessage("path 0");
  }

  @Test
  void stoppingWakesABlockedWorkerAndLeavesNoThread() {
    Set<Thread> blocked = ConcurrentHashMap.newKeySet();
    Task task =
        Toy.task(
            Kind.PROGRAM,
            Goal.MINIMIZE,
            2,
            (x, pathId) -> {
              blocked.add(Thread.currentThread());
              awaitQuietly(new CountDownLatch(1));
              return 0;
            });
    MeansRound round = new MeansRound(task.simulator(), PolicySet.of(task.space()), 0, 8);
    try (Runner runner = Runner.local(task.simulator(), 1, 3)) {
      // A small round of a slow simulator must still reach every thread.
      assertThatThrownBy(() -> runner.run(round, 0, () -> blocked.size() == 3))
          .isInstanceOf(RunStoppedException.class);
    }
    assertThat(blocked).hasSize(3).noneMatch(Thread::isAlive);
  }

  private static void awaitQuietly(CountDownLatch latch) {
    try {
      latch.await();
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  private record Counting(AtomicInteger opened, AtomicInteger closed) implements Simulator {
    @Override
    public Kind kind() {
      return Kind.JAVA;
    }

    @Override
    public int periods() {
      return 0;
    }

    @Override
    public Worker open(long seed) {
      opened.incrementAndGet();
      return new Worker() {
        @Override
        public void simulate(double[] rows, int count, long first, int paths, double[] values) {}

        @Override
        public void close() {
          closed.incrementAndGet();
        }
      };
    }
  }

  @Test
  void keepsOneWorkerForEachThreadAndClosesIt() {
    Counting simulator = new Counting(new AtomicInteger(), new AtomicInteger());
    try (Runner runner = Runner.local(simulator, 1, 2)) {
      for (int round = 0; round < 5; round++) {
        runner.run(
            new MeansRound(simulator, PolicyRows.of(List.of(ImmutableDoubleArray.of())), 0, 100),
            0,
            () -> false);
      }
      assertThat(simulator.closed()).hasValue(0);
    }
    assertThat(simulator.opened()).hasValue(2);
    assertThat(simulator.closed()).hasValue(2);
  }
}
