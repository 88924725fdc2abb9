package dev.samw.app.internal.execution;

import dev.samw.internal.diagnostic.SettingFormatter;
import dev.samw.internal.simulator.Simulator;
import dev.samw.model.internal.checked.ExternalModel;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/// The caller of a command: the command line or Python. It must be thread-safe.
public interface FrontEnd {
  SettingFormatter formatter();

  /// Returns the cancellation flag, and tells the front end that the command polls it.
  BooleanSupplier startPollingCancellation();

  /// Shows that `fraction` of `stage` is complete. It is called often.
  void showProgress(String stage, double fraction);

  void showNotice(String text);

  /// Shows a notice that is omitted where a program reads the errors.
  void showHint(String text);

  /// Whether a page may run further simulations for its sensitivity analysis.
  default boolean allowsSensitivityAnalysis() {
    return true;
  }

  /// Returns the function in the caller's process that simulates `model`, if there can be one.
  default @Nullable Simulator findFunction(ExternalModel model) {
    return null;
  }
}
