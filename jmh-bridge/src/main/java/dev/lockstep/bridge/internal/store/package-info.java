/** Keeps what has been measured, makes reports of it, and saves them as they grow. */
@NullMarked
package dev.lockstep.bridge.internal.store;

import org.jspecify.annotations.NullMarked;
