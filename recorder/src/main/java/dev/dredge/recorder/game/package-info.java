/** Knows a game and its engine by their files, and finds where they leave evidence. */
package dev.dredge.recorder.game;
