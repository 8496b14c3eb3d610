@echo off
rem Runs Dredge on an installed Java, 17 or later. DREDGE_OPTS adds options for Java, such as -Xmx4g.
setlocal EnableExtensions DisableDelayedExpansion
set "DREDGE_HOME=%~dp0."
set "DREDGE_BUILD=."
set "DREDGE_JVM=jvm"
"%DREDGE_HOME%\%DREDGE_JVM%\launch.cmd" %*
