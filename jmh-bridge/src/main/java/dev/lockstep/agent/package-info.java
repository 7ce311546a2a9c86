/**
 * The only code of Lockstep's that runs in hosts and forks. It is not part of the API.
 *
 * <p>The build compiles it a second time, for Java 8 and against JMH 1.19, into the agent jar. It
 * may use nothing else. Java 8 cannot read {@code NullMarked}, so this file stays out of that jar.
 */
@NullMarked
package dev.lockstep.agent;

import org.jspecify.annotations.NullMarked;
