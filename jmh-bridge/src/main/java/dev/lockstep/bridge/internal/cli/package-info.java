/**
 * The commands with their options, and {@code Session}, the whole run that they and the Java API
 * start.
 */
@NullMarked
package dev.lockstep.bridge.internal.cli;

import org.jspecify.annotations.NullMarked;
