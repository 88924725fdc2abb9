package dev.samw.internal.blackbox;

import dev.samw.internal.checkpoint.CheckpointFile;
import dev.samw.internal.checkpoint.CommandDigest;
import dev.samw.internal.checkpoint.SimulatorState;
import dev.samw.internal.checkpoint.StateReader;
import dev.samw.internal.checkpoint.StateWriter;
import dev.samw.internal.execution.Runner;
import dev.samw.internal.request.Settings;
import dev.samw.internal.simulator.Simulator;
import java.util.List;
import java.util.function.BooleanSupplier;

/// A checkpoint's section about a black box. Restoring it verifies that the simulator is unchanged.
///
/// @param digest that of the command and its files when this run started
record BlackBoxState(
    Simulator simulator,
    List<String> command,
    CommandDigest digest,
    SimulationHistory history,
    Settings settings,
    BooleanSupplier cancelled)
    implements SimulatorState {
  @Override
  public void save(StateWriter out) {
    digest.save(out);
    history.save(out);
  }

  @Override
  public void restore(StateReader in, CheckpointFile file) {
    CommandDigest saved = CommandDigest.read(in);
    digest.requireSameCommand(saved, file);
    history.restore(in);
    ReplayCheck.Verdict verdict;
    try (Runner runner = Runner.local(simulator, settings.seed(), settings.threads())) {
      verdict = ReplayCheck.run(history.selectReplays(), runner, cancelled);
    }
    if (verdict == ReplayCheck.Verdict.CHANGED) {
      throw file.createError(
          "the simulator has changed, as it now gives other responses to saved requests");
    }
    if (verdict == ReplayCheck.Verdict.INCONCLUSIVE && !digest.hasFilesOf(saved)) {
      throw file.createError("the simulator has changed, as a file that its command names differs");
    }
  }

  @Override
  public String getLegacyFingerprintSuffix() {
    return command.isEmpty() ? "" : " " + command;
  }
}
