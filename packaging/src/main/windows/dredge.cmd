@echo off
rem Runs Dredge on an installed Java, 17 or later. DREDGE_OPTS adds options for Java, such as -Xmx4g.
setlocal
set "DREDGE_HOME=%~dp0."
set "DREDGE_BUILD=%~dp0."
"%~dp0jvm\launch.cmd" %*
