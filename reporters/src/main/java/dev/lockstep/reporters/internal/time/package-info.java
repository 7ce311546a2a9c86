/** JMH's units of time. */
@NullMarked
package dev.lockstep.reporters.internal.time;

import org.jspecify.annotations.NullMarked;
