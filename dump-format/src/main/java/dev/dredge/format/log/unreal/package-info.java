/** The blocks that Unreal Engine prints when the GPU crashes, one dialect for each. */
package dev.dredge.format.log.unreal;
