@echo off
rem Runs the command line on Windows. DCFLEX_JAVA_OPTS adds options for the JVM, such as -Xmx4g.
setlocal
set "launcher=java"
if defined JAVA_HOME set "launcher=%JAVA_HOME%\bin\java"
"%launcher%" -XX:+UseSerialGC -XX:MaxRAMPercentage=50 %DCFLEX_JAVA_OPTS% -jar "%~dp0target\dcflex.jar" %*
