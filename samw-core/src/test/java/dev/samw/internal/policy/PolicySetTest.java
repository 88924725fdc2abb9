package dev.samw.internal.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.samw.InvalidInputException;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.policy.Parameter.Timing;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PolicySetTest {
  private static final Condition FIRST_BELOW_SECOND = (values, period) -> values[0] < values[1];

  private static Parameter range(Timing timing, int cycle, int low, int high) {
    double[] values = IntStream.rangeClosed(low, high).asDoubleStream().toArray();
    return new Parameter("p", ImmutableDoubleArray.of(values), timing, cycle);
  }

  private static Parameter each(int low, int high) {
    return range(Timing.EACH_PERIOD, 1, low, high);
  }

  private static Parameter scalar(int low, int high) {
    return range(Timing.PLAIN, 1, low, high);
  }

  private static PolicySpace space(int horizon, Condition where, Parameter... parameters) {
    return new PolicySpace(List.of(parameters), 0, horizon, where);
  }

  /// Passes a fixed, arbitrary three quarters of the combinations that it reads.
  private record Arbitrary(long salt, int mask, boolean readsPeriod) implements Condition {
    @Override
    public boolean holds(double[] values, int period) {
      long hash = salt + (readsPeriod ? period : 0);
      for (int i = 0; i < values.length; i++) {
        hash = (hash + (reads(i) ? (long) values[i] : 0)) * 0x9e3779b97f4a7c15L;
        hash ^= hash >>> 29;
      }
      return hash >>> 62 != 0;
    }

    @Override
    public boolean reads(int parameter) {
      return (mask >> parameter & 1) == 1;
    }
  }

  private static PolicySpace randomSpace(Random random) {
    List<Parameter> parameters = new ArrayList<>();
    for (int left = random.nextInt(4); left > 0; left--) {
      Timing timing = List.of(Timing.values()).get(random.nextInt(3));
      int cycle = timing == Timing.CYCLIC ? 1 + random.nextInt(3) : 1;
      parameters.add(range(timing, cycle, 1, 1 + random.nextInt(3)));
    }
    int first = random.nextInt(3);
    Condition where =
        new Arbitrary(random.nextLong(), Math.min(7, random.nextInt(12)), random.nextBoolean());
    return new PolicySpace(
        parameters, first, first + 1 + random.nextInt(4), random.nextInt(8) == 0 ? null : where);
  }

  private static List<ImmutableDoubleArray> everyRow(PolicySpace space) {
    List<double[]> rows = List.of(new double[space.width()]);
    for (int parameter = 0; parameter < space.parameters().size(); parameter++) {
      ImmutableDoubleArray values = space.parameters().get(parameter).values();
      for (int index = 0; index < space.slots(parameter); index++) {
        List<double[]> longer = new ArrayList<>();
        for (double[] row : rows) {
          for (int i = 0; i < (space.isSlotUsed(parameter, index) ? values.size() : 1); i++) {
            row[space.offset(parameter) + index] = values.get(i);
            longer.add(row.clone());
          }
        }
        rows = longer;
      }
    }
    return rows.stream().map(ImmutableDoubleArray::of).filter(space::isFeasible).toList();
  }

  private static long differences(ImmutableDoubleArray a, ImmutableDoubleArray b) {
    return IntStream.range(0, a.size()).filter(slot -> a.get(slot) != b.get(slot)).count();
  }

  @Test
  void agreesWithTryingEveryRow() {
    Random random = new Random(1);
    int empty = 0;
    for (int trial = 0; trial < 1500; trial++) {
      PolicySpace space = randomSpace(random);
      if (space.width() > 9) {
        continue;
      }
      List<ImmutableDoubleArray> expected = everyRow(space);
      assertThat(PolicyCount.of(space)).contains(BigInteger.valueOf(expected.size()));
      assertThat(PolicyCount.isEmpty(space)).isEqualTo(expected.isEmpty());
      if (expected.isEmpty()) {
        empty++;
        continue;
      }
      assertThat(PolicyCount.findAny(space).orElseThrow()).isIn(expected);
      PolicySet set = PolicySet.of(space);
      List<ImmutableDoubleArray> listed =
          IntStream.range(0, set.size()).mapToObj(set::row).toList();
      assertThat(listed).hasSameSizeAs(expected);
      assertThat(new HashSet<>(listed).containsAll(expected)).isTrue();
      int chosen = random.nextInt(set.size());
      assertThat(set.findNeighbours(chosen).mapToObj(set::row).toList())
          .containsExactlyInAnyOrderElementsOf(
              expected.stream().filter(row -> differences(row, listed.get(chosen)) == 1).toList());
    }
    assertThat(empty).isPositive();
  }

  @Test
  void listsMillionsFromOnePeriodsTable() {
    // s in -1..9 leaves 21, 20, ... 11 values of S in 0..20: 176 pairs.
    PolicySet set = PolicySet.of(space(3, FIRST_BELOW_SECOND, each(-1, 9), each(0, 20)));
    assertThat(set.size()).isEqualTo(176 * 176 * 176);
    assertThat(set.row(0)).isEqualTo(ImmutableDoubleArray.of(-1, -1, -1, 0, 0, 0));
    assertThat(set.row(set.size() - 1)).isEqualTo(ImmutableDoubleArray.of(9, 9, 9, 20, 20, 20));
  }

  @Test
  void countsSetsFarTooLargeToList() {
    // s in 0..50 leaves 120, 119, ... 70 values of S in 1..120: 4,845 pairs.
    PolicySpace year = space(52, FIRST_BELOW_SECOND, each(0, 50), each(1, 120));
    assertThat(PolicyCount.of(year)).contains(BigInteger.valueOf(4845).pow(52));
    assertThatThrownBy(() -> PolicySet.of(year))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("about 4.3e191", "100,000,000", "sweep");

    BigInteger sum = BigInteger.ZERO;
    for (int s = 0; s <= 50; s++) {
      sum = sum.add(BigInteger.valueOf(120 - s).pow(5000));
    }
    assertThat(PolicyCount.of(space(5000, FIRST_BELOW_SECOND, scalar(0, 50), each(1, 120))))
        .contains(sum);
  }

  @Test
  void givesUpAtOnceOnATangledCondition() {
    PolicySpace cycles =
        space(
            364,
            FIRST_BELOW_SECOND,
            range(Timing.CYCLIC, 7, 0, 50),
            range(Timing.CYCLIC, 52, 1, 120));
    PolicySpace wide =
        space(1, FIRST_BELOW_SECOND, scalar(0, 9999), scalar(0, 9999), scalar(0, 9999));
    for (PolicySpace space : List.of(cycles, wide)) {
      assertThat(PolicyCount.of(space)).isEmpty();
      assertThat(PolicyCount.isEmpty(space)).isFalse();
      assertThatThrownBy(() -> PolicySet.of(space)).hasMessageContaining("268,435,456");
    }
  }

  @Test
  void rejectsASetThatDoesNotFitTheHeap() {
    PolicySpace space = space(1, null, scalar(1, 1000), scalar(1, 10_000));
    Optional<BigInteger> count = PolicyCount.of(space);
    assertThatThrownBy(() -> PolicySet.of(space, count, 32, 256L << 20, () -> {}))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("10,000,000 policies", "256 MB", "java -Xmx");
    assertThat(PolicySet.of(space, count, 32, 1024L << 20, () -> {}).size()).isEqualTo(10_000_000);
  }
}
