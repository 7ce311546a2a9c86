/** One fork from its launch to its end, and the ways in which several run together. */
@NullMarked
package dev.lockstep.bridge.internal.fork;

import org.jspecify.annotations.NullMarked;
