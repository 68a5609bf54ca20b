@echo off
rem Starts trigon_jar as launch.sh does, with a class-data archive in trigon_archives.
setlocal
set "java="
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java.exe"
if not defined java for %%j in (java.exe) do set "java=%%~$PATH:j"
if not exist "%java%" (
  echo trigon: Java 25 or later is needed, on the PATH or in JAVA_HOME 1>&2
  exit /b 1
)
set "flags=-XX:MaxRAMPercentage=75 -XX:-UsePerfData -Xlog:disable -XX:+DisplayVMOutputToStderr"

if defined TRIGON_CACHE set "trigon_archives=%TRIGON_CACHE%"
for %%j in ("%java%") do for %%t in ("%trigon_jar%") do set "key=%%~tj-%%~tt-%%~zt"
set "key=%key:/=%"
set "key=%key::=%"
set "key=%key: =%"
set "archive=%trigon_archives%\classes-%key%.jsa"
if not exist "%archive%" "%java%" -version 2>&1 | findstr /r /c:"version .1[0-9.]" /c:"version .2[0-4]" /c:"version .9" >nul && (
  echo trigon: Java 25 or later is needed, on the PATH or in JAVA_HOME 1>&2
  exit /b 1
)
if not exist "%archive%" call :make_archive <nul >nul 2>&1
set "shared="
if exist "%archive%" set shared="-XX:SharedArchiveFile=%archive%"

"%java%" %flags% %shared% %TRIGON_OPTS% -jar "%trigon_jar%" %*
exit /b %errorlevel%

:make_archive
set "work=%archive%.attempt"
mkdir "%work%" || exit /b
echo trigon: making a start-up archive, which takes a few seconds once... >con
"%java%" %flags% "-XX:DumpLoadedClassList=%work%\list" -cp "%trigon_jar%" dev.trigon.cli.Rehearsal "%work%" || exit /b
"%java%" %flags% -Xshare:dump "-XX:SharedClassListFile=%work%\list" "-XX:SharedArchiveFile=%work%\archive" -cp "%trigon_jar%" || exit /b
move /y "%work%\archive" "%archive%" && rmdir /s /q "%work%"
exit /b
