package dev.samw.report.internal.format;

import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.number.Decimals;
import java.util.List;

/// Sentences for a terminal.
public final class TextFormat {
  /// Characters in a line.
  public static final int WIDTH = 80;

  private TextFormat() {}

  /// Returns a user's text on one line, with nothing that a terminal would take as a command.
  public static String sanitize(String text) {
    var clean = new StringBuilder();
    text.codePoints().forEach(c -> clean.appendCodePoint(Character.isISOControl(c) ? ' ' : c));
    return clean.toString().stripTrailing();
  }

  /// Breaks a paragraph into lines, each with its line end.
  public static String wrap(String paragraph) {
    var text = new StringBuilder();
    int column = 0;
    for (String word : sanitize(paragraph).split(" +", -1)) {
      if (column > 0) {
        boolean fits = column + 1 + word.length() <= WIDTH;
        text.append(fits ? ' ' : '\n');
        column = fits ? column + 1 : 0;
      }
      text.append(word);
      column += word.length();
    }
    return text.append('\n').toString();
  }

  /// Returns "1 policy" or "6,176 policies".
  public static String formatCount(long count, String singular, String plural) {
    return Decimals.formatCount(count) + " " + (count == 1 ? singular : plural);
  }

  /// Returns "1 path" or "1,000 paths", for a noun whose plural adds an s.
  public static String formatCount(long count, String noun) {
    return formatCount(count, noun, noun + "s");
  }

  /// Returns "a", "a or b", or "a, b or c".
  public static String joinList(List<String> items, String conjunction) {
    int last = items.size() - 1;
    if (last < 1) {
      return String.join("", items);
    }
    return String.join(", ", items.subList(0, last)) + " " + conjunction + " " + items.get(last);
  }

  /// Returns the note under a table that omits `count` entries.
  public static Message describeOmitted(long count) {
    return Message.of(
        "and ", Decimals.formatCount(count), " more, which ", Message.setting("json"), " lists");
  }

  /// Returns "0.52 s.", which ends a sentence.
  public static String formatSeconds(double seconds) {
    return Decimals.formatSignificant(seconds, 2) + " s.";
  }

  /// Cuts `text` after `maxLength` characters, and marks the cut.
  public static String truncate(String text, int maxLength) {
    return text.length() <= maxLength
        ? text
        : text.substring(
                0, Character.isLowSurrogate(text.charAt(maxLength)) ? maxLength - 1 : maxLength)
            + "...";
  }
}
