#!/usr/bin/env bash
# Tries the three ways to get dcflex, each in an empty folder: a clone, the archive built from it,
# and the Maven dependency, which this installs in the local repository.
set -euo pipefail
# shellcheck source=environment/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export DCFLEX_CACHE=$scratch/cache DCFLEX_STATIC=1 JUPYTER_DATA_DIR=$scratch/jupyter
unset JUPYTER_PATH DCFLEX_JUPYTER_PATH
answers() {
  "$1" flex demo-ai --duration 2h --frequency 365 | grep "can give up"
}

# Git for Windows has this setting by default.
git clone -q --config core.autocrlf=true "file://$root" "$scratch/a clone"
cd "$scratch/a clone"
answers ./dcflex
# The clone shares this checkout's Python packages, whose installation set-up has tried already.
DCFLEX_PYTHON_PREFIX=$venv environment/reproduce.sh --plain figure-3
test -s target/site/figure-3.html
mvn -q -B -Pdist install -Dmaven.test.skip=true
version=$(./dcflex --version | cut -d' ' -f2)
ls target/dcflex-{javadoc,sources}.jar

mkdir "$scratch/unpacked here" "$scratch/project"
tar -xzf "target/dcflex-$version.tar.gz" -C "$scratch/unpacked here" --strip-components=1
cd "$scratch/unpacked here"
rm -rf "$scratch/a clone"
answers ./dcflex
./dcflex kernel install --kind own
run_notebook notebooks/workshop/lesson-2.ipynb | grep -c "Check: not yet"

cd "$scratch/project"
block() {
  awk -v fence='```'"$1" '$0 == fence { inside = 1; next } inside && /^```/ { exit } inside' "$2"
}
mkdir -p src/main/java
cat >src/main/java/Example.java <<JAVA
import dcflex.model.*; import dcflex.plot.*; import dcflex.solver.*; import dcflex.trace.*; import java.time.*;
public class Example { public static void main(String[] args) {
$(block java "$root/README.md")
} }
JAVA
cat >pom.xml <<XML
<project>
  <modelVersion>4.0.0</modelVersion><groupId>example</groupId><artifactId>example</artifactId><version>1</version>
  <properties><maven.compiler.release>17</maven.compiler.release></properties>
  <dependencies>$(block xml "$root/docs/guide/install.md")</dependencies>
  <build><plugins>
    <plugin><artifactId>maven-resources-plugin</artifactId><version>3.3.1</version></plugin>
    <plugin><artifactId>maven-compiler-plugin</artifactId><version>3.13.0</version></plugin>
    <plugin><artifactId>maven-dependency-plugin</artifactId><version>3.8.1</version></plugin>
  </plugins></build>
</project>
XML
mvn -q -B compile dependency:copy-dependencies

java -cp 'target/classes:target/dependency/*' Example
test -s schedule.png
echo "The clone, the archive and the Maven dependency all work."
