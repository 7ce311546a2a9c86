/** Chooses how the rounds of a suite are run, and changes that where a round proves it wrong. */
@NullMarked
package dev.lockstep.bridge.internal.pace;

import org.jspecify.annotations.NullMarked;
