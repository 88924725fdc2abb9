package dev.samw.model.internal.check;

import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.ExternalModel;
import dev.samw.model.internal.checked.Model;
import dev.samw.model.internal.source.ModelSource;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Function;

/// Loads models. Each method throws one [dev.samw.InvalidInputException] that reports every error.
/// `set` maps each constant or element to override to its new value as text.
public final class ModelLoader {
  /// Many times what the deepest expression allowed needs. Only the part that is used takes memory.
  private static final long STACK_BYTES = 64L << 20;

  private ModelLoader() {}

  /// Loads a model that simulates itself.
  public static CheckedModel load(Path file, Map<String, String> set) {
    return check(file, ModelSource.read(file), set, ModelChecker::checkSimulated);
  }

  /// Loads a model whose `result` comes from an external simulator.
  ///
  /// @param isDeterministic whether the user declared that the simulator has no randomness
  public static ExternalModel loadExternal(
      Path file, Map<String, String> set, boolean isDeterministic) {
    return check(
        file,
        ModelSource.read(file),
        set,
        checker -> checker.checkExternal(false, isDeterministic));
  }

  /// Loads a model of either kind.
  public static Model read(Path file, Map<String, String> set) {
    return check(
        file,
        ModelSource.read(file),
        set,
        checker ->
            checker.isExternal() ? checker.checkExternal(false, false) : checker.checkSimulated());
  }

  /// Loads text as if it were in the named file, from which its tables are found.
  public static CheckedModel parse(String fileName, String text, Map<String, String> set) {
    return check(
        Path.of(fileName), ModelSource.of(fileName, text), set, ModelChecker::checkSimulated);
  }

  /// Does the same for a model with an external simulator. With `bareFields`, the labels of the
  /// objective and the constraints show `result.size` as `size`.
  public static ExternalModel parseExternal(
      String fileName,
      String text,
      Map<String, String> set,
      boolean bareFields,
      boolean isDeterministic) {
    ModelSource source = ModelSource.of(fileName, text);
    return check(
        Path.of(fileName),
        source,
        set,
        checker -> checker.checkExternal(bareFields, isDeterministic));
  }

  /// Loads text as it stands.
  public static CheckedModel parse(String text) {
    return parse("model.yaml", text, Map.of());
  }

  /// Checks on a separate thread, since the parser and the checker recurse deeply and the caller's
  /// stack may be small.
  private static <T> T check(
      Path file, ModelSource source, Map<String, String> set, Function<ModelChecker, T> step) {
    try {
      return CompletableFuture.supplyAsync(
              () -> step.apply(new ModelChecker(file, source, set)),
              task -> new Thread(null, task, "samw-check", STACK_BYTES).start())
          .join();
    } catch (CompletionException wrapped) {
      if (wrapped.getCause() instanceof Error error) {
        throw error;
      }
      throw wrapped.getCause() instanceof RuntimeException cause ? cause : wrapped;
    }
  }
}
