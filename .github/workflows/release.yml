name: Release

on:
  push:
    tags: ['v*']

permissions:
  contents: read

jobs:
  executable:
    strategy:
      matrix:
        runner: [macos-15, macos-15-intel, ubuntu-24.04, ubuntu-24.04-arm]
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 22
      - run: npm ci
      - run: npm run executable
      - name: Try it with an empty environment
        run: env -i release/rootward check examples/player --exit-zero | grep no-root-controller
      - run: node scripts/archive.mjs
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.runner }}
          path: release/*.tar.gz
          if-no-files-found: error

  release:
    needs: executable
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 22
      - name: Require the tag to name the version
        run: test "$GITHUB_REF_NAME" = "v$(node -p 'require("./package.json").version')"
      - run: npm ci
      - run: npm test
      - uses: actions/download-artifact@v5
        with:
          path: release
          merge-multiple: true
      - run: npm run package -- "release/rootward-${GITHUB_REF_NAME#v}.vsix" --repository "$GITHUB_SERVER_URL/$GITHUB_REPOSITORY"
      - run: node scripts/release-index.mjs "$GITHUB_SERVER_URL/$GITHUB_REPOSITORY"
      - name: Try the action on these files
        uses: ./
        with:
          paths: examples/player
          fail-on-problems: false
          download-url: file://${{ github.workspace }}/release
      - run: gh release create "$GITHUB_REF_NAME" release/* --draft --verify-tag --notes-file CHANGELOG.md
        env:
          GH_TOKEN: ${{ github.token }}
