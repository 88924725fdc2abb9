package dev.samw.internal.optimum.longrun;

import dev.samw.internal.number.Decimals;
import dev.samw.internal.run.Run;
import java.util.function.Consumer;

/// Tells the user of a long run how large it is and how long it may take, once for each stage.
final class RuntimeEstimate {
  /// A stage that ends sooner than this, in seconds, needs no notice.
  private static final double NOTICE_DELAY_SECONDS = 3;

  private final Run run;
  private final Consumer<String> notices;
  private boolean statesReported;
  private boolean sweepsReported;

  RuntimeEstimate(Run run, Consumer<String> notices) {
    this.run = run;
    this.notices = notices;
  }

  void reportExploration(int discovered, int expanded) {
    run.startStage("finding states, " + Decimals.formatCount(discovered) + " so far", 0);
    run.setProgress((double) expanded / discovered);
    double spent = run.work().seconds();
    if (!statesReported && spent > NOTICE_DELAY_SECONDS && discovered > expanded) {
      statesReported = true;
      notices.accept(
          "Found %s states so far. Their transitions may take %s more, and they may lead to more states."
              .formatted(
                  Decimals.formatCount(discovered),
                  formatSeconds(spent * (discovered - expanded) / expanded)));
    }
  }

  /// Reports the seconds that the sweeps have taken, and those that they still need at this rate.
  void reportIteration(int states, double spent, double left) {
    run.startStage("valuing " + Decimals.formatCount(states) + " states", 0);
    run.setProgress(spent / (spent + left));
    if (!sweepsReported
        && left > NOTICE_DELAY_SECONDS
        && Double.isFinite(left)
        && run.work().seconds() > NOTICE_DELAY_SECONDS) {
      sweepsReported = true;
      notices.accept(
          "Found all %s states. Valuing them may take %s more."
              .formatted(Decimals.formatCount(states), formatSeconds(left)));
    }
  }

  private static String formatSeconds(double seconds) {
    return Decimals.formatSignificant(Math.ceil(seconds), 2) + " s";
  }
}
