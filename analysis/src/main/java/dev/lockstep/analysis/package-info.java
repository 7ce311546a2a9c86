/**
 * Statistics without JMH or I/O: {@link dev.lockstep.analysis.Analysis} for whole reports, and
 * tests on plain arrays.
 */
@NullMarked
package dev.lockstep.analysis;

import org.jspecify.annotations.NullMarked;
