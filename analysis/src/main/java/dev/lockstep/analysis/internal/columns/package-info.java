/** Compact storage for trials. It lies below the model, so it knows none of the model's types. */
@NullMarked
package dev.lockstep.analysis.internal.columns;

import org.jspecify.annotations.NullMarked;
