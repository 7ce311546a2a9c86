/** Reads the user's git repository, and copies its commits elsewhere. It changes nothing there. */
@NullMarked
package dev.lockstep.bridge.internal.git;

import org.jspecify.annotations.NullMarked;
