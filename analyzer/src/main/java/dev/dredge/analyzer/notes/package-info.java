/** What a team has noted about its buckets, the file that holds it, and the order of builds. */
@NullMarked
package dev.dredge.analyzer.notes;

import org.jspecify.annotations.NullMarked;
