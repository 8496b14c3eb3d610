/**
 * The {@code .dred} snapshot format, which holds everything that a crash holds. {@code
 * snapshot-v1.schema.json} defines it.
 */
package dev.dredge.format.snapshot;
