package dev.samw.compiler.internal;

import dev.samw.compiler.internal.runtime.KernelSimulator;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.process.Dynamics;
import dev.samw.internal.process.Tracer;
import dev.samw.internal.request.Task;
import dev.samw.internal.simulator.Simulator;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.ImplicitHorizon;
import dev.samw.model.internal.checked.Model;
import dev.samw.model.internal.interpret.ChoicesCheck;
import dev.samw.model.internal.interpret.ModelTracer;
import dev.samw.model.internal.process.FiniteHorizonMdp;
import java.util.Optional;

/// A model, and the task that the engine solves for it.
public record ModelProblem(Model model, Task task) {

  /// Compiles `model`, with vector kernels if `vectors` is set.
  public static ModelProblem compile(CheckedModel model, boolean vectors) {
    return of(model, KernelSimulator.of(model, vectors));
  }

  /// Pairs `model` with `simulator`: its compiled code, or a user-defined program.
  public static ModelProblem of(Model model, Simulator simulator) {
    Dynamics dynamics =
        model instanceof CheckedModel checked
            ? new ModelDynamics(checked, simulator)
            : Dynamics.HIDDEN;
    return new ModelProblem(
        model,
        new Task(
            model.policies(),
            simulator,
            model.goal(),
            model.criteria(),
            dynamics,
            model.origin().formatCheckpointKey()));
  }

  /// Returns this problem with `suffix` in its fingerprint: a further input, such as its state.
  public ModelProblem withFingerprintSuffix(String suffix) {
    return new ModelProblem(model, task.withFingerprint(task.fingerprint() + " " + suffix));
  }

  private record ModelDynamics(CheckedModel model, Simulator simulator) implements Dynamics {
    @Override
    public FiniteHorizonMdp process() {
      return FiniteHorizonMdp.ofChoices(model);
    }

    @Override
    public FiniteHorizonMdp finite() {
      FiniteHorizonMdp.requireDiscrete(model);
      return process();
    }

    @Override
    public FiniteHorizonMdp underPolicy(ImmutableDoubleArray policy) {
      FiniteHorizonMdp.requireDiscrete(model);
      return FiniteHorizonMdp.ofPolicy(model, policy);
    }

    @Override
    public Optional<String> describeInfeasibleActions(ImmutableDoubleArray policy) {
      return ChoicesCheck.describeViolations(model, policy);
    }

    @Override
    public Optional<DiagnosticMessage> diagnoseTruncation(double probability) {
      return ImplicitHorizon.diagnoseTruncation(model, probability);
    }

    @Override
    public Optional<DiagnosticMessage> diagnoseTruncatedRivals(
        ImmutableDoubleArray winner, Runnable checkStop) {
      return diagnoseTruncation(1).isPresent()
              && new HorizonProbe(model, simulator, checkStop).findsLongerPolicy(winner)
          ? Optional.of(ImplicitHorizon.diagnoseLongerPolicy(model))
          : Optional.empty();
    }

    @Override
    public Tracer tracer(ImmutableDoubleArray policy) {
      return new ModelTracer(model, policy);
    }
  }
}
