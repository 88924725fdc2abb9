package dev.samw.internal.outcome;

import dev.samw.Estimate;
import dev.samw.internal.outcome.Assessment.Basis;
import dev.samw.internal.statistics.PairedDifference;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/// Measures one policy's outcomes and constraints from its paths' responses, which arrive in order
/// and are gathered into batches. A mean is not measured here, as it needs no batch.
///
/// An estimand has a [BatchEstimate], whose delta method gives the narrowest interval. Where that
/// may be wrong, a [PooledSample] checks it, and replaces it if it is.
public final class OutcomeSums {
  /// The fraction of its interval's half-width by which a batched estimate may be biased.
  private static final double MAX_BIAS = 0.125;

  private final Criteria criteria;
  private final double confidence;
  private final boolean paired;
  private final boolean weighted;

  /// The offset of each estimand's sums. Those of the constraints, and the difference, come first.
  private final Map<Estimand, Integer> offsets = new LinkedHashMap<>();

  private final int size;
  private final int columns;
  private final Set<Estimand> pooledEstimands = new LinkedHashSet<>();
  private PooledSample pooled;
  private PooledSample pooledAgainst;
  private long batchPaths;

  /// Lays out the sums. Where `against` is true, a second policy's responses come too.
  public OutcomeSums(Criteria criteria, double confidence, boolean against, boolean weighted) {
    this.criteria = criteria;
    this.confidence = confidence;
    this.weighted = weighted;
    paired = against && !criteria.hasMeanObjective();
    int at = differenceOffset() + (paired ? BatchEstimate.SIZE : 0);
    Stream<Estimand> named =
        criteria.outcomes().stream().flatMap(outcome -> outcome.elements().stream());
    for (Estimand estimand : Stream.concat(criteria.searchedEstimands().stream(), named).toList()) {
      if (!(estimand instanceof Estimand.Mean) && offsets.putIfAbsent(estimand, at) == null) {
        at += BatchEstimate.SIZE;
      }
    }
    size = at;
    columns =
        size == 0
            ? 0
            : 1
                + Math.max(
                    criteria.searchedResponses(),
                    offsets.keySet().stream().flatMapToInt(Estimand::responses).max().orElse(0));
    pooled = new PooledSample(List.of(), confidence);
    pooledAgainst = pooled;
  }

  /// Chooses the estimands to pool, before `paths` paths are added in batches of `batchPaths`.
  public void planBatches(long paths, long batchPaths) {
    this.batchPaths = batchPaths;
    for (Estimand estimand : offsets.keySet()) {
      if (batchPaths < paths || estimand.hasTail()) {
        pooledEstimands.add(estimand);
      }
    }
    pooled = new PooledSample(List.copyOf(pooledEstimands), confidence);
    pooledAgainst =
        new PooledSample(
            isDifferencePooled() ? List.of(criteria.objective()) : List.of(), confidence);
  }

  private boolean isDifferencePooled() {
    return paired && pooledEstimands.contains(criteria.objective());
  }

  /// Whether the array of sums holds everything that has been added.
  public boolean isStateInSums() {
    return pooledEstimands.isEmpty();
  }

  private int differenceOffset() {
    return FeasibilityTest.computeSize(weighted) * criteria.constraints().size();
  }

  /// Returns how many doubles the sums take.
  public int size() {
    return size;
  }

  /// Returns how many responses a batch must hold, the value included.
  public int columns() {
    return columns;
  }

  /// Returns how many policies a batch holds.
  public int policies() {
    return paired ? 2 : 1;
  }

  /// Adds a batch to the sums that begin at `at`.
  public void add(ResponseColumns batch, ResponseColumns against, double[] sums, int at) {
    double[] scores = new double[batch.paths()];
    List<Constraint> constraints = criteria.constraints();
    for (int i = 0; i < constraints.size(); i++) {
      FeasibilityTest.of(constraints.get(i), 0, batch, scores)
          .addTo(sums, at + i * FeasibilityTest.computeSize(weighted));
    }
    offsets.forEach((estimand, offset) -> {
      if (!(estimand instanceof Estimand.Quantile)) {
        BatchEstimate.of(estimand, batch, scores).addTo(sums, at + offset);
      }
    });
    pooled.add(batch);
    if (paired) {
      double[] both = new double[2 * scores.length];
      double correction = -BatchEstimate.of(criteria.objective(), against, both).correction();
      System.arraycopy(both, 0, both, scores.length, scores.length);
      correction += BatchEstimate.of(criteria.objective(), batch, both).correction();
      new BatchEstimate(PairedDifference.moments(both, 0, scores.length, scores.length), correction)
          .addTo(sums, at + differenceOffset());
      pooledAgainst.add(against);
    }
  }

  /// Returns an estimand that is no mean with its interval, unless it is undefined.
  ///
  /// @param isRandom whether a draw can affect a response
  public Optional<Assessment> assess(
      Estimand estimand, IntPredicate isRandom, double[] sums, int at) {
    BatchEstimate scores =
        BatchEstimate.read(sums, at + Objects.requireNonNull(offsets.get(estimand)));
    Optional<Assessment> batched =
        Optional.of(scores)
            .filter(BatchEstimate::isDefined)
            .map(defined -> defined.assess(estimand, confidence, Basis.BATCH_SUMS))
            .map(assessment -> assessment.refineByStructure(estimand, isRandom));
    if (!pooledEstimands.contains(estimand)) {
      return batched;
    }
    Optional<Assessment> together = pooled.assess(estimand, isRandom);
    boolean isTrusted =
        isRegular(estimand, pooled, scores)
            && batched.isPresent()
            && together.isPresent()
            && agrees(scores, batched.get(), together.get().value());
    return isTrusted ? batched : together;
  }

  /// Whether the delta method applies to `estimand` on a batch.
  private boolean isRegular(Estimand estimand, PooledSample sample, BatchEstimate scores) {
    return Math.min(batchPaths, scores.paths()) >= estimand.minPaths() && !sample.hasJump(estimand);
  }

  /// Whether the batches' estimate, with or without its correction, is near `pooledValue`.
  private static boolean agrees(BatchEstimate scores, Assessment batched, double pooledValue) {
    double bias =
        Math.min(
            Math.abs(scores.value() - pooledValue), Math.abs(scores.scores().mean() - pooledValue));
    return bias <= (batched.isOpen() ? 0 : MAX_BIAS * batched.interval().halfWidth());
  }

  /// Returns the difference in an objective that is no mean, unless it is undefined.
  public Optional<Assessment> assessDifference(
      IntPredicate isRandom, IntPredicate isAgainstRandom, double[] sums, int at) {
    Estimand objective = criteria.objective();
    BatchEstimate scores = BatchEstimate.read(sums, at + differenceOffset());
    Optional<Assessment> batched =
        Optional.of(scores)
            .filter(BatchEstimate::isDefined)
            .map(defined -> defined.assess(objective, confidence, Basis.BATCH_SUMS))
            .map(assessment ->
                assessment.basis() == Basis.CONSTANT_SAMPLE
                    ? Assessment.ofUnbounded(assessment.value(), Basis.CONSTANT_SAMPLE)
                        .refineByStructure(objective, isRandom.or(isAgainstRandom))
                    : assessment);
    if (!isDifferencePooled()) {
      return batched;
    }
    Optional<Assessment> first = pooled.assess(objective, isRandom);
    Optional<Assessment> second = pooledAgainst.assess(objective, isAgainstRandom);
    if (first.isEmpty() || second.isEmpty()) {
      return Optional.empty();
    }
    Estimate unpaired =
        IntervalPropagation.propagate(
            values -> values[0] - values[1],
            List.of(first.get().interval(), second.get().interval()));
    boolean isTrusted =
        isRegular(objective, pooled, scores)
            && isRegular(objective, pooledAgainst, scores)
            && batched.isPresent()
            && (scores.isConstant() || agrees(scores, batched.get(), unpaired.mean()));
    return isTrusted ? batched : Optional.of(new Assessment(unpaired, Basis.OTHER_SUMS));
  }

  public FeasibilityTest feasibilityTest(int index, double[] sums, int at) {
    int offset = at + index * FeasibilityTest.computeSize(weighted);
    return FeasibilityTest.read(criteria.constraints().get(index), 0, weighted, sums, offset);
  }
}
