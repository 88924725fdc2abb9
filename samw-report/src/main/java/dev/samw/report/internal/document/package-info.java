/// A result as a list of sections, and its two renderers: [TextRenderer] for a terminal, and
/// [HtmlRenderer] for the page of `--report`. Nothing here knows a kind of result. Start at
/// [Block].
@NullMarked
package dev.samw.report.internal.document;

import org.jspecify.annotations.NullMarked;
