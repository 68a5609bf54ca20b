# shellcheck shell=sh disable=SC2034
# Sets $java to the JVM's command and $java_facts to words that tell one JVM from another, or exits
# if there is none that is new enough.

needs_java() {
  echo "trigon: Java 25 or later is needed, on the PATH or in JAVA_HOME${1-}" >&2
  exit 1
}

java=$(command -v "${JAVA_HOME:+$JAVA_HOME/bin/}java") || needs_java

# A JDK describes itself in a file, which is quicker than starting it. A shim, as of jenv or asdf,
# lies in no JDK and may start another one each time, so it has to be asked.
java_home=$(readlink -f "$java" 2>/dev/null) || java_home=$java
java_home=${java_home%/bin/java}
java_facts=
if [ -r "$java_home/release" ]; then
  while IFS= read -r fact; do
    case $fact in JAVA_VERSION=* | JVM_VARIANT=*) java_facts="$java_facts $fact" ;; esac
  done <"$java_home/release"
  [ ! -d "$java_home/lib/j9vm" ] || java_facts="$java_facts OpenJ9"
else
  java_facts=$("$java" -version 2>&1 </dev/null)
fi

java_version=${java_facts#*[Vv][Ee][Rr][Ss][Ii][Oo][Nn][ =]\"}
java_version=${java_version%%\"*}
case $java_version in
  1.* | 9 | 9[.-]* | 1[0-9] | 1[0-9][.-]* | 2[0-4] | 2[0-4][.-]*) needs_java "; $java is $java_version" ;;
esac
