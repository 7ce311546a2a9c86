/** The reports for a terminal or a log, in 100 columns. */
@NullMarked
package dev.lockstep.reporters.internal.console;

import org.jspecify.annotations.NullMarked;
