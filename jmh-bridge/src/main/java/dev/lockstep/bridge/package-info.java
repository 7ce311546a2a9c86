/** The Java API: {@link dev.lockstep.bridge.Lockstep} stands where JMH's {@code Runner} stood. */
@NullMarked
package dev.lockstep.bridge;

import org.jspecify.annotations.NullMarked;
