/// Name resolution and constant folding: from a syntax tree to an expression. Start at [Resolver].
@NullMarked
package dev.samw.model.internal.check.resolve;

import org.jspecify.annotations.NullMarked;
