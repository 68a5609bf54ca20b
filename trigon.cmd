@echo off
rem Runs Trigon from a checkout, and first builds it if the sources have changed.
setlocal
set "trigon_jar=%~dp0cli\target\launcher\trigon.jar"
set "trigon_archives=%~dp0cli\target\launcher"
set "trigon_launch=%~dp0src\dist\lib\launch.cmd"
set "trigon_command="
if /i "%~1"=="view" set "trigon_command=view"
powershell -NoProfile -ExecutionPolicy Bypass -File "%~dp0src\build-if-stale.ps1" %trigon_command% <nul 1>&2 || exit /b 1
rem Without "call", which would expand the arguments a second time.
"%trigon_launch%" %*
