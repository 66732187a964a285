@echo off
rem Runs the command line on Windows. DCFLEX_JAVA_OPTS adds options for the JVM, such as -Xmx4g.
setlocal
set "launcher=java"
if defined JAVA_HOME set "launcher=%JAVA_HOME%\bin\java"

rem Java 9 and later answer --version with a line such as "openjdk 17.0.15 2025-04-15".
set "version="
for /f "tokens=2 delims=.- " %%v in ('call "%launcher%" --version 2^>nul') do if not defined version set "version=%%v"
if not defined version set "version=0"
if %version% lss 17 (
  echo dcflex: Java 17 or later is needed. Install it, and point JAVA_HOME at it if it is not the default. 1>&2
  exit /b 1
)

rem Newer Javas warn when OR-Tools loads its native code, and when its Protocol Buffers use Unsafe.
set "native="
if %version% geq 22 set "native=--enable-native-access=ALL-UNNAMED"
if %version% geq 23 set "native=%native% --sun-misc-unsafe-memory-access=allow"

"%launcher%" -XX:+UseSerialGC -XX:MaxRAMPercentage=50 %native% %DCFLEX_JAVA_OPTS% -jar "%~dp0target\dcflex.jar" %*
