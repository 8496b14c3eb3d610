/**
 * The Vulkan layer as Java sees it: where it lies, how it is built and switched on, and what it
 * reports.
 */
package dev.dredge.recorder.layer;
