name: dotnet-base
description: >-
  Shows on a pull request what a .NET upgrade would change, or checks the project files. It writes nothing into the
  checkout.

inputs:
  command:
    description: upgrade, artifacts or check.
    default: upgrade
  version:
    description: The version to upgrade to, such as 10. The upgrade command needs it, and the others take none.
    default: ""
  paths:
    description: Folders, projects or solutions, one on each line.
    default: .
  flags:
    description: More flags for the command, separated by white space, such as --keep-framework.
    default: ""
  fail-on-changes:
    description: Whether the step fails when upgrade or artifacts has something to do.
    default: "false"
  comment:
    description: Whether to keep a comment with the report on the pull request.
    default: "true"
  comment-key:
    description: Tells apart the comments of several steps on one pull request. It defaults to the command.
    default: ""
  token:
    description: The token that writes the comment.
    default: ${{ github.token }}

outputs:
  exit-code:
    description: The exit code of dotnet-base.
    value: ${{ steps.report.outputs.exit-code }}
  markdown:
    description: The path of the Markdown report.
    value: ${{ steps.report.outputs.markdown }}
  json:
    description: The path of the JSON report.
    value: ${{ steps.report.outputs.json }}
  sarif:
    description: The path of the SARIF report.
    value: ${{ steps.report.outputs.sarif }}
  diff:
    description: The path of the patch.
    value: ${{ steps.report.outputs.diff }}

runs:
  using: composite
  steps:
    - uses: actions/setup-go@v6
      with:
        go-version-file: ${{ github.action_path }}/go.mod
        cache: false

    - name: Build dotnet-base
      shell: bash
      env:
        GOWORK: "off"
      run: go build -C "$GITHUB_ACTION_PATH" -buildvcs=false -o "$RUNNER_TEMP/dotnet-base/" ./cmd/dotnet-base ./internal/action

    # Inputs travel in the environment: an expression in the script itself would be run as code.
    - name: Report
      id: report
      shell: bash
      env:
        INPUT_COMMAND: ${{ inputs.command }}
        INPUT_VERSION: ${{ inputs.version }}
        INPUT_PATHS: ${{ inputs.paths }}
        INPUT_FLAGS: ${{ inputs.flags }}
        INPUT_FAIL_ON_CHANGES: ${{ inputs.fail-on-changes }}
        INPUT_COMMENT: ${{ inputs.comment }}
        INPUT_COMMENT_KEY: ${{ inputs.comment-key }}
        INPUT_TOKEN: ${{ inputs.token }}
      run: '"$RUNNER_TEMP/dotnet-base/action" "$RUNNER_TEMP/dotnet-base/dotnet-base"'
