#!/bin/sh
# Upgrades one repository for multi-gitter, which runs this in a clone with REPOSITORY set to OWNER/NAME.
# The arguments are those of "dotnet-base upgrade". See many-repositories.md.
set -eu

# Outside the clone, or the reports would be committed.
report="${REPORTS:?set it to the absolute path of a folder for the reports}/$REPOSITORY"
mkdir -p "$(dirname "$report")"
exec dotnet-base upgrade "$@" ${DRY_RUN:+--whatif} --report "json=$report.json" --report "markdown=$report.md"
