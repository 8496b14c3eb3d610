package dev.dredge.app.ui;

/** A line at the top of the window about something that has just happened. */
record Notice(String text, boolean failure) {}
