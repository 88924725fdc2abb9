/// The checkers of distribution calls and of correlations. Start at [DistributionChecker].
@NullMarked
package dev.samw.model.internal.check.distribution;

import org.jspecify.annotations.NullMarked;
