/** Turns result files into reports that have not been analysed yet. */
@NullMarked
package dev.lockstep.bridge.internal.read;

import org.jspecify.annotations.NullMarked;
