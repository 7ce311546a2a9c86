/** A report as blocks, with all wording and number formats. */
@NullMarked
package dev.lockstep.reporters.internal.document;

import org.jspecify.annotations.NullMarked;
