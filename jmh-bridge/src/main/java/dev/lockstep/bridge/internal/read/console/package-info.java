/** Reads what JMH prints: logs and the tables that close them. */
@NullMarked
package dev.lockstep.bridge.internal.read.console;

import org.jspecify.annotations.NullMarked;
