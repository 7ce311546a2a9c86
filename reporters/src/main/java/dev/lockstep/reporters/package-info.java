/**
 * Turns a report into console text, charts and files. Reporters format; they compute no statistics.
 */
@NullMarked
package dev.lockstep.reporters;

import org.jspecify.annotations.NullMarked;
