@echo off
rem Runs Trigon from an unpacked distribution.
setlocal
for %%j in ("%~dp0..\lib\trigon.jar") do set "trigon_jar=%%~fj"
set "trigon_archives=%LOCALAPPDATA%\trigon"
rem Without "call", which would expand the arguments a second time.
"%~dp0..\lib\launch.cmd" %*
