@echo off
rem Runs Dredge from a checkout, and builds it first if a source file has changed.
rem DREDGE_OPTS adds options for Java, such as -Xmx4g.
setlocal
set "DREDGE_HOME=%~dp0."
set "DREDGE_BUILD=%~dp0app\target"

if not exist "%DREDGE_BUILD%\built" goto build
powershell -NoProfile -NonInteractive -Command "Set-Location -LiteralPath $env:DREDGE_HOME; $built = (Get-Item app/target/built).LastWriteTime; $files = @(Get-Item pom.xml, */pom.xml) + @(Get-ChildItem -Recurse app/src/main, analyzer/src/main, dump-format/src/main); if ($files | Where-Object LastWriteTime -gt $built) { exit 1 }" <nul
if not errorlevel 1 goto run

:build
echo dredge: building... 1>&2
pushd "%DREDGE_HOME%"
call mvn -B -q -Dquick -Dmaven.test.skip package -pl app -am 1>&2 <nul
set "STATUS=%errorlevel%"
popd
if not "%STATUS%"=="0" goto failed
del "%DREDGE_BUILD%\*.jsa.maker" 2>nul
echo built>"%DREDGE_BUILD%\built"

:run
"%~dp0app\src\main\jvm\launch.cmd" %*

:failed
echo dredge: the build failed. It needs a JDK, 17 or later, and Maven. 1>&2
exit /b 3
