/**
 * Compares builds and runs benchmarks untimed, to know what a change reaches and whether results
 * agree.
 */
@NullMarked
package dev.lockstep.bridge.internal.trace;

import org.jspecify.annotations.NullMarked;
