package dev.samw.internal.checkpoint;

/// The section of a checkpoint that describes a black box, which the fingerprint cannot identify.
public interface SimulatorState {
  void save(StateWriter out);

  /// Reads what [#save] wrote, and throws an error of `file` if the simulator has changed since.
  void restore(StateReader in, CheckpointFile file);

  /// Returns the end of the fingerprint in formats 1 and 2, which had no such section.
  String getLegacyFingerprintSuffix();
}
