package dev.samw.internal.request;

import static dev.samw.internal.request.Setting.BETA;
import static dev.samw.internal.request.Setting.BUDGET;
import static dev.samw.internal.request.Setting.CONFIDENCE;
import static dev.samw.internal.request.Setting.EPSILON;
import static dev.samw.internal.request.Setting.FIRST_PATHS;
import static dev.samw.internal.request.Setting.FULL_PILOT;
import static dev.samw.internal.request.Setting.INDEPENDENT;
import static dev.samw.internal.request.Setting.METHOD;
import static dev.samw.internal.request.Setting.MIN_PATHS;
import static dev.samw.internal.request.Setting.PARTITIONS;
import static dev.samw.internal.request.Setting.PATHS;
import static dev.samw.internal.request.Setting.RANGE;
import static dev.samw.internal.request.Setting.SEED;
import static dev.samw.internal.request.Setting.START;
import static dev.samw.internal.request.Setting.SWEEPS;
import static dev.samw.internal.request.Setting.THREADS;
import static dev.samw.internal.request.Setting.TIME_LIMIT;
import static dev.samw.internal.request.Setting.TOLERANCE;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/// The ways to search, and the settings that each one reads.
public enum Method {
  AUTO,
  RACE,
  SWEEP,
  CONTINUOUS,
  EQUAL,
  SAMW,
  SAMW_SAMPLED,
  SAMW_SINGLE,
  SAMW_THRESHOLD,
  AMS,
  NMS;

  /// Returns the method with this label.
  public static Method fromLabel(String label) {
    for (Method method : values()) {
      if (method.label().equals(label)) {
        return method;
      }
    }
    throw DiagnosticMessage.of(Code.INVALID_SETTING, "There is no method '", label, "'.")
        .withRemedy("Choose from ", joinLabels(Arrays.stream(values())), ".")
        .toException();
  }

  /// Returns the name in flags and results, such as `samw-sampled`.
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /// Names this method in a message.
  public Message mention() {
    return METHOD.mention(label());
  }

  /// Whether this method estimates the optimum over all actions, and returns no policy.
  public boolean isTree() {
    return this == AMS || this == NMS;
  }

  /// Returns the settings that have an effect. For [#AUTO], those that may have one.
  public Set<Setting<?>> supportedSettings() {
    List<Setting<?>> common =
        isTree()
            ? List.of(METHOD, SEED, THREADS, TIME_LIMIT)
            : List.of(
                METHOD,
                SEED,
                THREADS,
                TIME_LIMIT,
                Setting.TOP,
                Setting.ON_FAILURE,
                Setting.DETERMINISTIC);
    return Stream.concat(common.stream(), specificSettings().stream())
        .collect(Collectors.toUnmodifiableSet());
  }

  private List<Setting<?>> specificSettings() {
    return switch (this) {
      case AUTO ->
          List.of(CONFIDENCE, TOLERANCE, FIRST_PATHS, MIN_PATHS, FULL_PILOT, SWEEPS, START, BUDGET);
      case RACE -> List.of(CONFIDENCE, TOLERANCE, FIRST_PATHS, MIN_PATHS, FULL_PILOT, BUDGET);
      case SWEEP -> List.of(CONFIDENCE, TOLERANCE, SWEEPS, START, BUDGET);
      case CONTINUOUS -> List.of(CONFIDENCE, TOLERANCE, START, BUDGET);
      case EQUAL -> List.of(CONFIDENCE, PATHS);
      case SAMW, SAMW_SAMPLED, SAMW_SINGLE ->
          List.of(CONFIDENCE, PATHS, BETA, RANGE, PARTITIONS, INDEPENDENT);
      case SAMW_THRESHOLD ->
          List.of(CONFIDENCE, PATHS, BETA, RANGE, PARTITIONS, INDEPENDENT, EPSILON);
      case AMS -> List.of(PATHS, RANGE);
      case NMS -> List.of(PATHS);
    };
  }

  static String listMethodsSupporting(Setting<?> setting) {
    return joinLabels(
        Arrays.stream(values()).filter(m -> m != AUTO && m.supportedSettings().contains(setting)));
  }

  private static String joinLabels(Stream<Method> methods) {
    return methods.map(Method::label).collect(Collectors.joining(", "));
  }
}
