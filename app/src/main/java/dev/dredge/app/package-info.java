/** The program's entry point, which joins the command line and the window. */
package dev.dredge.app;
