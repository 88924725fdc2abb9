package dev.samw.internal.request;

import dev.samw.Tolerance;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.number.ImmutableDoubleArray;
import java.time.Duration;
import java.util.function.Predicate;

/// The name, type and valid values of one entry of [Settings].
public final class Setting<T> {
  /// Keeps every count of paths, and its products with counts of policies, inside a long.
  public static final long MAX_PATHS = 100_000_000_000L;

  private static final int MAX_THREADS = 4096;
  private static final int MAX_TOP = 1000;
  private static final int MAX_PARTITIONS = 1_000_000;

  public static final Setting<Method> METHOD = any("method", Method.class);
  public static final Setting<Long> SEED = any("seed", Long.class);
  public static final Setting<Integer> THREADS = count("threads", MAX_THREADS);
  public static final Setting<Duration> TIME_LIMIT =
      new Setting<>("time-limit", Duration.class, d -> d.compareTo(Duration.ZERO) > 0, "above 0");
  public static final Setting<Tolerance> TOLERANCE = any("tolerance", Tolerance.class);
  public static final Setting<Double> CONFIDENCE =
      new Setting<>(
          "confidence",
          Double.class,
          c -> c >= 0.5 && c <= 0.999_999_999,
          "from 0.5 to 0.999999999, such as 0.95");
  public static final Setting<Long> FIRST_PATHS = paths("first-paths", 2);
  public static final Setting<Long> MIN_PATHS = paths("min-paths", 2);
  public static final Setting<Long> PATHS = paths("paths", 1);

  /// Whether a race's pilot simulates every policy on as many paths as the first round has.
  public static final Setting<Boolean> FULL_PILOT = any("full-pilot", Boolean.class);

  public static final Setting<Double> BETA =
      new Setting<>("beta", Double.class, b -> b > 1 && Double.isFinite(b), "a number above 1");
  public static final Setting<ValueRange> RANGE = any("range", ValueRange.class);
  public static final Setting<Double> EPSILON =
      new Setting<>("epsilon", Double.class, e -> e >= 0 && e < 1, "at least 0 and below 1");
  public static final Setting<Integer> PARTITIONS = count("partitions", MAX_PARTITIONS);
  public static final Setting<Boolean> INDEPENDENT = any("independent", Boolean.class);
  public static final Setting<Integer> SWEEPS = count("sweeps", MAX_PARTITIONS);

  /// How many of the best policies to list, the winner included.
  public static final Setting<Integer> TOP = count("top", MAX_TOP);

  /// The maximum number of simulations of a run, the measurement of its answer included.
  public static final Setting<Long> BUDGET = paths("budget", 1);

  /// The row of the policy that a search begins from.
  public static final Setting<ImmutableDoubleArray> START =
      any("start", ImmutableDoubleArray.class);

  public static final Setting<FailurePolicy> ON_FAILURE = any("on-failure", FailurePolicy.class);

  /// Declares that a black box has no randomness. It is true, or is left out.
  public static final Setting<Boolean> DETERMINISTIC = any("deterministic", Boolean.class);

  private final String name;
  private final Class<T> type;
  private final Predicate<T> valid;
  private final String requirement;

  private Setting(String name, Class<T> type, Predicate<T> valid, String requirement) {
    this.name = name;
    this.type = type;
    this.valid = valid;
    this.requirement = requirement;
  }

  private static <T> Setting<T> any(String name, Class<T> type) {
    return new Setting<>(name, type, value -> true, "");
  }

  private static Setting<Integer> count(String name, int max) {
    return new Setting<>(name, Integer.class, n -> n >= 1 && n <= max, "from 1 to " + max);
  }

  private static Setting<Long> paths(String name, long min) {
    return new Setting<>(
        name, Long.class, n -> n >= min && n <= MAX_PATHS, "from " + min + " to " + MAX_PATHS);
  }

  /// Returns the name in lower case with hyphens, which each front end formats for its users.
  public String name() {
    return name;
  }

  /// Names this setting in a message.
  public Message mention() {
    return Message.setting(name);
  }

  public Message mention(Object value) {
    return Message.setting(name, value);
  }

  T validate(T value) {
    if (!valid.test(value)) {
      throw DiagnosticMessage.of(
              Code.INVALID_SETTING, mention(), " must be ", requirement, ", not ", value, ".")
          .withRemedy("Change it, or leave it out for the default.")
          .toException();
    }
    return value;
  }

  T cast(Object value) {
    return type.cast(value);
  }
}
