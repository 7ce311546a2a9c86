/** Raw scores in JMH's own formats, with JMH's own statistics, for tools that read those. */
@NullMarked
package dev.lockstep.reporters.internal.jmh;

import org.jspecify.annotations.NullMarked;
