name: Simulator

on:
  workflow_dispatch:
  pull_request:
    paths: ['server/src/fixes/**', 'server/src/rules/**/*.swift', 'test/device/**']

permissions:
  contents: read

jobs:
  simulator:
    strategy:
      fail-fast: false
      matrix:
        runner: [macos-15, macos-26]
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 22
      - run: npm ci
      - run: npm run test:device
