#!/usr/bin/env bash
# Points the README's Binder links at this repository: address.sh [REMOTE], by default origin.
# The address stands nowhere else.
set -euo pipefail
# shellcheck source=environment/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"
cd "$root"
url=$(git remote get-url "${1:-origin}") || fail "add the public repository as a git remote first."
branch=$(git symbolic-ref --short -q HEAD) || branch=HEAD
python3 - "$url" "$branch" <<'PYTHON'
import re
import sys
from pathlib import Path
from urllib.parse import quote

url, branch = sys.argv[1:]
# Whatever stands before an @ is a login or a token, and stays out of the README.
public = re.fullmatch(r"(?:https://(?:[^/@]+@)?|ssh://[^/@]+@|[^/@:]+@)([\w.-]+)[:/]([\w./-]+?)(?:\.git)?/?", url)
if not public:
    sys.exit("dcflex: that remote is not a public address. Name one on GitHub, GitLab or another https host.")
host, path = public.groups()
spec = {"github.com": f"gh/{path}", "gitlab.com": f"gl/{quote(path, safe='')}"}.get(host, f"git/{quote(f'https://{host}/{path}', safe='')}")
launch = f"https://mybinder.org/v2/{spec}/{quote(branch, safe='')}"

readme = Path("README.md")
text = re.sub(
    r"(?m)^\[binder:([^\]]+)\]: .*",
    lambda link: f"[binder:{link[1]}]: {launch}?urlpath={quote(f'lab/tree/notebooks/{link[1]}.ipynb', safe='')}",
    readme.read_text(encoding="utf-8"),
)
readme.write_text(re.sub(r"(?m)^The repository has no public address yet.*\n(?:.+\n)*\n?", "", text), encoding="utf-8")
print(f"The Binder links now lead to {launch}")
PYTHON
