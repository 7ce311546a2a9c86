/** Numbers, names, units and tables, as every format shows them. */
@NullMarked
package dev.lockstep.reporters.internal.words;

import org.jspecify.annotations.NullMarked;
