java=${JAVA_HOME:+$JAVA_HOME/bin/}java
exec "$java" -XX:MaxRAMPercentage=75 ${TRIGON_OPTS-} -jar "$trigon_jar" "$@"
