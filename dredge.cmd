@echo off
rem Runs Dredge from a checkout, and builds it first if a source file has changed.
rem DREDGE_OPTS adds options for Java, such as -Xmx4g.
setlocal EnableExtensions DisableDelayedExpansion
set "DREDGE_HOME=%~dp0."
set "DREDGE_BUILD=app\target"
set "DREDGE_JVM=app\src\main\jvm"
set "DREDGE__TARGET=%DREDGE_HOME%\%DREDGE_BUILD%"

if not exist "%DREDGE__TARGET%\built" goto build
powershell -NoProfile -NonInteractive -Command "Set-Location -LiteralPath $env:DREDGE_HOME; $built = (Get-Item app/target/built).LastWriteTime; $files = @(Get-Item pom.xml, */pom.xml) + @(Get-ChildItem -Recurse app/src/main, analyzer/src/main, readers/src/main, recorder/src/main/java, dump-format/src/main); if ($files | Where-Object LastWriteTime -gt $built) { exit 1 }" <nul
if not errorlevel 1 goto run

:build
rem A jar that is in use can be neither replaced nor moved.
if not exist "%DREDGE__TARGET%\lib\dredge-app.jar" goto maven
move /y "%DREDGE__TARGET%\lib\dredge-app.jar" "%DREDGE__TARGET%\moved.jar" >nul 2>&1
if exist "%DREDGE__TARGET%\lib\dredge-app.jar" goto in_use
move /y "%DREDGE__TARGET%\moved.jar" "%DREDGE__TARGET%\lib\dredge-app.jar" >nul

:maven
set "DREDGE__MAVEN="
for %%M in (mvn.cmd mvn.bat mvn.exe) do if not "%%~$PATH:M"=="" set "DREDGE__MAVEN=%%M"
if not defined DREDGE__MAVEN goto no_maven
echo dredge: building... 1>&2
pushd "%DREDGE_HOME%"
call %DREDGE__MAVEN% -B -q -Dquick -Dmaven.test.skip package -pl app -am 1>&2 <nul
set "DREDGE__STATUS=%errorlevel%"
popd
if not "%DREDGE__STATUS%"=="0" goto failed
del "%DREDGE__TARGET%\*.jsa.maker" >nul 2>&1
echo built>"%DREDGE__TARGET%\built"

:run
if not exist "%DREDGE_HOME%\%DREDGE_JVM%\launch.cmd" goto incomplete
"%DREDGE_HOME%\%DREDGE_JVM%\launch.cmd" %*

:incomplete
echo dredge: %DREDGE_JVM%\launch.cmd is missing. Run dredge.cmd from a whole checkout. 1>&2
exit /b 3

:in_use
echo dredge: it must be built again, but a running Dredge holds its jars. Close that, and try again. 1>&2
exit /b 3

:no_maven
echo dredge: Maven was not found. It is needed to build Dredge. 1>&2
exit /b 3

:failed
echo dredge: the build failed. 1>&2
exit /b 3
