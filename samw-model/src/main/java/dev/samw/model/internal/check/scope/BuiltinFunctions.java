package dev.samw.model.internal.check.scope;

import static dev.samw.model.internal.source.ModelErrorException.describeInvalid;
import static dev.samw.model.internal.source.ModelErrorException.describeUnknown;

import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Spelling;
import dev.samw.model.internal.checked.UnaryOperation;
import dev.samw.model.internal.source.ModelSource;
import dev.samw.model.internal.variate.Distribution;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/// The functions' names, and how each is called.
public final class BuiltinFunctions {
  /// The functions and distributions that a model cannot use as names.
  public static final List<String> RESERVED =
      List.of(
          "if",
          "min",
          "max",
          "abs",
          "exp",
          "log",
          "sqrt",
          "sin",
          "cos",
          "floor",
          "ceil",
          "round",
          "lag",
          "uniform",
          "integer",
          "normal",
          "lognormal",
          "exponential",
          "gamma",
          "weibull",
          "triangular",
          "bernoulli",
          "binomial",
          "poisson",
          "negbinomial",
          "choice",
          "seasonal");

  /// Those that take an array, a list, or terms with `for`, as their first argument.
  public static final List<String> REDUCTIONS =
      List.of(
          "min", "max", "sum", "product", "mean", "sd", "count", "argmin", "argmax", "nth", "rank");

  /// Those that sum up one path.
  static final List<String> PATH_AGGREGATES =
      List.of("total", "average", "highest", "lowest", "ever", "final");

  /// Those that sum up all paths.
  public static final List<String> STATISTICS =
      List.of("expected", "probability", "deviation", "quantile", "cvar");

  public static final List<String> NAMES =
      Stream.of(
              List.of(
                  "if",
                  "abs",
                  "exp",
                  "log",
                  "sqrt",
                  "sin",
                  "cos",
                  "floor",
                  "ceil",
                  "round",
                  "clamp",
                  "lgamma",
                  "normal_cdf",
                  "erlang_c",
                  "lag",
                  "delay"),
              REDUCTIONS,
              PATH_AGGREGATES,
              STATISTICS)
          .flatMap(List::stream)
          .toList();

  public static final List<String> DISTRIBUTIONS =
      Stream.concat(
              Arrays.stream(Distribution.values()).map(Distribution::keyword),
              Stream.of("choice", "seasonal", "mvnormal"))
          .toList();

  /// The arguments of each function that takes a fixed number of them, unless it is just `x`.
  private static final Map<String, String> ARGUMENTS =
      Map.ofEntries(
          Map.entry("if", "condition, a, b"),
          Map.entry("lag", "name, periods"),
          Map.entry("delay", "name, periods"),
          Map.entry("clamp", "x, low, high"),
          Map.entry("erlang_c", "servers, load"),
          Map.entry("nth", "array, k"),
          Map.entry("rank", "array, i"),
          Map.entry("ever", "condition"),
          Map.entry("probability", "condition"),
          Map.entry("quantile", "y, p"),
          Map.entry("cvar", "y, p"));

  private static final String ARRAY_HINT =
      "For an array, define an index with `sets: {i: 0..19}` and write the entry as `name[i]: 0`.";
  private static final String RESAMPLE_HINT =
      "Write `choice(history)` to draw from the values of a list or a column of `data`.";

  /// What other languages and spreadsheets call things.
  private static final Map<String, String> ALIAS_HINTS =
      Map.ofEntries(
          Map.entry("ln", "Write `log(x)`."),
          Map.entry("log10", "Write `log(x) / log(10)`."),
          Map.entry("pow", "Write `a ^ b`."),
          Map.entry("power", "Write `a ^ b`."),
          Map.entry("mod", "Write `a % b`."),
          Map.entry("int", "Write `floor(x)`."),
          Map.entry("ceiling", "Write `ceil(x)`."),
          Map.entry("ifelse", "Write `if(condition, a, b)`."),
          Map.entry("range", "Write `0..20 step 5`."),
          Map.entry("clip", "Write `clamp(x, low, high)`."),
          Map.entry("len", "Write `count(array)`."),
          Map.entry("length", "Write `count(array)`."),
          Map.entry("prod", "Write `product(array)`."),
          Map.entry("std", "Write `sd(array)`, or `deviation(y)` in an outcome."),
          Map.entry("avg", "Write `mean(array)`, or `average(x)` in an outcome."),
          Map.entry("any", "Write `max(condition for i)`, or `ever(condition)` in an outcome."),
          Map.entry("all", "Write `min(condition for i)`."),
          Map.entry("dot", "Write `sum(a[i] * b[i] for i)`."),
          Map.entry("sumproduct", "Write `sum(a[i] * b[i] for i)`."),
          Map.entry("p", "Write `probability(condition)` in an outcome."),
          Map.entry("prob", "Write `probability(condition)` in an outcome."),
          Map.entry("e", "Write `expected(y)` in an outcome."),
          Map.entry("median", "Write `quantile(y, 50%)` in an outcome."),
          Map.entry("percentile", "Write `quantile(y, 95%)` in an outcome."),
          Map.entry("variance", "Write `sd(array) ^ 2`, or `deviation(y) ^ 2` in an outcome."),
          Map.entry("zeros", ARRAY_HINT),
          Map.entry("ones", ARRAY_HINT),
          Map.entry("array", ARRAY_HINT),
          Map.entry("repeat", ARRAY_HINT),
          Map.entry("empirical", RESAMPLE_HINT),
          Map.entry("bootstrap", RESAMPLE_HINT),
          Map.entry("sample", RESAMPLE_HINT),
          Map.entry(
              "fit",
              "Write `choice(history)` to draw from the history itself, or match a distribution to it, as in `gamma(mean=mean(history), sd=sd(history))`."),
          Map.entry(
              "ar1",
              "For an autoregressive process, draw `shock: normal(0, 5)` under `random`, start `level: 100` under `state`, and write `level: 100 + 0.8 * (level - 100) + shock` under `next`."));

  private BuiltinFunctions() {}

  public static boolean has(String name) {
    return NAMES.contains(name);
  }

  public static boolean isDistribution(String name) {
    return DISTRIBUTIONS.contains(name);
  }

  /// Whether it has a meaning only in an outcome.
  public static boolean isOutcomeFunction(String name) {
    return PATH_AGGREGATES.contains(name) || STATISTICS.contains(name);
  }

  /// Returns the operation of a function that takes one argument.
  public static UnaryOperation toUnaryOperation(String name) {
    return UnaryOperation.valueOf(name.toUpperCase(Locale.ROOT));
  }

  /// Returns why a call is wrong for its name or its number of arguments, or else null.
  public static @Nullable DiagnosticMessage checkCall(String name, int arguments) {
    String quoted = ModelSource.quote(name);
    if (isDistribution(name)) {
      return describeInvalid(
          quoted + " is a distribution, which must stand alone under `random` or `state`.",
          "Give the draw a name under `random`, and use that name here.");
    }
    if (!has(name)) {
      return describeUnknown(
          quoted + " is not a function.", suggestName(name, NAMES, "The functions are"));
    }
    if (REDUCTIONS.contains(name) && !ARGUMENTS.containsKey(name)) {
      return arguments > 0
          ? null
          : wrongCount(name, 0, "`" + name + "(a, b)` or `" + name + "(array)`");
    }
    String usage = ARGUMENTS.getOrDefault(name, "x");
    return arguments == usage.split(",", -1).length
        ? null
        : wrongCount(name, arguments, "`" + name + "(" + usage + ")`");
  }

  public static DiagnosticMessage wrongCount(String name, int arguments, String usage) {
    String count = arguments == 1 ? "1 argument" : arguments + " arguments";
    return describeInvalid("`" + name + "` has " + count + " here.", "Write " + usage + ".");
  }

  /// Returns what to write for an unknown call, or else a sentence that lists those that fit here.
  public static String suggestName(String name, List<String> fitting, String prefix) {
    String instead = ALIAS_HINTS.get(name.toLowerCase(Locale.ROOT));
    if (instead != null) {
      return instead;
    }
    return Spelling.findNearest(name, fitting)
        .or(() -> Spelling.findNearest(name, DISTRIBUTIONS))
        .map(word -> "Did you mean `" + word + "`?")
        .orElse(prefix + " " + String.join(", ", fitting) + ".");
  }
}
