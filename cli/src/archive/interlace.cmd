@echo off
rem Runs Interlace from the release archive. It has not been tested on Windows.
rem JAVA_HOME picks the Java runtime, and JAVA_OPTS holds extra flags for it.
setlocal
set "INTERLACE_JAVA=java"
if defined JAVA_HOME set "INTERLACE_JAVA=%JAVA_HOME:"=%\bin\java"
"%INTERLACE_JAVA%" -XX:MaxGCPauseMillis=30 %JAVA_OPTS% -cp "%~dp0..\lib\*" "@%~dp0java.args" %*
exit /b %ERRORLEVEL%
