/** The benchmarks of {@code lockstep check}. They are not part of the API. */
@NullMarked
package dev.lockstep.agent.check;

import org.jspecify.annotations.NullMarked;
