package dev.samw.plan.internal;

import dev.samw.plan.internal.sales.Timeline;
import java.time.DayOfWeek;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/// The day on which the stock was counted.
///
/// @param date null where only the weekday is specified
public record Today(DayOfWeek weekday, @Nullable LocalDate date) {
  /// The max number of periods between the history and today.
  private static final int MAX_PERIODS_AHEAD = 52 * 7;

  /// Returns how many periods, with unknown sales, lie between a history and this day.
  int countPeriodsAfter(Timeline timeline) {
    int gap =
        date == null ? 0 : (int) Math.min(MAX_PERIODS_AHEAD, timeline.countPeriodsUntil(date));
    int then = timeline.weekday(timeline.starts().size() + gap);
    return gap + (timeline.hasWeekdays() ? Math.floorMod(weekday.getValue() - 1 - then, 7) : 0);
  }
}
