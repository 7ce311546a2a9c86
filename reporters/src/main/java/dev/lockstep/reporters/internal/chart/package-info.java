/** Decides which charts a report gets, and what each one shows. */
@NullMarked
package dev.lockstep.reporters.internal.chart;

import org.jspecify.annotations.NullMarked;
