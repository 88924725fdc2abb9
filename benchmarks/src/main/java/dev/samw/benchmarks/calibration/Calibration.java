package dev.samw.benchmarks.calibration;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/// Prints the tables of docs/confidence.md. Run it from the project's root.
public final class Calibration {
  private static final int DEFAULT_SEEDS = 400;

  private final int seeds;

  /// The models on which a claim was wrong more often than its confidence allows.
  private final List<String> failures = new ArrayList<>();

  private Calibration(int seeds) {
    this.seeds = seeds;
  }

  /// Takes a number of seeds and then names of models or groups, and exits with 1 if a claim is
  /// wrong too often.
  public static void main(String[] arguments) {
    var calibration =
        new Calibration(arguments.length == 0 ? DEFAULT_SEEDS : Integer.parseInt(arguments[0]));
    ModelSelection models = ModelSelection.of(Arrays.stream(arguments).skip(1).toList());
    if (!models.unconstrained().isEmpty()) {
      calibration.printUnconstrainedTable(models.unconstrained());
    }
    if (!models.constrained().isEmpty()) {
      calibration.printConstrainedTable(models.constrained());
    }
    System.out.printf(
        Locale.ROOT,
        "A rate of 5%% allows %d wrong runs of %d. Exceeded by: %s%n",
        ErrorCounts.allowed(calibration.seeds),
        calibration.seeds,
        calibration.failures.isEmpty() ? "none" : String.join(", ", calibration.failures));
    System.exit(calibration.failures.isEmpty() ? 0 : 1);
  }

  private void printUnconstrainedTable(List<KnownModel> models) {
    printHeader(
        "Gap wrong",
        "Interval wrong",
        "No claim",
        "Weighted",
        "Warned",
        "Million simulations a run",
        "100 paths: out of tolerance",
        "100 paths: interval wrong");
    for (KnownModel subject : models) {
      Experiment experiment = new Experiment(subject, Path.of(""));
      ErrorCounts race = experiment.race(seeds);
      ErrorCounts baseline = experiment.runBaseline(seeds);
      printRow(
          subject,
          race.meetsConfidence(),
          race.gaps(),
          race.intervals(),
          race.unclaimed(),
          race.weighted(),
          race.warned(),
          formatMillionsPerRun(race.paths()),
          baseline.gaps(),
          baseline.intervals());
    }
    System.out.println();
  }

  private void printConstrainedTable(List<ConstrainedModel> models) {
    printHeader(
        "Called feasible",
        "Wrongly so",
        "Gap wrong",
        "Constraint's interval wrong",
        "No claim",
        "Weighted",
        "Million simulations a run");
    for (ConstrainedModel subject : models) {
      ConstrainedExperiment.Counts race =
          new ConstrainedExperiment(subject, Path.of("")).race(seeds);
      ErrorCounts errors = race.errors();
      printRow(
          subject.model(),
          race.meetsConfidence(),
          race.feasible(),
          race.falselyFeasible(),
          errors.gaps(),
          errors.intervals(),
          errors.unclaimed(),
          errors.weighted(),
          formatMillionsPerRun(errors.paths()));
    }
    System.out.println();
  }

  private static void printHeader(String... columns) {
    System.out.println("| Model | What makes it hard | " + String.join(" | ", columns) + " |");
    System.out.println("| --- | --- |" + " ---: |".repeat(columns.length));
  }

  private void printRow(KnownModel model, boolean meetsConfidence, Object... cells) {
    List<String> texts = Arrays.stream(cells).map(String::valueOf).toList();
    System.out.printf(
        "| `%s` | %s | %s |%n", model.name(), model.difficulty(), String.join(" | ", texts));
    if (!meetsConfidence) {
      failures.add(model.name());
    }
  }

  private String formatMillionsPerRun(long simulations) {
    return String.format(Locale.ROOT, "%.1f", simulations / 1e6 / seeds);
  }
}
