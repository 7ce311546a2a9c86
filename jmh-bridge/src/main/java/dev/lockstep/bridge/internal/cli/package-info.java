/**
 * The command line: one class for each command, and one for each group of options that commands
 * share.
 */
@NullMarked
package dev.lockstep.bridge.internal.cli;

import org.jspecify.annotations.NullMarked;
