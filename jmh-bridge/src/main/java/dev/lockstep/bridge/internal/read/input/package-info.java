/** Turns bytes into text, and removes what terminals and build tools add to it. */
@NullMarked
package dev.lockstep.bridge.internal.read.input;

import org.jspecify.annotations.NullMarked;
