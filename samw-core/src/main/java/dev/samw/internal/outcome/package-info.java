/// Estimands over complete paths: ratios, probabilities, quantiles and tail means, and the
/// constraints on them. [dev.samw.internal.outcome.Criteria] says which a problem has, and
/// [dev.samw.internal.outcome.Estimand] says what each one means.
package dev.samw.internal.outcome;
