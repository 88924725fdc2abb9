package dev.samw.report.internal.result;

import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.model.internal.checked.Model;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/// A policy that the user supplied, with the model that runs it.
///
/// @param ruleFile the learned rule or table of actions that is installed in `model`, or null for a
///   policy of the model's own rule
public record EvaluatedPolicy(Model model, ImmutableDoubleArray row, @Nullable Path ruleFile) {}
