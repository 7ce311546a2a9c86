/** From measurements to comparisons, gates, warnings and the outcome, and when to stop. */
@NullMarked
package dev.lockstep.analysis.internal.verdict;

import org.jspecify.annotations.NullMarked;
