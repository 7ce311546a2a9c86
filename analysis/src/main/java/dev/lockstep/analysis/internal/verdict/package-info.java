/** Compares the series of a suite and judges the differences. */
@NullMarked
package dev.lockstep.analysis.internal.verdict;

import org.jspecify.annotations.NullMarked;
