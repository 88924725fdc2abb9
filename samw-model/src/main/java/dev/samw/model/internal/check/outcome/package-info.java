/// From outcomes and constraints to per-path responses and estimands. Start at [OutcomeChecker].
@NullMarked
package dev.samw.model.internal.check.outcome;

import org.jspecify.annotations.NullMarked;
