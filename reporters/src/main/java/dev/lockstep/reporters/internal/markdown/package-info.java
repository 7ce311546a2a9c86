/** The report for a pull request, in GitHub's Markdown. */
@NullMarked
package dev.lockstep.reporters.internal.markdown;

import org.jspecify.annotations.NullMarked;
