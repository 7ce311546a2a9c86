/** Reads the files that JMH or an earlier run wrote. */
@NullMarked
package dev.lockstep.bridge.internal.importer;

import org.jspecify.annotations.NullMarked;
