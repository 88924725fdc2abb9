package dev.samw.app.internal.input;

import dev.samw.internal.compare.ComparedMethod;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.request.Method;
import dev.samw.internal.request.Setting;
import dev.samw.internal.request.Settings;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/// Parses the methods of a comparison, such as `samw:beta=2`.
public final class ComparedMethodParser {
  private ComparedMethodParser() {}

  /// Gives each method the settings of `shared` that it supports, and then those in its label.
  public static List<ComparedMethod> parse(List<String> labels, Settings shared) {
    var methods = new ArrayList<ComparedMethod>();
    Set<Setting<?>> supported = new HashSet<>();
    for (String label : labels.stream().map(String::strip).toList()) {
      if (methods.stream().anyMatch(compared -> compared.label().equals(label))) {
        throw SettingErrors.createInvalid("methods", "names " + label + " twice.", "Keep one.");
      }
      methods.add(parseMethod(label, shared));
      supported.addAll(methods.getLast().settings().method().supportedSettings());
    }
    shared.rejectUnsupported(supported, "any of " + String.join(", ", labels));
    return methods;
  }

  private static ComparedMethod parseMethod(String label, Settings shared) {
    List<String> parts = List.of(label.split(":", -1));
    Method method = Method.fromLabel(parts.getFirst());
    Settings settings = shared.restrictedTo(method).with(Setting.METHOD, method);
    try {
      for (String part : parts.subList(1, parts.size())) {
        settings = addSetting(settings, part);
      }
    } catch (InvalidValueException e) {
      throw e.toInputError(Message.setting("methods", label));
    }
    settings.rejectUnsupported(method.supportedSettings(), method.label());
    return new ComparedMethod(label, settings);
  }

  private static Settings addSetting(Settings settings, String part) {
    int equals = part.indexOf('=');
    String value = part.substring(equals + 1);
    return switch (part.substring(0, equals < 0 ? part.length() : equals + 1)) {
      case "beta=" -> settings.with(Setting.BETA, ValueParser.parseNumber(value));
      case "range=" -> settings.with(Setting.RANGE, ValueParser.parseRange(value));
      case "epsilon=" -> settings.with(Setting.EPSILON, ValueParser.parseNumber(value));
      case "partitions=" -> settings.with(Setting.PARTITIONS, ValueParser.parseInt(value));
      case "tolerance=" -> settings.with(Setting.TOLERANCE, ValueParser.parseTolerance(value));
      case "first-paths=" -> settings.with(Setting.FIRST_PATHS, ValueParser.parseLong(value));
      case "sweeps=" -> settings.with(Setting.SWEEPS, ValueParser.parseInt(value));
      case "independent" -> settings.with(Setting.INDEPENDENT, true);
      default ->
          throw new InvalidValueException(
              part,
              "is not a setting. Choose from beta=B, range=LOW..HIGH, epsilon=E, partitions=N,"
                  + " tolerance=GAP, first-paths=N, sweeps=N and independent");
    };
  }
}
