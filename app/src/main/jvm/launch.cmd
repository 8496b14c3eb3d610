@echo off
rem Starts Java for the Windows scripts. They set DREDGE_HOME to the folder that holds the samples. Below it,
rem DREDGE_BUILD is the one that holds lib and javafx, and DREDGE_JVM is this one.
setlocal EnableExtensions DisableDelayedExpansion
set "DREDGE__JAVA="
for %%J in (java.exe) do set "DREDGE__JAVA=%%~$PATH:J"
if defined JAVA_HOME set "DREDGE__JAVA=%JAVA_HOME%\bin\java.exe"
if not defined DREDGE__JAVA goto no_java
if not exist "%DREDGE__JAVA%" goto no_java

rem Java's command line loses the letters that the system's code page lacks. The environment keeps them.
set DREDGE_ARGUMENTS=%*
set "DREDGE_LEFT_FOLDER="
set "DREDGE__MODE=window"
for %%C in (analyze report diff triage note convert -h --help -V --version) do if "%~1"=="%%C" set "DREDGE__MODE=commands"
rem Alone, these may name a path. And Steam gives a game no console, so there the report opens in the window.
for %%C in (run collect) do if "%~1"=="%%C" if not "%~2"=="" if not defined SteamGameId set "DREDGE__MODE=commands"

rem If Dredge's own folder has such letters, or a semicolon, Java can find the jars only from inside it.
set "DREDGE__ROOT=%DREDGE_HOME%"
if not "%DREDGE__ROOT:;=%"=="%DREDGE__ROOT%" goto leave
"%DREDGE__JAVA%" "@%DREDGE__ROOT%\%DREDGE_JVM%\common.options" -fullversion >nul 2>&1 <nul
if not errorlevel 1 goto options
:leave
set "DREDGE_LEFT_FOLDER=%CD%"
pushd "%DREDGE__ROOT%"
set "DREDGE__ROOT=."

:options
set "DREDGE__BUILD=%DREDGE__ROOT%\%DREDGE_BUILD%"
set DREDGE__OPTIONS="@%DREDGE__ROOT%\%DREDGE_JVM%\common.options" "-Ddredge.home=%DREDGE__ROOT%" -Ddredge.script
if %DREDGE__MODE%==window set DREDGE__OPTIONS=%DREDGE__OPTIONS% "@%DREDGE__ROOT%\%DREDGE_JVM%\window.options"
set DREDGE__OPTIONS=%DREDGE__OPTIONS% %DREDGE_OPTS% -cp "%DREDGE__BUILD%\lib\*"
set "DREDGE__JAVAFX="
if %DREDGE__MODE%==window set DREDGE__JAVAFX=--module-path "%DREDGE__BUILD%\javafx" --add-modules javafx.controls

rem A class-data archive holds for one Java and one set of jars. Without one, Dredge only starts more slowly.
set "DREDGE__ARCHIVE=%DREDGE__BUILD%\%DREDGE__MODE%.jsa"
for %%F in ("%DREDGE__JAVA%") do set "DREDGE__WANTED=%%~tF %%~fF"
for %%F in ("%DREDGE__BUILD%\lib\dredge-app.jar") do set "DREDGE__WANTED=%DREDGE__WANTED% %%~tF %%~fF"
set "DREDGE__MAKER="
if exist "%DREDGE__ARCHIVE%.maker" set /p DREDGE__MAKER=<"%DREDGE__ARCHIVE%.maker"
if [%DREDGE__MAKER%]==["%DREDGE__WANTED%"] goto run
rem The folder may be read-only.
copy /y "%DREDGE__ROOT%\%DREDGE_JVM%\common.options" "%DREDGE__ARCHIVE%.maker" >nul 2>&1
if errorlevel 1 goto run
echo "%DREDGE__WANTED%">"%DREDGE__ARCHIVE%.maker"
rem The file holds only the letters of the console's code page, so compare what it gives back.
set /p DREDGE__WANTED=<"%DREDGE__ARCHIVE%.maker"
if [%DREDGE__MAKER%]==[%DREDGE__WANTED%] goto run
if exist "%DREDGE__ARCHIVE%" del /f "%DREDGE__ARCHIVE%" >nul 2>&1
"%DREDGE__JAVA%" %DREDGE__OPTIONS% %DREDGE__JAVAFX% "-XX:DumpLoadedClassList=%DREDGE__ARCHIVE%.list" dev.dredge.app.Rehearsal "%DREDGE__ROOT%\sample-dumps" %DREDGE__MODE% >nul 2>&1 <nul
if errorlevel 1 goto run
set DREDGE__DUMP=-Xshare:dump "-XX:SharedClassListFile=%DREDGE__ARCHIVE%.list" "-XX:SharedArchiveFile=%DREDGE__ARCHIVE%.new"
"%DREDGE__JAVA%" %DREDGE__OPTIONS% %DREDGE__JAVAFX% %DREDGE__DUMP% >nul 2>&1 <nul
rem Java 17 gives up on a module whose path has a space, but can still archive its own classes.
if errorlevel 1 "%DREDGE__JAVA%" %DREDGE__OPTIONS% %DREDGE__DUMP% >nul 2>&1 <nul
if not errorlevel 1 move /y "%DREDGE__ARCHIVE%.new" "%DREDGE__ARCHIVE%" >nul 2>&1

:run
if exist "%DREDGE__ARCHIVE%" set DREDGE__OPTIONS=%DREDGE__OPTIONS% "-XX:SharedArchiveFile=%DREDGE__ARCHIVE%"
rem Java ends with 1 if it fails, and to Dredge's caller that means no GPU evidence. So Dredge says that in another way.
set "DREDGE__NO_EVIDENCE=65537"
"%DREDGE__JAVA%" %DREDGE__OPTIONS% %DREDGE__JAVAFX% -Ddredge.noEvidenceStatus=%DREDGE__NO_EVIDENCE% dev.dredge.app.Main
set "DREDGE__STATUS=%errorlevel%"
if defined DREDGE_LEFT_FOLDER popd
if "%DREDGE__STATUS%"=="%DREDGE__NO_EVIDENCE%" exit /b 1
if not "%DREDGE__STATUS%"=="1" exit /b %DREDGE__STATUS%
echo dredge: Java could not run Dredge. It needs Java 17 or later, and valid options in DREDGE_OPTS. 1>&2
exit /b 3

:no_java
echo dredge: Java was not found. Install Java 17 or later, or set JAVA_HOME. 1>&2
exit /b 3
