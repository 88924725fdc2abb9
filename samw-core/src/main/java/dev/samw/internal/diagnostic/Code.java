package dev.samw.internal.diagnostic;

import java.util.Locale;

/// The kinds of error. Programs read their labels, so none may be renamed.
public enum Code {
  /// The command line cannot be read.
  USAGE,
  /// A file is missing, damaged or of the wrong kind.
  UNREADABLE_FILE,
  /// A file cannot be written, or writing it would lose another.
  UNWRITABLE_FILE,
  /// A model's YAML or one of its expressions is malformed.
  SYNTAX,
  /// A name, key, function or column does not exist.
  UNKNOWN_NAME,
  /// A model or a problem is well formed, but breaks a rule.
  INVALID_MODEL,
  /// A simulation produced a value that is undefined or out of bounds.
  UNDEFINED_VALUE,
  /// A table's layout or one of its cells cannot be read.
  INVALID_TABLE,
  /// The input can be read in more than one way.
  AMBIGUOUS_INPUT,
  /// A setting is missing, or has a value that it cannot take.
  INVALID_SETTING,
  /// A setting would have no effect.
  UNUSED_SETTING,
  /// A supplied policy or state does not fit the problem.
  INVALID_POLICY,
  /// No policy or action is possible.
  NO_POLICY,
  /// The input exceeds a size limit, or does not fit in memory.
  TOO_LARGE,
  /// The method or command does not apply to this problem.
  NOT_APPLICABLE,
  /// A checkpoint is damaged, or belongs to another run.
  INVALID_CHECKPOINT,
  /// An external program or a cluster failed.
  SIMULATOR_FAILED,
  /// An error that code outside samw reported as plain text.
  INVALID_INPUT,
  /// The user stopped the command before it had a result.
  INTERRUPTED,
  /// A failure that the input did not cause.
  FAILURE;

  /// Returns the name that users see, such as `unknown-name`.
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
