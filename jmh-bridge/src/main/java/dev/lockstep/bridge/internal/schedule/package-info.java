/** The queue of suites, their shares of the time, and the loop that measures them. */
@NullMarked
package dev.lockstep.bridge.internal.schedule;

import org.jspecify.annotations.NullMarked;
