package dev.samw.internal.diagnostic;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/// Finds the word that someone meant.
public final class Spelling {
  private static final int MAX_WORD_LENGTH = 64;
  private static final int MAX_LISTED = 20;

  private Spelling() {}

  /// Returns the known word nearest to a wrong one, where one is near enough to be a slip.
  public static Optional<String> findNearest(String unknown, Collection<String> known) {
    if (unknown.length() > MAX_WORD_LENGTH) {
      return Optional.empty();
    }
    String lower = unknown.toLowerCase(Locale.ROOT);
    String best = null;
    int minDistance = (unknown.length() + 1) / 3 + 1;
    for (String word : known) {
      if (Math.abs(word.length() - unknown.length()) < minDistance) {
        int distance = computeEditDistance(lower, word.toLowerCase(Locale.ROOT));
        if (distance < minDistance) {
          minDistance = distance;
          best = word;
        }
      }
    }
    return Optional.ofNullable(best);
  }

  /// Returns "Did you mean ...?", or else a sentence that starts with `prefix` and lists `known`.
  public static String suggest(String unknown, Collection<String> known, String prefix) {
    return findNearest(unknown, known)
        .map(word -> "Did you mean `" + word + "`?")
        .orElseGet(() -> prefix + " " + joinWords(known) + ".");
  }

  private static String joinWords(Collection<String> words) {
    String first = words.stream().limit(MAX_LISTED).collect(Collectors.joining(", "));
    int more = words.size() - MAX_LISTED;
    return more > 0 ? first + " and " + more + " more" : first;
  }

  /// Counts insertions, deletions, replacements and swaps of neighbours.
  private static int computeEditDistance(String a, String b) {
    int[][] edits = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int replaced = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        edits[i][j] = Math.min(replaced, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[a.length()][b.length()];
  }
}
