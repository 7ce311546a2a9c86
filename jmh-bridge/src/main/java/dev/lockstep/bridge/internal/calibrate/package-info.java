/** Chooses a suite's schedule from its pilot, and revises it after each round. */
@NullMarked
package dev.lockstep.bridge.internal.calibrate;

import org.jspecify.annotations.NullMarked;
