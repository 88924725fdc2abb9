/// The checkers of the sections that declare sets, constants, data, policy parameters and
/// variables. Start at [ConstantChecker] and [DynamicsChecker].
@NullMarked
package dev.samw.model.internal.check.declaration;

import org.jspecify.annotations.NullMarked;
