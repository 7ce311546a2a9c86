/** Writes and reads {@code report.json}, whose fields are the components of the model's records. */
@NullMarked
package dev.lockstep.reporters.internal.json;

import org.jspecify.annotations.NullMarked;
