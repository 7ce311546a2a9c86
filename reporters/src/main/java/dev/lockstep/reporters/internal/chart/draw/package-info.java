/** XChart's plots, measured text and PNG encoding. Knows nothing of reports. */
@NullMarked
package dev.lockstep.reporters.internal.chart.draw;

import org.jspecify.annotations.NullMarked;
