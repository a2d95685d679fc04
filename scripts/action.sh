#!/usr/bin/env bash
# The GitHub Action's one step. action.yml passes its inputs as variables.
set -euo pipefail

arguments=(check --format github)
[ -z "$CONFIG" ] || arguments+=(--config "$CONFIG")
case "$FAIL_ON_PROBLEMS" in
  true) ;;
  false) arguments+=(--exit-zero) ;;
  *)
    echo "::error title=Rootward::fail-on-problems must be true or false."
    exit 2
    ;;
esac
arguments+=(--)
while IFS= read -r path; do
  [ -z "$path" ] || arguments+=("$path")
done <<< "$PATHS"

folder=$(mktemp -d "$RUNNER_TEMP/rootward.XXXXXX")
bash "$(dirname "$0")/fetch-executable.sh" "https://github.com/$ACTION_REPOSITORY" "$folder"
echo "$folder" >> "$GITHUB_PATH"
exec "$folder/rootward" "${arguments[@]}"
