@echo off
rem Starts Java for the Windows launchers. They set DREDGE_HOME to the folder that holds the samples,
rem and DREDGE_BUILD to the one that holds lib and javafx.
setlocal
set "JAVA="
for %%J in (java.exe) do set "JAVA=%%~$PATH:J"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
if not defined JAVA goto no_java
if not exist "%JAVA%" goto no_java

set OPTIONS="@%~dp0common.options" "-Ddredge.home=%DREDGE_HOME%" %DREDGE_OPTS% -cp "%DREDGE_BUILD%\lib\*"
set "MODE=window"
for %%C in (analyze report diff triage note convert -h --help -V --version) do if "%~1"=="%%C" set "MODE=commands"
if %MODE%==commands goto archive
set OPTIONS=%OPTIONS% "@%~dp0window.options" --module-path "%DREDGE_BUILD%\javafx" --add-modules javafx.controls

rem A class-data archive holds for one Java and one set of jars. Without one, Dredge only starts more slowly.
:archive
set "ARCHIVE=%DREDGE_BUILD%\%MODE%.jsa"
for %%F in ("%JAVA%") do set "WANTED=%%~tF %%~fF"
for %%F in ("%DREDGE_BUILD%\lib\dredge-app.jar") do set "WANTED=%WANTED% %%~tF %%~fF"
set "MAKER="
if exist "%ARCHIVE%.maker" set /p MAKER=<"%ARCHIVE%.maker"
if [%MAKER%]==["%WANTED%"] goto run
rem The folder may be read-only.
copy /y "%~f0" "%ARCHIVE%.maker" >nul 2>&1
if errorlevel 1 goto run
echo "%WANTED%">"%ARCHIVE%.maker"
if exist "%ARCHIVE%" del /f "%ARCHIVE%"
"%JAVA%" %OPTIONS% "-XX:DumpLoadedClassList=%ARCHIVE%.list" dev.dredge.app.Rehearsal "%DREDGE_HOME%\sample-dumps" %MODE% >nul 2>&1 <nul
if not errorlevel 1 "%JAVA%" %OPTIONS% -Xshare:dump "-XX:SharedClassListFile=%ARCHIVE%.list" "-XX:SharedArchiveFile=%ARCHIVE%.new" >nul 2>&1 <nul
if not errorlevel 1 move /y "%ARCHIVE%.new" "%ARCHIVE%" >nul 2>&1

:run
if exist "%ARCHIVE%" set OPTIONS=%OPTIONS% "-XX:SharedArchiveFile=%ARCHIVE%"
"%JAVA%" %OPTIONS% dev.dredge.app.Main %*
exit /b %errorlevel%

:no_java
echo dredge: Java was not found. Install Java 17 or later, or set JAVA_HOME. 1>&2
exit /b 3
