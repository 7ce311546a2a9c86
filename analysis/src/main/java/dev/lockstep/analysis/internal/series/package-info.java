/** Gathers a suite's trials or imported scores into one series for each function. */
@NullMarked
package dev.lockstep.analysis.internal.series;

import org.jspecify.annotations.NullMarked;
