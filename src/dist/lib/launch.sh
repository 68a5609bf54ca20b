# shellcheck shell=sh disable=SC2086,SC2154
# Starts $trigon_jar on the $java of find-java.sh, with the arguments of the launcher that includes
# this file. The class-data archive goes into $trigon_cache; if that is empty, none is used.

# In an ASCII locale Java cannot open a file whose name has an accent. Java also falls back to ASCII
# if any one category names a missing locale, which "locale" reports as a failure to set LC_ALL.
case $(locale charmap 2>&1) in
  *ANSI_X3.4-1968) export LC_ALL=C.UTF-8 ;;
  *LC_ALL*) export LC_ALL="${LC_CTYPE:-${LANG:-C.UTF-8}}" ;;
esac

# The JVM's own remarks must stay off standard output, which may carry a picture.
flags='-XX:MaxRAMPercentage=75 -XX:-UsePerfData -Xlog:disable -XX:+DisplayVMOutputToStderr'

# OpenJ9 warns of HotSpot's options, and has no such archive.
case $java_facts in *[Oo]pen[Jj]9*)
  set -f
  exec "$java" -XX:MaxRAMPercentage=75 ${TRIGON_OPTS-} -jar "$trigon_jar" "$@"
  ;;
esac

# One attempt a day: this keeps out simultaneous runs, and spares a JVM that cannot do it.
claim_attempt() (
  umask 077
  mkdir -p "$trigon_cache" || exit
  find "$trigon_cache" -name 'classes-*.attempt' -mtime +0 -prune -exec rm -rf {} +
  mkdir "$archive.attempt"
)

make_archive() (
  umask 077
  work=$archive.attempt
  trap 'rm -rf "$work"; exit 1' HUP INT TERM
  find "$trigon_cache" -name 'classes-*.jsa' -mtime +30 -exec rm -f {} +
  if "$java" $flags -XX:TieredStopAtLevel=1 -XX:DumpLoadedClassList="$work/list" \
    -cp "$trigon_jar" dev.trigon.cli.Rehearsal "$work" &&
    # These lines would link picocli's classes, which are too old a kind to be archived linked.
    sed -E '/^@.*picocli|^@cp dev.trigon.(cli|commandline)/d' "$work/list" >"$work/unlinked" &&
    "$java" $flags -Xshare:dump -XX:SharedClassListFile="$work/unlinked" \
      -XX:SharedArchiveFile="$work/archive" -cp "$trigon_jar" &&
    "$java" $flags -Xshare:on -XX:SharedArchiveFile="$work/archive" -XX:+VerifySharedSpaces \
      -jar "$trigon_jar" --version; then
    mv -f "$work/archive" "$archive" && rm -rf "$work"
  else
    rm -f "$work"/*
  fi
)

archive=
if [ -n "$trigon_cache" ]; then
  # An archive suits one JVM and one jar.
  key=$({ echo "$java_facts" && LC_ALL=C TZ=UTC0 ls -liLn "$java" "$trigon_jar"; } | cksum)
  archive=$trigon_cache/classes-${key%% *}.jsa
  if [ ! -f "$archive" ] && claim_attempt 2>/dev/null; then
    [ ! -t 2 ] || echo "trigon: making a start-up archive, which takes a few seconds once..." >&2
    make_archive </dev/null >/dev/null 2>&1
  fi
  [ -f "$archive" ] || archive=
fi

# Takes a factor and the arguments, and says whether the job is one file below a size. At factor 1
# the limits, in blocks of 512 bytes, stand for a megapixel or two.
is_small_job() {
  factor=$1
  shift
  case ${1-} in info) return 0 ;; encode | decode | metadata) ;; *) return 1 ;; esac
  case " $*" in *' --target-'* | *' --out-dir'* | *' --effort'* | *' -e'*) return 1 ;; esac
  shift
  for argument; do
    case $argument in
      -) return 1 ;;
      -*) continue ;;
      /*) ;;
      *) argument=./$argument ;;
    esac
    case $argument in
      *.tri | *.[jJ][pP][gG] | *.jpeg | *.webp | *.gif) blocks=800 ;;
      *.[pP][nN][gG] | *.tif | *.tiff | *.bmp | *.p[bgpn]m) blocks=3000 ;;
      *) if [ -e "$argument" ]; then return 1; else continue; fi ;;
    esac
    [ -f "$argument" ] && [ -n "$(find -L "$argument" -size -$((blocks * factor)))" ]
    return
  done
  return 1
}

# A small picture is done before the optimising compiler pays for itself. In decoding one of middle
# size it pays only for the methods whose loops run longest.
if is_small_job 1 "$@"; then
  flags="$flags -XX:TieredStopAtLevel=1"
elif [ "${1-}" = decode ] && is_small_job 6 "$@"; then
  flags="$flags -XX:Tier4InvocationThreshold=10000000 -XX:Tier4MinInvocationThreshold=100
    -XX:Tier4CompileThreshold=100000 -XX:Tier4BackEdgeThreshold=200000"
fi

# With so large a heap the young generation alone would outgrow all that this search holds.
case " $*" in *' --target-score'*) flags="$flags -XX:MaxNewSize=48m" ;; esac

set -f
exec "$java" $flags ${archive:+"-XX:SharedArchiveFile=$archive"} ${TRIGON_OPTS-} \
  -jar "$trigon_jar" "$@"
