@echo off
rem Runs Mixtura. JAVA_HOME, JAVA_OPTS and MIXTURA_VECTOR act as they do in bin/mixtura.
setlocal

set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"

"%JAVA%" "@%~dp0jvm.options" %JAVA_OPTS% -cp "%~dp0..\lib\*" io.mixtura.cli.Main %*
exit /b %ERRORLEVEL%
