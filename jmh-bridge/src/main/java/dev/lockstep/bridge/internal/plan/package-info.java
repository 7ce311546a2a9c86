/**
 * Turns flags and annotations into suites: what is compared with what, and which counts are fixed.
 */
@NullMarked
package dev.lockstep.bridge.internal.plan;

import org.jspecify.annotations.NullMarked;
