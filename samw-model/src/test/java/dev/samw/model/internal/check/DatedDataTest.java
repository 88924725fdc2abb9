package dev.samw.model.internal.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.Definition;
import dev.samw.model.internal.interpret.Interpreter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/// In each table, a row's value is its position in the cycle, counted from 1.
class DatedDataTest {
  private static final LocalDate MONDAY = LocalDate.of(2024, 1, 1);

  @TempDir Path directory;

  private void write(int rowCount, IntPredicate kept, IntFunction<String> row) throws IOException {
    String rows =
        IntStream.range(0, rowCount).filter(kept).mapToObj(row).collect(Collectors.joining("\n"));
    Files.writeString(directory.resolve("t.csv"), "date,x\n" + rows);
  }

  private void writeDays(IntPredicate kept) throws IOException {
    write(35, kept, day -> MONDAY.plusDays(day) + "," + (day % 7 + 1));
  }

  private CheckedModel load(String settings, String rest) {
    return ModelLoader.parse(
        directory.resolve("m.yaml").toString(),
        "data: {x: {file: t.csv, column: x" + settings + "}}\n" + rest,
        Map.of());
  }

  /// Returns the distinct values at each position of the cycle.
  private List<List<Integer>> listPhases(String settings, int cycle) {
    CheckedModel model =
        load(settings, "horizon: 1\nminimize: d\nrandom:\n  d: seasonal(x, " + cycle + ")");
    var seasonal = (Definition.Seasonal) model.variables().getFirst().definition();
    return IntStream.range(0, cycle)
        .mapToObj(t ->
            Arrays.stream(seasonal.getEntries(t))
                .mapToObj(x -> (int) x)
                .distinct()
                .sorted()
                .toList())
        .toList();
  }

  private void assertAligned(String settings, int cycle) {
    assertThat(listPhases(settings, cycle))
        .isEqualTo(IntStream.rangeClosed(1, cycle).mapToObj(List::of).toList());
  }

  private double sumPeriods(String settings, int horizon, String rest) {
    return new Interpreter(load(settings, "horizon: " + horizon + "\n" + rest))
        .trace(new double[0], 1, 0)
        .value();
  }

  @Test
  void anOmittedLeapDayDoesNotShiftACycleOf365() throws IOException {
    LocalDate first = LocalDate.of(2023, 1, 1);
    write(
        3 * 365 + 1,
        day -> !first.plusDays(day).equals(LocalDate.of(2024, 2, 29)),
        day -> first.plusDays(day) + "," + first.plusDays(day).withYear(2023).getDayOfYear());
    assertAligned("", 365);
  }

  /// 2020 has a week 53.
  @Test
  void anOmittedWeek53DoesNotShiftACycleOf52() throws IOException {
    LocalDate first = LocalDate.of(2019, 12, 30);
    write(105, week -> week != 52, week -> first.plusWeeks(week) + "," + (week % 53 + 1));
    assertAligned("", 52);
  }

  @Test
  void theCheckpointKeyCoversTheDatesThatShiftAPhase() throws IOException {
    String rest = "horizon: 1\nminimize: d\nrandom: {d: 'seasonal(x, 2)'}";
    List<String> keys = new ArrayList<>();
    for (int gap : List.of(1, 2, 9)) {
      write(10, day -> day != gap, day -> MONDAY.plusDays(day) + "," + (day < gap ? day : day - 1));
      keys.add(load("", rest).origin().formatCheckpointKey());
    }
    assertThat(keys).doesNotHaveDuplicates().endsWith(load("", rest).origin().fingerprint());
  }

  @Test
  void missingDaysDoNotShiftTheWeekday() throws IOException {
    writeDays(day -> day != 9 && (day < 17 || day > 26));
    assertAligned("", 7);
    assertThat(listPhases(", gaps: zero", 7).get(2)).containsExactly(0, 3);
    assertThat(listPhases(", gaps: skip", 7).get(2)).contains(3, 4);
  }

  /// Doubled, a week sums to 56 whichever rows are drawn.
  @Test
  void computedListKeepsTheDatesOfItsColumn() throws IOException {
    writeDays(day -> day != 2);
    String head = "sets: {k: 0..33}\nconstants: {'y[k]': '2 * x[k]'}\nmaximize: d\nrandom:\n  d: ";
    assertThat(sumPeriods("", 70, head + "seasonal(y, 7)")).isEqualTo(560);
    assertThat(sumPeriods("", 70, head + "seasonal([2 * v for v in x], 7)")).isEqualTo(560);
  }

  @Test
  void skippedBlanksDoNotShiftTheWeekday() throws IOException {
    write(35, _ -> true, day -> MONDAY.plusDays(day) + "," + (day == 9 ? "" : day % 7 + 1));
    assertAligned(", blanks: skip", 7);
    assertAligned(", blanks: skip, gaps: zero", 7);
    write(35, _ -> true, day -> MONDAY.plusDays(day) + "," + (day % 7 == 6 ? "" : day % 7 + 1));
    assertAligned(", blanks: skip", 6);
  }

  @Test
  void workingWeekHasFivePeriods() throws IOException {
    writeDays(day -> day % 7 < 5 && day != 9);
    assertAligned("", 5);
    assertThatThrownBy(() -> listPhases("", 7)).hasMessageContaining("Use a cycle of 5");
    writeDays(day -> day % 7 < 5 && day < 12);
    assertAligned("", 5);
    assertThat(sumPeriods("", 10, "maximize: x[t]")).isEqualTo(30);
  }

  @Test
  void occasionalSundayMakesASixDayCycleAnError() throws IOException {
    writeDays(day -> day % 7 < 6 || day == 13);
    assertThatThrownBy(() -> listPhases("", 6)).hasMessageContaining("Use a cycle of 7");
    assertAligned("", 7);
  }

  @Test
  void missingMonthsWeeksAndHoursKeepTheirCycles() throws IOException {
    write(60, i -> i != 1 && (i < 14 || i > 30), i -> MONDAY.plusMonths(i) + "," + (i % 12 + 1));
    assertAligned("", 12);
    write(20, i -> i != 5, i -> MONDAY.plusDays(7L * i + (i == 9 ? 1 : 0)) + "," + (i % 4 + 1));
    assertAligned("", 4);
    write(
        40, i -> i != 11, i -> MONDAY.plusDays(i / 8) + " " + (10 + i % 8) + ":00," + (i % 8 + 1));
    assertAligned("", 8);
    assertThatThrownBy(() -> listPhases("", 24)).hasMessageContaining("Use a cycle of 8");
  }

  @Test
  void repeatedDateNeedsASetting() throws IOException {
    write(28, _ -> true, i -> MONDAY.plusDays(i / 2) + "," + (i % 14 + 1));
    assertThatThrownBy(() -> listPhases("", 14)).hasMessageContainingAll("t.csv:3", "`gaps: skip`");
    assertThatThrownBy(() -> listPhases(", gaps: zero", 14)).hasMessageContaining("none repeated");
    assertAligned(", gaps: skip", 14);
  }

  /// The first 14 days sum to 56, of which the missing Wednesday has 3. The next row has 1.
  @ParameterizedTest
  @ValueSource(
      strings = {
        "maximize: x[t]",
        "let: {day: t}\nmaximize: x[day]",
        "state: {day: 0}\nnext: {day: day + 1}\nmaximize: x[day]",
        "constants: {y: '[v / 2 for v in x]'}\nmaximize: 2 * y[t]",
        "constants: {'y[t]': 'x[t]'}\nmaximize: y[t]",
        "maximize: sum(x[7 * w + d] for w in 0..1 for d in 0..6) / 14"
      })
  void indexThatCountsPeriodsCannotPassAMissingDate(String rest) throws IOException {
    writeDays(day -> day != 9);
    assertThatThrownBy(() -> sumPeriods("", 14, rest))
        .hasMessageContainingAll("t.csv:11", "`gaps: zero`", "`gaps: skip`");
    assertThat((float) sumPeriods(", gaps: zero", 14, rest)).isEqualTo(53);
    assertThat((float) sumPeriods(", gaps: skip", 14, rest)).isEqualTo(54);
  }

  @Test
  void indexThatStopsEarlierOrPicksARowIsAccepted() throws IOException {
    writeDays(day -> day != 9);
    assertThat(sumPeriods("", 9, "maximize: x[t]")).isEqualTo(31);
    assertThat(sumPeriods("", 1, "random: {row: 'integer(9, 9)'}\nmaximize: x[row]")).isEqualTo(4);
  }

  @Test
  void emptyRowOfASingleColumnIsABlank() throws IOException {
    Files.writeString(directory.resolve("t.csv"), "x\n1\n2\n\n4\n8\n");
    assertThatThrownBy(() -> sumPeriods("", 4, "maximize: x[t]")).hasMessageContaining("t.csv:4");
    assertThat(sumPeriods(", blanks: zero", 4, "maximize: x[t]")).isEqualTo(7);
    Files.writeString(directory.resolve("t.csv"), "x\n\n1\n\n2\n\n4\n");
    assertThat(sumPeriods("", 3, "maximize: x[t]")).isEqualTo(7);
  }
}
