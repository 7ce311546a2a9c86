/** Real hosts and forks: their processes, and the connections to them. */
@NullMarked
package dev.lockstep.bridge.internal.host;

import org.jspecify.annotations.NullMarked;
