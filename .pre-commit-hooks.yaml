# An edit to one file can break a request in another, so each hook checks the whole repository.
- id: rootward
  name: Rootward
  description: Downloads this version's executable once, and checks the app's requests.
  language: script
  entry: scripts/pre-commit.sh check --quiet
  files: &inputs (\.(swift|pbxproj|xcproj|plist|xcconfig|storyboard)|(^|/)(project|xtool|\.rootward)\.(ya?ml|json))$
  pass_filenames: false
- id: rootward-installed
  name: Rootward
  description: Checks the app's requests with the rootward that is on the PATH.
  language: system
  entry: rootward check --quiet
  files: *inputs
  pass_filenames: false
