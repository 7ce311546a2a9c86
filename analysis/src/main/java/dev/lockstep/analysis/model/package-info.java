/**
 * The report: what was measured and what follows from it. It mirrors {@code report.json}.
 *
 * <p>Times are ns/op in every mode. A figure that does not exist is {@code NaN}. Arrays are shared,
 * not copied, so do not change them.
 */
@NullMarked
package dev.lockstep.analysis.model;

import org.jspecify.annotations.NullMarked;
