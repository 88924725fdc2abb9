package dev.samw.table.internal.cell;

import java.text.Normalizer;
import java.util.regex.Pattern;

/// What a cell shows, without the differences that nobody can see.
///
/// @param stored whether a workbook holds it as a number, so that its point is a decimal point
public record Cell(String text, boolean stored) {
  public static final Cell BLANK = new Cell("", false);

  private static final Pattern INVISIBLE =
      Pattern.compile("\\x1B\\[[0-9;]*m|[\\uFEFF\\u200B\\u200E\\u200F\\u202A-\\u202E\\u00AD]");
  private static final Pattern SPACES = Pattern.compile("[\\p{Z}\\p{Cc}]+");

  public static Cell of(String raw) {
    String text = isNormalized(raw) ? raw : normalize(raw);
    // ="007" is how exports stop a spreadsheet from dropping leading zeros.
    if (text.length() >= 3 && text.startsWith("=\"") && text.indexOf('"', 2) == text.length() - 1) {
      text = text.substring(2, text.length() - 1);
    }
    return text.isEmpty() ? BLANK : new Cell(text, false);
  }

  public boolean isBlank() {
    return text.isEmpty();
  }

  /// Whether it is blank, or a word such as `n/a` that stands for a blank.
  public boolean isUnknown() {
    return isBlank() || TableKeywords.isUnknown(text);
  }

  private static boolean isNormalized(String raw) {
    char before = ' ';
    for (int i = 0; i < raw.length(); i++) {
      char c = raw.charAt(i);
      if (c < ' ' || c > '~' || (c == ' ' && before == ' ')) {
        return false;
      }
      before = c;
    }
    return raw.isEmpty() || before != ' ';
  }

  private static String normalize(String raw) {
    String visible = INVISIBLE.matcher(raw).replaceAll("");
    return Normalizer.normalize(
        SPACES.matcher(visible).replaceAll(" ").strip(), Normalizer.Form.NFC);
  }
}
