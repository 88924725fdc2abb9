package dev.samw.compiler.internal.ir;

import dev.samw.model.internal.variate.DiscreteTable;
import dev.samw.model.internal.variate.Distribution;
import org.jspecify.annotations.Nullable;

/// The quantile function of a discrete family, with a cache of tables for arguments that recur,
/// such as the mean demand at each of a few prices. A table gives exactly the family's quantile.
final class QuantileTableCache implements ScalarFunction {
  private static final int SLOT_BITS = 11;

  /// The number of direct evaluations that cost about as much as building a table.
  private static final int USES_BEFORE_TABLE = 128;

  private static final int MAX_TABLE_SIZE = 4096;

  /// Tables are never dropped, so this bounds both memory and allocation.
  private static final int MAX_TOTAL_SIZE = 1 << 17;

  private final Distribution family;
  private final double[] firsts = new double[1 << SLOT_BITS];
  private final double[] seconds = new double[1 << SLOT_BITS];
  private final int[] uses = new int[1 << SLOT_BITS];
  private final @Nullable DiscreteTable[] tables = new DiscreteTable[1 << SLOT_BITS];
  private int entries;

  QuantileTableCache(Distribution family) {
    this.family = family;
  }

  @Override
  public double apply(double u, double first, double second, double unused) {
    long bits = Double.doubleToRawLongBits(first) + 31 * Double.doubleToRawLongBits(second);
    int slot = (int) (((bits ^ (bits >>> 32)) * 0x9e3779b97f4a7c15L) >>> (Long.SIZE - SLOT_BITS));
    DiscreteTable table = tables[slot];
    if (firsts[slot] == first && seconds[slot] == second) {
      if (table != null) {
        return table.quantile(u);
      }
      if (uses[slot] < USES_BEFORE_TABLE && ++uses[slot] == USES_BEFORE_TABLE) {
        tabulate(slot);
      }
    } else if (table == null) {
      firsts[slot] = first;
      seconds[slot] = second;
      uses[slot] = 0;
    }
    return family.quantile(u, first, second, 0);
  }

  private void tabulate(int slot) {
    if (entries < MAX_TOTAL_SIZE) {
      DiscreteTable table = family.tabulate(firsts[slot], seconds[slot], 0, MAX_TABLE_SIZE);
      tables[slot] = table;
      entries += table == null ? 0 : table.size();
    }
  }
}
