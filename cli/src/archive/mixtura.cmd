@echo off
rem Runs Mixtura. JAVA_HOME, JAVA_OPTS and MIXTURA_VECTOR act as they do in bin/mixtura.
setlocal

set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
if defined JAVA_HOME if not exist "%JAVA%" goto noJava
if not defined JAVA_HOME where /q java || goto noJava

if not defined MIXTURA_VECTOR call :measure %*
set "MODULES="
if "%MIXTURA_VECTOR%"=="1" set "MODULES=--add-modules=jdk.incubator.vector"

"%JAVA%" -XX:MaxRAMPercentage=75 %MODULES% %JAVA_OPTS% -cp "%~dp0..\lib\*" io.mixtura.cli.Main %*
exit /b %ERRORLEVEL%

rem The vector kernels pay only once warm, and the JVM warns of their module on every start.
:measure
if "%~1"=="" exit /b 0
if "%~1"=="--stream" set "MIXTURA_VECTOR=1"
if "%~1"=="--online" set "MIXTURA_VECTOR=1"
set "SIZE=%~z1"
if /i "%~x1"==".html" set "SIZE="
if /i "%~x1"==".jar" set "SIZE="
if defined SIZE if %SIZE% gtr 262144 set "MIXTURA_VECTOR=1"
if defined SIZE if /i "%~x1"==".gz" if %SIZE% gtr 65536 set "MIXTURA_VECTOR=1"
shift /1
goto measure

:noJava
echo mixtura: Java was not found; install Java 17 or later, or correct JAVA_HOME 1>&2
exit /b 1
