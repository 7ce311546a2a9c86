/** Writing one file safely. */
@NullMarked
package dev.lockstep.reporters.internal.file;

import org.jspecify.annotations.NullMarked;
