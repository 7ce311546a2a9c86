/**
 * What rewritten code calls while it is traced. It lies on the boot class path of a tracer, and is
 * never called in a timed fork.
 */
@NullMarked
package dev.lockstep.agent.probe;

import org.jspecify.annotations.NullMarked;
