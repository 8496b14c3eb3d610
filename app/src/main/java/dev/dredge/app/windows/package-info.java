/**
 * What Dredge needs to be a Windows program: its arguments as they were typed, and text in a
 * console.
 */
@NullMarked
package dev.dredge.app.windows;

import org.jspecify.annotations.NullMarked;
