name: Rootward
description: Annotates the orientation, home indicator and status bar requests of an iOS app that do not work.
branding:
  icon: smartphone
  color: green
inputs:
  paths:
    description: Folders, Xcode projects or files to check, one a line.
    default: .
  config:
    description: A file to read in place of every .rootward.yml.
    default: ''
  fail-on-problems:
    description: Whether errors and warnings fail the step.
    default: 'true'
  download-url:
    description: A folder that mirrors the release's archives and SHA256SUMS.
    default: ''
runs:
  using: composite
  steps:
    - shell: bash
      run: bash "$GITHUB_ACTION_PATH/scripts/action.sh"
      env:
        ACTION_REPOSITORY: ${{ github.action_repository }}
        PATHS: ${{ inputs.paths }}
        CONFIG: ${{ inputs.config }}
        FAIL_ON_PROBLEMS: ${{ inputs.fail-on-problems }}
        ROOTWARD_DOWNLOAD_URL: ${{ inputs.download-url }}
