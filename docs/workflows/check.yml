name: Check project files
on:
  pull_request:
  push:
    branches: [main]

permissions:
  contents: read
  security-events: write

jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
      - id: check
        uses: OWNER/dotnet-base@main
        with:
          command: check
          comment: false
      # Findings fail the step above, and are uploaded all the same.
      - if: ${{ !cancelled() && steps.check.outputs.sarif != '' }}
        uses: github/codeql-action/upload-sarif@v4
        with:
          sarif_file: ${{ steps.check.outputs.sarif }}
          category: dotnet-base
