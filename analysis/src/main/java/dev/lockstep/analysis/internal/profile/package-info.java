/** From the samples of two functions to a {@link dev.lockstep.analysis.model.Profile}. */
@NullMarked
package dev.lockstep.analysis.internal.profile;

import org.jspecify.annotations.NullMarked;
