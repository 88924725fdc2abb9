package dev.samw.internal.policy;

import dev.samw.internal.number.ImmutableDoubleArray;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/// Counts the policies of a space exactly, without listing them.
public final class PolicyCount {
  /// The number of values read after which the search for one policy ends: a fraction of a second.
  private static final long BRIEF_SEARCH = 1L << 22;

  /// A search that can be stopped goes on for several seconds.
  private static final long LONG_SEARCH = 1L << 30;

  private final SlotCandidates slots;
  private final CandidateRow trial;
  private final Optional<List<LinkedSlots>> parts;

  private PolicyCount(PolicySpace space, Runnable checkStop) {
    slots = new SlotCandidates(space);
    trial = new CandidateRow(space, slots, checkStop);
    parts = space.hasReal() ? Optional.empty() : Decomposition.of(space, slots, checkStop);
  }

  /// Returns the count, unless a parameter is real or conditions tie too many slots together.
  public static Optional<BigInteger> of(PolicySpace space) {
    return of(space, () -> {});
  }

  /// Counts, and runs `checkStop` now and then, which may throw to end the work.
  public static Optional<BigInteger> of(PolicySpace space, Runnable checkStop) {
    PolicyCount counter = new PolicyCount(space, checkStop);
    return counter
        .parts
        .filter(all -> LinkedSlots.tests(all) <= Decomposition.MAX_TESTS)
        .map(counter::count);
  }

  /// Whether a brief search shows that the conditions leave no policy.
  public static boolean isEmpty(PolicySpace space) {
    PolicyCount counter = new PolicyCount(space, () -> {});
    return counter
        .parts
        .map(all -> !counter.find(all, BRIEF_SEARCH) && counter.trial.work() <= BRIEF_SEARCH)
        .orElse(false);
  }

  /// Returns the row of some policy, if a brief search finds one.
  public static Optional<ImmutableDoubleArray> findAny(PolicySpace space) {
    return new PolicyCount(space, () -> {}).findFirst(BRIEF_SEARCH);
  }

  /// Searches for longer, and runs `checkStop` now and then.
  public static Optional<ImmutableDoubleArray> findAny(PolicySpace space, Runnable checkStop) {
    return new PolicyCount(space, checkStop).findFirst(LONG_SEARCH);
  }

  private Optional<ImmutableDoubleArray> findFirst(long maxWork) {
    return parts.filter(all -> find(all, maxWork)).map(all -> trial.row());
  }

  private BigInteger count(List<LinkedSlots> independent) {
    if (independent.size() <= 1) {
      return independent.isEmpty() ? BigInteger.ONE : count(independent.getFirst());
    }
    // By halves, since a running product of many large factors takes quadratic time.
    int half = independent.size() / 2;
    return count(independent.subList(0, half))
        .multiply(count(independent.subList(half, independent.size())));
  }

  private BigInteger count(LinkedSlots part) {
    long leaves = 0;
    BigInteger branches = BigInteger.ZERO;
    if (part.isFree()) {
      leaves = slots.size(part.slots[0]);
    } else {
      trial.rewind(part);
      do {
        if (!trial.isFeasible(part)) {
          continue;
        }
        if (part.below.isEmpty()) {
          leaves++;
        } else {
          branches = branches.add(count(part.below));
        }
      } while (trial.advance(part));
    }
    return branches.add(BigInteger.valueOf(leaves)).pow(1 + part.twins.size());
  }

  private boolean find(List<LinkedSlots> independent, long maxWork) {
    for (LinkedSlots part : independent) {
      trial.rewind(part);
      while (!(trial.isFeasible(part) && find(part.below, maxWork))) {
        if (trial.work() > maxWork || !trial.advance(part)) {
          return false;
        }
      }
      trial.copyToTwins(part);
    }
    return true;
  }
}
