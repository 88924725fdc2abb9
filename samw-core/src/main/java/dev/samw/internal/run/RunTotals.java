package dev.samw.internal.run;

import dev.samw.internal.checkpoint.StateReader;
import dev.samw.internal.checkpoint.StateWriter;
import dev.samw.internal.diagnostic.Message;
import java.util.List;
import java.util.stream.Stream;

/// What a run has used up and said.
///
/// @param nextPath the first path that nothing has used
record RunTotals(long nextPath, long simulations, long steps, List<Message> warnings) {
  static final RunTotals EMPTY = new RunTotals(0, 0, 0, List.of());

  RunTotals withReservedPaths(long paths) {
    return new RunTotals(Math.addExact(nextPath, paths), simulations, steps, warnings);
  }

  RunTotals withWork(long moreSimulations, long moreSteps) {
    return new RunTotals(nextPath, simulations + moreSimulations, steps + moreSteps, warnings);
  }

  RunTotals withWarning(Message warning) {
    return new RunTotals(
        nextPath,
        simulations,
        steps,
        Stream.concat(warnings.stream(), Stream.of(warning)).distinct().toList());
  }

  RunTotals withWarnings(List<Message> replacement) {
    return new RunTotals(nextPath, simulations, steps, replacement);
  }

  void save(StateWriter out) {
    out.writeLong(nextPath);
    out.writeLong(simulations);
    out.writeLong(steps);
    out.writeList(warnings, out::writeMessage);
  }

  static RunTotals read(StateReader in) {
    return new RunTotals(in.readLong(), in.readLong(), in.readLong(), in.readList(in::readMessage));
  }
}
