package dev.samw.benchmarks.calibration;

import dev.samw.compiler.internal.ModelProblem;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.request.Setting;
import dev.samw.internal.request.Settings;
import dev.samw.internal.request.Task;
import dev.samw.model.internal.check.ModelLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.apache.commons.statistics.distribution.NormalDistribution;

/// A model file, and the true value of each of its policies.
///
/// @param difficulty what makes it hard, as the table prints it
/// @param file relative to the project's root
/// @param set the constants that are replaced
record KnownModel(
    String name,
    String difficulty,
    String file,
    Map<String, String> set,
    Settings settings,
    ToDoubleFunction<ImmutableDoubleArray> truth) {

  static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  /// The advantage of each best policy: just over the default tolerance, where a slip is likeliest.
  static final double BEST_DIFFERENCE = 0.11;

  /// Returns the models whose difficulty an ordinary sample can reveal.
  static List<KnownModel> listOrdinary() {
    KnownModel heavyTail =
        of("heavy-tail", "A Pareto gain of index 2.5", p -> 10 + BEST_DIFFERENCE * p.get(0));
    KnownModel lonePrize =
        of(
            "lone-prize",
            "The same, with a prize on one path in 1,000",
            p -> sum(p) == 2 ? 10 + BEST_DIFFERENCE : 10 - sum(p));
    return List.of(
        newsvendor("rare-shortage", "A newsvendor's costly shortage on one path in 100", 99),
        newsvendor("rare-shortage-999", "The same, on one path in 1,000", 999),
        of(
            "rare-prize",
            "The best policy's advantage is a prize on one path in 1,000",
            p -> p.get(0) == 3 ? 10 + BEST_DIFFERENCE : 10 - p.get(0) / 100),
        heavyTail,
        of("lognormal-tail", "A lognormal gain with σ = 2", heavyTail.truth),
        of(
            "crowd",
            "1,999 policies just outside the tolerance, with independent noise",
            p -> p.get(0) == 11_234 ? 10 + BEST_DIFFERENCE : 10),
        of(
            "lone-peak",
            "The best policy shares no value with the runner-up, so once eliminated it never returns",
            KnownModel::lonePeak),
        lonePrize,
        lonePrize.withConstants(
            "lone-prize-rarest", "The same, on one path in 3,276", Map.of("chance", "1 / 3276")),
        of(
            "rare-difference",
            "The policies differ on one path in 1,000",
            p -> 10 + BEST_DIFFERENCE * (4 - p.get(0))),
        of(
            "ties",
            "Twenty exact ties, half with independent noise",
            p -> p.get(0) > 20 ? 10 + BEST_DIFFERENCE : 10),
        heavyTail.withConstants(
            "no-variance", "A Pareto gain of index 1.5", Map.of("index", "1.5")),
        of(
            "huge-set-prize",
            "A rare prize among 20,000 policies over 5 periods",
            p -> sum(p) == 300 ? 12 : 12 - sum(p)));
  }

  /// Returns the models whose best policy depends on draws that an ordinary sample seldom has.
  static List<KnownModel> listRareEvents() {
    KnownModel pareto =
        of(
            "pareto-claim",
            "A Pareto claim of shape 1.5",
            p -> 8.11 + (1 - p.get(0)) * 2 + 1.78 * p.get(0));
    return List.of(
        of(
            "rare-bernoulli",
            "A fire on one path in a million",
            p -> p.get(0) == 1 ? 10 : 10 + BEST_DIFFERENCE),
        of(
            "rare-choice",
            "A weight of one in a million, in the middle of a `choice`",
            p -> 0.5 * 2 + 0.3 * 10 + 0.199999 * 15 + (p.get(0) == 1 ? 1.89 + 1 : 3)),
        of(
            "upper-tail",
            "A threshold 5 deviations above a normal mean",
            p -> 2 * p.get(0) + 164_000 * NORMAL.survivalProbability((p.get(0) - 3) / 0.4)),
        of(
            "lower-tail",
            "A threshold in the lowest millionth of a Weibull draw",
            p -> 3 * p.get(0) - 620_000 * StrictMath.expm1(-StrictMath.pow(0.1 / p.get(0), 4))),
        pareto,
        pareto.withConstants("pareto-claim-1.1", "The same, of shape 1.1", Map.of("shape", "1.1")),
        of(
            "rare-outage",
            "A rare event over 200 periods, among 10,000 policies",
            p ->
                (p.get(2) == 1 ? 10 : 10 + BEST_DIFFERENCE)
                    + 0.5 * Math.abs(p.get(0) - 37)
                    + 0.5 * Math.abs(p.get(1) - 12)),
        of(
            "rare-element",
            "A rare event that matters in one of an array's 12 elements",
            p -> 8.11 + 0.89 * p.get(0) + (2_000_000 + 11 * 10) * 1e-6 * (1 - p.get(0) / 2)));
  }

  /// Loads the model from under the project's root.
  Task task(Path root) {
    return ModelProblem.compile(ModelLoader.load(root.resolve(file), set), true).task();
  }

  private KnownModel withConstants(String name, String difficulty, Map<String, String> set) {
    return new KnownModel(name, difficulty, file, set, settings, truth);
  }

  /// Returns this model under the name `NAME-firstPaths`, with that many paths in the first round.
  KnownModel withFirstPaths(long firstPaths) {
    return new KnownModel(
        name + "-" + firstPaths,
        "The same with `--first-paths " + firstPaths + "`",
        file,
        set,
        settings.with(Setting.FIRST_PATHS, firstPaths),
        truth);
  }

  /// Describes the model at `path`, which is under `benchmarks/calibration` and has no extension.
  static KnownModel of(
      String path, String difficulty, ToDoubleFunction<ImmutableDoubleArray> truth) {
    String file = "benchmarks/calibration/" + path + ".yaml";
    return new KnownModel(path, difficulty, file, Map.of(), Settings.NONE, truth);
  }

  private static double sum(ImmutableDoubleArray policy) {
    return policy.get(0) + policy.get(1);
  }

  private static double lonePeak(ImmutableDoubleArray policy) {
    return policy.equals(ImmutableDoubleArray.of(6, 1))
        ? 10 + BEST_DIFFERENCE
        : 10 - Math.abs(policy.get(0) - 2) - Math.abs(policy.get(1) - 5);
  }

  private static KnownModel newsvendor(String name, String difficulty, int shortage) {
    return new KnownModel(
        name,
        difficulty,
        "examples/rare-shortage.yaml",
        Map.of("shortage", Integer.toString(shortage)),
        Settings.NONE,
        policy -> newsvendorCost(policy.get(0), shortage));
  }

  /// From the partial expectation of a lognormal demand with μ = 3.5 and σ = 0.6.
  private static double newsvendorCost(double quantity, double shortage) {
    double sigma = 0.6;
    double mean = StrictMath.exp(3.5 + sigma * sigma / 2);
    double z = (StrictMath.log(quantity) - 3.5) / sigma;
    double missing =
        mean * NORMAL.survivalProbability(z - sigma) - quantity * NORMAL.survivalProbability(z);
    return quantity - mean + (1 + shortage) * missing;
  }
}
