package dev.samw.internal.run;

import dev.samw.internal.checkpoint.CheckpointFile;
import dev.samw.internal.estimation.SummingRound;
import dev.samw.internal.request.Settings;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/// Keeps a run's checkpoint: the totals and the search as they stood when the current step began,
/// and the sums of that step's round so far. A resumed run takes the step again, and skips the
/// chunks that are in those sums.
final class CheckpointSaver {
  private final CheckpointFile file;
  private final Map<String, String> settings;
  private final Search search;
  private final RunClock clock;
  private RunTotals totalsAtStep = RunTotals.EMPTY;
  private @Nullable SummingRound round;
  private SummingRound.@Nullable Saved savedRound;
  private double lastSave;
  private @Nullable String failure;

  CheckpointSaver(CheckpointFile file, Settings settings, Search search, RunClock clock) {
    this.file = file;
    this.settings = settings.signature();
    this.search = search;
    this.clock = clock;
  }

  /// Restores the search if there is a file, and returns the totals to go on with.
  RunTotals restore() {
    file.read(
        settings,
        in -> {
          totalsAtStep = RunTotals.read(in);
          int version = in.readVersion();
          if (version > search.stateVersion()) {
            throw file.createError("its search was saved by a newer samw");
          }
          search.restore(in, version);
          savedRound = in.readBoolean() ? new SummingRound.Saved(in) : null;
        });
    return totalsAtStep;
  }

  void endStep(RunTotals totals) {
    totalsAtStep = totals;
    round = null;
    savedRound = null;
    saveIfDue();
  }

  void startRound(SummingRound next) {
    round = next;
    if (savedRound != null) {
      next.resume(savedRound);
      savedRound = null;
    }
  }

  void saveIfDue() {
    if (clock.elapsed() - lastSave >= RunClock.toSeconds(file.interval())) {
      save();
    }
  }

  /// Saves, or notes why not: a full disk is no reason to throw away a run that can still finish.
  void save() {
    if (savedRound != null) {
      // The file is still ahead of this run.
      return;
    }
    try {
      file.write(
          settings,
          out -> {
            totalsAtStep.save(out);
            out.writeInt(search.stateVersion());
            search.save(out);
            out.writeBoolean(round != null);
            if (round != null) {
              round.save(out);
            }
          });
      failure = null;
    } catch (UncheckedIOException e) {
      failure =
          e.getMessage() + " The latest progress is not saved; any earlier checkpoint is intact.";
    }
    lastSave = clock.elapsed();
  }

  /// Returns a warning if the last save failed.
  Optional<String> failure() {
    return Optional.ofNullable(failure);
  }
}
