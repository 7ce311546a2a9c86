/**
 * The words, numbers and tables that all formats share, so that nothing is worded twice. Everything
 * here is plain Unicode text, which each format escapes.
 */
@NullMarked
package dev.lockstep.reporters.internal.text;

import org.jspecify.annotations.NullMarked;
