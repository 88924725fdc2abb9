package dev.samw.model.internal.interpret;

import dev.samw.internal.policy.PolicySpace;
import dev.samw.internal.simulator.Cancellable;
import dev.samw.internal.simulator.CommandSimulator;
import dev.samw.internal.simulator.FailureSkipping;
import dev.samw.internal.simulator.Simulator;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.checked.ExternalModel;
import dev.samw.model.internal.checked.Response;
import dev.samw.model.internal.source.ModelErrorException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/// Computes a model's value and responses from the fields that an external program returns.
public final class ExternalSimulator implements CommandSimulator {
  private static final long serialVersionUID = 1;

  private final ExternalModel model;

  /// Gives the first field as its value, and the others as its responses.
  private final Simulator program;

  private ExternalSimulator(ExternalModel model, Simulator program) {
    this.model = model;
    this.program = program;
  }

  /// Returns the model's simulator, which is the program itself where its first field is all that
  /// is needed.
  public static Simulator of(ExternalModel model, Simulator program) {
    boolean isIdentity =
        model.outcomes().responses().isEmpty()
            && model.fields().size() == 1
            && model.value() instanceof Expression.Variable;
    return isIdentity ? program : new ExternalSimulator(model, program);
  }

  @Override
  public Kind kind() {
    return program.kind();
  }

  @Override
  public int periods() {
    return program.periods();
  }

  @Override
  public int batchSize() {
    return program.batchSize();
  }

  @Override
  public boolean isSerial() {
    return program.isSerial();
  }

  @Override
  public int responseCount() {
    return model.outcomes().responses().stream()
        .mapToInt(response -> response.shape().size())
        .sum();
  }

  /// A response that reads no field of the program depends on the policy alone.
  @Override
  public IntPredicate findRandomResponses(double[] policy) {
    List<Boolean> isRandom = new ArrayList<>(List.of(readsRandomField(model.value())));
    for (Response response : model.outcomes().responses()) {
      isRandom.addAll(
          Collections.nCopies(response.shape().size(), readsRandomField(response.value())));
    }
    return isRandom::get;
  }

  private boolean readsRandomField(Expression expression) {
    return program.isRandom()
        && expression.walk().stream().anyMatch(node -> node.variableRead() >= 0);
  }

  @Override
  public List<String> getCommand() {
    return program instanceof CommandSimulator command ? command.getCommand() : List.of();
  }

  @Override
  public List<Path> listCommandFiles() {
    return program instanceof CommandSimulator command ? command.listCommandFiles() : List.of();
  }

  @Override
  public void finishRun() {
    program.finishRun();
  }

  @Override
  public Worker open(long seed) {
    return new FieldReader(program.open(seed));
  }

  private final class FieldReader implements ResponseWorker, Cancellable, FailureSkipping {
    private final Worker answers;
    private final double[] parameters = new double[model.policies().parameters().size()];
    private final double[] fields = new double[model.fields().size()];
    private final ExpressionEvaluator evaluator =
        new ExpressionEvaluator(
            parameters, fields, IntStream.range(0, fields.length).toArray(), true);

    FieldReader(Worker answers) {
      this.answers = answers;
    }

    @Override
    public void skipFailures() {
      ((FailureSkipping) answers).skipFailures();
    }

    @Override
    public void setCancellationCheck(Runnable cancellationCheck) {
      if (answers instanceof Cancellable stoppable) {
        stoppable.setCancellationCheck(cancellationCheck);
      }
    }

    @Override
    public void simulateResponses(
        int responseCount,
        double[] policies,
        int count,
        long firstPath,
        int paths,
        double[] values) {
      int stride = count * paths;
      double[] answered = new double[fields.length * stride];
      answers.simulateResponses(fields.length - 1, policies, count, firstPath, paths, answered);
      PolicySpace space = model.policies();
      for (int at = 0; at < stride; at++) {
        if (Double.isNaN(answered[at])) {
          values[at] = Double.NaN;
          continue;
        }
        int simulation = at;
        Arrays.setAll(
            parameters, p -> policies[simulation / paths * space.width() + space.offset(p)]);
        Arrays.setAll(fields, field -> answered[field * stride + simulation]);
        evaluator.invalidateCache();
        values[at] = evaluate(model.value());
        int number = 1;
        for (Response response : model.outcomes().responses()) {
          for (int element = 0;
              element < response.shape().size() && number <= responseCount;
              element++) {
            evaluator.bindIndices(response.shape(), element);
            values[number++ * stride + at] = evaluate(response.value());
          }
        }
      }
    }

    private double evaluate(Expression expression) {
      try {
        return evaluator.evaluate(expression);
      } catch (ModelErrorException error) {
        throw new RuntimeErrorBuilder(model.origin().source(), error)
            .withValues(List.of(expression), evaluator)
            .toException();
      }
    }

    @Override
    public void close() {
      answers.close();
    }
  }
}
