package dev.samw;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.number.Decimals;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/// A gap to the best policy that is too small to matter.
public final class Tolerance implements Serializable {
  private static final long serialVersionUID = 1;

  /// The percentage or the amount.
  private final double size;

  /// Whether the size is a percentage.
  private final boolean relative;

  private Tolerance(double size, boolean relative) {
    if (!(size > 0 && Double.isFinite(size))) {
      throw DiagnosticMessage.of(
              Code.INVALID_SETTING, "The tolerance must be above 0, not ", size, ".")
          .withRemedy("Give one such as 1% or 0.1.")
          .toException();
    }
    this.size = size;
    this.relative = relative;
  }

  /// Returns a tolerance that is a fraction of the magnitude of the leader's value.
  ///
  /// @param percent the percentage, so 1 for one hundredth
  /// @return the tolerance
  /// @throws InvalidInputException unless `percent` is finite and above 0
  public static Tolerance percent(double percent) {
    return new Tolerance(percent, true);
  }

  /// Returns a tolerance in the problem's units.
  ///
  /// @param amount the largest gap that does not matter
  /// @return the tolerance
  /// @throws InvalidInputException unless the amount is finite and above 0
  public static Tolerance amount(double amount) {
    return new Tolerance(amount, false);
  }

  /// Tells a percentage from an amount.
  ///
  /// @return whether this tolerance depends on the leader's value
  public boolean isRelative() {
    return relative;
  }

  /// Converts to the problem's units.
  ///
  /// @param value the leader's value
  /// @return the largest gap that does not matter beside that value
  public double amountAt(double value) {
    return relative ? Math.abs(value) * size / 100 : size;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Tolerance that && size == that.size && relative == that.relative;
  }

  @Override
  public int hashCode() {
    return 31 * Double.hashCode(size) + Boolean.hashCode(relative);
  }

  /// Returns the form that the command line takes, such as `1%` or `0.1`.
  @Override
  public String toString() {
    return Decimals.toDecimal(size).toPlainString() + (relative ? "%" : "");
  }
}
