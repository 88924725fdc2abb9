package dev.samw.internal.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.number.Shape;
import dev.samw.internal.policy.Condition.Relation;
import dev.samw.internal.policy.Parameter.Timing;
import java.math.BigInteger;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ManyConditionsTest {
  private static PolicySpace space(int count, int top, List<Condition> conditions) {
    ImmutableDoubleArray values =
        ImmutableDoubleArray.of(IntStream.rangeClosed(0, top).asDoubleStream().toArray());
    List<Parameter> parameters =
        IntStream.range(0, count).mapToObj(i -> Parameter.scalar("x" + i, values)).toList();
    return new PolicySpace(parameters, conditions, 0, 1);
  }

  @Test
  void countsIndependentPairsAsAProduct() {
    var pairs = IntStream.range(0, 500).mapToObj(i -> Comparisons.belowNext(2 * i)).toList();
    // Ten values make 45 rising pairs.
    assertThat(PolicyCount.of(space(1000, 9, pairs))).contains(BigInteger.valueOf(45).pow(500));
  }

  @Test
  void listsEveryRisingChainOnce() {
    PolicySpace space =
        space(5, 9, IntStream.range(0, 4).mapToObj(Comparisons::belowNext).toList());
    PolicySet set = PolicySet.of(space);
    // Ten choose five.
    assertThat(IntStream.range(0, set.size()).mapToObj(set::row))
        .hasSize(252)
        .doesNotHaveDuplicates()
        .allMatch(space::isFeasible);
  }

  @Test
  void givesUpOnALongSumAndCanBeStoppedInAShortOne() {
    PolicySpace wide = space(1000, 9, List.of(Comparisons.sum(1000, Relation.EQUAL, 5000)));
    assertThat(PolicyCount.of(wide)).isEmpty();
    assertThat(PolicyCount.isEmpty(wide)).isFalse();

    PolicySpace slow = space(28, 1, List.of(Comparisons.sum(28, Relation.EQUAL, 14)));
    Runnable stop =
        () -> {
          throw new CancellationException();
        };
    assertThatThrownBy(() -> PolicyCount.of(slow, stop)).isInstanceOf(CancellationException.class);
  }

  @Test
  void namesAndGroupsTheElementsOfAnArray() {
    Shape shape = Shape.of(new Shape.Dimension("asset", 2, List.of("stocks", "gold")));
    Parameter fraction = Parameter.real("share", 0, 1).withTiming(Timing.CYCLIC, 7);
    var space =
        new PolicySpace(
            List.of(
                Parameter.real("x", 0, 1),
                fraction.elementOf(shape, 0),
                fraction.elementOf(shape, 1)),
            0,
            14,
            null);
    assertThat(space.slotName(2, 3)).isEqualTo("share[gold, 3]");
    assertThat(space.arrays())
        .containsExactly(
            new ParameterArray("x", Shape.SCALAR, 0, 0, 1),
            new ParameterArray("share", shape, 1, 1, 7));
    assertThat(PolicyCount.of(space)).isEmpty();
  }

  @Test
  void rejectsRangesPastTheLimitOrTheHeapBeforeListingThem() {
    long heap = 64 << 20;
    double values = DecimalRanges.count(1, 6e6, 1);
    assertThat(DecimalRanges.checkSize(2 * values, heap).orElseThrow().cause())
        .contains("10,000,000");
    assertThat(DecimalRanges.checkSize(values, heap).orElseThrow().settings()).contains("heap");
    assertThat(DecimalRanges.checkSize(values / 6, heap)).isEmpty();
  }
}
