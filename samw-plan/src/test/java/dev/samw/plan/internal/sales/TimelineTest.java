package dev.samw.plan.internal.sales;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.time.Period;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimelineTest {
  /// From 1 February 2023, four weeks end with a month, and are still no month.
  @ParameterizedTest
  @CsvSource({
    "DAY, 2023-02-01, P1D, 365.25, 1",
    "WEEK, 2023-02-01, P7D, 365.25, 7",
    "PERIOD, 2023-02-01, P14D, 365.25, 14",
    "PERIOD, 2023-02-01, P28D, 365.25, 28",
    "MONTH, 2023-02-01, P1M, 12, 1",
    "PERIOD, 2022-07-01, P3M, 12, 3",
    "PERIOD, 2022-01-01, P6M, 12, 6",
    "PERIOD, 2020-01-01, P12M, 12, 12"
  })
  void countsPeriodsAsTheCalendarDoes(
      ReviewPeriod period, LocalDate first, Period step, double year, int length) {
    var timeline =
        new Timeline(period, Stream.iterate(first, start -> start.plus(step)).limit(3).toList());
    assertThat(timeline.periodsInYear()).isEqualTo(year / length);
    assertThat(timeline.countPeriodsUntil(first)).isZero();
    for (int between = 0; between < 12; between++) {
      LocalDate start = first.plus(step.multipliedBy(3 + between));
      assertThat(timeline.countPeriodsUntil(start)).isEqualTo(between);
      assertThat(timeline.countPeriodsUntil(start.plus(step).minusDays(1))).isEqualTo(between);
    }
  }
}
