package dev.samw.table.internal.cell;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/// The number that a cell denotes under each decimal mark, or NaN where it denotes none.
///
/// @param withPoint its value if a point marks the decimals
/// @param withComma its value if a comma does
public record NumberText(double withPoint, double withComma) {
  private static final NumberText NONE = new NumberText(Double.NaN, Double.NaN);
  private static final int MAX_LENGTH = 400;
  private static final int EXACT_DIGITS = 15;
  private static final Pattern NUMBER =
      Pattern.compile(
          "(?<before>\\(|[-+]?) ?(?:\\p{Sc} ?(?<inner>[-(]?))?(?<digits>[\\d.,' ]*\\d[.,]?)"
              + "(?<exponent>[eE][-+]?\\d+)? ?(?:(?<percent>%)|\\p{Sc})?(?<after>[-)]?)");
  // Groups of three with one separator throughout, or groups of two before the last, as in India.
  private static final Pattern POINT =
      Pattern.compile(
          "(?:\\d*|[1-9]\\d{0,2}([,' ])(?:\\d{3}\\1)*\\d{3}|[1-9]\\d?(?:,\\d\\d)+,\\d{3})(?:\\.\\d*)?");
  private static final Pattern COMMA =
      Pattern.compile("(?:\\d*|[1-9]\\d{0,2}([.' ])(?:\\d{3}\\1)*\\d{3})(?:,\\d*)?");

  public static NumberText of(Cell cell) {
    String text = cell.text();
    if (cell.stored() || isInteger(text)) {
      double value = finiteOrNaN(Double.parseDouble(text));
      return new NumberText(value, value);
    }
    if (text.length() > MAX_LENGTH) {
      return NONE;
    }
    Matcher match = NUMBER.matcher(toAscii(text));
    if (!match.matches()) {
      return NONE;
    }
    return new NumberText(parseValue(match, POINT, '.'), parseValue(match, COMMA, ','));
  }

  public boolean isNumber() {
    return !Double.isNaN(withPoint) || !Double.isNaN(withComma);
  }

  public boolean isAmbiguous() {
    return !Double.isNaN(withPoint) && !Double.isNaN(withComma) && withPoint != withComma;
  }

  /// 1 if it is a number only with a decimal point, -1 if only with a comma, and otherwise 0.
  public int impliedMark() {
    return Boolean.compare(Double.isNaN(withComma), Double.isNaN(withPoint));
  }

  /// Digits and signs of other scripts and typefaces, as their ASCII equals.
  public static String toAscii(String text) {
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      char c = chars[i];
      if (c >= '！' && c <= '～') {
        chars[i] = (char) (c - '！' + '!');
      } else if (c == '−' || c == '–') {
        chars[i] = '-';
      } else if (c == '’') {
        chars[i] = '\'';
      } else if (c > '~' && Character.isDigit(c)) {
        chars[i] = Character.forDigit(Character.digit(c, 10), 10);
      }
    }
    return new String(chars);
  }

  private static boolean isInteger(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < '0' || text.charAt(i) > '9') {
        return false;
      }
    }
    return !text.isEmpty() && text.length() <= EXACT_DIGITS;
  }

  private static double parseValue(Matcher match, Pattern form, char mark) {
    String digits = match.group("digits");
    if (!form.matcher(digits).matches()) {
      return Double.NaN;
    }
    StringBuilder normalized = new StringBuilder();
    for (int i = 0; i < digits.length(); i++) {
      char c = digits.charAt(i);
      if (c == mark || Character.isDigit(c)) {
        normalized.append(c == mark ? '.' : c);
      }
    }
    String exponent = match.group("exponent");
    if (match.group("percent") != null) {
      if (exponent != null) {
        return Double.NaN;
      }
      exponent = "e-2";
    }
    double size =
        finiteOrNaN(
            Double.parseDouble(exponent == null ? normalized.toString() : normalized + exponent));
    String inner = match.group("inner");
    return switch (match.group("before") + (inner == null ? "" : inner) + match.group("after")) {
      case "", "+" -> size;
      case "-", "()" -> 0.0 - size;
      default -> Double.NaN;
    };
  }

  private static double finiteOrNaN(double value) {
    return Double.isFinite(value) ? value : Double.NaN;
  }
}
