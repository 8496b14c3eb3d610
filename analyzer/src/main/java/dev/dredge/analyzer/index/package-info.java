/** The index: a cache, in SQLite, of what unchanged files gave. */
@NullMarked
package dev.dredge.analyzer.index;

import org.jspecify.annotations.NullMarked;
