/// The SVG charts and the tiles of a page. Start at [Plot].
@NullMarked
package dev.samw.report.internal.chart;

import org.jspecify.annotations.NullMarked;
