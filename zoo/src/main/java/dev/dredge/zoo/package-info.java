/** Runs the zoo's programs, gives their records to Dredge, and scores it against the truth. */
@org.jspecify.annotations.NullMarked
package dev.dredge.zoo;
