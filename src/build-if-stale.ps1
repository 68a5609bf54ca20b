# Builds the jar that trigon.cmd runs, unless it is newer than every source.
param([string]$Command)
$ErrorActionPreference = 'Stop'
Set-Location -LiteralPath (Split-Path -Parent $PSScriptRoot)
$stage = 'cli\target\launcher'
# The viewer takes a while to compile, so only "view" has it built.
$viewer = if ($Command -eq 'view') { '-Pviewer' } else { '' }

function Test-Stale {
  if (-not ((Test-Path "$stage\trigon.jar") -and (Test-Path "$stage\built"))) { return $true }
  if ($viewer -and (Get-Item "$stage\built").Length -eq 0) { return $true }
  $built = (Get-Item "$stage\built").LastWriteTimeUtc
  $sources = @(Get-Item pom.xml, *\pom.xml) + @(Get-ChildItem -Recurse codec\src\main, formats\src\main, convert\src\main, commandline\src\main, lab\src\main, cli\src\main)
  if ($viewer) { $sources += @(Get-ChildItem -Recurse web\src\main) }
  return [bool]($sources | Where-Object { $_.LastWriteTimeUtc -gt $built })
}

if (-not (Test-Stale)) { exit 0 }
$lock = New-Object Threading.Mutex($false, 'trigon-launcher')
try { [void]$lock.WaitOne() } catch [Threading.AbandonedMutexException] { }
try {
  if (-not (Test-Stale)) { exit 0 }
  [void](New-Item -ItemType Directory -Force $stage)
  # Dated before the build, so that an edit made during it counts as a change. Empty without the viewer.
  [void](New-Item -ItemType File -Force "$stage\building" -Value $viewer)
  cmd /c "mvn -B -q -Dquick -Dmaven.test.skip=true $viewer -pl cli -am package >$stage\build.log 2>&1"
  if ($LASTEXITCODE -ne 0) {
    Get-Content "$stage\build.log"
    'trigon: the build failed'
    exit 1
  }
  Remove-Item -Recurse -Force "$stage\classes-*"
  Copy-Item -Force cli\target\trigon.jar "$stage\trigon.jar"
  Move-Item -Force "$stage\building" "$stage\built"
} finally {
  $lock.ReleaseMutex()
}
