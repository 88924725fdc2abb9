package dev.samw.internal.search.coordinatedescent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.samw.InvalidInputException;
import dev.samw.internal.engine.Engine;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.policy.Comparisons;
import dev.samw.internal.policy.Condition;
import dev.samw.internal.policy.Parameter;
import dev.samw.internal.policy.Parameter.Timing;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.internal.random.SearchRandom;
import dev.samw.internal.request.Method;
import dev.samw.internal.request.Setting;
import dev.samw.internal.request.Settings;
import dev.samw.internal.result.Result;
import dev.samw.internal.result.RoundSummary;
import dev.samw.internal.result.StopReason;
import dev.samw.internal.run.ExecutionOptions;
import dev.samw.internal.run.Run;
import dev.samw.internal.simulator.Simulator.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/// Sweeps of black boxes, whose best policy is the admitted one nearest to their aim.
class SweepTest {
  private static final ImmutableDoubleArray AIM = ImmutableDoubleArray.of(7, 180, 33, 96, 151);
  private static final Bowl FREE = new Bowl(Kind.JAVA, Bowl.scalar(5, 200, null), AIM, 4);

  private static Settings sweeps(int count) {
    return Settings.NONE.with(Setting.SWEEPS, count).with(Setting.THREADS, 1);
  }

  /// Leaves the set uncounted, since counting a tangled one takes seconds.
  private static Result search(Bowl bowl, Settings settings, ExecutionOptions options) {
    Settings named = settings.with(Setting.METHOD, Method.SWEEP);
    try (Run run = new Run(bowl.task(), named, options, Optional.empty())) {
      Sweep sweep = new Sweep(run);
      run.runSearch(sweep);
      return run.buildResult(Method.SWEEP, sweep.buildResult(), null);
    }
  }

  private static Result search(Bowl bowl, Settings settings) {
    return search(bowl, settings, ExecutionOptions.NONE);
  }

  private static ExecutionOptions cancelledAfter(int polls) {
    AtomicInteger left = new AtomicInteger(polls);
    return ExecutionOptions.NONE.withCancelled(() -> left.decrementAndGet() < 0);
  }

  @Test
  void isChosenForAHugeSetAndClaimsNoGap() {
    Result result = Engine.solve(FREE.task(), sweeps(3), ExecutionOptions.NONE);
    assertThat(result.method()).isEqualTo(Method.SWEEP);
    assertThat(result.policy()).isEqualTo(AIM);
    assertThat(result.gap()).isNull();
    assertThat(result.history())
        .extracting(RoundSummary::name)
        .containsExactly("start", "sweep 1", "sweep 2", "sweep 3");
    // Five uniform errors of width 4 remain. Twice the half-width is four standard errors.
    var value = Objects.requireNonNull(result.value());
    assertThat(Math.abs(value.mean() - 5 * 16 / 12.0)).isLessThan(2 * value.halfWidth());
  }

  @Test
  void stopsByItselfOnceSweepsGainNothing() {
    Result result = search(new Bowl(Kind.PROGRAM, FREE.space(), AIM, 0), sweeps(1000));
    assertThat(result.policy()).isEqualTo(AIM);
    assertThat(result.stopped()).isEqualTo(StopReason.DONE);
    assertThat(result.history()).hasSizeLessThan(6);
  }

  @Test
  void allocatesABudgetThatMustBeSpentExactly() {
    // The aim adds up to 467, so each of the five gives up 3.
    Condition spent = (values, period) -> Arrays.stream(values).sum() == 452;
    Result result = search(new Bowl(Kind.JAVA, Bowl.scalar(5, 200, spent), AIM, 4), sweeps(3));
    assertThat(result.policy()).isEqualTo(ImmutableDoubleArray.of(4, 177, 30, 93, 148));
  }

  @Test
  void findsItsWayIntoAChainThatFewPoliciesMeet() {
    Condition rising = (v, period) -> IntStream.range(1, 12).allMatch(i -> v[i - 1] < v[i]);
    ImmutableDoubleArray aim =
        ImmutableDoubleArray.of(1, 2, 3, 10, 11, 30, 50, 51, 80, 90, 99, 100);
    Result result = search(new Bowl(Kind.JAVA, Bowl.scalar(12, 100, rising), aim, 0), sweeps(3));
    assertThat(result.policy()).isEqualTo(aim);
  }

  @Test
  void sweepsThePeriodsAndCyclesOfABlackBoxThatStartsLate() {
    ImmutableDoubleArray shuffled = ImmutableDoubleArray.of(5, 0, 9, 3, 7, 1, 8, 2, 6, 4);
    var parameters =
        List.of(
            new Parameter("each", shuffled, Timing.EACH_PERIOD, 1),
            new Parameter("cyclic", Bowl.upTo(9), Timing.CYCLIC, 3));
    var space = new PolicySpace(parameters, 4, 11, (values, period) -> values[0] != values[1]);
    ImmutableDoubleArray aim = ImmutableDoubleArray.of(9, 0, 4, 4, 7, 1, 8, 2, 5, 6);
    assertThat(search(new Bowl(Kind.JAVA, space, aim, 1), sweeps(3)).policy()).isEqualTo(aim);
  }

  @Test
  void hasAnAdmittedAnswerWheneverItIsStopped() {
    var bowl = new Bowl(Kind.JAVA, Bowl.scalar(5, 200, (v, period) -> v[0] < v[2]), AIM, 4);
    for (int polls = 0; polls < 3000; polls = 2 * polls + 1) {
      Result result = search(bowl, sweeps(9), cancelledAfter(polls));
      assertThat(result.stopped()).isEqualTo(StopReason.INTERRUPT);
      assertThat(bowl.space().isFeasible(Objects.requireNonNull(result.policy()))).isTrue();
    }
    assertThat(search(bowl, sweeps(9), cancelledAfter(0)).warnings())
        .anyMatch(warning -> warning.toString().contains("inside its first sweep"));
  }

  @Test
  void keepsAStartThatNoisySweepsCannotBetter() {
    var noisy = new Bowl(Kind.JAVA, FREE.space(), AIM, 100);
    Settings fromTheBest = sweeps(2).with(Setting.START, AIM);
    assertThat(search(noisy, sweeps(2)).policy()).isNotEqualTo(AIM);
    assertThat(search(noisy, fromTheBest).policy()).isEqualTo(AIM);
    assertThat(search(noisy, fromTheBest, cancelledAfter(500)).policy()).isEqualTo(AIM);
  }

  @Test
  void movesAStartIntoTheSetAndSaysSo() {
    var bowl = new Bowl(Kind.JAVA, Bowl.scalar(5, 200, (v, period) -> v[1] <= 150), AIM, 4);
    Settings settings =
        sweeps(1).with(Setting.START, ImmutableDoubleArray.of(-3, 180, 33.2, 96, 999));
    Result result = search(bowl, settings, cancelledAfter(0));
    assertThat(result.policy()).isEqualTo(ImmutableDoubleArray.of(0, 150, 33, 96, 200));
    assertThat(result.warnings())
        .anyMatch(warning -> warning.toString().contains("4 of its values changed"));
  }

  @Tag("reference")
  @Test
  void handlesASetOfOnePolicyAndRejectsOneOfNone() {
    var single = new Bowl(Kind.PROGRAM, Bowl.scalar(1, 0, null), ImmutableDoubleArray.of(1), 1);
    assertThat(search(single, sweeps(2)).policy()).isEqualTo(ImmutableDoubleArray.of(0));
    var none =
        new Bowl(Kind.JAVA, Bowl.scalar(1, 9, (v, period) -> false), ImmutableDoubleArray.of(1), 1);
    assertThatThrownBy(() -> search(none, sweeps(1)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("'where'");
  }

  @Test
  void startsInsideALongSumAndManyPairs() {
    List<Condition> conditions =
        new ArrayList<>(List.of(Comparisons.sum(1000, Condition.Relation.AT_MOST, 9000)));
    IntStream.range(0, 500).forEach(i -> conditions.add(Comparisons.belowNext(2 * i)));
    var space = new PolicySpace(Bowl.scalar(1000, 60, null).parameters(), conditions, 0, 1);
    var starts =
        new StartingPolicies(new RankedSpace(space, () -> {}), new SearchRandom(1, "a test", 0));
    assertThat(
            space.isFeasible(
                ImmutableDoubleArray.of(
                    Arrays.stream(starts.findFirst()).asDoubleStream().toArray())))
        .isTrue();
  }

  @Test
  void canBeStoppedWhileItLooksForAFirstPolicy() {
    var none = new Bowl(Kind.JAVA, Bowl.scalar(1000, 60, (v, period) -> false), AIM, 0);
    Result result = Engine.solve(none.task(), sweeps(1), cancelledAfter(100));
    assertThat(result.stopped()).isEqualTo(StopReason.INTERRUPT);
    assertThat(result.policy()).isNull();
  }
}
