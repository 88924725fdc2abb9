package dev.samw.app.internal.command;

import dev.samw.InvalidInputException;
import dev.samw.app.internal.execution.Session;

/// The arguments of one command, independent of any front end.
public interface Request {
  /// Runs the command, or throws an [InvalidInputException] if an input is invalid.
  CommandResult execute(Session session);
}
