/** The pages that record a program, and that collect what a crash left. */
package dev.dredge.app.ui.record;
