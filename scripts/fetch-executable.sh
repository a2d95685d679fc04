#!/usr/bin/env bash
# Usage: fetch-executable.sh REPOSITORY_URL FOLDER
# Puts the released executable of this checkout's version in FOLDER. ROOTWARD_DOWNLOAD_URL names a mirror of the release.
set -euo pipefail

fail() {
  echo "rootward: $1" >&2
  exit 2
}

case "$(uname -sm)" in
  'Darwin arm64') archive=rootward-macos-arm64.tar.gz ;;
  'Darwin x86_64') archive=rootward-macos-x64.tar.gz ;;
  'Linux aarch64') archive=rootward-linux-arm64.tar.gz ;;
  'Linux x86_64') archive=rootward-linux-x64.tar.gz ;;
  *) fail "There is no executable for $(uname -sm). Use macOS or Linux." ;;
esac

version=$(sed -n 's/^  "version": "\(.*\)",$/\1/p' "$(dirname "$0")/../package.json")
[[ -n "${ROOTWARD_DOWNLOAD_URL:-}" || "$1" == https://*/*/?* ]] ||
  fail "The release's address is not known. Give it as download-url, or in ROOTWARD_DOWNLOAD_URL."
release=${ROOTWARD_DOWNLOAD_URL:-${1%.git}/releases/download/v$version}

mkdir -p "$2"
stage=$(mktemp -d "$2/download.XXXXXX")
trap 'rm -rf "$stage"' EXIT
for file in SHA256SUMS "$archive"; do
  curl --fail --silent --show-error --location --retry 3 --output "$stage/$file" "$release/$file" ||
    fail "$file of version $version cannot be downloaded."
done
hasher=(sha256sum)
command -v sha256sum > /dev/null || hasher=(shasum -a 256)
grep -qxF "$(cd "$stage" && "${hasher[@]}" "$archive")" "$stage/SHA256SUMS" ||
  fail "$archive does not have the checksum that the release lists."
tar -xzf "$stage/$archive" -C "$stage" rootward
mv "$stage/rootward" "$2/rootward"
