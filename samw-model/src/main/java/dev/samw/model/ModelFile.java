package dev.samw.model;

import static java.util.stream.Collectors.joining;

import dev.samw.Controller;
import dev.samw.InvalidInputException;
import dev.samw.Policy;
import dev.samw.Problem;
import dev.samw.compiler.internal.ModelProblem;
import dev.samw.internal.library.GridCodec;
import dev.samw.internal.library.ProblemDefinition;
import dev.samw.internal.number.Decimals;
import dev.samw.model.internal.check.ModelLoader;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.interpret.Interpreter;
import dev.samw.model.internal.interpret.ObservedEpisode;
import dev.samw.model.internal.interpret.RecordedDraws;
import dev.samw.model.internal.source.ModelSource;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/// The text of a model, with any constants that are to be replaced. It is immutable.
///
/// The model is checked, and its tables are read, when it is first used. All its errors are then
/// reported in one [InvalidInputException], each with its line.
public final class ModelFile {
  private final ModelSource source;
  private final Map<String, String> overrides;
  private @Nullable CheckedModel checked;

  private ModelFile(ModelSource source, Map<String, String> overrides) {
    this.source = source;
    this.overrides = overrides;
  }

  /// Reads a file. The paths of its tables are relative to the file's directory.
  public static ModelFile at(Path file) {
    return new ModelFile(ModelSource.read(file), Map.of());
  }

  /// Takes a model as text. Its tables are found from the working directory.
  public static ModelFile ofText(String yaml) {
    return new ModelFile(ModelSource.of("model.yaml", yaml), Map.of());
  }

  /// Returns a copy in which a constant has another value, or a list has other entries.
  public ModelFile set(String constant, double... values) {
    Map<String, String> copy = new HashMap<>(overrides);
    copy.put(constant, Arrays.stream(values).mapToObj(Decimals::format).collect(joining(",")));
    return new ModelFile(source, Map.copyOf(copy));
  }

  /// Compiles the model. The problem gives the same answers as the command does, and is as fast if
  /// the JVM was started with `--add-modules jdk.incubator.vector`.
  public Problem<Policy> problem() {
    CheckedModel model = getCheckedModel();
    return new ProblemDefinition<>(
        ModelProblem.compile(model, true).task(),
        new GridCodec(model.policies()),
        model.origin().notices());
  }

  /// Returns the value that any policy would have had in an observed episode, as
  /// [Controller#learn(ToDoubleFunction)] needs.
  ///
  /// @param draws for each name under `random`, its value in each period, with one element of an
  ///   array after another; and for each state that starts at random, that one value
  /// @throws InvalidInputException if a policy can affect a draw's distribution, since the draws
  ///   under one policy then say nothing of those under another
  public ToDoubleFunction<Policy> inHindsight(Map<String, double[]> draws) {
    CheckedModel model = getCheckedModel();
    RecordedDraws observed = ObservedEpisode.toRecordedDraws(model, draws);
    GridCodec codec = new GridCodec(model.policies());
    Interpreter interpreter = new Interpreter(model);
    return policy -> interpreter.replay(codec.row(policy).toArray(), observed).value();
  }

  private synchronized CheckedModel getCheckedModel() {
    if (checked == null) {
      checked = ModelLoader.parse(source.name(), source.text(), overrides);
    }
    return checked;
  }
}
