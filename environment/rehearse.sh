#!/usr/bin/env bash
# Rehearses Binder without Docker, on Linux and as root: postBuild as an unprivileged user in a clean
# clone whose path has a space, then the notebooks on one CPU beside a JupyterLab server. Fails if their
# memory together tops 2 GB.
# Arguments go to reproduce.sh. DCFLEX_DATA and IJAVA_ZIP stand in for downloads.
set -euo pipefail
# shellcheck source=environment/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"
[ "$(id -u)" = 0 ] || fail "run this as root, so that it can become the user nobody."
limit_mb=2048
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
chmod 755 "$scratch"

# On Binder the clone is the home folder.
home="$scratch/binder user"
git clone -q "$root" "$home"
[ ! -d ~/.m2 ] || cp -r ~/.m2 "$home/.m2"
# A virtual environment stands in for Binder's conda environment. Its Python must be one that any user may run.
conda=$scratch/conda
/usr/bin/python3 -m venv "$conda" || fail "install python3-venv."
# repo2docker's image holds these before postBuild runs.
"$conda/bin/python" -m pip install -q --disable-pip-version-check jupyterlab==4.4.9 notebook==7.4.7
settings=(HOME="$home" PATH="$conda/bin:/usr/local/bin:/usr/bin:/bin" NB_PYTHON_PREFIX="$conda"
  JUPYTER_PATH="$conda/share/jupyter" LANG=C.UTF-8 DCFLEX_OFFLINE="${DCFLEX_OFFLINE:-0}"
  JAVA_TOOL_OPTIONS="-Duser.home='$home'")
if [ -n "${DCFLEX_DATA:-}" ]; then
  cp -rL "$DCFLEX_DATA" "$scratch/data"
  settings+=(DCFLEX_DATA="$scratch/data")
fi
if [ -n "${IJAVA_ZIP:-}" ]; then
  cp "$IJAVA_ZIP" "$scratch/ijava.zip"
  settings+=(IJAVA_ZIP="$scratch/ijava.zip")
fi
chown -R nobody "$scratch"
as_user=(setpriv --reuid=nobody --regid="$(id -g nobody)" --clear-groups env -i "${settings[@]}")
cd "$home"
"${as_user[@]}" binder/postBuild
"$conda/bin/python" -m pip check

cpu=$(awk '/Cpus_allowed_list/ { sub(/.*[,-]/, "", $2); print $2 }' /proc/self/status)
# Java is told of a large host, as on Binder, and only JupyterHub's variables give the limits.
on_one_cpu=("${as_user[@]}" JAVA_TOOL_OPTIONS="-XX:MaxRAM=128g -XX:ActiveProcessorCount=32 -Duser.home='$home'"
  MEM_LIMIT=$((limit_mb << 20)) CPU_LIMIT=1.0 taskset --cpu-list "$cpu")
"${on_one_cpu[@]}" jupyter lab --no-browser --ip=127.0.0.1 >"$scratch/lab.log" 2>&1 &
server=$!
trap 'kill "$server"; wait; rm -rf "$scratch"' EXIT
"${on_one_cpu[@]}" python environment/notebooks.py --plain "$@" &
run=$!
peak=0
while kill -0 "$run" 2>/dev/null; do
  # The resident memory of the server, the run and all its descendants, native code included.
  now=$(ps -e -o pid=,ppid=,rss= | awk -v top="$run" -v server="$server" '{ parent[$1] = $2; rss[$1] = $3 }
    END { for (p in rss) { for (q = p; q > 1 && q != top; q = parent[q]) {} if (q == top || p == server) sum += rss[p] } print int(sum / 1024) }')
  peak=$((now > peak ? now : peak))
  sleep 0.5
done
wait "$run"
kill -0 "$server" || fail "the JupyterLab server died: $(cat "$scratch/lab.log")"
echo "Peak memory: $peak MB."
[ "$peak" -le "$limit_mb" ] || fail "that is over Binder's $limit_mb MB."
