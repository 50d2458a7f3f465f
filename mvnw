#!/usr/bin/env bash
# Runs the Maven that Tycho needs (3.9). The installed Maven fetches it once.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
version=3.9.16
home=$root/.build/apache-maven-$version

if [ ! -x "$home/bin/mvn" ]; then
  if ! command -v mvn >/dev/null; then
    echo "Building Entasis needs Maven 3.8 or newer. Install it, and put mvn on the PATH." >&2
    exit 1
  fi
  # Outside the project, or the older Maven would try to load Tycho.
  scratch=$(mktemp -d)
  trap 'rm -rf "$scratch"' EXIT
  (cd "$scratch" && mvn -B -q org.apache.maven.plugins:maven-dependency-plugin:3.7.0:unpack \
    -Dartifact=org.apache.maven:apache-maven:$version:tar.gz:bin -DoutputDirectory="$scratch") >&2
  mkdir -p "$root/.build"
  rm -rf "$home"
  mv "$scratch/apache-maven-$version" "$home"
  rm -rf "$scratch"
fi
cd "$root"
exec "$home/bin/mvn" "$@"
