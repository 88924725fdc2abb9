package dev.samw.app.internal.input;

import dev.samw.InvalidInputException;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.policy.ParameterArray;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.model.internal.checked.ElementNames;
import dev.samw.report.internal.format.TextFormat;
import dev.samw.report.internal.json.SavedPolicy;
import dev.samw.report.internal.text.PolicyText;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/// A policy as a setting specifies it: a saved result, `NAME=VALUES`, or a result with changes.
public final class PolicyArgument {
  private final String setting;
  private final Assignments assigned;
  private @Nullable Path file;

  /// Reads all the `words` of the setting named `setting`.
  public PolicyArgument(String setting, List<String> words) {
    this.setting = setting;
    assigned = new Assignments(setting);
    words.forEach(this::addWord);
  }

  /// Whether any value is assigned by name.
  boolean hasAssignments() {
    return !assigned.listNames().isEmpty();
  }

  /// Returns the saved result that is read, if any.
  public @Nullable Path file() {
    return file;
  }

  /// Returns the row of a policy that satisfies the model's `where`.
  public ImmutableDoubleArray toFeasibleRow(PolicySpace space) {
    ImmutableDoubleArray policy = toRow(space);
    if (!space.isFeasible(policy)) {
      throw createError("this policy violates the model's `where`.", "Change one of the two.");
    }
    return policy;
  }

  /// Returns the row, feasible or not. One number stands for all of a parameter's elements and
  /// periods.
  ImmutableDoubleArray toRow(PolicySpace space) {
    Map<String, ImmutableDoubleArray> saved =
        file == null ? Map.of() : SavedPolicy.read(file, space);
    Set<String> supplied = new LinkedHashSet<>(saved.keySet());
    supplied.addAll(assigned.listNames());
    requireNames(space, supplied);
    double[] row = new double[space.width()];
    Arrays.fill(row, Double.NaN);
    for (ParameterArray array : space.arrays()) {
      List<Assignments.Part> parts =
          assigned.listParts(
              array.name(),
              PolicyText.getSlotShape(space, array),
              space.parameters().get(array.first()).labels());
      ImmutableDoubleArray stored = saved.get(array.name());
      if (stored != null && (parts.isEmpty() || parts.getFirst().slice().size() < array.slots())) {
        parts.addFirst(
            new Assignments.Part(array.name(), new ElementNames.Slice(0, array.slots()), stored));
      }
      for (Assignments.Part part : parts) {
        Optional<String> countError =
            Assignments.fillSlots(part, array.slotsPerElement(), row, array.offset());
        if (countError.isPresent()) {
          throw createError(countError.get(), "Give that many.");
        }
      }
      if (stored != null) {
        requireMatchingLabels(array, row);
      }
      requireEachSlot(space, array, row);
    }
    return ImmutableDoubleArray.of(row);
  }

  private void addWord(String word) {
    if (Assignments.isAssignment(word) && !new File(word).isFile()) {
      assigned.add(word);
      return;
    }
    if (file != null) {
      throw DiagnosticMessage.of(
              Code.INVALID_SETTING, mentionSetting(word), ": ", file, " is given already.")
          .withRemedy("Give one saved result.")
          .toException();
    }
    try {
      file = ValueParser.parsePath(word);
    } catch (InvalidValueException e) {
      throw e.toInputError(mentionSetting(word));
    }
    if (!Files.exists(file)) {
      throw DiagnosticMessage.of(
              Code.UNREADABLE_FILE, mentionSetting(word), ": there is no such file.")
          .withRemedy("Give a saved result, or values such as S=15,20,20.")
          .toException();
    }
  }

  private void requireNames(PolicySpace space, Set<String> supplied) {
    List<String> names = space.arrays().stream().map(ParameterArray::name).toList();
    for (String name : supplied) {
      if (!names.contains(name)) {
        String known = names.isEmpty() ? "none" : TextFormat.joinList(names, "and");
        throw createError("the model has no parameter '" + name + "'.", "It has " + known + ".");
      }
    }
    List<String> missing = names.stream().filter(name -> !supplied.contains(name)).toList();
    if (!missing.isEmpty()) {
      Stream<Message> settings =
          missing.stream().map(name -> Message.of(" ", mentionSetting(name + "=VALUE")));
      String cause = "a value is needed for " + TextFormat.joinList(missing, "and") + ".";
      throw createError(cause, "Add", Message.of(settings.toArray()));
    }
  }

  private void requireMatchingLabels(ParameterArray array, double[] row) {
    for (int slot = 0; slot < array.slots(); slot++) {
      if (Double.isNaN(row[array.offset() + slot])) {
        String element = array.shape().elementName(array.name(), slot / array.slotsPerElement());
        String cause = "the labels of this result differ from the model's, so it has no value for ";
        throw createError(
            cause + element + ".",
            setting.equals("start")
                ? "Start from a result that has the model's labels."
                : Message.of("Add ", mentionSetting(element + "=VALUE"), "."));
      }
    }
  }

  private void requireEachSlot(PolicySpace space, ParameterArray array, double[] row) {
    for (int slot = 0; slot < array.slots(); slot++) {
      if (Double.isNaN(row[array.offset() + slot])) {
        String element = PolicyText.getSlotShape(space, array).elementName(array.name(), slot);
        Message remedy =
            Message.of("Give every element, or add ", mentionSetting(array.name() + "=VALUE"));
        throw createError("a value is needed for " + element + ".", remedy, " for all the others.");
      }
    }
  }

  private InvalidInputException createError(String cause, Object... remedy) {
    return DiagnosticMessage.of(
            Code.INVALID_POLICY, mentionSetting(file == null ? "" : file), ": ", cause)
        .withRemedy(remedy)
        .toException();
  }

  private Message mentionSetting(Object value) {
    return Message.setting(setting, value);
  }
}
