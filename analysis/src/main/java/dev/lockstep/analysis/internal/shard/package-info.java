/** What makes several commands one run: joining shards, and comparing inputs. */
@NullMarked
package dev.lockstep.analysis.internal.shard;

import org.jspecify.annotations.NullMarked;
