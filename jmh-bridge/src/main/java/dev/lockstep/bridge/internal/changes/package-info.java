/** Which classes the forks load, and which of those differ between two builds. */
@NullMarked
package dev.lockstep.bridge.internal.changes;

import org.jspecify.annotations.NullMarked;
