/**
 * The schedule: pilot, rounds, warm-up and turns. It knows forks only through {@code Rig}, so that
 * tests can script them.
 */
@NullMarked
package dev.lockstep.bridge.internal.measure;

import org.jspecify.annotations.NullMarked;
