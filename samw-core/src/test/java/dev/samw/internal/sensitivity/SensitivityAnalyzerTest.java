package dev.samw.internal.sensitivity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.samw.Goal;
import dev.samw.InvalidInputException;
import dev.samw.internal.engine.Engine;
import dev.samw.internal.engine.Toy;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.policy.Condition;
import dev.samw.internal.policy.Parameter;
import dev.samw.internal.policy.Parameter.Timing;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.internal.request.Setting;
import dev.samw.internal.request.Settings;
import dev.samw.internal.request.Task;
import dev.samw.internal.result.Result;
import dev.samw.internal.run.ExecutionOptions;
import dev.samw.internal.sensitivity.SensitivityResult.Point;
import dev.samw.internal.sensitivity.SensitivityResult.Slice;
import dev.samw.internal.simulator.Simulator;
import dev.samw.internal.simulator.Simulator.Kind;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SensitivityAnalyzerTest {
  private static final Settings FEW = Settings.NONE.with(Setting.PATHS, 20_000L);

  @Test
  void noiseThatPoliciesShareCancels() {
    Task task = Toy.costs(10, (x, pathId) -> (x - 3) * (x - 3) + 1000 * pathId.common());
    List<Point> points = analyze(task, 3).slices().get(0).points();
    assertThat(points).hasSize(10);
    for (Point point : points) {
      double expected = (point.position() - 3) * (point.position() - 3);
      assertThat(point.difference().mean()).isCloseTo(expected, within(1e-9));
      assertThat(point.difference().halfWidth()).isLessThan(1e-9);
    }
  }

  @Test
  void anIntervalIsThatOfTheDifference() {
    Slice slice = analyze(Toy.costs(2, (x, pathId) -> pathId.perPolicy(x)), 0).slices().get(0);
    // Two independent values of variance 1. Their deviation is known to about 1% from these paths.
    double expected = 1.96 * Math.sqrt(2.0 / slice.paths());
    assertThat(slice.paths()).isGreaterThan(2000);
    assertThat(slice.points().get(1).difference().halfWidth())
        .isCloseTo(expected, within(0.06 * expected));
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void noPathOfTheSearchIsUsedAgain(Kind kind) {
    Set<Long> paths = ConcurrentHashMap.newKeySet();
    Task task =
        Toy.task(
            kind,
            Goal.MINIMIZE,
            2,
            (x, pathId) -> {
              paths.add(pathId.path());
              return x;
            });
    Result result = evaluate(task, ImmutableDoubleArray.of(0));
    Set<Long> searched = Set.copyOf(paths);
    paths.clear();
    SensitivityAnalyzer.analyze(task, result, null, Settings.NONE, ExecutionOptions.NONE);
    assertThat(paths).isNotEmpty().noneMatch(searched::contains);
    if (kind == Kind.PROGRAM) {
      assertThat(paths).allMatch(path -> path < 1L << 32);
    }
  }

  @Test
  void theThreadsChangeNothing() {
    Task task = Toy.costs(300, (x, pathId) -> x + pathId.perPolicy(x));
    Result result = evaluate(task, ImmutableDoubleArray.of(7));
    SensitivityResult one =
        SensitivityAnalyzer.analyze(
            task, result, null, FEW.with(Setting.THREADS, 1), ExecutionOptions.NONE);
    assertThat(
            SensitivityAnalyzer.analyze(
                task, result, null, FEW.with(Setting.THREADS, 3), ExecutionOptions.NONE))
        .isEqualTo(one);
  }

  @Test
  void aPolicyBetweenTheCandidatesIsOnItsCurve() {
    Slice slice = analyze(Toy.costs(4, (x, pathId) -> x), 1.5).slices().get(0);
    assertThat(slice.points()).extracting(Point::position).containsExactly(0.0, 1.0, 1.5, 2.0, 3.0);
  }

  @Test
  void aMillionPoliciesAreThinnedAndKeepToTheCondition() {
    Condition ordered = (values, period) -> values[0] < values[1];
    var space =
        new PolicySpace(
            List.of(Parameter.scalar("a", upTo(1500)), Parameter.scalar("b", upTo(1500))),
            0,
            1,
            ordered);
    SensitivityResult sensitivity = analyze(task(space, row -> row[0] + 2 * row[1]), 700, 801);
    assertThat(sensitivity.notes()).isEmpty();
    assertThat(sensitivity.slices().get(0).points())
        .hasSizeLessThan(100)
        .extracting(Point::position)
        .contains(0.0, 699.0, 700.0, 701.0, 800.0);
    SensitivityResult.Surface surface = sensitivity.surface();
    assertThat(surface.cells()).hasSizeBetween(50, 1600);
    for (SensitivityResult.Cell cell : surface.cells()) {
      double a = surface.xs().get(cell.x());
      double b = surface.ys().get(cell.y());
      assertThat(cell.difference()).isEqualTo(a - 700 + 2 * (b - 801));
    }
  }

  @Test
  void periodsMoveTogetherWhereTheConditionAndTheRangeLetThem() {
    Condition capped = (values, period) -> period > 0 || values[0] <= 3;
    var level = new Parameter("S", upTo(9), Timing.EACH_PERIOD, 1);
    double[] policy = new double[20];
    Arrays.fill(policy, 3);
    policy[19] = 8;
    var space = new PolicySpace(List.of(level), 0, 20, capped);
    Slice slice = analyze(task(space, row -> Arrays.stream(row).sum()), policy).slices().get(0);
    assertThat(slice.axis().kind()).isEqualTo(SensitivityResult.Axis.Kind.SHIFT);
    // Upward, period 0 is held by the condition and period 19 by the range.
    assertThat(slice.points())
        .extracting(point -> point.difference().mean())
        .containsExactly(-60.0, -40.0, -20.0, 0.0, 18.0, 36.0, 54.0);
  }

  @Test
  void aNeighbourThatFailsCostsOnlyItsChart() {
    Task task =
        Toy.costs(
            5,
            (x, pathId) -> {
              if (x == 4) {
                throw new InvalidInputException("division by zero");
              }
              return pathId.common();
            });
    SensitivityResult sensitivity = analyze(task, 0);
    assertThat(sensitivity.distribution()).isNotNull();
    assertThat(sensitivity.slices()).isEmpty();
    assertThat(sensitivity.notes())
        .singleElement()
        .asString()
        .contains("along x", "division by zero");
  }

  @Test
  void cancellingKeepsWhatWasDone() {
    var surveying = new AtomicBoolean();
    var calls = new AtomicLong();
    Task task = Toy.costs(5, (x, pathId) -> surveying.get() ? calls.incrementAndGet() : x);
    Result result = evaluate(task, ImmutableDoubleArray.of(0));
    surveying.set(true);
    ExecutionOptions options = ExecutionOptions.NONE.withCancelled(() -> calls.get() > 100);
    SensitivityResult sensitivity =
        SensitivityAnalyzer.analyze(task, result, null, FEW.with(Setting.THREADS, 1), options);
    assertThat(sensitivity.distribution().paths()).isBetween(16, 128);
    assertThat(sensitivity.slices()).isEmpty();
    assertThat(sensitivity.notes()).singleElement().asString().contains("interrupted");
  }

  @Test
  void aSlowSimulatorTimesOut() {
    var slow = new AtomicBoolean();
    Task task =
        Toy.costs(
            50,
            (x, pathId) -> {
              LockSupport.parkNanos(slow.get() ? 20_000_000 : 0);
              return x;
            });
    Result result = evaluate(task, ImmutableDoubleArray.of(0));
    slow.set(true);
    Settings hasty = Settings.NONE.with(Setting.TIME_LIMIT, Duration.ofMillis(1));
    assertThat(
            SensitivityAnalyzer.analyze(task, result, null, hasty, ExecutionOptions.NONE).notes())
        .singleElement()
        .asString()
        .contains("short of time (it has 2 s)");
  }

  private static ImmutableDoubleArray upTo(int count) {
    return ImmutableDoubleArray.of(IntStream.range(0, count).asDoubleStream().toArray());
  }

  private static Result evaluate(Task task, ImmutableDoubleArray policy) {
    return Engine.evaluate(task, policy, null, FEW, ExecutionOptions.NONE);
  }

  private static SensitivityResult analyze(Task task, double... policy) {
    return SensitivityAnalyzer.analyze(
        task,
        evaluate(task, ImmutableDoubleArray.of(policy)),
        null,
        Settings.NONE,
        ExecutionOptions.NONE);
  }

  private static Task task(PolicySpace space, ToDoubleFunction<double[]> cost) {
    return new Task(space, new Certain(space, cost), Goal.MINIMIZE);
  }

  /// Costs with no noise, which rejects any policy that fails the condition.
  private record Certain(PolicySpace space, ToDoubleFunction<double[]> cost) implements Simulator {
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
      return (policies, count, firstPath, paths, values) -> {
        for (int p = 0; p < count; p++) {
          double[] row = Arrays.copyOfRange(policies, p * space.width(), (p + 1) * space.width());
          if (!space.isFeasible(ImmutableDoubleArray.of(row))) {
            throw new IllegalStateException("Ruled out: " + Arrays.toString(row));
          }
          Arrays.fill(values, p * paths, (p + 1) * paths, cost.applyAsDouble(row));
        }
      };
    }
  }
}
