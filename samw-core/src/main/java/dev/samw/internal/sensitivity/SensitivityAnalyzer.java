package dev.samw.internal.sensitivity;

import dev.samw.Estimate;
import dev.samw.InvalidInputException;
import dev.samw.internal.execution.RunStoppedException;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.outcome.Estimand;
import dev.samw.internal.process.Tracer;
import dev.samw.internal.request.Setting;
import dev.samw.internal.request.Settings;
import dev.samw.internal.request.Task;
import dev.samw.internal.result.OptimalityGap;
import dev.samw.internal.result.Result;
import dev.samw.internal.result.StopReason;
import dev.samw.internal.run.ExecutionOptions;
import dev.samw.internal.run.Run;
import dev.samw.internal.run.WorkDefaults;
import dev.samw.internal.sensitivity.SensitivityResult.Slice;
import dev.samw.internal.sensitivity.SensitivityResult.Surface;
import dev.samw.internal.simulator.Simulator;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/// Analyses the sensitivity of a result's policy. The work is fixed beforehand, so it repeats
/// exactly unless its time runs out. It is a separate run, and changes nothing in the result.
public final class SensitivityAnalyzer {
  private static final long MAX_SECONDS = 20;

  /// Even a very short time limit leaves this long, or no chart would ever be drawn.
  private static final long MIN_SECONDS = 2;

  private static final int MAX_SPREAD_PATHS = 100_000;
  private static final int MAX_TRACED_PATHS = 2000;
  private static final int MAX_TRACED_PERIODS = 1_000_000;

  /// A black box may be slow, but gets this number of simulations however small its search was.
  private static final int MIN_SIMULATIONS = 500;

  private final Run run;
  private final SensitivitySampler sampling;
  private final Neighbourhood neighbourhood;
  private final long simulations;
  private final List<String> notes = new ArrayList<>();
  private final List<PeriodBand> bands = new ArrayList<>();
  private final List<Slice> slices = new ArrayList<>();
  private @Nullable ValueDistribution distribution;
  private @Nullable Surface surface;

  private SensitivityAnalyzer(Run run, ImmutableDoubleArray policy, long searchWork) {
    this.run = run;
    sampling = new SensitivitySampler(run);
    neighbourhood = new Neighbourhood(run.task().space(), policy);
    Simulator simulator = run.task().simulator();
    long defaultWork = WorkDefaults.defaultWork(simulator);
    simulations =
        simulator.kind() == Simulator.Kind.COMPILED
            ? 4 * defaultWork
            : Math.min(defaultWork, Math.max(MIN_SIMULATIONS, searchWork / 2));
  }

  /// Returns what could be found in time. A part that fails is left out, with a note.
  ///
  /// @param settings those of the run that gave the result
  /// @param tracer null where the simulator is a black box
  public static SensitivityResult analyze(
      Task task,
      Result result,
      @Nullable Tracer tracer,
      Settings settings,
      ExecutionOptions options) {
    ImmutableDoubleArray policy = result.policy();
    if (policy == null) {
      return SensitivityResult.none(List.of());
    }
    if (result.stopped() == StopReason.INTERRUPT) {
      return SensitivityResult.none(
          List.of("The run was interrupted, so nothing more was simulated for charts."));
    }
    if (settings.find(Setting.BUDGET).isPresent()
        && task.simulator().kind() != Simulator.Kind.COMPILED) {
      return SensitivityResult.none(
          List.of(
              "The charts would have passed the budget. A report of an evaluation of this policy has them."));
    }
    int seconds = (int) Math.clamp(settings.timeLimit().toSeconds(), MIN_SECONDS, MAX_SECONDS);
    Settings localSettings =
        settings.without(Setting.BUDGET).with(Setting.TIME_LIMIT, Duration.ofSeconds(seconds));
    try (Run run = new Run(task, localSettings, options, Optional.empty())) {
      return new SensitivityAnalyzer(run, policy, result.work().paths())
          .analyzeAll(tracer, seconds, tolerance(result, settings));
    }
  }

  private static double tolerance(Result result, Settings settings) {
    OptimalityGap gap = result.gap();
    Estimate value = result.value();
    if (gap != null) {
      return gap.tolerance();
    }
    return settings.tolerance().amountAt(value == null ? 0 : value.mean());
  }

  /// Each part may use the time that those before it have left.
  private SensitivityResult analyzeAll(@Nullable Tracer tracer, int seconds, double tolerance) {
    if (run.task().criteria().objective().equals(Estimand.Mean.VALUE)) {
      attempt("the spread of outcomes", 0.2, this::sampleDistribution);
    }
    if (tracer != null) {
      attempt("the bands over time", 0.4, () -> trace(tracer));
    }
    if (neighbourhood.policy().size() > NeighbourEvaluator.MAX_WIDTH) {
      notes.add("The policy has too many values for its neighbours to be simulated.");
    } else {
      sampleSlices();
      attempt("the heat map", 1, this::sampleSurface);
    }
    if (run.stopReason() == StopReason.INTERRUPT) {
      notes.add("Drawing was interrupted, so some charts rest on fewer paths or are left out.");
    } else if (sampling.wasTruncated() || run.stopReason() == StopReason.TIME) {
      notes.add(
          "The simulation for the charts ran short of time (it has "
              + seconds
              + " s), so some rest on fewer paths or are left out.");
    }
    return new SensitivityResult(
        tolerance,
        sampling.isWeighted(),
        distribution,
        List.copyOf(bands),
        List.copyOf(slices),
        surface,
        List.copyOf(notes));
  }

  private void attempt(String part, double until, Runnable work) {
    sampling.setDeadline(until);
    run.startStage("report: " + part, 1);
    try {
      work.run();
    } catch (RunStoppedException _) {
      // The run remembers why it stopped, and one note covers all the parts.
    } catch (InvalidInputException | UncheckedIOException failure) {
      notes.add("The report leaves out " + part + ", whose paths failed: " + failure.getMessage());
    }
  }

  private void sampleDistribution() {
    // One policy has no other to share its draws with, which makes each of its paths expensive.
    long requested = run.task().simulator().periods() > 0 ? simulations / 8 : simulations;
    int paths = Math.clamp(requested, sampling.minPaths(), MAX_SPREAD_PATHS);
    distribution = sampling.sampleDistribution(neighbourhood.policy(), paths);
  }

  private void trace(Tracer tracer) {
    if (tracer.names().isEmpty() || tracer.periods() < 2) {
      return;
    }
    int affordable = MAX_TRACED_PERIODS / tracer.periods() / run.task().simulator().periodCost();
    int requested = Math.clamp(affordable, SensitivitySampler.MIN_PATHS, MAX_TRACED_PATHS);
    List<List<double[]>> paths = new ArrayList<>();
    while (paths.size() < requested && !sampling.isLate()) {
      paths.add(tracer.trace(run.settings().seed(), sampling.firstPath() + paths.size()));
    }
    for (int i = 0;
        paths.size() >= SensitivitySampler.MIN_PATHS && i < tracer.names().size();
        i++) {
      int name = i;
      List<double[]> columns = paths.stream().map(path -> path.get(name)).toList();
      bands.add(PeriodBand.of(tracer.names().get(name), run.task().space().firstPeriod(), columns));
    }
  }

  private void sampleSlices() {
    List<AxisSteps> directions = neighbourhood.directions();
    for (int i = 0; i < directions.size(); i++) {
      AxisSteps direction = directions.get(i);
      attempt(
          "the chart along " + direction.axis().name(),
          0.4 + 0.4 * (i + 1) / directions.size(),
          () -> {
            Slice slice =
                new NeighbourEvaluator(neighbourhood, sampling)
                    .evaluateSlice(direction, simulations / directions.size());
            Optional.ofNullable(slice).ifPresent(slices::add);
          });
    }
    if (neighbourhood.varied() > Neighbourhood.MAX_DIRECTIONS) {
      notes.add("Only the first " + Neighbourhood.MAX_DIRECTIONS + " parameters are varied.");
    }
  }

  private void sampleSurface() {
    List<AxisSteps> plane = neighbourhood.surfaceAxes();
    if (!plane.isEmpty()) {
      surface =
          new NeighbourEvaluator(neighbourhood, sampling)
              .evaluateSurface(plane.get(0), plane.get(1), simulations);
    }
  }
}
