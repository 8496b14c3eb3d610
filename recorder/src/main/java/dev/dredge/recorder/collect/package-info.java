/** {@code dredge collect}: packs what a game's crashes left into one zip. */
package dev.dredge.recorder.collect;
