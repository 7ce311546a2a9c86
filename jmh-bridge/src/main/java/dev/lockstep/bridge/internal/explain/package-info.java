/** {@code --explain}: profiles what got slower or faster, after the verdicts. */
@NullMarked
package dev.lockstep.bridge.internal.explain;

import org.jspecify.annotations.NullMarked;
