package dev.samw.internal.request;

import dev.samw.InvalidInputException;
import dev.samw.Tolerance;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/// What the user asked of a run. It is immutable, and remembers which entries were left out.
public final class Settings {
  /// Nothing specified, so every default applies.
  public static final Settings NONE =
      new Settings(new TreeMap<>(Comparator.comparing(Setting<?>::name)));

  private final SortedMap<Setting<?>, Object> values;

  private Settings(SortedMap<Setting<?>, Object> values) {
    this.values = values;
  }

  /// Returns a copy with one entry specified.
  ///
  /// @throws InvalidInputException if the value is not valid for that entry
  public <T> Settings with(Setting<T> setting, T value) {
    SortedMap<Setting<?>, Object> copy = new TreeMap<>(values);
    copy.put(setting, setting.validate(value));
    return new Settings(copy);
  }

  /// Returns a copy with `setting` specified, or these settings if `value` is null.
  public <T> Settings withOptional(Setting<T> setting, @Nullable T value) {
    return value == null ? this : with(setting, value);
  }

  /// Returns the specified settings, in the order of their names.
  public Set<Setting<?>> keys() {
    return Collections.unmodifiableSet(values.keySet());
  }

  /// Returns a copy with the entries of another too.
  public Settings withAll(Settings others) {
    SortedMap<Setting<?>, Object> copy = new TreeMap<>(values);
    copy.putAll(others.values);
    return new Settings(copy);
  }

  /// Returns a copy with one entry left out.
  public Settings without(Setting<?> setting) {
    SortedMap<Setting<?>, Object> copy = new TreeMap<>(values);
    copy.remove(setting);
    return new Settings(copy);
  }

  /// Returns a copy without the entries that a method would reject.
  public Settings restrictedTo(Method method) {
    SortedMap<Setting<?>, Object> copy = new TreeMap<>(values);
    copy.keySet().retainAll(method.supportedSettings());
    return new Settings(copy);
  }

  /// Returns an entry only if it was specified.
  public <T> Optional<T> find(Setting<T> setting) {
    return Optional.ofNullable(values.get(setting)).map(setting::cast);
  }

  public Method method() {
    return find(Setting.METHOD).orElse(Method.AUTO);
  }

  public long seed() {
    return find(Setting.SEED).orElse(1L);
  }

  public int threads() {
    return find(Setting.THREADS).orElseGet(Runtime.getRuntime()::availableProcessors);
  }

  public Tolerance tolerance() {
    return find(Setting.TOLERANCE).orElse(Tolerance.percent(1));
  }

  public double confidence() {
    return find(Setting.CONFIDENCE).orElse(0.95);
  }

  /// Returns the time limit. Its default is short for a sweep that has no other end, and out of the
  /// way for a run on a budget, whose simulator may be very slow.
  public Duration timeLimit() {
    if (find(Setting.BUDGET).isPresent()) {
      return find(Setting.TIME_LIMIT).orElse(Duration.ofDays(365));
    }
    boolean openEnded = method() == Method.SWEEP && find(Setting.SWEEPS).isEmpty();
    return find(Setting.TIME_LIMIT)
        .orElse(openEnded ? Duration.ofSeconds(30) : Duration.ofMinutes(10));
  }

  /// Describes all that can change a complete run's answer, by the names of the settings.
  public Map<String, String> signature() {
    SortedMap<Setting<?>, Object> all = new TreeMap<>(values);
    all.put(Setting.SEED, seed());
    all.put(Setting.TOLERANCE, tolerance());
    all.put(Setting.CONFIDENCE, confidence());
    all.put(Setting.METHOD, method().label());
    all.keySet().retainAll(method().supportedSettings());
    all.remove(Setting.ON_FAILURE, FailurePolicy.STOP);
    all.remove(Setting.TOP);
    all.remove(Setting.THREADS);
    all.remove(Setting.TIME_LIMIT);
    Map<String, String> texts = new LinkedHashMap<>();
    all.forEach((setting, value) -> texts.put(setting.name(), value.toString()));
    return texts;
  }

  /// Rejects any entry that would have no effect.
  ///
  /// @param reader how to name the method or command in the message
  public void rejectUnsupported(Set<Setting<?>> read, Object reader) {
    for (Setting<?> setting : keys()) {
      if (!read.contains(setting)) {
        throw DiagnosticMessage.of(
                Code.UNUSED_SETTING, setting.mention(), " has no effect on ", reader, ".")
            .withRemedy(suggestRemedy(setting))
            .toException();
      }
    }
  }

  private static Message suggestRemedy(Setting<?> setting) {
    return setting == Setting.METHOD
        ? Message.of("Leave it out.")
        : Message.of(
            "Leave it out, or choose a ",
            Setting.METHOD.mention(),
            " that reads it: ",
            Method.listMethodsSupporting(setting),
            ".");
  }
}
