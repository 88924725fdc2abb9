package dev.samw.app.internal.execution;

import dev.samw.compiler.internal.runtime.KernelCache;
import dev.samw.compiler.internal.runtime.KernelSimulator;
import dev.samw.internal.execution.RunStoppedException;
import dev.samw.internal.run.ExecutionOptions;
import dev.samw.internal.run.RunProgress;
import dev.samw.internal.simulator.Simulator;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.report.internal.format.TextFormat;
import org.jspecify.annotations.Nullable;

/// The state that the commands of one [FrontEnd] share.
public final class Session {
  private final FrontEnd frontEnd;

  /// Models that differ only in their constants share compiled code.
  private final KernelCache kernels = new KernelCache();

  private @Nullable Boolean vectorsLoaded;

  public Session(FrontEnd frontEnd) {
    this.frontEnd = frontEnd;
  }

  public FrontEnd frontEnd() {
    return frontEnd;
  }

  public boolean isCancelled() {
    return frontEnd.startPollingCancellation().getAsBoolean();
  }

  public void throwIfCancelled() {
    if (isCancelled()) {
      throw new RunStoppedException();
    }
  }

  /// Compiles `model`, to vector code unless `scalar`. It is thread-safe.
  public Simulator compile(CheckedModel model, boolean scalar) {
    return KernelSimulator.of(model, !scalar && loadVectors(), kernels);
  }

  private synchronized boolean loadVectors() {
    if (vectorsLoaded == null) {
      vectorsLoaded = VectorModule.load();
      if (!vectorsLoaded) {
        frontEnd.showNotice(
            "Cannot load jdk.incubator.vector, so samw runs slower, scalar code. A full JDK has it.");
      }
    }
    return vectorsLoaded;
  }

  /// Returns options that run on this machine, report progress and stop on cancellation.
  public ExecutionOptions createOptions() {
    return ExecutionOptions.NONE
        .withCancelled(frontEnd.startPollingCancellation())
        .withListener(this::showProgress);
  }

  private void showProgress(RunProgress progress) {
    if (progress.notice() != null) {
      frontEnd.showHint(progress.notice().format(frontEnd.formatter()));
    }
    String policies = TextFormat.formatCount(progress.policies(), "policy", "policies");
    long seconds = (long) progress.work().seconds();
    frontEnd.showProgress(
        progress.stage() + ", " + policies + ", " + seconds + " s", progress.fraction());
  }
}
