name: Upgrade preview
on: pull_request

permissions:
  contents: read
  pull-requests: write

# Two runs at once could each make a comment.
concurrency:
  group: upgrade-preview-${{ github.ref }}
  cancel-in-progress: true

jobs:
  preview:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
      - uses: OWNER/dotnet-base@main
        with:
          command: upgrade
          version: "10"
