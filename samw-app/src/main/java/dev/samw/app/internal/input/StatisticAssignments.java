package dev.samw.app.internal.input;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.model.internal.checked.RunningStatistics;
import dev.samw.model.internal.checked.Variable;
import dev.samw.report.internal.format.TextFormat;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/// The assignments of a state that give a running statistic its value so far, as `total(a)=12`
/// does.
final class StatisticAssignments {
  /// A list of numbers, up to the next assignment or the end of the word.
  private static final String VALUES = "=\\s*+(.*?)(?:[\\s,;]++(?=[\\p{L}_])|$)";

  private final RunningStatistics statistics;
  private final List<String> otherWords;

  /// By the name of its tally, the elements of each statistic that was assigned.
  private final Map<String, ImmutableDoubleArray> values = new HashMap<>();

  /// Reads the assignments to `statistics` among `words`. Spaces in a name do not matter.
  StatisticAssignments(RunningStatistics statistics, List<String> words) {
    this.statistics = statistics;
    otherWords = new ArrayList<>(words);
    for (Variable tally : statistics.listAll()) {
      Pattern assignment = compileAssignment(statistics.formatName(tally));
      words.stream()
          .flatMap(word -> assignment.matcher(word).results())
          .forEach(match -> assignValues(tally, match.group(1)));
      otherWords.replaceAll(word -> assignment.matcher(word).replaceAll(""));
    }
    otherWords.removeIf(String::isBlank);
  }

  /// Returns the words without those assignments.
  List<String> listOtherWords() {
    return otherWords.stream().map(word -> word.replaceFirst("[\\s,;]+$", "")).toList();
  }

  /// Returns the starting values of the tallies, or none if the outcomes cover only the periods
  /// left. Throws if a statistic that the objective or a constraint needs has no value.
  Map<String, ImmutableDoubleArray> computeTallies() {
    if (values.isEmpty() && !statistics.areRequired()) {
      return Map.of();
    }
    List<String> missing =
        statistics.listSearched().stream()
            .filter(tally -> !values.containsKey(tally.name()))
            .map(statistics::formatName)
            .distinct()
            .toList();
    if (!missing.isEmpty()) {
      Stream<Message> settings =
          missing.stream().map(name -> Message.of(" ", Message.setting("state", name + "=VALUE")));
      throw DiagnosticMessage.of(
              Code.INVALID_POLICY,
              "act needs the value so far of ",
              TextFormat.joinList(missing, "and"),
              ", since the objective and the constraints cover the periods that are over too.")
          .withRemedy("Add", Message.of(settings.toArray()))
          .toException();
    }
    return statistics.computeTallies(values);
  }

  private void assignValues(Variable tally, String text) {
    String name = statistics.formatName(tally);
    ImmutableDoubleArray numbers;
    try {
      numbers = ValueParser.parseNumbers(text);
    } catch (InvalidValueException e) {
      throw e.toInputError(Message.setting("state", name + "=" + text));
    }
    int size = tally.shape().size();
    if (numbers.size() != size && numbers.size() != 1) {
      String expected = size == 1 ? "one value" : size + " values, or one for all";
      String cause = "takes %s for %s, not %s.".formatted(expected, name, numbers.size());
      throw SettingErrors.createInvalid("state", cause, "Give that many.");
    }
    double[] elements =
        IntStream.range(0, size).mapToDouble(i -> numbers.get(i % numbers.size())).toArray();
    if (values.put(tally.name(), ImmutableDoubleArray.of(elements)) != null) {
      throw SettingErrors.createInvalid("state", "gives " + name + " twice.", "Keep one.");
    }
  }

  private static Pattern compileAssignment(String name) {
    return Pattern.compile(
        name.replace(" ", "")
            .codePoints()
            .mapToObj(c -> Pattern.quote(Character.toString(c)) + "\\s*+")
            .collect(Collectors.joining("", "(?<![^\\s,;])", VALUES)));
  }
}
