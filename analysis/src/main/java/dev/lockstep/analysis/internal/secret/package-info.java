/** Keeps secrets out of all that is written. */
@NullMarked
package dev.lockstep.analysis.internal.secret;

import org.jspecify.annotations.NullMarked;
