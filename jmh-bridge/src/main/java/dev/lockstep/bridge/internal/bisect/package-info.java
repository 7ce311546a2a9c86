/** Finds the commit that made a benchmark slower. */
@NullMarked
package dev.lockstep.bridge.internal.bisect;

import org.jspecify.annotations.NullMarked;
