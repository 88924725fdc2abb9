package dev.samw.table.internal.cell;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/// The keywords that mark totals, units, dates, booleans and missing values in a table.
public final class TableKeywords {
  private static final Set<String> UNKNOWN =
      Set.of("na", "n/a", "n.a.", "#n/a", "#nv", "nan", "null", "none", "?", "-", "--", "–", "—");
  private static final Set<String> TRUE = Set.of("true", "yes", "y", "ja", "oui", "wahr", "vrai");
  private static final Set<String> FALSE =
      Set.of("false", "no", "n", "nein", "non", "falsch", "faux");
  private static final String TOTALS =
      "(?:grand |sub ?-?|sous-)?totals?|sum|average|mean|(?:gesamt|zwischen)?summe"
          + "|gesamt(?:ergebnis)?|ergebnis|total général|total general|totale|totaal|eindtotaal"
          + "|somme|suma|soma|summa|razem|итого|всего|合計|合计|总计|總計|小計|小计|합계";
  private static final Pattern TOTAL = Pattern.compile("(?:" + TOTALS + ") ?[:.]?");
  private static final Pattern TOTAL_WITHIN =
      Pattern.compile("(?<!\\p{L})(?:" + TOTALS + ")(?!\\p{L})");
  private static final Pattern UNIT =
      Pattern.compile(
          "[(\\[].*[)\\]]|(?:in )?(?:[kmc]?[glm][23]?|t|lbs?|oz|pcs?|pieces|units?|each|ea|stk|stück"
              + "|cases|boxes|portions|count|eur|usd|gbp|days|h|min|s|°[cf]|%|\\p{Sc})\\.?(?:/.+)?");
  private static final Pattern TIME =
      Pattern.compile(
          "(?<!\\p{L})(?:date|day|week|month|period|time|timestamp|datetime|datum|tag|woche|monat"
              + "|jour|semaine|mois|fecha|mes|data|дата|日付|日期)(?!\\p{L})|(?:date|datum)$");
  private static final Pattern PERIOD_INDEX =
      Pattern.compile(
          "(?:date|day|weekday|week|wk|month|quarter|qtr|year|yr|period|row|index|t|#|tag|kw|woche|monat|quartal|jahr)(?: ?(?:no\\.?|nr|number))?");
  private static final Pattern SEPARATORS = Pattern.compile("[\\s_]+");

  private TableKeywords() {}

  /// A name without the differences of letter case, width and spacing.
  public static String normalizeName(String name) {
    String normalized = Normalizer.normalize(Cell.of(name).text(), Normalizer.Form.NFKC);
    return SEPARATORS.matcher(normalized).replaceAll(" ").toLowerCase(Locale.ROOT);
  }

  /// Whether the text is a word such as "Total" and nothing else.
  public static boolean isTotal(String text) {
    return TOTAL.matcher(text.toLowerCase(Locale.ROOT)).matches();
  }

  public static boolean mentionsTotal(String text) {
    return TOTAL_WITHIN.matcher(text.toLowerCase(Locale.ROOT)).find();
  }

  static boolean isUnknown(String text) {
    return text.length() <= 4 && UNKNOWN.contains(text.toLowerCase(Locale.ROOT));
  }

  /// Reads a word such as "true" or "no".
  public static Optional<Boolean> parseBoolean(String text) {
    String word = text.length() <= 6 ? text.toLowerCase(Locale.ROOT) : "";
    return TRUE.contains(word) || FALSE.contains(word)
        ? Optional.of(TRUE.contains(word))
        : Optional.empty();
  }

  public static boolean isUnit(String text) {
    return UNIT.matcher(normalizeName(text)).matches();
  }

  /// Whether a column's name says that it counts periods, as "Week" and "Day no." do.
  public static boolean isPeriodIndex(String name) {
    return PERIOD_INDEX.matcher(normalizeName(name)).matches();
  }

  /// Whether a column's name suggests dates.
  public static boolean mentionsTime(String name) {
    return TIME.matcher(normalizeName(name)).find();
  }
}
