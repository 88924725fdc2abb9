package dev.samw.internal.policy;

import dev.samw.InvalidInputException;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.number.Decimals;
import dev.samw.internal.number.ImmutableDoubleArray;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/// Every policy of a space, numbered from 0. The first has the earliest values that are admitted.
public final class PolicySet implements PolicyRows {
  private static final Message SMALLER_JOB =
      Message.of(
          "For a smaller job, narrow the ranges, take larger steps, or use ",
          Message.setting("method", "sweep"),
          ".");

  /// The maximum number of policies that can be listed.
  private static final int MAX_POLICIES = 100_000_000;

  private static final long serialVersionUID = 1;
  private static final long MEGABYTE = 1 << 20;

  /// The heap that a run needs whatever its set.
  private static final long BASE_BYTES = 16 * MEGABYTE;

  private final SlotCandidates slots;
  private final PolicyNumbering listing;

  /// The slots with one candidate, which the listing leaves out.
  private final int[] fixed;

  private PolicySet(PolicySpace space, Runnable checkStop) {
    slots = new SlotCandidates(space);
    listing =
        new PolicyNumbering(
            Decomposition.of(space, slots, checkStop).orElseThrow(),
            new CandidateRow(space, slots, checkStop),
            slots);
    fixed = IntStream.range(0, slots.width()).filter(slot -> slots.size(slot) == 1).toArray();
  }

  /// Lists a space.
  ///
  /// @throws InvalidInputException if it is empty, or too large to list
  public static PolicySet of(PolicySpace space) {
    return of(space, PolicyCount.of(space), 0, Runtime.getRuntime().maxMemory(), () -> {});
  }

  /// Lists a space that has been counted, if it fits a heap of `heapBytes`.
  ///
  /// @param bytesEach what the caller will keep for each policy
  /// @param checkStop run now and then, and may throw to end the work
  public static PolicySet of(
      PolicySpace space,
      Optional<BigInteger> count,
      int bytesEach,
      long heapBytes,
      Runnable checkStop) {
    requireListable(space, count, bytesEach, heapBytes);
    return new PolicySet(space, checkStop);
  }

  /// Throws unless the space can be listed in `heapBytes`, with `bytesEach` for each policy.
  public static void requireListable(
      PolicySpace space, Optional<BigInteger> count, int bytesEach, long heapBytes) {
    if (space.hasReal()) {
      throw DiagnosticMessage.of(
              Code.NOT_APPLICABLE,
              "This method lists the policies, and those with a real parameter cannot be listed.")
          .withRemedy("Leave out ", Message.setting("method"), ", or give each range a step.")
          .toException();
    }
    BigInteger size = count.orElseThrow(PolicySet::tooManyTests);
    if (size.signum() == 0) {
      throw DiagnosticMessage.of(Code.NO_POLICY, "No policy meets the 'where' condition.")
          .withRemedy("Loosen it, or widen the ranges.")
          .toException();
    }
    if (size.compareTo(BigInteger.valueOf(MAX_POLICIES)) > 0) {
      throw tooLarge(
          String.format(
              Locale.ROOT,
              "There are %s policies, and the limit for a method that lists them is %,d.",
              Decimals.formatCount(size),
              MAX_POLICIES));
    }
    // Half as much again, since a collector may keep a third of the heap for young objects.
    long needed = BASE_BYTES + size.longValue() * (bytesEach + Integer.BYTES) * 3 / 2;
    if (needed > heapBytes) {
      throw DiagnosticMessage.of(
              Code.TOO_LARGE,
              String.format(
                  Locale.ROOT,
                  "%s policies need a heap of about %,d MB, and Java has %,d MB.",
                  Decimals.formatCount(size),
                  needed / MEGABYTE,
                  heapBytes / MEGABYTE))
          .withRemedy(
              "Give it more, as with ",
              Message.setting("heap", needed * 5 / 4 / MEGABYTE + "m"),
              ". ",
              SMALLER_JOB)
          .toException();
    }
  }

  private static InvalidInputException tooManyTests() {
    return tooLarge(
        String.format(
            Locale.ROOT,
            "Listing the policies would test the 'where' condition more than the limit of %,d times.",
            Decomposition.MAX_TESTS));
  }

  private static InvalidInputException tooLarge(String cause) {
    return DiagnosticMessage.of(Code.TOO_LARGE, cause).withRemedy(SMALLER_JOB).toException();
  }

  @Override
  public int size() {
    return listing.size();
  }

  @Override
  public int width() {
    return slots.width();
  }

  @Override
  public void copy(int index, double[] into, int offset) {
    for (int slot : fixed) {
      into[offset + slot] = slots.value(slot, 0);
    }
    listing.decode(index, slots, into, offset);
  }

  /// Returns the indices of the policies that differ from this one in exactly one slot.
  public IntStream findNeighbours(int index) {
    return findNeighbours(index, Integer.MAX_VALUE);
  }

  /// Returns the nearest of them: up to about `count`, but at least the next value each way.
  public IntStream findNearestNeighbours(int index, long count) {
    return findNeighbours(
        index, Math.clamp(count / (2L * Math.max(1, width())), 1, Integer.MAX_VALUE));
  }

  private IntStream findNeighbours(int index, int radius) {
    ImmutableDoubleArray row = row(index);
    int[] digits = new int[width()];
    Arrays.setAll(digits, slot -> slots.digit(slot, row.get(slot)));
    IntStream.Builder found = IntStream.builder();
    for (int slot = 0; slot < digits.length; slot++) {
      int current = digits[slot];
      int last = (int) Math.min(slots.size(slot) - 1, (long) current + radius);
      for (int digit = Math.max(0, current - radius); digit <= last; digit++) {
        digits[slot] = digit;
        int other = digit == current ? -1 : listing.indexOf(digits, slots);
        if (other >= 0) {
          found.add(other);
        }
      }
      digits[slot] = current;
    }
    return found.build();
  }
}
