/** The class paths of hosts and forks: the user's, and the agent that is added to it. */
@NullMarked
package dev.lockstep.bridge.internal.classpath;

import org.jspecify.annotations.NullMarked;
