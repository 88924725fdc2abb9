package dev.samw.internal.policy;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/// Numbers the admitted values of some independent parts. An index is a number in mixed radix with
/// one digit for each part, so memory grows with the sum of their sizes and not the product.
final class PolicyNumbering implements Serializable {
  private static final long serialVersionUID = 1;

  private final Table[] tables;
  private final int size;

  /// Lists parts under the values that the trial now has for the slots above them.
  PolicyNumbering(List<LinkedSlots> parts, CandidateRow trial, SlotCandidates slots) {
    List<Table> all = new ArrayList<>();
    for (LinkedSlots part : parts) {
      Table table = Table.of(part, trial, slots);
      all.add(table);
      part.twins.forEach(twin -> all.add(table.withSlots(twin)));
    }
    tables = all.toArray(Table[]::new);
    int product = 1;
    for (Table table : tables) {
      product = saturate((long) product * table.size);
    }
    size = product;
  }

  /// A size may overflow on a branch that an empty sibling then rules out.
  private static int saturate(long size) {
    return (int) Math.min(size, Integer.MAX_VALUE);
  }

  int size() {
    return size;
  }

  /// Writes the slots of these parts.
  void decode(int index, SlotCandidates slots, double[] into, int offset) {
    int rest = index;
    for (int i = tables.length - 1; i > 0; i--) {
      Table table = tables[i];
      int higher = rest / table.size;
      table.decode(rest - higher * table.size, slots, into, offset);
      rest = higher;
    }
    if (tables.length > 0) {
      tables[0].decode(rest, slots, into, offset);
    }
  }

  /// Returns the index of the row with the candidate indices `digits`, or -1 if it is infeasible.
  int indexOf(int[] digits, SlotCandidates slots) {
    int index = 0;
    for (Table table : tables) {
      int local = table.indexOf(digits, slots);
      if (local < 0) {
        return -1;
      }
      index = index * table.size + local;
    }
    return index;
  }

  /// The admitted combinations of one part's local slots, each with the listing below it.
  ///
  /// @param codes the ascending numbers of the combinations, or null where all are admitted
  /// @param below one listing for each code, or none
  /// @param starts the first index of each listing below
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Table(
      int[] localSlots, int @Nullable [] codes, PolicyNumbering[] below, int[] starts, int size)
      implements Serializable {

    static Table of(LinkedSlots part, CandidateRow trial, SlotCandidates slots) {
      if (part.isFree()) {
        return new Table(
            part.slots, null, new PolicyNumbering[0], new int[0], slots.size(part.slots[0]));
      }
      IntStream.Builder codes = IntStream.builder();
      IntStream.Builder starts = IntStream.builder();
      List<PolicyNumbering> below = new ArrayList<>();
      int size = 0;
      trial.rewind(part);
      boolean more = true;
      for (int code = 0; more; code++, more = trial.advance(part)) {
        if (!trial.isFeasible(part)) {
          continue;
        }
        if (part.below.isEmpty()) {
          codes.add(code);
          size++;
          continue;
        }
        PolicyNumbering listing = new PolicyNumbering(part.below, trial, slots);
        if (listing.size > 0) {
          codes.add(code);
          starts.add(size);
          below.add(listing);
          size = saturate((long) size + listing.size);
        }
      }
      return new Table(
          part.slots,
          codes.build().toArray(),
          below.toArray(PolicyNumbering[]::new),
          starts.build().toArray(),
          size);
    }

    Table withSlots(int[] twin) {
      return new Table(twin, codes, below, starts, size);
    }

    void decode(int index, SlotCandidates slots, double[] into, int offset) {
      int entry = index;
      if (below.length > 0) {
        int found = Arrays.binarySearch(starts, index);
        entry = found >= 0 ? found : -found - 2;
        below[entry].decode(index - starts[entry], slots, into, offset);
      }
      int code = codes == null ? entry : codes[entry];
      for (int i = localSlots.length - 1; i > 0; i--) {
        int radix = slots.size(localSlots[i]);
        int higher = code / radix;
        into[offset + localSlots[i]] = slots.value(localSlots[i], code - higher * radix);
        code = higher;
      }
      if (localSlots.length > 0) {
        into[offset + localSlots[0]] = slots.value(localSlots[0], code);
      }
    }

    int indexOf(int[] digits, SlotCandidates slots) {
      int code = 0;
      for (int slot : localSlots) {
        code = code * slots.size(slot) + digits[slot];
      }
      int entry = codes == null ? code : Arrays.binarySearch(codes, code);
      if (entry < 0 || below.length == 0) {
        return Math.max(entry, -1);
      }
      int within = below[entry].indexOf(digits, slots);
      return within < 0 ? -1 : starts[entry] + within;
    }
  }
}
