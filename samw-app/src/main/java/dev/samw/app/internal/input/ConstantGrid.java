package dev.samw.app.internal.input;

import dev.samw.InvalidInputException;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.number.Decimals;
import dev.samw.internal.policy.DecimalRanges;
import dev.samw.report.internal.text.VariedRun;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/// The cases of a sensitivity analysis: every combination of the values of some constants.
public final class ConstantGrid {
  private static final int MAX_CASES = 1000;
  private static final Pattern RANGE = Pattern.compile("(.+?)\\.\\.(.+?)(?:\\s+step\\s+(.+))?");

  private ConstantGrid() {}

  /// Returns the cases of `vary`, with the last constant varying fastest. An empty `vary` has one
  /// empty case.
  ///
  /// @param replaced the constants that are assigned elsewhere, and so cannot vary
  public static List<Map<String, String>> listCases(List<String> vary, Set<String> replaced) {
    List<Map<String, String>> cases = List.of(Map.of());
    for (String assignment : vary) {
      String[] sides = assignment.split("=", 2);
      String name = sides[0].strip();
      if (sides.length < 2 || name.isEmpty()) {
        throw createError(
            "takes NAME=VALUES, not '" + assignment + "'.",
            "Write it as ",
            Message.setting("vary", "holding=1,2,5"),
            ".");
      }
      if (replaced.contains(name) || cases.getFirst().containsKey(name)) {
        Message others = Message.of(Message.setting("vary"), " or ", Message.setting("set"));
        throw createError(
            Message.of("gives ", name, ", which another ", others, " gives too."), "Keep one.");
      }
      List<String> values = parseValues(name, sides[1].strip());
      requireCaseCount((double) cases.size() * values.size());
      cases =
          cases.stream()
              .flatMap(before -> values.stream().map(value -> addValue(before, name, value)))
              .toList();
    }
    return cases;
  }

  private static Map<String, String> addValue(
      Map<String, String> before, String name, String value) {
    Map<String, String> values = new LinkedHashMap<>(before);
    values.put(name, value);
    return values;
  }

  private static List<String> parseValues(String name, String text) {
    List<String> values = new ArrayList<>();
    for (String item : splitItems(text)) {
      Matcher range = RANGE.matcher(item);
      if (item.isEmpty()) {
        throw createError(name + " has an empty value.", "Write its values as 1,2,5.");
      }
      values.addAll(
          range.matches() && !item.startsWith("[") ? expandRange(name, range) : List.of(item));
    }
    return values.stream().distinct().toList();
  }

  /// Splits at the commas outside brackets, so that the values of a list can be `[1,2],[3,4]`.
  private static List<String> splitItems(String text) {
    List<String> items = new ArrayList<>();
    int depth = 0;
    int start = 0;
    for (int i = 0; i <= text.length(); i++) {
      char next = i < text.length() ? text.charAt(i) : ',';
      depth += next == '[' || next == '(' ? 1 : next == ']' || next == ')' ? -1 : 0;
      if (next == ',' && (depth <= 0 || i == text.length())) {
        items.add(text.substring(start, i).strip());
        start = i + 1;
      }
    }
    return items;
  }

  /// A range of percentages goes up by 1% unless it has a step, and is written as percentages.
  private static List<String> expandRange(String name, Matcher range) {
    boolean percent = range.group(1).strip().endsWith("%");
    try {
      double low = ValueParser.parseNumber(range.group(1));
      double high = ValueParser.parseNumber(range.group(2));
      double step =
          range.group(3) != null ? ValueParser.parseNumber(range.group(3)) : percent ? 0.01 : 1;
      boolean fractional = range.group(1).contains(".") || range.group(2).contains(".");
      if (range.group(3) == null && high > low && (high - low < step || fractional)) {
        String example = range.group() + " step " + Decimals.formatSignificant((high - low) / 4, 1);
        throw createError(
            name
                + (high - low < step
                    ? " has a range that holds one value, in steps of 1."
                    : " has a range with a decimal end and no step."),
            "Give a step, as in '" + name + "=" + example + "'.");
      }
      requireCaseCount(step > 0 ? (high - low) / step : 0);
      return Arrays.stream(listRange(name, low, high, step))
          .mapToObj(value ->
              percent
                  ? Decimals.toDecimal(value).movePointRight(2).toPlainString() + "%"
                  : Decimals.format(value))
          .toList();
    } catch (InvalidValueException e) {
      throw createError(name + ": " + e.getMessage(), "Write a range as '1..10 step 1'.");
    }
  }

  private static double[] listRange(String name, double low, double high, double step) {
    try {
      return DecimalRanges.values(low, high, step);
    } catch (InvalidInputException e) {
      throw SettingErrors.addPrefix(e, Message.setting("vary"), " " + name + ": ");
    }
  }

  private static void requireCaseCount(double cases) {
    if (cases > MAX_CASES) {
      String cause = " gives more cases than the limit of " + Decimals.formatCount(MAX_CASES) + ".";
      throw DiagnosticMessage.of(Code.TOO_LARGE, Message.setting("vary"), cause)
          .withRemedy("Take larger steps.")
          .toException();
    }
  }

  private static InvalidInputException createError(Object cause, Object... remedy) {
    return SettingErrors.createInvalid("vary", cause, remedy);
  }

  /// Adds `values` to each error of `exception`, since other cases may have none.
  public static InvalidInputException annotateWithCase(
      InvalidInputException exception, Map<String, String> values) {
    Message where =
        Message.of("This is with ", Message.setting("vary", VariedRun.formatLabel(values)), ".");
    return InvalidInputException.of(
        DiagnosticMessage.listFrom(exception).stream()
            .map(error -> error.withRemedy(error.remedyMessage(), " ", where))
            .toList(),
        exception);
  }
}
