/** Reads the formats that have a row for each score: CSV, SCSV and the closing table. */
@NullMarked
package dev.lockstep.bridge.internal.read.rows;

import org.jspecify.annotations.NullMarked;
