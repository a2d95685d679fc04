#!/usr/bin/env bash
# The pre-commit hook. It runs from pre-commit's clone of one revision, and keeps that revision's executable there.
set -euo pipefail

clone=$(cd "$(dirname "$0")/.." && pwd)
if [ ! -x "$clone/release/rootward" ]; then
  # In a hook, git's variables point at the user's repository, so the clone's settings are read by their path.
  origin=$(git config --file "$clone/.git/config" remote.origin.url | sed -E 's#^(ssh://)?git@([^:/]+)[:/]#https://\2/#')
  bash "$clone/scripts/fetch-executable.sh" "$origin" "$clone/release"
fi
exec "$clone/release/rootward" "$@"
