/** Keeps secrets out of every crash, and on request user names out of every output. */
@NullMarked
package dev.dredge.format.privacy;

import org.jspecify.annotations.NullMarked;
