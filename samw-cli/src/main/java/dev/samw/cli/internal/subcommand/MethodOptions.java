package dev.samw.cli.internal.subcommand;

import dev.samw.Tolerance;
import dev.samw.internal.request.Method;
import dev.samw.internal.request.Setting;
import dev.samw.internal.request.Settings;
import dev.samw.internal.request.ValueRange;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/// The flags that choose a method and tune it. The method rejects those that it would ignore.
final class MethodOptions {
  @Option(
      names = "--method",
      paramLabel = "NAME",
      completionCandidates = Labels.class,
      description =
          "One of ${COMPLETION-CANDIDATES}. The default, auto, is race (ranking and selection), or sweep"
              + " (block coordinate descent) beyond ten million policies, or continuous for real parameters and small budgets.")
  @Nullable Method method;

  @Option(
      names = "--tolerance",
      paramLabel = "GAP",
      description = "The acceptable optimality gap: 1%% (the default), or an amount such as 0.1.")
  @Nullable Tolerance tolerance;

  @Option(
      names = "--budget",
      paramLabel = "N",
      description = "The maximum number of simulations, each of one policy on one sample path.")
  @Nullable Long budget;

  @Option(
      names = "--first-paths",
      paramLabel = "N",
      description = "race: sample paths of the first round. Raise it where rare events matter.")
  @Nullable Long firstPaths;

  @Option(
      names = "--min-paths",
      paramLabel = "N",
      description =
          "race: sample paths that a round needs before its gap is trusted (default: 1024).")
  @Nullable Long minPaths;

  @Option(
      names = "--full-pilot",
      description =
          "race: choose the first leader by simulating every policy on the first round's paths.")
  boolean fullPilot;

  @Option(
      names = "--paths",
      paramLabel = "N",
      description =
          "equal: sample paths for each policy (default: 1000). samw*: iterations (10000). ams, nms:"
              + " samples at each state (32).")
  @Nullable Long paths;

  @Option(
      names = "--sweeps",
      paramLabel = "N",
      description = "sweep: the maximum number of sweeps.")
  @Nullable Integer sweeps;

  @Option(
      names = "--start",
      paramLabel = "FILE",
      description = "sweep, continuous: a result to begin from.")
  @Nullable Path start;

  @Option(
      names = "--beta",
      paramLabel = "B",
      description = "samw*: a constant base above 1, instead of the annealed one.")
  @Nullable Double beta;

  @Option(
      names = "--range",
      paramLabel = "LOW..HIGH",
      description = "samw*, ams: the values that map onto 0..1 (default: from pilot paths).")
  @Nullable ValueRange range;

  @Option(
      names = "--epsilon",
      paramLabel = "E",
      description = "samw-threshold: the weight to be simulated (default: 0.01 / policies).")
  @Nullable Double epsilon;

  @Option(
      names = "--partitions",
      paramLabel = "N",
      description = "samw*: run N disjoint partitions of the set.")
  @Nullable Integer partitions;

  @Option(
      names = "--independent",
      description = "samw*: independent sample paths instead of common random numbers.")
  boolean independent;

  Settings toSettings() {
    return Settings.NONE
        .withOptional(Setting.METHOD, method)
        .withOptional(Setting.TOLERANCE, tolerance)
        .withOptional(Setting.BUDGET, budget)
        .withOptional(Setting.FIRST_PATHS, firstPaths)
        .withOptional(Setting.MIN_PATHS, minPaths)
        .withOptional(Setting.FULL_PILOT, fullPilot ? true : null)
        .withOptional(Setting.PATHS, paths)
        .withOptional(Setting.SWEEPS, sweeps)
        .withOptional(Setting.BETA, beta)
        .withOptional(Setting.RANGE, range)
        .withOptional(Setting.EPSILON, epsilon)
        .withOptional(Setting.PARTITIONS, partitions)
        .withOptional(Setting.INDEPENDENT, independent ? true : null);
  }

  /// The methods' names, for the help and for shell completion.
  static final class Labels implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Arrays.stream(Method.values()).map(Method::label).iterator();
    }
  }
}
