package dev.samw.table.internal.workbook;

import dev.samw.internal.number.Decimals;
import dev.samw.table.internal.cell.Cell;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/// What a workbook's number format says of the numbers under it.
///
/// @param digits how many an item number has with its leading zeros, under a format such as 00000
record CellFormat(boolean date, int digits) {
  static final CellFormat GENERAL = new CellFormat(false, 0);

  /// The digits that a spreadsheet shows and saves to CSV; further ones are rounding noise.
  private static final MathContext DISPLAY_PRECISION = new MathContext(15);

  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*\"|\\[[^\\]]*\\]|[\\\\_*].|(?i:standard)");
  private static final Pattern DATE_CODE = Pattern.compile("(?i)[dy]|mmm");

  private static final Pattern MIDNIGHT = Pattern.compile("T00:00(?::00(?:\\.0+)?)?Z?$");

  /// The serial number of 31 December 9999.
  private static final double MAX_DATE_SERIAL = 2_958_465;

  private static final int SECONDS_IN_DAY = 86_400;

  /// Reads a format. One that the workbook defines goes by its code, whatever its number.
  ///
  /// @param id for the others, one of ECMA-376, part 1, section 18.8.30
  static CellFormat of(int id, @Nullable String code) {
    if (code == null) {
      return new CellFormat(
          (id >= 14 && id <= 17)
              || id == 22
              || (id >= 27 && id <= 31)
              || id == 36
              || (id >= 50 && id <= 58),
          0);
    }
    return new CellFormat(
        DATE_CODE.matcher(LITERALS.matcher(code).replaceAll("")).find(),
        code.chars().allMatch(c -> c == '0') ? code.length() : 0);
  }

  /// Returns a stored number as the sheet shows it.
  ///
  /// @param from1904 whether the workbook counts days as early Macs did
  Cell formatNumber(double number, boolean from1904) {
    if (date && number >= 1 && number <= MAX_DATE_SERIAL) {
      LocalDate origin = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
      return date(
          origin.atStartOfDay().plusSeconds(Math.round(number * SECONDS_IN_DAY)).toString());
    }
    if (!Double.isFinite(number)) {
      return Cell.of("#NUM!");
    }
    String text =
        Decimals.formatExact(
            number == Math.rint(number)
                ? number
                : new BigDecimal(number, DISPLAY_PRECISION).doubleValue());
    boolean padded = digits > text.length() && text.chars().allMatch(Character::isDigit);
    return new Cell(padded ? "0".repeat(digits - text.length()) + text : text, true);
  }

  /// Returns a date in ISO 8601, without a time that is only midnight.
  static Cell date(String iso) {
    return Cell.of(MIDNIGHT.matcher(iso).replaceFirst(""));
  }
}
