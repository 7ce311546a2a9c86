/** Decides which charts a report gets, and draws them. */
@NullMarked
package dev.lockstep.reporters.internal.chart;

import org.jspecify.annotations.NullMarked;
