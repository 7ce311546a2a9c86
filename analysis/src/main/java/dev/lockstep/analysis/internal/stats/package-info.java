/** Estimates, t-tests, intervals and corrections on plain numbers. */
@NullMarked
package dev.lockstep.analysis.internal.stats;

import org.jspecify.annotations.NullMarked;
