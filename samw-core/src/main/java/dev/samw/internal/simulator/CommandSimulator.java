package dev.samw.internal.simulator;

import java.nio.file.Path;
import java.util.List;

/// A simulator that may run an external command.
public interface CommandSimulator extends Simulator {
  /// Returns the program and its arguments, or an empty list. They may hold secrets.
  List<String> getCommand();

  /// Returns the existing files that the command names.
  List<Path> listCommandFiles();
}
