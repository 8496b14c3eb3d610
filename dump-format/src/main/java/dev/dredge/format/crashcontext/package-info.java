/** Unreal's {@code CrashContext.runtime-xml}. */
package dev.dredge.format.crashcontext;
