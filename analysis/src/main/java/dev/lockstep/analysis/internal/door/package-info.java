/**
 * All that Lockstep's other modules may use of the analysis beyond its public API. Not for use
 * elsewhere.
 */
@NullMarked
package dev.lockstep.analysis.internal.door;

import org.jspecify.annotations.NullMarked;
