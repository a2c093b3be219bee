name: Upgrade survey
on: workflow_dispatch

permissions:
  contents: read

jobs:
  survey:
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        name: [api, web, worker]
    steps:
      - uses: actions/checkout@v5
        with:
          repository: ${{ github.repository_owner }}/${{ matrix.name }}
          token: ${{ secrets.READ_REPOSITORIES }}
          persist-credentials: false
      - id: plan
        uses: OWNER/dotnet-base@main
        with:
          command: upgrade
          version: "10"
      # A refused plan fails the step above, and has a report all the same.
      - name: Name the report after its repository
        if: ${{ !cancelled() && steps.plan.outputs.json != '' }}
        env:
          REPORT: ${{ steps.plan.outputs.json }}
          NAME: ${{ matrix.name }}
        run: cp "$REPORT" "$RUNNER_TEMP/$NAME.json"
      - if: ${{ !cancelled() && steps.plan.outputs.json != '' }}
        uses: actions/upload-artifact@v4
        with:
          name: report-${{ matrix.name }}
          path: ${{ runner.temp }}/${{ matrix.name }}.json

  overview:
    needs: survey
    if: ${{ !cancelled() }}
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
        with:
          repository: OWNER/dotnet-base
      - uses: actions/setup-go@v6
        with:
          go-version-file: go.mod
      - uses: actions/download-artifact@v5
        with:
          pattern: report-*
          merge-multiple: true
          path: reports
      - run: go run ./cmd/dotnet-base merge reports >> "$GITHUB_STEP_SUMMARY"
