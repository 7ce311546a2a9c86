/** Sets the shortcuts of a round beside what plain JMH would do with the same forks. */
@NullMarked
package dev.lockstep.bridge.internal.check;

import org.jspecify.annotations.NullMarked;
