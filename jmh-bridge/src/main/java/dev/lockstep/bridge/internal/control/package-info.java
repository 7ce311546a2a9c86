/** Checks the shortcuts of a round against a long, unbroken run of the pilot's forks. */
@NullMarked
package dev.lockstep.bridge.internal.control;

import org.jspecify.annotations.NullMarked;
