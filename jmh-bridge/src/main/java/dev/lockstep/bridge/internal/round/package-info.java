/** Runs one round of a suite with its check, and returns what its forks measured. */
@NullMarked
package dev.lockstep.bridge.internal.round;

import org.jspecify.annotations.NullMarked;
