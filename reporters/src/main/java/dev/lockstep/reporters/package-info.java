/**
 * Turns a report into console text, charts and files. Reporters format; they compute no statistics
 * but those that JMH's own formats define.
 */
@NullMarked
package dev.lockstep.reporters;

import org.jspecify.annotations.NullMarked;
