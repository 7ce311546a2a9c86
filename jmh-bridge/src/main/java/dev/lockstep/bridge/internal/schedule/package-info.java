/** The queue of suites, their shares of the time, the loop that measures them, and its log. */
@NullMarked
package dev.lockstep.bridge.internal.schedule;

import org.jspecify.annotations.NullMarked;
