package dev.samw.model.internal.checked;

import dev.samw.model.internal.source.ModelSource;
import java.io.Serializable;
import java.util.List;

/// What a model was made from.
///
/// @param constants in the file's order, with the values in effect
/// @param columns the entries of `data`, with the values in effect
/// @param fingerprint changes with the model, its data and its constants, but not with comments,
///   indentation or encoding
/// @param corrections a tag for each construct that earlier releases evaluated differently
/// @param files the paths of the tables that it read
/// @param notices the warnings: what was left out of the tables or rearranged in them, and what the
///   model says that is seldom meant
/// @param implicitHorizon whether the model has `until` and no `horizon`, so that its paths are
///   meant to have no maximum length
/// @param correlations the first correlated pairs that are not both normal
public record Origin(
    ModelSource source,
    List<NamedConstant> constants,
    List<NamedConstant> columns,
    String fingerprint,
    List<String> corrections,
    List<String> files,
    List<String> notices,
    boolean implicitHorizon,
    List<Correlation> correlations)
    implements Serializable {
  /// Returns what a checkpoint must match. With no `corrections` it is the `fingerprint`, so a
  /// checkpoint of an earlier release resumes only if the model's meaning is the same.
  public String formatCheckpointKey() {
    return corrections.isEmpty() ? fingerprint : fingerprint + corrections;
  }
}
