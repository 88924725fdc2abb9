package dev.samw.table.internal.date;

import java.util.Arrays;
import java.util.stream.IntStream;

/// The dates of some rows or columns, as days from 1970.
public final class EpochDays {
  private final int[] days;
  private final boolean hasYears;

  EpochDays(int[] days, boolean hasYears) {
    this.days = days;
    this.hasYears = hasYears;
  }

  public int get(int index) {
    return days[index];
  }

  public IntStream stream() {
    return Arrays.stream(days);
  }

  /// Whether the file gave the years. If not they are made up, and so the weekdays are unknown.
  public boolean hasYears() {
    return hasYears;
  }
}
