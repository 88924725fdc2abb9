/// Dependency analysis of a resolved model, within a period and across periods. Start at
/// [EvaluationOrder].
@NullMarked
package dev.samw.model.internal.check.dependency;

import org.jspecify.annotations.NullMarked;
