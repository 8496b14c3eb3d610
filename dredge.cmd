@echo off
rem Runs Dredge from a checkout, and builds it first if a source file has changed.
rem DREDGE_OPTS adds options for Java, such as -Xmx4g.
setlocal
set "DREDGE_HOME=%~dp0."
set "TARGET=%~dp0app\target"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"

"%JAVA%" -version >nul 2>&1
if errorlevel 1 (
  echo dredge: Java was not found. Install a JDK, 17 or later, or set JAVA_HOME. 1>&2
  exit /b 3
)

if not exist "%TARGET%\built" goto build
powershell -NoProfile -NonInteractive -Command "Set-Location -LiteralPath $env:DREDGE_HOME; $built = (Get-Item app/target/built).LastWriteTime; $files = @(Get-Item pom.xml, */pom.xml) + @(Get-Item */src/main | Get-ChildItem -Recurse); if ($files | Where-Object LastWriteTime -gt $built) { exit 1 }" <nul
if not errorlevel 1 goto run

:build
echo dredge: building... 1>&2
pushd "%DREDGE_HOME%"
call mvn -B -q -Dquick -Dmaven.test.skip package -pl app -am 1>&2 <nul
set "STATUS=%errorlevel%"
popd
if not "%STATUS%"=="0" (
  echo dredge: the build failed. It needs Maven on the path. 1>&2
  exit /b 3
)
echo built>"%TARGET%\built"

:run
"%JAVA%" -XX:+UseSerialGC --enable-native-access=ALL-UNNAMED "-Ddredge.home=%DREDGE_HOME%" %DREDGE_OPTS% --module-path "%TARGET%\javafx" --add-modules javafx.controls -cp "%TARGET%\lib\*" dev.dredge.app.Main %*
exit /b %errorlevel%
